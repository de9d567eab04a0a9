// The style that files already have.

import type { Indent, Style } from "../zon/style";
import { insideOf, nodesTo } from "../zon/syntax/navigate";
import { Flag, Kind, ROOT, type Tree } from "../zon/syntax/tree";
import { indentationAt, lineEndingOf, startsLine } from "../zon/text/lines";
import { formatItemEdits, isFormatted, planFor } from "./format";
import type { FormatPlan } from "./formatter";
import { DEFAULT_WIDTH, STYLE_OPTIONS } from "./options";
import { levelInside } from "./range";

export type Detected = Required<Pick<Style, "wrap" | "indent" | "bracePadding">>;

export const USUAL_STYLE: Detected = { wrap: "auto", indent: 4, bracePadding: true };
export const ZIG_FMT_STYLE: Detected = { ...USUAL_STYLE, wrap: "preserve" };

/** One or two odd files are accidents, not a style. */
const FILES_TO_DEPART = 3;

/** Many files show their padding only once, perhaps in a typo, so one that repeats it has up to this many votes. */
const PADDING_VOTES = 3;

/** So many containers of a file are tried for a sign of `preserve`. */
const CONTAINERS_TRIED = 50;

export function isMultiline(tree: Tree): boolean {
  return tree.text.trim().includes("\n");
}

/** Whether `zig fmt --check` passes, by the rules of 0.16, or with the blank lines of 0.17 or the quotes of 0.14. */
export function passesZigFmt(tree: Tree): boolean {
  // Zig replaces a tab even where formatting is off. Knowing so spares a project with tabs a pass over each file.
  if (tree.text.includes("\n\t")) return false;
  const style = { ...ZIG_FMT_STYLE, keepsOldKeywords: true };
  return isFormatted(tree, style) || (tree.commentCount > 0 && isFormatted(tree, { ...style, keepsBlankLines: true }));
}

function indentOf({ text }: Tree): Indent | undefined {
  const indentation = /\n([ \t]+)[^\s/]/.exec(text)?.[1];
  return indentation === undefined
    ? undefined
    : indentation.includes("\t")
      ? "tab"
      : STYLE_OPTIONS.indent.read(indentation.length);
}

/** The indentation and padding of one document, as far as it shows them. */
export function styleShownBy(tree: Tree): Style {
  const bracePadding = paddingsIn(tree)[0]?.isPadded;
  return { wrap: "preserve", indent: indentOf(tree), ...(bracePadding !== undefined && { bracePadding }) };
}

/** Indentation, padding and wrapping, each by what most files show. A flaw elsewhere in a file does not change its vote. */
export function detectStyle(trees: readonly Tree[]): Detected {
  const files = trees.map((tree) => ({ tree, indents: indentsIn(tree) }));
  const indent = winnerOf(
    files.map(({ indents }) => indents),
    USUAL_STYLE.indent,
    FILES_TO_DEPART,
  );
  // Files of another indentation, such as a manifest that Zig has written, say nothing about the rest of the style.
  const alike = files.filter(({ indents }) => indents.length === 0 || indents.includes(indent)).map(({ tree }) => tree);
  const paddings = alike.map((tree) =>
    paddingsIn(tree).flatMap(({ isPadded, isCareless }) => (isCareless ? [] : isPadded)),
  );
  const hasDeparted = indent !== USUAL_STYLE.indent && paddings.flat().filter((isPadded) => !isPadded).length > 1;
  const style: Detected = {
    wrap: "preserve",
    indent,
    bracePadding: winnerOf(paddings, true, hasDeparted ? 1 : FILES_TO_DEPART, PADDING_VOTES),
  };
  return alike.some((tree) => keepsLongContainer(tree, style)) ? style : { ...style, wrap: "auto" };
}

/** Each file votes for the value that it shows most often. Any other than `usual` must also be seen in `fewest` files. */
function winnerOf<Value>(shownByFile: readonly Value[][], usual: Value, fewest: number, maxVotes = 1): Value {
  const votesOf = (shown: readonly Value[]): Value[] =>
    commonest(shown).flatMap((value) => shown.filter((one) => one === value).slice(0, maxVotes));
  const winners = commonest(shownByFile.flatMap(votesOf));
  const isProven = shownByFile.filter((shown) => shown.includes(winners[0])).length >= fewest;
  return winners.length === 1 && isProven ? winners[0] : usual;
}

function commonest<Value>(values: readonly Value[]): Value[] {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const most = Math.max(...counts.values());
  return [...counts.keys()].filter((value) => counts.get(value) === most);
}

/** For each item that starts a line: how much deeper it is indented than the line of its container. */
function indentsIn(tree: Tree): Indent[] {
  const { text } = tree;
  const indents: Indent[] = [];
  for (let node = ROOT; node < tree.size; node++) {
    if (!tree.isContainer(node)) continue;
    let outer: string | undefined;
    for (const item of tree.items(node)) {
      if (!startsLine(text, tree.start(item))) continue;
      outer ??= indentationAt(text, tree.start(node));
      const inner = indentationAt(text, tree.start(item));
      const step = inner.startsWith(outer) ? inner.slice(outer.length) : "";
      const indent = step.includes("\t") ? "tab" : STYLE_OPTIONS.indent.read(step.length);
      if (indent) indents.push(indent);
    }
  }
  return indents;
}

/** For each container that starts on one line with its first item: whether a space stands between them. */
function paddingsIn(tree: Tree): { isPadded: boolean; isCareless: boolean }[] {
  const { text } = tree;
  const paddings: ReturnType<typeof paddingsIn> = [];
  for (let node = ROOT; node < tree.size; node++) {
    if (!tree.isContainer(node) || tree.count(node) < (tree.kind(node) === Kind.Tuple ? 2 : 1)) continue;
    const first = tree.firstItem(node);
    const gap = text.slice(insideOf(tree, node).start, tree.start(first));
    // Whoever types `.{1,2}` or `.{.a=1}` leaves all spaces to the formatter.
    const next = tree.kind(first) === Kind.Field ? tree.valueOf(first) : tree.next(first);
    if (!gap.includes("\n")) paddings.push({ isPadded: gap !== "", isCareless: /\S/.test(text[tree.start(next) - 1]) });
  }
  return paddings;
}

/** Whether a container that `auto` would wrap is laid out with care without that. A carelessly typed one shows nothing. */
function keepsLongContainer(tree: Tree, style: Detected): boolean {
  let plan: FormatPlan | undefined;
  for (let node = ROOT, left = CONTAINERS_TRIED; node < tree.size && left > 0; node++) {
    if (!tree.has(node, Flag.MoreThanTwo | Flag.HoldsMultiline) || tree.has(node, Flag.TrailingComma | Flag.Faulty))
      continue;
    left--;
    plan ??= planFor(tree, { ...style, lineEnding: lineEndingOf(tree.text) });
    if (plan.offRegions.overlap(tree.span(node))) continue;
    if (formatItemEdits(plan, node, levelInside(tree, nodesTo(tree, node).slice(0, -1))).length === 0) return true;
  }
  return false;
}

/** As in "fit, tabs, no brace padding". */
export function describeStyle({ wrap = "auto", indent = 4, width, bracePadding }: Style): string {
  const mode = wrap === "fit" ? `fit in ${width ?? DEFAULT_WIDTH} columns` : wrap;
  const indentation = indent === "tab" ? "tabs" : indent === 1 ? "1 space" : `${indent} spaces`;
  return `${mode}, ${indentation}${bracePadding === false ? ", no brace padding" : ""}`;
}
