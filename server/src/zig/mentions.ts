// What a Zig file mentions outside its comments. It is far cheaper to find than a tree, and kept for every file.

import { unescapeString } from "../zon/syntax/escapes";
import { decodeBytes, encodeText } from "../zon/text/utf8";

/** An identifier, a string, or a word of a string, as a hash. */
export type Mention = number;

export interface Mentions {
  /** In rising order. */
  hashes: Uint32Array;
  /** The strings that end in `.zon`. */
  paths: { path: string; isImported: boolean }[];
}

/** As mentions.zig hashes. */
export function mentionOf(name: string): Mention {
  let hash = 0x811c9dc5;
  for (const byte of encodeText(name)) hash = Math.imul(hash ^ byte, 0x01000193);
  return hash >>> 0;
}

/** A call of a function of this name with an argument that looks like a type, or an alias of it. */
export function callMention(name: string): Mention {
  return mentionOf(`${name}(`);
}

/** `@import` or `@embedFile` with this string. */
export function importMention(name: string): Mention {
  return mentionOf(`${name}@`);
}

export function hasMention(hashes: Uint32Array, mention: Mention): boolean {
  let low = 0;
  let high = hashes.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (hashes[middle] < mention) low = middle + 1;
    else high = middle;
  }
  return hashes[low] === mention;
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
