import type { FileInfo, FileSystem, FolderEntry } from "../../files/file-system";
import { Cancelled } from "../../files/pacer";
import { fileName, isInFolder, parentUri } from "../../files/uris";
import type { ZigParser } from "../../zig/syntax/parser";
import { MAX_SIZE } from "../../zon/limits";
import { parseInZigEncoding } from "../../zon/syntax/parser";
import type { Tree } from "../../zon/syntax/tree";
import { type CacheEntry, Memo } from "../cache";
import type { Overlay, Overlays } from "./overlays";
import type { TrackedFiles } from "./tracked-files";

/** Larger ZON files are read again when needed, instead of being kept. */
const KEPT_SIZE = 64 * 1024;

/** What all queries of one analysis share. */
export interface Shared {
  readonly tracked: TrackedFiles;
  readonly overlays: Overlays;
  readonly parser: ZigParser;
  /** The workspace folders, and an entry that goes stale when they change. */
  workspace: { roots: readonly string[]; cacheEntry: CacheEntry };
}

/** Makes a getter of state that each `AnalysisHost` has its own copy of. */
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

/** A function whose results are kept by their arguments, each until something changes that it has read. */
export function memoize<Key extends string[], Value>(
  work: (query: QueryContext, ...key: Key) => Value,
  onForget?: (value: Value) => void,
): (query: QueryContext, ...key: Key) => Value {
  const memoOf = perProject(({ tracked }) => new Memo<Value>(tracked.cache, onForget));
  return (query, ...key) =>
    query.cached(memoOf(query), key.length === 1 ? key[0] : key.join("\n"), (own) => work(own, ...key));
}

async function parseSaved(query: QueryContext, uri: string): Promise<Tree | undefined> {
  const bytes = await query.readSaved(uri);
  return bytes && parseInZigEncoding(bytes);
}

const keptTree = memoize(parseSaved);

/**
 * Reads files, overlays first, for one cache entry, which comes to depend on all that is read. URIs are normalized.
 * Only a caller's own context can be cancelled: a cached result that it has started may be wanted by others.
 */
export class QueryContext implements FileSystem {
  constructor(
    readonly shared: Shared,
    private readonly dependent?: CacheEntry,
    private readonly isCancelled?: () => boolean,
  ) {}

  /** A context that reads for another cache entry. Without one, its reads are not tracked. */
  for(dependent?: CacheEntry): QueryContext {
    return new QueryContext(this.shared, dependent);
  }

  /** Whether anything depends on what is read through it. */
  get isWatching(): boolean {
    return this.dependent !== undefined;
  }

  get packageCache(): string | undefined {
    return this.shared.tracked.files.packageCache;
  }

  get programCache(): string | undefined {
    return this.shared.tracked.files.programCache;
  }

  get localPackages(): string | undefined {
    return this.shared.tracked.files.localPackages;
  }

  get roots(): readonly string[] {
    const { roots, cacheEntry } = this.shared.workspace;
    this.dependent?.dependOn(cacheEntry);
    return roots;
  }

  cached<Value>(memo: Memo<Value>, key: string, make: (own: QueryContext) => Value): Value {
    if (this.isCancelled?.()) throw new Cancelled();
    return memo.get(key, this.dependent, (cacheEntry) => make(this.for(cacheEntry)));
  }

  overlay(uri: string): Overlay | undefined {
    if (this.isCancelled?.()) throw new Cancelled();
    return this.shared.overlays.get(uri, this.dependent);
  }

  stat(uri: string): Promise<FileInfo | undefined> {
    const overlay = this.overlay(uri);
    const saved = this.shared.tracked.stat(uri, this.dependent);
    return overlay ? saved.then((info) => ({ stamp: uri, ...info, size: overlay.size })) : saved;
  }

  /** The disk alone, without overlays. */
  get saved(): Pick<FileSystem, "stat" | "list"> {
    const { tracked } = this.shared;
    return { stat: (uri) => tracked.stat(uri, this.dependent), list: (uri) => tracked.list(uri, this.dependent) };
  }

  async list(folder: string): Promise<FolderEntry[]> {
    const entries = await this.shared.tracked.list(folder, this.dependent);
    const unsaved = [...this.shared.overlays.uris]
      .filter((uri) => uri.startsWith(folder) && isInFolder(uri) && parentUri(uri) === folder)
      .map(fileName)
      .filter((name) => !entries.some((entry) => entry.name === name));
    return unsaved.length > 0 ? [...entries, ...unsaved.map((name) => ({ name, isFolder: false }))] : entries;
  }

  read(uri: string): Promise<Uint8Array | undefined> {
    return this.readUpTo(uri, MAX_SIZE);
  }

  async readUpTo(uri: string, maxSize: number): Promise<Uint8Array | undefined> {
    const overlay = this.overlay(uri);
    if (!overlay) return await this.shared.tracked.read(uri, maxSize, this.dependent);
    return overlay.size <= maxSize ? overlay.bytes() : undefined;
  }

  readSaved(uri: string): Promise<Uint8Array | undefined> {
    return this.shared.tracked.read(uri, Number.POSITIVE_INFINITY, this.dependent);
  }

  /** A ZON file. Undefined for one that is absent, unreadable or too large. */
  tree(uri: string, maxSize: number = MAX_SIZE): Promise<Tree | undefined> {
    const overlay = this.overlay(uri);
    if (!overlay) return this.savedTree(uri, maxSize);
    return Promise.resolve(overlay.size <= maxSize ? overlay.tree() : undefined);
  }

  async savedTree(uri: string, maxSize: number = MAX_SIZE): Promise<Tree | undefined> {
    const size = (await this.shared.tracked.stat(uri, this.dependent))?.size;
    if (size === undefined || size > maxSize) return undefined;
    return await (size <= KEPT_SIZE ? keptTree : parseSaved)(this, uri);
  }
}

export const namesIn: (query: QueryContext, folder: string) => Promise<ReadonlySet<string>> = memoize(
  async (query, folder: string) => new Set((await query.list(folder)).map(({ name }) => name)),
);
