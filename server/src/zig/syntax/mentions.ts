// What a Zig file mentions outside its comments. It is far cheaper to find than a tree, and kept for every file.

import type { Location } from "../../zon/problems";
import { unescapeString } from "../../zon/syntax/escapes";
import { decodeBytes, encodeText } from "../../zon/text/utf8";

/** An identifier, a string or a word of a string, or what the functions below make of one. */
export type Mention = string;

export interface Mentions {
  /** In rising order. */
  hashes: Uint32Array;
  /** The strings that end in `.zon`, or name a hidden Zig file. */
  paths: { path: string; isImported: boolean }[];
}

/** As mentions.zig hashes. */
export function hashOf(mention: Mention): number {
  let hash = 0x811c9dc5;
  const bytes = /[^\0-\x7f]/.test(mention) ? encodeText(mention) : undefined;
  for (let at = 0; at < (bytes ?? mention).length; at++)
    hash = Math.imul(hash ^ (bytes ? bytes[at] : mention.charCodeAt(at)), 0x01000193);
  return hash >>> 0;
}

/** A call of a function of this name with an argument that looks like a type, or an alias of it. */
export function callMention(name: string): Mention {
  return `${name}(`;
}

/** `@import` or `@embedFile` with this string. */
export function importMention(name: string): Mention {
  return `${name}@`;
}

/** A whole string. */
export function stringMention(text: string): Mention {
  return `${text}"`;
}

/** A word that stands before or after a placeholder in a string, as `error_` does in `"error_{s}"`. */
export function partMention(word: string, side: "start" | "end"): Mention {
  return word + (side === "start" ? "{" : "}");
}

export function hasMention(hashes: Uint32Array | undefined, hash: number): boolean {
  if (!hashes) return false;
  let low = 0;
  let high = hashes.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (hashes[middle] < hash) low = middle + 1;
    else high = middle;
  }
  return hashes[low] === hash;
}

/** Copies the result of `scan` in mentions.zig out of the parser's memory. */
export function readMentions(source: Uint8Array, memory: ArrayBuffer, offset: number): Mentions {
  const [hashCount, pathWords] = new Uint32Array(memory, offset, 2);
  const words = new Uint32Array(memory, offset + 8, hashCount + pathWords);
  const paths: Mentions["paths"] = [];
  for (let at = hashCount; at < words.length; at += 3)
    paths.push({
      path: unescapeString(decodeBytes(source.subarray(words[at], words[at + 1]))),
      isImported: words[at + 2] === 1,
    });
  return { hashes: words.slice(0, hashCount).sort(), paths };
}

const MAX_PLACES = 200;
const LITERAL_OR_COMMENT = /"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?|\\\\.*|\/\//g;

export interface NameLocation extends Location {
  /** It is a whole string, as in `get("name")`, which is most likely what reads a field. */
  isString: boolean;
}

/** Where a text mentions a name outside its comments. */
export function locationsOfName(uri: string, text: string, name: string): NameLocation[] {
  const locations: NameLocation[] = [];
  for (const [line, source] of text.split("\n").entries()) {
    if (!source.includes(name)) continue;
    let end = source.length;
    for (const { 0: found, index } of source.matchAll(LITERAL_OR_COMMENT))
      if (found === "//") end = Math.min(end, index);
    for (
      let at = source.indexOf(name);
      at >= 0 && at < end && locations.length < MAX_PLACES;
      at = source.indexOf(name, at + name.length)
    ) {
      const [before, after] = [source[at - 1] ?? "", source[at + name.length] ?? ""];
      if (/\w/.test(before + after) && source[at - 2] !== "\\") continue;
      const range = { start: { line, character: at }, end: { line, character: at + name.length } };
      locations.push({ uri, range, isString: before === '"' && after === '"' });
    }
  }
  return locations;
}
