import type { FileInfo, FileSystem, FolderEntry } from "../../files/file-system";
import type { ZigParser } from "../../zig/syntax/parser";
import { MAX_SIZE } from "../../zon/limits";
import { parseAsZig, parseTree } from "../../zon/syntax/parser";
import type { Tree } from "../../zon/syntax/tree";
import type { CacheEntry } from "../cache";
import { Memo } from "../cache";
import type { TrackedFiles } from "./tracked-files";

/** Larger ZON files are read again when needed, instead of being kept. */
const KEPT_SIZE = 64 * 1024;

/** What a command knows in place of a workspace. */
export interface Surroundings {
  /** The folders that it was asked to go through. */
  walked: readonly string[];
  /** The last resort for a file in no package or repository. */
  current?: string;
}

/** What all readers of one project share. */
export interface Shared {
  readonly tracked: TrackedFiles;
  readonly parser: ZigParser;
  readonly surroundings?: Surroundings;
  /** The workspace folders, and a fact that goes stale when they change. */
  workspace: { roots: readonly string[]; cacheEntry: CacheEntry };
}

/** One value for each project. */
export function perProject<Value>(make: (shared: Shared) => Value): (query: QueryContext) => Value {
  const values = new WeakMap<Shared, Value>();
  return ({ shared }) => {
    const known = values.get(shared);
    if (known) return known;
    const value = make(shared);
    values.set(shared, value);
    return value;
  };
}

/** A function whose results are kept by their arguments, each until something changes that its reader has read. */
export function memoize<Key extends string[], Value>(
  work: (query: QueryContext, ...key: Key) => Value,
  onForget?: (value: Value) => void,
): (query: QueryContext, ...key: Key) => Value {
  const memoOf = perProject(({ tracked }) => new Memo<Value>(tracked.cache, onForget));
  return (query, ...key) =>
    query.cached(memoOf(query), key.length === 1 ? key[0] : key.join("\n"), (own) => work(own, ...key));
}

const treesOf = perProject(({ tracked }) => new Memo<Promise<Tree | undefined>>(tracked.cache));

/** Reads a project's files for one fact, which comes to rest on all that is read. All URIs are normalized. */
export class QueryContext implements FileSystem {
  constructor(
    readonly shared: Shared,
    private readonly dependent?: CacheEntry,
  ) {}

  /** Without a fact, for an answer that is not kept. */
  for(dependent?: CacheEntry): QueryContext {
    return this.shared.tracked.cache.isOneShot ? this : new QueryContext(this.shared, dependent);
  }

  get packageCache(): string | undefined {
    return this.shared.tracked.packageCache;
  }

  get roots(): readonly string[] {
    const { roots, cacheEntry } = this.shared.workspace;
    this.dependent?.dependOn(cacheEntry);
    return roots;
  }

  cached<Value>(memo: Memo<Value>, key: string, make: (own: QueryContext) => Value): Value {
    return memo.get(key, this.dependent, (cacheEntry) => make(this.for(cacheEntry)));
  }

  stat(uri: string): Promise<FileInfo | undefined> {
    return this.shared.tracked.stat(uri, this.dependent);
  }

  list(uri: string): Promise<FolderEntry[]> {
    return this.shared.tracked.list(uri, this.dependent);
  }

  read(uri: string): Promise<Uint8Array | undefined> {
    return this.readUpTo(uri, MAX_SIZE);
  }

  readUpTo(uri: string, maxSize: number, isListed = false): Promise<Uint8Array | undefined> {
    return this.shared.tracked.read(uri, maxSize, this.dependent, isListed);
  }

  lacks(uri: string, words: readonly string[]): Promise<boolean | undefined> {
    return this.shared.tracked.lacks(uri, words, this.dependent);
  }

  /** A ZON file as it is saved. `isListed` is for one that an index has. */
  async tree(uri: string, maxSize: number = MAX_SIZE, isListed = false): Promise<Tree | undefined> {
    const trees = treesOf(this);
    const { isOneShot } = this.shared.tracked.cache;
    const known = isOneShot && maxSize >= KEPT_SIZE && trees.entries.get(uri);
    if (known) return known.value;
    const bytes = isOneShot ? await this.readUpTo(uri, maxSize, isListed) : undefined;
    const size = isOneShot ? bytes?.length : (await this.stat(uri))?.size;
    if (size === undefined || size > maxSize) return undefined;
    const parse = async (query: QueryContext): Promise<Tree | undefined> => {
      const source = bytes ?? (await query.read(uri));
      return source && parseTree(source);
    };
    return size <= KEPT_SIZE ? this.cached(trees, uri, parse) : parse(this);
  }

  /** For a command that has read a file itself, so that it is parsed once. */
  async parsedOnce(uri: string, bytes: Uint8Array): Promise<Tree> {
    const isPlain = bytes.length <= KEPT_SIZE && bytes[0] > 0 && bytes[0] < 0x80;
    return (isPlain && (await this.cached(treesOf(this), uri, async () => parseTree(bytes)))) || parseAsZig(bytes);
  }
}
