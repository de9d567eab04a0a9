// The text that a proposal inserts at a site, such that the file stays valid.

import { formatTree } from "../../format/format";
import { forNewText, indentRest } from "../../format/fragment";
import { indentText } from "../../format/options";
import type { Style } from "../../zon/style";
import { parseText } from "../../zon/syntax/parser";
import { ROOT, type Tree } from "../../zon/syntax/tree";
import { indentationAt, lineEndingOf } from "../../zon/text/lines";
import { isQuotedName, type Proposal } from "./proposal";
import type { Site } from "./site";
import { escapeSnippet, snippetOf, withoutStops } from "./snippets";

/** What a client does with the text that it inserts. */
export interface Inserting {
  snippets: boolean;
  /** It can be told to leave the indentation of further lines alone. Otherwise it indents those of a snippet. */
  asIs: boolean;
  /** Other editors insert nothing for a choice in a snippet, or narrow their menu by labels instead of filters. */
  isVsCode: boolean;
}

export interface Insertion {
  text: string;
  isSnippet: boolean;
}

export function insertionOf(
  proposal: Proposal,
  tree: Tree,
  site: Site,
  style: Style,
  { snippets, asIs, isVsCode }: Inserting,
): Insertion {
  const { label, field, template } = proposal;
  const before = site.commaBefore === site.word.start ? ", " : "";
  const skeleton = site.beforeEquals ? undefined : proposal.skeleton?.();
  if (!skeleton && template === undefined) {
    // Neovim heeds the filter only of a snippet.
    const isSnippet = snippets && !isVsCode && isQuotedName(label);
    return { text: before + (isSnippet ? escapeSnippet(label) : label) + site.commaAfter, isSnippet };
  }
  const indentation = indentationAt(tree.text, site.word.start);
  const lineEnding = lineEndingOf(tree.text);
  let text: string;
  if (skeleton) {
    const forceWrap = site.container === undefined ? ROOT : undefined;
    const value = formatTree(parseText(skeleton.value), { ...forNewText(style, indentation), forceWrap }).trimEnd();
    const name = field === undefined ? "" : `${label} = `;
    text = snippets ? escapeSnippet(name) + snippetOf(value, skeleton, style, isVsCode) : name + value;
  } else {
    const indented = (template ?? "").replaceAll("\t", indentText(style.indent));
    const padded = style.bracePadding === false ? indented.replace(/\{ (.*) \}/, "{$1}") : indented;
    text = snippets ? padded : withoutStops(padded);
  }
  const lines = text.replaceAll("\n", lineEnding);
  return {
    text: before + (snippets && !asIs ? lines : indentRest(lines, indentation)) + site.commaAfter,
    isSnippet: snippets,
  };
}
