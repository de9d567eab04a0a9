// Rows and columns of a wrapped tuple. These rules reproduce `zig fmt` 0.16, oddities included.

/** What follows an item. Any value from zero up is the padding before the next item in the row. */
export enum After {
  /** A line break, and a blank line if the source has one. */
  RowEnd = -1,
  /** A line break, and never a blank line. */
  SectionEnd = -2,
}

/** The width of an item that cannot stand in a column: it spans lines or holds non-ASCII text. */
export const UNALIGNED: number = -1;

export enum Gap {
  /** The next token is on a later line. */
  LineBreak = 1,
  /** A comment follows the item, and its comma, on the same line. */
  TrailingComment = 2,
  /** A comment stands before the item's comma. */
  CommentBeforeComma = 4,
}

/** Cuts the items into sections, each with the columns that its first row sets. */
export function arrange(gaps: Uint8Array, widths: Int32Array, endsInComma: boolean): Int32Array {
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

/** The length of the longest row that holds several items, with its commas. */
export function widestRow(widths: Int32Array, after: Int32Array): number {
  let widest = 0;
  for (let index = 0, row = 0; index < widths.length; index++) {
    if (after[index] >= 0) row += widths[index] + ", ".length + after[index];
    else {
      if (row > 0) widest = Math.max(widest, row + widths[index] + ",".length);
      row = 0;
    }
  }
  return widest;
}

/** As many aligned columns as there is room for. */
export function fillRows(widths: Int32Array, room: number): Int32Array | undefined {
  const after = new Int32Array(widths.length);
  let columns = 0;
  for (let row = -1; columns < widths.length && row + widths[columns] + 2 <= room; ) row += widths[columns++] + 2;
  for (; columns > 1; columns--) {
    alignColumns(widths, after, 0, widths.length, columns);
    if (widestRow(widths, after) <= room) return after;
  }
  return undefined;
}
