// Names are hashed as they are read, so that keywords and duplicates are found without making strings.
import { KEYWORDS } from "../names";

export function extendHash(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x01000193);
}

export function hashName(name: string): number {
  let hash = 0;
  for (let index = 0; index < name.length; index++) hash = extendHash(hash, name.charCodeAt(index));
  return hash;
}

const KEYWORD_FILTER = new Uint8Array(1 << 14);
for (const keyword of KEYWORDS) KEYWORD_FILTER[hashName(keyword) >>> 18] = 1;

/** False for nearly every name that is no keyword, and never for one that is. */
export function mayBeKeyword(hash: number): boolean {
  return KEYWORD_FILTER[hash >>> 18] === 1;
}
