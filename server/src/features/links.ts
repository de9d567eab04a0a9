import type { DocumentLink } from "vscode-languageserver";
import type { Analysis } from "../analysis/analysis";
import { isInFolder } from "../files/uris";
import { entryFileOf } from "../manifest/locate";
import { pathEntries } from "../manifest/package-files";
import { namedFilesIn } from "./data-paths";
import { ZonDocument } from "./document";

export const MAX_LINKS: number = 1000;

/** Only web addresses: a file must not be able to offer a link that runs a command. */
const URL_PATTERN = /\b(git\+)?(https?:\/\/[^\s"<>\\`\p{Cc}\p{Cs}]{1,2000})(\\[xu])?/gu;

export function urlLinks(document: ZonDocument): DocumentLink[] {
  const links: DocumentLink[] = [];
  for (const { 1: git = "", 2: found, 3: cutByEscape, index } of document.text.matchAll(URL_PATTERN)) {
    if (links.length === MAX_LINKS) break;
    const fillsString = document.text[index - 1] === '"' && document.text[index + git.length + found.length] === '"';
    const url = fillsString ? found : withoutSentencePunctuation(found);
    if (cutByEscape || !URL.canParse(url)) continue;
    const range = document.rangeOf({ start: index, end: index + git.length + url.length });
    links.push({ range, target: git ? url.replace(/[?#].*/, "") : url });
  }
  return links;
}

function withoutSentencePunctuation(url: string): string {
  return url.replace(url.includes("(") ? /[.,;:!?'\]}]+$/ : /[.,;:!?'\]})]+$/, "");
}

/** Links for the paths in a manifest that exist. A dependency's path leads to its manifest. */
export async function manifestLinks(analysis: Analysis, document: ZonDocument): Promise<DocumentLink[]> {
  const { tree } = document;
  if (!isInFolder(document.uri)) return [];
  const entries = pathEntries(tree, document.uri)
    .filter(({ value }) => value !== "")
    .map((entry) => ({
      ...entry,
      range: document.rangeOf({ start: tree.start(entry.node) + 1, end: tree.end(entry.node) - 1 }),
    }));
  const links: DocumentLink[] = [];
  for (const { uri, range, isDependency } of entries.slice(0, MAX_LINKS)) {
    if (await analysis.stat(uri))
      links.push({ range, target: (isDependency && (await entryFileOf(uri, analysis))) || uri });
  }
  return links;
}

/** Links for the strings of a data file that name a file or folder. */
export async function dataLinks(analysis: Analysis, document: ZonDocument, fileUri: string): Promise<DocumentLink[]> {
  const { tree, uri, text } = document;
  // The next keystroke moves the positions of an open document.
  const lines = ZonDocument.of(uri, text);
  const links: DocumentLink[] = [];
  for await (const { node, target } of namedFilesIn(analysis, fileUri, tree)) {
    const range = lines.rangeOf({ start: tree.start(node) + 1, end: tree.end(node) - 1 });
    if (links.push({ range, target }) === MAX_LINKS) break;
  }
  return links;
}
