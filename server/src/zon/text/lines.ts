import { Char, charAt } from "./chars";

export type LineEnding = "\n" | "\r\n";

/** A place as people count it: both from 1, the column in UTF-16 units. */
export interface LineColumn {
  line: number;
  column: number;
}

export function lineEndingOf(text: string): LineEnding {
  return text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** Where the line's content ends, before its LF or CRLF. */
export function lineEnd(text: string, offset: number): number {
  const feed = text.indexOf("\n", offset);
  if (feed < 0) return text.length;
  return feed > offset && text.charCodeAt(feed - 1) === Char.CarriageReturn ? feed - 1 : feed;
}

/** The whitespace that starts the line on which `offset` lies. */
export function indentationAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  let end = start;
  while (isBlank(charAt(text, end))) end++;
  return text.slice(start, end);
}

/** Whether only blanks stand before `offset` on its line. */
export function startsLine(text: string, offset: number): boolean {
  const start = skipBlanksBack(text, offset);
  return start === 0 || text.charCodeAt(start - 1) === Char.LineFeed;
}

export function skipBlanksBack(text: string, offset: number): number {
  let index = offset;
  while (index > 0 && isBlank(text.charCodeAt(index - 1))) index--;
  return index;
}

function isBlank(code: number): boolean {
  return code === Char.Space || code === Char.Tab;
}

/** Finds locations; offsets asked for in rising order cost one pass over the text in all. */
export class Locator {
  private line = 1;
  private start = 0;

  constructor(private readonly text: string) {}

  locate(offset: number): LineColumn {
    if (offset < this.start) {
      this.line = 1;
      this.start = 0;
    }
    let feed = this.text.indexOf("\n", this.start);
    while (feed >= 0 && feed < offset) {
      this.line++;
      this.start = feed + 1;
      feed = this.text.indexOf("\n", this.start);
    }
    return { line: this.line, column: offset - this.start + 1 };
  }
}

/** One line at a time, since an array of millions would exhaust the heap. A lone CR ends a line too. */
export function* linesOf(text: string): Generator<string> {
  let start = 0;
  for (const { 0: lineBreak, index } of text.matchAll(/\r\n?|\n/g)) {
    yield text.slice(start, index);
    start = index + lineBreak.length;
  }
  yield text.slice(start);
}

export const LONE_CR: RegExp = /\r(?!\n)/;
