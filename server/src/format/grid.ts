// Rows and columns of a wrapped tuple. These rules reproduce `zig fmt` 0.16, oddities included.

import { Flag, Kind, type Node, type Tree } from "../zon/syntax/tree";
import { skipTrivia } from "../zon/syntax/trivia";
import { Char, isWhitespace } from "../zon/text/chars";
import type { Wrapping } from "./wrapping";

/** What follows an item. Any value from zero up is the padding before the next item in the row. */
export enum After {
  /** A line break, and a blank line if the source has one. */
  RowEnd = -1,
  /** A line break, and never a blank line. */
  SectionEnd = -2,
}

/** The width of an item that cannot stand in a column: it spans lines or holds non-ASCII text. */
export const UNALIGNED: number = -1;

enum Gap {
  /** The next token is on a later line. */
  LineBreak = 1,
  /** A comment follows the item, and its comma, on the same line. */
  TrailingComment = 2,
  /** A comment stands before the item's comma. */
  CommentBeforeComma = 4,
}

/** Replanning is rarely needed more than once; this bounds it for hostile input. */
const MAX_REPLANS = 16;

export class GridPlanner {
  constructor(
    private readonly tree: Tree,
    private readonly wrapping: Wrapping,
    private readonly widthOf: (item: Node) => number,
  ) {}

  /** What follows each item; undefined when that is `After.RowEnd` throughout. */
  plan(tuple: Node, endsInComma: boolean): Int32Array | undefined {
    const { tree, wrapping } = this;
    const keepsRows = wrapping.keepsRows(tuple);
    if (!tree.has(tuple, Flag.HasComment)) {
      if (!keepsRows || this.gapAfter(tree.firstItem(tuple), false) & Gap.LineBreak) return undefined;
    }
    const count = tree.count(tuple);
    const gaps = new Uint8Array(count);
    let sharesLines = false;
    for (let index = 0, item = tree.firstItem(tuple); index < count; index++, item = tree.next(item)) {
      gaps[index] = this.gapAfter(item, endsInComma) | (keepsRows ? 0 : Gap.LineBreak);
      sharesLines ||= index < count - 1 && !(gaps[index] & Gap.LineBreak);
    }
    const widths = new Int32Array(count);
    if (sharesLines) {
      for (let index = 0, item = tree.firstItem(tuple); index < count; index++, item = tree.next(item)) {
        widths[index] = gaps[index] & Gap.CommentBeforeComma ? UNALIGNED : this.widthOf(item);
      }
    }
    const after = arrange(gaps, widths, endsInComma);
    const mayShift = sharesLines && tree.has(tuple, Flag.HasComment) && wrapping.mode !== "preserve";
    return mayShift ? this.settle(tuple, after, gaps, widths, endsInComma) : after;
  }

  /** With comments among the rows, `zig fmt` may move items again on a second run. This goes to where it rests. */
  private settle(
    tuple: Node,
    first: Int32Array,
    gaps: Uint8Array,
    widths: Int32Array,
    endsInComma: boolean,
  ): Int32Array {
    const { tree } = this;
    const dropsBlankLine = new Uint8Array(first.length);
    let after = first;
    for (let round = 0; round < MAX_REPLANS; round++) {
      let changed = false;
      for (let index = 0, item = tree.firstItem(tuple); index < after.length; index++, item = tree.next(item)) {
        const breaks = after[index] < 0 || this.keepsLineBreak(item);
        const gap = breaks ? gaps[index] | Gap.LineBreak : gaps[index] & ~Gap.LineBreak;
        changed ||= gap !== gaps[index];
        gaps[index] = gap;
        if (after[index] !== After.RowEnd) dropsBlankLine[index] = 1;
      }
      if (!changed) break;
      after = arrange(gaps, widths, endsInComma);
    }
    return after.map((value, index) => (value === After.RowEnd && dropsBlankLine[index] ? After.SectionEnd : value));
  }

  /** Whether a comment after the item's comma forces the next item onto another line. */
  private keepsLineBreak(item: Node): boolean {
    const { text } = this.tree;
    const comma = skipTrivia(text, this.tree.end(item));
    return text.slice(comma, skipTrivia(text, comma + 1)).includes("/");
  }

  private gapAfter(item: Node, endsInComma: boolean): number {
    const { tree } = this;
    const { text, units } = tree;
    let from = tree.end(item);
    let gap = 0;
    let next = from;
    while (isWhitespace(units[next])) next++;
    const hasComment = units[next] === Char.Slash;
    if (hasComment) next = skipTrivia(text, next);
    if (units[next] === Char.Comma) {
      if (hasComment) gap = Gap.CommentBeforeComma;
      from = next + 1;
    } else if (endsInComma && tree.kind(item) === Kind.Multiline) return Gap.LineBreak;
    let code = units[from];
    while (code === Char.Space || code === Char.Tab || code === Char.CarriageReturn) code = units[++from];
    if (code === Char.Slash) return gap | Gap.LineBreak | Gap.TrailingComment;
    return code === Char.LineFeed ? gap | Gap.LineBreak : gap;
  }
}

/** Cuts the items into sections, each with the columns that its first row sets. */
function arrange(gaps: Uint8Array, widths: Int32Array, endsInComma: boolean): Int32Array {
  const after = new Int32Array(gaps.length);
  for (let start = 0; start < gaps.length; ) {
    const columns = firstRowLength(gaps, widths, start, endsInComma);
    const end = sectionEnd(gaps, widths, start, columns);
    if (columns === 1) for (let index = start; index < end; index++) after[index] = After.RowEnd;
    else alignColumns(widths, after, start, end, columns);
    after[end - 1] = After.SectionEnd;
    start = end;
  }
  return after;
}

function firstRowLength(gaps: Uint8Array, widths: Int32Array, start: number, endsInComma: boolean): number {
  for (let index = start; index < gaps.length; index++) {
    if (widths[index] === UNALIGNED) return Math.max(index - start, 1);
    if (gaps[index] & Gap.LineBreak) return index - start + 1;
  }
  return endsInComma ? 1 : gaps.length - start;
}

/** A section ends before the next line, after its first row, that ends in a comment. */
function sectionEnd(gaps: Uint8Array, widths: Int32Array, start: number, columns: number): number {
  let lineStart = start + columns;
  for (let index = lineStart; index < gaps.length; index++) {
    // `zig fmt` looks up this width from the start of the tuple, not of the section.
    if (gaps[index - 1] & Gap.LineBreak || widths[index - start - 1] === UNALIGNED) lineStart = index;
    if (gaps[index] & Gap.TrailingComment) return lineStart;
  }
  return gaps.length;
}

function alignColumns(widths: Int32Array, after: Int32Array, start: number, end: number, columns: number): void {
  const widest = new Int32Array(columns);
  for (let index = start, column = 0; index < end; index++) {
    const endsRow =
      column + 1 === columns || index + 1 === end || Math.min(widths[index], widths[index + 1]) === UNALIGNED;
    widest[column] = Math.max(widest[column], widths[index]);
    after[index] = endsRow ? After.RowEnd : column;
    column = endsRow ? 0 : column + 1;
  }
  for (let index = start; index < end; index++) {
    if (after[index] >= 0) after[index] = widest[after[index]] - widths[index];
  }
}
