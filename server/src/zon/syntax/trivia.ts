// Reading the gaps between tokens again, for code that walks a parsed document.
import { Char, charAt, isWhitespace } from "../text/chars";
import type { Span } from "../text/edits";
import { lineEnd } from "../text/lines";

export function skipWhitespace(text: string, offset: number): number {
  let index = offset;
  while (index < text.length && isWhitespace(text.charCodeAt(index))) index++;
  return index;
}

export function skipWhitespaceBack(text: string, offset: number): number {
  let index = offset;
  while (index > 0 && isWhitespace(text.charCodeAt(index - 1))) index--;
  return index;
}

/** The start of the first token at or after `offset`. */
export function skipTrivia(text: string, offset: number): number {
  let index = skipWhitespace(text, offset);
  while (charAt(text, index) === Char.Slash && charAt(text, index + 1) === Char.Slash) {
    index = skipWhitespace(text, lineEnd(text, index));
  }
  return index;
}

/** The offset after the comma that follows an item ending at `itemEnd`, or `itemEnd` without one. */
export function afterComma(text: string, itemEnd: number): number {
  const next = skipTrivia(text, itemEnd);
  return charAt(text, next) === Char.Comma ? next + 1 : itemEnd;
}

/** The lines of a multiline string without their `\\`, and the comments that stand between them. */
export function splitMultiline(text: string, { start, end }: Span): { lines: string[]; comments: string[] } {
  const lines: string[] = [];
  const comments: string[] = [];
  for (let index = start; index < end; ) {
    const stop = lineEnd(text, index);
    if (text.charCodeAt(index) === Char.Backslash) lines.push(text.slice(index + 2, stop));
    else comments.push(text.slice(index, stop));
    index = skipWhitespace(text, stop);
  }
  return { lines, comments };
}
