import {
  type CompletionItem,
  CompletionItemKind,
  InsertTextFormat,
  type Position,
  type Range,
} from "vscode-languageserver";
import type { FileSystem } from "../../files/file-system";
import type { ZonDocument } from "../document";
import type { Meaning } from "../meaning";
import { proposalsFromSiblings } from "./from-siblings";
import { proposalsFromType } from "./from-type";
import { manifestProposals, pathProposals, pathSiteAt } from "./in-manifest";
import { MAX_PROPOSALS, type Proposal } from "./proposal";
import { siteAt } from "./site";

export interface CompletionContext {
  meaning: Meaning;
  files: FileSystem;
  snippets: boolean;
}

export async function completion(
  document: ZonDocument,
  position: Position,
  context: CompletionContext,
): Promise<CompletionItem[]> {
  const { tree, uri } = document;
  const { meaning, files, snippets } = context;
  const offset = document.offsetAt(position);
  const isManifest = meaning.role === "manifest";
  const pathSite = isManifest ? pathSiteAt(tree, uri, offset) : undefined;
  if (pathSite) {
    const range = document.rangeOf(pathSite.word);
    return toItems(await pathProposals(pathSite, files), range, snippets, (label) => label);
  }
  const site = siteAt(tree, offset);
  if (!site) return [];
  const proposals = [
    ...(isManifest ? manifestProposals(tree, uri, site) : []),
    ...((meaning.type && proposalsFromType(meaning.type, site)) ?? proposalsFromSiblings(tree, site)),
  ].filter(({ kind }) => !(site.hasDot && kind === CompletionItemKind.Keyword));
  // Editors match what was typed against this, so it has a dot exactly when the user typed one.
  const isQuoted = tree.text.startsWith('.@"', site.word.start);
  const filterText = (label: string): string =>
    isQuoted ? label : (site.hasDot ? "." : "") + label.replace(/^\.(?:@")?/, "");
  return toItems(proposals, document.rangeOf(site.word), snippets, filterText);
}

function toItems(
  proposals: readonly Proposal[],
  range: Range,
  snippets: boolean,
  filterText: (label: string) => string,
): CompletionItem[] {
  return proposals.slice(0, MAX_PROPOSALS).map(({ label, kind, text = label, snippet, detail, doc }, index) => ({
    label,
    kind,
    detail,
    // A plain string, so that a doc comment never turns into Markdown.
    documentation: doc,
    sortText: String(index).padStart(3, "0"),
    filterText: filterText(label),
    insertTextFormat: snippets && snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    textEdit: { range, newText: (snippets && snippet) || text },
  }));
}
