import { isBareName } from "../zon/names";
import { escapeString } from "../zon/serializer/quote";
import { readEscape, unescapeString } from "../zon/syntax/escapes";

const OLD_KEYWORDS = ["async", "await", "usingnamespace"];

/** `@"name"` as `zig fmt` writes it: bare if it can be, and with no needless escape of an ASCII character. */
export function respellQuotedName(quoted: string, keepsOldKeywords = false): string {
  const inside = quoted.slice(2, -1);
  const name = unescapeString(inside);
  if (isBareName(name) && !(keepsOldKeywords && OLD_KEYWORDS.includes(name))) return name;
  const respelled = inside.replace(/\\(?:x..|u\{\w+\}|.)/g, (typed) => {
    const value = readEscape(typed, 0)?.value ?? 0x80;
    return value < 0x80 ? escapeString(String.fromCharCode(value), false) : typed;
  });
  return `@"${respelled}"`;
}
