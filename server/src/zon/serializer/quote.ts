import { Char } from "../text/chars";
import { replaceInParts } from "../text/replace";
import { encodeText, rawByteOf } from "../text/utf8";

const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\\": "\\\\",
  '"': '\\"',
  "'": "\\'",
};

/** Characters that are escaped even in text written for people. */
const UNREADABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff]/u;
const ESCAPED_FOR_PEOPLE = new RegExp(`["\\\\]|${UNREADABLE.source}`, "gu");
const UNSAFE_IN_LINES = new RegExp(`(?!\\n)${UNREADABLE.source}| $`, "mu");
export const NOT_PLAIN_ASCII: RegExp = /["\\]|[^ -~]/gu;

export function byteEscape(byte: number): string {
  return `\\x${byte.toString(16).padStart(2, "0")}`;
}

export function unicodeEscape(codePoint: number): string {
  return `\\u{${codePoint.toString(16)}}`;
}

const BYTE_ESCAPES = Array.from(
  { length: 256 },
  (_, byte) => NAMED_ESCAPES[String.fromCharCode(byte)] ?? byteEscape(byte),
);

export function escapeAsBytes(character: string): string {
  const code = character.charCodeAt(0);
  if (code < 0x80) return BYTE_ESCAPES[code];
  let escaped = "";
  for (const byte of encodeText(character)) escaped += BYTE_ESCAPES[byte];
  return escaped;
}

function escapeReadably(character: string): string {
  const code = character.charCodeAt(0);
  if (code < 0x80 || rawByteOf(code) !== undefined) return escapeAsBytes(character);
  return unicodeEscape(code >= 0xd800 && code <= 0xdfff ? 0xfffd : code);
}

/** Short, printable and without anything to escape. For such text, a loop beats starting a regular expression. */
export function isPlainAscii(text: string): boolean {
  if (text.length > 32) return false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < Char.Space || code >= Char.Delete || code === Char.Quote || code === Char.Backslash) return false;
  }
  return true;
}

/** The inside of a string literal. Without `keepUnicode`, all but printable ASCII becomes `\xNN`. */
export function escapeString(text: string, keepUnicode: boolean): string {
  if (isPlainAscii(text)) return text;
  return keepUnicode
    ? replaceInParts(text, ESCAPED_FOR_PEOPLE, escapeReadably)
    : replaceInParts(text, NOT_PLAIN_ASCII, escapeAsBytes);
}

export function quoteString(text: string, keepUnicode: boolean): string {
  return `"${escapeString(text, keepUnicode)}"`;
}

export function quoteChar(codePoint: number, keepUnicode: boolean): string {
  const character = String.fromCodePoint(codePoint);
  if (character !== '"' && character in NAMED_ESCAPES) return `'${NAMED_ESCAPES[character]}'`;
  if (!UNREADABLE.test(character) && (keepUnicode || codePoint < 0x80)) return `'${character}'`;
  return `'${codePoint <= 0xff ? byteEscape(codePoint) : unicodeEscape(codePoint)}'`;
}

/**
 * Whether `\\` lines hold this text safely. They have no escapes, and a space at the end of one is
 * gone as soon as an editor trims trailing whitespace.
 */
export function fitsMultiline(text: string): boolean {
  return !UNSAFE_IN_LINES.test(text);
}
