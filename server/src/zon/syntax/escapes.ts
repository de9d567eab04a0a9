import { byteToText, decodeBytes, encodeText } from "../text/utf8";

/** One well-formed escape, read from a literal. */
export interface Escape {
  end: number;
  /** May be a surrogate or lie past U+10FFFF; callers decide what is allowed. */
  value: number;
  /** `\xNN` is one byte, where `\u{N}` is a code point. */
  isByte: boolean;
}

const SIMPLE_ESCAPES: Readonly<Record<string, number>> = {
  n: 0x0a,
  r: 0x0d,
  t: 0x09,
  "\\": 0x5c,
  '"': 0x22,
  "'": 0x27,
};

const NUMERIC_ESCAPE = /\\(?:x([\da-fA-F]{2})|u\{([\da-fA-F]+)\})/y;

/** Reads the escape whose backslash is at `start`, or gives undefined when it is malformed. */
export function readEscape(text: string, start: number): Escape | undefined {
  const simple = SIMPLE_ESCAPES[text[start + 1]];
  if (simple !== undefined) return { end: start + 2, value: simple, isByte: false };
  NUMERIC_ESCAPE.lastIndex = start;
  const match = NUMERIC_ESCAPE.exec(text);
  if (!match) return undefined;
  const value = Number.parseInt(match[1] ?? match[2], 16);
  return { end: NUMERIC_ESCAPE.lastIndex, value, isByte: match[1] !== undefined };
}

/** The text that the inside of a string literal stands for. A faulty escape stays as it is typed. */
export function unescapeString(inside: string): string {
  let backslash = inside.indexOf("\\");
  if (backslash < 0) return inside;
  const pieces: string[] = [];
  let from = 0;
  let hasHighBytes = false;
  while (backslash >= 0) {
    const read = readEscape(inside, backslash);
    if (read && read.value <= 0x10ffff) {
      hasHighBytes ||= read.isByte && read.value >= 0x80;
      pieces.push(
        inside.slice(from, backslash),
        read.isByte ? byteToText(read.value) : String.fromCodePoint(read.value),
      );
      from = read.end;
    }
    backslash = inside.indexOf("\\", read?.end ?? backslash + 1);
  }
  const text = pieces.join("") + inside.slice(from);
  // Single bytes may add up to a character: "\xc3\xa9" is "é".
  return hasHighBytes ? decodeBytes(encodeText(text)) : text;
}
