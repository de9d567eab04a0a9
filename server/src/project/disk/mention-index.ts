import type { Mention } from "../../zig/syntax/mentions";
import { hashOf, hasMention } from "../../zig/syntax/mentions";
import type { QueryCache } from "../cache";
import { Memo } from "../cache";
import type { QueryContext } from "./query-context";

/** Searching one file takes about as long as entering this many hashes into the table. */
const SEARCH_COST = 8;

/** Which Zig files mention what. It keeps a few bytes for each different word of a file, and none of its text. */
export class MentionIndex {
  private readonly byFile = new Map<string, Uint32Array>();
  private readonly answers: Memo<readonly string[]>;
  /** The files that have changed since the table was built. Each is searched by itself, until that has cost more. */
  private readonly changed = new Set<string>();
  private table = new HashTable([]);
  private hashCount = 0;
  private searchCount = 0;

  constructor(cache: QueryCache) {
    this.answers = new Memo(cache);
  }

  filesWith(mention: Mention, query: QueryContext): readonly string[] {
    const hash = hashOf(mention);
    return query.cached(this.answers, String(hash), () => {
      this.searchCount += this.changed.size;
      if (this.searchCount * SEARCH_COST > this.hashCount) {
        this.table = new HashTable([...this.byFile]);
        this.changed.clear();
        this.searchCount = 0;
      }
      const found = this.table.filesWith(hash).filter((uri) => !this.changed.has(uri));
      for (const uri of this.changed) if (hasMention(this.byFile.get(uri), hash)) found.push(uri);
      return found.sort();
    });
  }

  /** Only the answers for mentions that the file gains or loses go stale. */
  set(uri: string, hashes: Uint32Array | undefined): void {
    const before = this.byFile.get(uri);
    if (!before && !hashes) return;
    if (hashes) this.byFile.set(uri, hashes);
    else this.byFile.delete(uri);
    this.changed.add(uri);
    this.hashCount += (hashes?.length ?? 0) - (before?.length ?? 0);
    if (this.answers.entries.size === 0) return;
    for (const hash of before ?? []) if (!hasMention(hashes, hash)) this.answers.forget(String(hash));
    for (const hash of hashes ?? []) if (!hasMention(before, hash)) this.answers.forget(String(hash));
  }
}

/** The files' hashes in buckets, all in one array. */
class HashTable {
  private readonly shift: number;
  private readonly starts: Uint32Array;
  private readonly owners: Uint32Array;

  constructor(private readonly files: readonly [uri: string, hashes: Uint32Array][]) {
    const count = files.reduce((sum, [, hashes]) => sum + hashes.length, 0);
    this.shift = Math.clz32(count | 1);
    this.starts = new Uint32Array(2 ** (32 - this.shift) + 1);
    this.owners = new Uint32Array(count);
    const { starts, owners, shift } = this;
    for (const [, hashes] of files) for (let at = 0; at < hashes.length; at++) starts[hashes[at] >>> shift]++;
    for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
    for (const [owner, [, hashes]] of files.entries())
      for (let at = 0; at < hashes.length; at++) owners[--starts[hashes[at] >>> shift]] = owner;
  }

  filesWith(hash: number): string[] {
    const bucket = hash >>> this.shift;
    const owners = new Set(this.owners.subarray(this.starts[bucket], this.starts[bucket + 1]));
    return [...owners].flatMap((owner) => (hasMention(this.files[owner][1], hash) ? this.files[owner][0] : []));
  }
}
