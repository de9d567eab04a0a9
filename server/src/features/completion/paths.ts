import { CompletionItemKind } from "vscode-languageserver";
import type { Analysis } from "../../analysis/analysis";
import type { AnalysedFile } from "../../analysis/file-context";
import { SKIPPED_FOLDERS } from "../../files/project-entries";
import { resolveUri } from "../../files/uris";
import { dependencyPaths, includedPaths } from "../../manifest/reader";
import { placeOf } from "../../types/places";
import { escapeString, quoteString } from "../../zon/serializer/quote";
import { unescapeString } from "../../zon/syntax/escapes";
import { nodesAt, pathOf } from "../../zon/syntax/navigate";
import { Flag, Kind, type Tree } from "../../zon/syntax/tree";
import type { Span } from "../../zon/text/edits";
import { isPathLike } from "../data-paths";
import type { Proposal } from "./proposal";
import type { Site } from "./site";

// The entries of a folder, inside a string that is a path.

export interface PathSite {
  /** The last segment of the path, which a completion replaces. */
  word: Span;
  /** What stands before that segment. */
  prefix: string;
  foldersOnly: boolean;
  /** Entries of that folder which the manifest lists already. */
  listed: Set<string>;
}

/** The site, when the cursor is in a path of a manifest, or after a `/` in a string of another file. */
export function pathSiteAt(tree: Tree, offset: number, isManifest: boolean): PathSite | undefined {
  const chain = nodesAt(tree, offset);
  const node = chain.at(-1);
  if (node === undefined || tree.kind(node) !== Kind.String) return undefined;
  const start = tree.start(node) + 1;
  const end = tree.end(node) - (tree.has(node, Flag.Faulty) ? 0 : 1);
  if (offset < start || offset > end) return undefined;
  const typed = tree.text.slice(start, offset);
  const written = typed.slice(0, typed.lastIndexOf("/") + 1);
  const prefix = unescapeString(written);
  const [rest] = tree.text.slice(offset, end).split("/");
  const word = { start: start + written.length, end: offset + rest.length };
  if (!isManifest)
    return prefix !== "" && isPathLike(`${prefix}name`)
      ? { word, prefix, foldersOnly: false, listed: new Set() }
      : undefined;

  const path = pathOf(tree, chain);
  const isDependency = path.length === 3 && path[0] === "dependencies" && path[2] === "path";
  if (!isDependency && !(path.length === 2 && path[0] === "paths")) return undefined;
  const others = (isDependency ? dependencyPaths(tree) : includedPaths(tree)).filter((entry) => entry.node !== node);
  const listed = others.filter(({ value }) => value.startsWith(prefix)).map(({ value }) => value.slice(prefix.length));
  return { word, prefix, foldersOnly: isDependency, listed: new Set(listed) };
}

/** From the first of `bases` that has the folder. */
export async function pathProposals(
  analysis: Analysis,
  { prefix, foldersOnly, listed }: PathSite,
  bases: readonly string[],
): Promise<Proposal[]> {
  for (const base of bases) {
    const entries = await analysis.list(resolveUri(base, prefix));
    if (entries.length === 0) continue;
    return entries
      .filter(({ name, isFolder }) => !SKIPPED_FOLDERS.has(name) && (isFolder || !foldersOnly) && !listed.has(name))
      .map(({ name, isFolder }) => ({
        label: escapeString(name, true),
        kind: isFolder ? CompletionItemKind.Folder : CompletionItemKind.File,
      }));
  }
  return [];
}

/** The files that a string could name, in a field whose strings name those of one folder. */
export async function referenceProposals(
  analysis: Analysis,
  { tree, context }: AnalysedFile,
  site: Site,
): Promise<Proposal[]> {
  if (!site.takesValue || (context.type && !site.inString)) return [];
  const place = placeOf(tree, site.slot === "value" ? site.path : [...site.path, site.index]);
  const choices = (await analysis.referencesOf(context.uri, tree))?.choicesAt(place) ?? [];
  return [...new Set(choices)].map((text) => ({ label: quoteString(text, true), kind: CompletionItemKind.File }));
}
