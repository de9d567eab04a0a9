// Every place where Zig source has a name outside its comments. This goes by the text, so no kind of code can hide one.

import { unescapeString } from "../../zon/syntax/escapes";
import type { Span } from "../../zon/text/edits";
import { unquoted } from "../syntax/syntax";

export interface Occurrence extends Span {
  /**
   * `word` is an identifier, without its dot. `string` is a whole string with its quotes. The others lie inside a
   * string: `placeholder` as in `"{[size]d}"`, `code` as in `".size = 1"`, `quoted` as in `".@\"size\""`, and
   * `json` as in `"\"size\": 1"`.
   */
  kind: "word" | "string" | "placeholder" | "code" | "quoted" | "json";
  hasDot?: boolean;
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

/** The text before and after a name inside a string that makes it more than a word of prose. */
const CONTEXTS: readonly [kind: Occurrence["kind"], before: RegExp, after: RegExp][] = [
  ["placeholder", /[{:.]\[$/, /^\]/],
  // A field, a tag, and a member in a statement of Zig.
  ["code", /(?:^\\\\|^"|\\[nt]|[\s{,])\.$/, /^\s*=(?![=>])/],
  ["code", /(?:^\\\\\s*|^"|[={,]\s*)\.$/, /^\s*(?:[,}"]|\\n|\/\/|$)/],
  ["code", /(?:\b(?:const|var|return|try) |@\w).*[\w")\]]\.$/, /^(?![\w(]).*;(?:\\n)?"?\s*$/],
  ["quoted", /\.@\\?"$/, /^\\?"/],
  // A key, and a value.
  ["json", /."$/, /^\\?"\s*:/],
  ["json", /[:[,]\s*\\?"$/, /^\\?"/],
];
const CONTEXT_LENGTH = 120;

function* inString(string: string, stringStart: number, name: string): Generator<Occurrence> {
  for (let at = string.indexOf(name); at >= 0; at = string.indexOf(name, at + name.length)) {
    const end = at + name.length;
    const [before, after] = [
      string.slice(Math.max(at - CONTEXT_LENGTH, 0), at),
      string.slice(end, end + CONTEXT_LENGTH),
    ];
    const [kind] = CONTEXTS.find(([, first, second]) => first.test(before) && second.test(after)) ?? [];
    if (kind) yield { kind, start: stringStart + at, end: stringStart + end };
  }
}
