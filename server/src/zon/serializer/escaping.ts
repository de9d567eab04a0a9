import { isBareName, spellName } from "../names";
import { isSurrogate } from "../text/chars";
import { replaceInParts } from "../text/replace";
import { escapeAsBytes, NOT_PLAIN_ASCII, quoteChar, quoteString, unicodeEscape } from "./quote";

/** How text outside printable ASCII is written. */
export interface Escaping {
  string(text: string): string;
  char(codePoint: number): string;
  /** With its dot. */
  name(name: string): string;
}

export interface EscapingOptions {
  /** Keep printable Unicode as it is, and escape the rest readably. Wins over the other two. Default false. */
  keepUnicode?: boolean;
  /** Whose bytes to write. Zig 0.16 escapes every byte outside ASCII, and 0.17 leaves UTF-8 as it is. Default `"0.16"`. */
  zigVersion?: "0.16" | "0.17";
  /** Zig 0.17's `escape_non_ascii`: `\u{20ac}` in strings and chars. It implies that version. Default false. */
  escapeNonAscii?: boolean;
}

function upTo16(keepUnicode: boolean): Escaping {
  return {
    string: (text) => quoteString(text, keepUnicode),
    char: (codePoint) => quoteChar(codePoint, keepUnicode),
    name: (name) => spellName(name, keepUnicode),
  };
}

const ESCAPED_BY_17 = /["\\\x85\u2028\u2029\ufeff\p{Cs}]|[^ -~\x80-\u{10ffff}]/gu;

function since17(escapeNonAscii: boolean): Escaping {
  const plain = (text: string): string => `"${replaceInParts(text, ESCAPED_BY_17, escapeAsBytes)}"`;
  const asCodePoint = (character: string): string => {
    const code = character.codePointAt(0) ?? 0;
    return code < 0x80 || isSurrogate(code) ? escapeAsBytes(character) : unicodeEscape(code);
  };
  return {
    string: escapeNonAscii ? (text) => `"${replaceInParts(text, NOT_PLAIN_ASCII, asCodePoint)}"` : plain,
    char(code) {
      if (code < 0x80) return quoteChar(code, false);
      return `'${escapeNonAscii || isSurrogate(code) ? unicodeEscape(code) : String.fromCodePoint(code)}'`;
    },
    name: (name) => (isBareName(name) ? `.${name}` : `.@${plain(name)}`),
  };
}

export function escapingFor({
  keepUnicode = false,
  zigVersion = "0.16",
  escapeNonAscii = false,
}: EscapingOptions): Escaping {
  if (zigVersion !== "0.16" && zigVersion !== "0.17") throw new RangeError('zigVersion must be "0.16" or "0.17".');
  return !keepUnicode && (zigVersion === "0.17" || escapeNonAscii) ? since17(escapeNonAscii) : upTo16(keepUnicode);
}
