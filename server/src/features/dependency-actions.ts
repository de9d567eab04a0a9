import type { CodeAction, CodeActionParams } from "vscode-languageserver";
import { dependenciesOf } from "../manifest/reader";
import { readUrl } from "../manifest/url/read-url";
import { CODES } from "../zon/codes";
import type { Problem } from "../zon/problems";
import { touches } from "../zon/text/edits";
import { isWanted, QUICK_FIX, REFACTOR } from "./code-actions";
import { toDiagnostic } from "./diagnostics";
import type { ZonDocument } from "./document";

/** The commands for the dependency at a span. Offering them runs nothing. */
export function dependencyActions(
  document: ZonDocument,
  params: Pick<CodeActionParams, "range" | "context">,
  problems: readonly Problem[],
  commands: Record<"hash" | "advance" | "update", string>,
): CodeAction[] {
  const { tree, uri } = document;
  const { start } = document.spanOf(params.range);
  const dependency = dependenciesOf(tree).find(({ field }) => touches(tree.span(field), { start, end: start }));
  const url = dependency?.url && readUrl(dependency.url.value);
  if (!url?.isWeb || url.page || !dependency || dependency.path) return [];
  const faults = problems.filter(
    (found) => CODES[found.code].isFixedByFetching && touches(found, tree.span(dependency.field)),
  );
  const action = (title: string, command: string, fixed: readonly Problem[]): CodeAction => ({
    title,
    kind: fixed.length > 0 ? QUICK_FIX : REFACTOR,
    diagnostics: fixed.map((found) => toDiagnostic(document, found)),
    command: { title, command, arguments: [uri, dependency.name] },
  });
  return [
    action("Fetch the hash", commands.hash, faults),
    action("Update", commands.advance, []),
    action("Update to...", commands.update, []),
  ].filter(({ kind = "" }) => isWanted(params, kind));
}
