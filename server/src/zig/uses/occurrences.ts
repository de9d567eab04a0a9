// Every place where Zig source has a name outside its comments. This goes by the text, so no kind of code can hide one.

import { unescapeString } from "../../zon/syntax/escapes";
import type { Span } from "../../zon/text/edits";
import { unquoted } from "../syntax/syntax";

export interface Occurrence extends Span {
  /**
   * `word` is an identifier, without its dot. `string` is a whole string with its quotes. The others lie inside a
   * string: `placeholder` as in `"{[size]d}"`, `zon` as in `".size = 1"`, and `json` as in `"\"size\": 1"`.
   */
  kind: "word" | "string" | "placeholder" | "zon" | "json";
  hasDot?: boolean;
  /** For one inside a string: where that starts. */
  stringStart?: number;
}

/** Comments, chars and `..` are matched only so that nothing inside them is taken for a name. */
const TOKEN =
  /\/\/.*|'(?:[^'\\\n]|\\.)*'|\.\.+|\berror\s*\.\s*\w+|@\w+|(\\\\.*|"(?:[^"\\\n]|\\.)*")|(\.\s*)?([A-Za-z_]\w*|@"(?:[^"\\\n]|\\.)*")|\d\w*/g;

export function occurrencesInZig(text: string, name: string): Occurrence[] {
  const found: Occurrence[] = [];
  for (const { 0: token, 1: string, 2: dot, 3: word, index } of text.matchAll(TOKEN)) {
    const end = index + token.length;
    if (word && unquoted(word) === name)
      found.push({ kind: "word", start: end - word.length, end, hasDot: dot !== undefined });
    else if (string?.startsWith('"') && unescapeString(string.slice(1, -1)) === name)
      found.push({ kind: "string", start: index, end });
    else if (string?.includes(name)) found.push(...inString(string, index, name));
  }
  return found;
}

/** Prose that merely has the word gives none. */
function* inString(string: string, stringStart: number, name: string): Generator<Occurrence> {
  for (let at = string.indexOf(name); at >= 0; at = string.indexOf(name, at + name.length)) {
    const [before, after] = [
      string.slice(Math.max(at - 40, 0), at),
      string.slice(at + name.length, at + name.length + 40),
    ];
    const isField = /(?:^\\\\|^"|\\[nt]|[\s{,])\.$/.test(before) && /^\s*=(?![=>])/.test(after);
    const isTag = /(?:^\\\\\s*|^"|[={,]\s*)\.$/.test(before) && /^\s*(?:[,}"]|\\n|$)/.test(after);
    const kind =
      /[{:.]\[$/.test(before) && after.startsWith("]")
        ? "placeholder"
        : isField || isTag
          ? "zon"
          : /."$/.test(before) && /^\\?"\s*:/.test(after)
            ? "json"
            : undefined;
    if (kind) yield { kind, start: stringStart + at, end: stringStart + at + name.length, stringStart };
  }
}
