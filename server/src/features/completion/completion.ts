import {
  type CompletionItem,
  CompletionItemKind,
  CompletionItemTag,
  type CompletionList,
  InsertTextFormat,
  InsertTextMode,
  type Position,
} from "vscode-languageserver";
import type { Analysis } from "../../analysis/analysis";
import type { AnalysedFile } from "../../analysis/file-context";
import type { Style } from "../../zon/style";
import type { Tree } from "../../zon/syntax/tree";
import { insert, replace } from "../../zon/text/edits";
import type { ProjectFile } from "../document";
import { hasInOrder } from "../preview";
import { proposalsFromExamples } from "./from-examples";
import { proposalsFromType } from "./from-type";
import { proposalsFromUses } from "./from-uses";
import { manifestProposals } from "./in-manifest";
import { type Inserting, insertionOf } from "./insertion";
import { pathProposals, pathSiteAt, referenceProposals } from "./paths";
import { isQuotedName, MAX_PROPOSALS, type Proposal } from "./proposal";
import { type Site, siteAt } from "./site";

export interface CompletionContext extends Inserting {
  style: Style;
}

const NOTHING: CompletionList = { isIncomplete: false, items: [] };

export async function completion(
  analysis: Analysis,
  file: ProjectFile,
  position: Position,
  options: CompletionContext,
): Promise<CompletionList> {
  const { document, context } = file;
  const { tree, uri, text } = document;
  const offset = document.offsetAt(position);
  const isManifest = context.kind === "manifest";
  const pathSite = pathSiteAt(tree, offset, isManifest);
  const site = siteAt(tree, offset);
  // Positions are worked out before any waiting, as the next keystroke moves them.
  const [pathRange, range] = [pathSite, site].map(
    (one) => one && document.textEdits([replace(one.word, "")])?.[0].range,
  );
  const comma =
    site?.commaBefore !== undefined && site.commaBefore < site.word.start
      ? document.textEdits([insert(site.commaBefore, ",")])
      : undefined;
  if (pathSite && pathRange) {
    const entries = await pathProposals(analysis, pathSite, await analysis.pathBasesOf(context.uri));
    const edit = ({ label }: Proposal): Partial<CompletionItem> => ({
      filterText: label,
      textEdit: { range: pathRange, newText: label },
    });
    if (entries.length > 0 || isManifest) return capped(entries, text.slice(pathSite.word.start, offset), edit);
  }
  if (!site || !range) return NOTHING;
  const { word } = site;
  const typed = text.slice(word.start, offset);
  const proposals = isManifest
    ? await manifestProposals(tree, uri, site, () => analysis.zigAround(context.uri))
    : ((context.type && proposalsFromType(context.type, site)) ?? (await fromExamples(analysis, file, site)));
  const read = proposalsFromUses(context.usage?.uses ?? [], site).filter(
    ({ label }) => !proposals.some((other) => other.label === label),
  );
  const named = context.kind === "data" && !site.hasDot ? await referenceProposals(analysis, file, site) : [];
  const listed = new Set(proposals.map(({ label }) => label));
  const fitting = [...read, ...proposals, ...named.filter(({ label }) => !listed.has(label))].filter(
    ({ kind }) => !(site.hasDot && (kind === CompletionItemKind.Keyword || kind === CompletionItemKind.Text)),
  );
  fitting.sort((first, second) => Number(first.isDeprecated === true) - Number(second.isDeprecated === true));
  const isQuoted = site.inString || text.startsWith('.@"', word.start);
  const list = capped(fitting, typed, (proposal) => {
    const { text: newText, isSnippet } = insertionOf(proposal, tree, site, options.style, options);
    const { filter = proposal.label } = proposal;
    return {
      // Editors match what was typed against this, so it has a dot exactly when the user typed one.
      filterText: isQuoted ? filter : (site.hasDot ? "." : "") + withoutSigns(filter),
      insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      insertTextMode: options.asIs ? InsertTextMode.asIs : undefined,
      textEdit: { range, newText },
      additionalTextEdits: comma,
    };
  });
  // Neovim narrows a menu by its labels, which loses `.@"my-key"` at `.m`. It has to ask again.
  const needsFilter = options.snippets && !options.isVsCode && !isQuoted;
  return needsFilter && list.items.some(({ label }) => isQuotedName(label)) ? { ...list, isIncomplete: true } : list;
}

/** The names of the files around, without those that are reported as typos there. */
async function fromExamples(analysis: Analysis, { tree, context }: AnalysedFile, site: Site): Promise<Proposal[]> {
  const neighbours = await analysis.neighboursOf(context.uri);
  const typosByTree = new Map<Tree, Set<number>>();
  const kept: Proposal[] = [];
  for (const proposal of proposalsFromExamples(tree, site, neighbours)) {
    const { example } = proposal;
    if (example && !typosByTree.has(example.tree)) {
      const uri = neighbours.uris?.get(example.tree) ?? context.uri;
      const { problems = [] } = (await analysis.diagnostics(uri, { hints: false, reasons: false })) ?? {};
      typosByTree.set(example.tree, new Set(problems.flatMap(({ rename, start }) => (rename ? start : []))));
    }
    if (!example || !typosByTree.get(example.tree)?.has(example.tree.start(example.node))) kept.push(proposal);
  }
  return kept;
}

function withoutSigns(word: string): string {
  return word.replace(/^\.@"(.*?)"?$|^[."]/s, "$1");
}

/** A list that is too long keeps what matches the typing best, and asks to be requested again. */
function capped(
  proposals: readonly Proposal[],
  typed: string,
  edit: (proposal: Proposal) => Partial<CompletionItem>,
): CompletionList {
  const isIncomplete = proposals.length > MAX_PROPOSALS;
  const kept = isIncomplete
    ? bestMatches(proposals, withoutSigns(typed).toLowerCase()).slice(0, MAX_PROPOSALS)
    : proposals;
  const items = kept.map(
    (proposal, index): CompletionItem => ({
      label: proposal.label,
      kind: proposal.kind,
      detail: proposal.detail,
      // A plain string, so that a doc comment never turns into Markdown.
      documentation: proposal.doc,
      tags: proposal.isDeprecated ? [CompletionItemTag.Deprecated] : undefined,
      sortText: String(index).padStart(3, "0"),
      ...edit(proposal),
    }),
  );
  return { isIncomplete, items };
}

/** Those that start with the typed letters, then those that have them in order. */
function bestMatches(proposals: readonly Proposal[], typed: string): Proposal[] {
  const starting: Proposal[] = [];
  const holding: Proposal[] = [];
  for (const proposal of proposals) {
    const name = withoutSigns(proposal.label).toLowerCase();

    if (name === typed) starting.unshift(proposal);
    else if (hasInOrder(name, typed)) (name.startsWith(typed) ? starting : holding).push(proposal);
  }
  return [...starting, ...holding];
}
