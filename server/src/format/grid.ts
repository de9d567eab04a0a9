// Reads the rows that a wrapped tuple has in the source, and decides which ones it gets.

import { Flag, Kind, type Node, type Tree } from "../zon/syntax/tree";
import { skipTrivia } from "../zon/syntax/trivia";
import { Char, isWhitespace } from "../zon/text/chars";
import { After, arrange, fillRows, Gap, UNALIGNED, widestRow } from "./columns";
import { holdsOnlyNumbers } from "./fit";
import type { Wrapping } from "./wrapping";

/** Replanning is rarely needed more than once; this bounds it for hostile input. */
const MAX_REPLANS = 16;

export class GridPlanner {
  constructor(
    private readonly tree: Tree,
    private readonly wrapping: Wrapping,
    private readonly widthOf: (item: Node) => number,
  ) {}

  /** What follows each item, which stand at `level`; undefined when that is `After.RowEnd` throughout. */
  plan(tuple: Node, endsInComma: boolean, level: number): Int32Array | undefined {
    const { tree, wrapping } = this;
    const { fit } = wrapping;
    const typed = this.planRows(tuple, endsInComma, wrapping.keepsRows(tuple));
    if (!fit || !endsInComma) return typed;
    const room = fit.roomAt(level);
    const widest = typed?.some((after) => after >= 0) ? widestRow(this.widthsOf(tuple), typed) : 0;
    if (widest > 0 && widest <= room) return typed;
    const isLongList = fit.isTooLong(tuple) && !tree.has(tuple, Flag.HasComment) && holdsOnlyNumbers(tree, tuple);
    if (isLongList && !this.hasBlankLine(tuple)) return fillRows(this.widthsOf(tuple), room);
    return widest > 0 ? this.planRows(tuple, endsInComma, false) : typed;
  }

  /** Blank lines among the items are the author's own grouping. */
  private hasBlankLine(tuple: Node): boolean {
    return /,[^\S\n]*\n[^\S\n]*\n/.test(this.tree.source(tuple).slice(0, -1).trimEnd());
  }

  private widthsOf(tuple: Node): Int32Array {
    const { tree } = this;
    const widths = new Int32Array(tree.count(tuple));
    for (let index = 0, item = tree.firstItem(tuple); index < widths.length; index++, item = tree.next(item)) {
      widths[index] = this.widthOf(item);
    }
    return widths;
  }

  private planRows(tuple: Node, endsInComma: boolean, keepsRows: boolean): Int32Array | undefined {
    const { tree, wrapping } = this;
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
    return mayShift ? this.adoptSavedText(tuple, after, gaps, widths, endsInComma) : after;
  }

  /** With comments among the rows, `zig fmt` may move items again on a second run. This goes to where it rests. */
  private adoptSavedText(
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
