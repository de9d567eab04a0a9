import type { CodeAction, CodeActionParams } from "vscode-languageserver";
import { dependenciesOf } from "../manifest/reader";
import { isWebUrl } from "../manifest/upkeep/url-forms";
import { whyNoArchive } from "../manifest/web-pages";
import type { Finding } from "../types/finding";
import type { Code } from "../zon/codes";
import { touches } from "../zon/text/edits";
import { isWanted, QUICK_FIX, REFACTOR } from "./code-actions";
import { toDiagnostic } from "./diagnostics";
import type { ZonDocument } from "./document";

const HASH_CODES: readonly Code[] = ["missing-hash", "stale-hash", "old-hash", "unusual-hash", "dependency-hash"];

/** The commands for the dependency at a span. Offering them runs nothing. */
export function dependencyActions(
  document: ZonDocument,
  params: Pick<CodeActionParams, "range" | "context">,
  problems: readonly Finding[],
  commands: Record<"hash" | "update", string>,
): CodeAction[] {
  const { tree, uri } = document;
  const { start } = document.spanOf(params.range);
  const dependency = dependenciesOf(tree).find(({ field }) => touches(tree.span(field), { start, end: start }));
  if (!dependency?.url || dependency.path || !isWebUrl(dependency.url.value) || whyNoArchive(dependency.url.value))
    return [];
  const faults = problems.filter(
    (found) => HASH_CODES.includes(found.code) && touches(found, tree.span(dependency.field)),
  );
  const action = (title: string, command: string, mended: readonly Finding[]): CodeAction => ({
    title,
    kind: mended.length > 0 ? QUICK_FIX : REFACTOR,
    diagnostics: mended.map((found) => toDiagnostic(document, found)),
    command: { title, command, arguments: [uri, dependency.name] },
  });
  return [action("Fetch the hash", commands.hash, faults), action("Update to...", commands.update, [])].filter(
    ({ kind = "" }) => isWanted(params, kind),
  );
}
