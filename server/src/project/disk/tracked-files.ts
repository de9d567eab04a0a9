import type { FileInfo, FileSystem, FolderEntry } from "../../files/file-system";
import { Pacer } from "../../files/pacer";
import { partOfProject } from "../../files/project-entries";
import { childUri, fileName, foldersAbove, parentUri } from "../../files/uris";
import { type CacheEntry, Memo, type QueryCache } from "../cache";

export interface FileChange {
  uri: string;
  cameOrWent: boolean;
}

/** The folders around a file, as far out as the first that no walk enters. What happens in a cache stays there. */
function* foldersUpToSkipped(uri: string): Generator<string> {
  for (const folder of foldersAbove(uri)) {
    yield folder;
    if (!partOfProject({ name: fileName(folder), isFolder: true })) return;
  }
}

function noteHolders(holders: Set<string>, uri: string): void {
  for (let folder = parentUri(uri); !holders.has(folder); folder = parentUri(folder)) holders.add(folder);
}

/** The files on disk. It records what was looked at and for whom, so that a change invalidates only what depends on it. */
export class TrackedFiles {
  private readonly infos = new Memo<Promise<FileInfo | undefined>>(this.cache);
  private readonly listings = new Memo<Promise<FolderEntry[]>>(this.cache);
  private readonly expected = new Set<string>();
  /** The links in listed folders. A watcher tells of changes behind them under another name. */
  private readonly links = new Set<string>();
  /** The folders with something below them that was looked at. It is built when the first change comes. */
  private holders?: Set<string>;
  private sweeping?: Promise<void>;

  constructor(
    readonly files: FileSystem,
    readonly cache: QueryCache,
  ) {}

  stat(uri: string, dependent: CacheEntry | undefined): Promise<FileInfo | undefined> {
    return this.infos.get(uri, dependent, () => {
      if (this.holders) noteHolders(this.holders, uri);
      return this.files.stat(uri);
    });
  }

  async read(uri: string, maxSize: number, dependent: CacheEntry | undefined): Promise<Uint8Array | undefined> {
    const info = await this.stat(uri, dependent);
    const bytes = info && info.size <= maxSize ? await this.files.read(uri, info.isRegular) : undefined;
    // Some files, such as those of /proc, have no size until they are read.
    return bytes && (info?.size || bytes.length <= maxSize) ? bytes : undefined;
  }

  /** Invalidates a file and its folder's listing, when its overlay is added or removed. */
  forget(uri: string): void {
    this.infos.forget(uri);
    this.listings.forget(parentUri(uri));
  }

  list(uri: string, dependent: CacheEntry | undefined): Promise<FolderEntry[]> {
    return this.listings.get(uri, dependent, async (cacheEntry) => {
      await this.stat(uri, cacheEntry);
      return this.entriesOf(uri);
    });
  }

  private async entriesOf(folder: string): Promise<FolderEntry[]> {
    const entries = await this.files.list(folder);
    for (const { name, isSpecial } of entries) if (isSpecial) this.links.add(childUri(folder, name));
    // A cache may have been moved into the project.
    const caches = [this.files.packageCache, this.files.programCache].filter((cache) => cache?.startsWith(folder));
    return caches.length > 0 ? entries.filter(({ name }) => !caches.includes(childUri(folder, name))) : entries;
  }

  /** Much depends on a listing, and most saves leave it as it is. */
  private async verifyListing(folder: string): Promise<void> {
    const listing = this.listings.entries.get(folder);
    if (!listing) return;
    const [before, now] = await Promise.all([listing.value, this.entriesOf(folder)]);
    if (JSON.stringify(before) !== JSON.stringify(now)) listing.cacheEntry.invalidate();
  }

  /** Has `lookForExpected` poll for a file that a fetch will bring, in a place that no client watches. */
  expect(uri: string): void {
    this.expected.add(uri);
  }

  lookForExpected(): Promise<void> {
    for (const uri of this.expected) if (!this.infos.entries.has(uri)) this.expected.delete(uri);
    return this.verify([...this.expected]);
  }

  /**
   * Takes a watcher's word, since stamps can miss a quick change. One event may stand for a whole folder, and the
   * folders that came or went with a file may get none.
   */
  async changed(changes: readonly FileChange[]): Promise<void> {
    const holders = this.holders ?? new Set();
    if (!this.holders) for (const uri of this.infos.entries.keys()) noteHolders(holders, uri);
    this.holders = holders;
    const suspects = new Set<string>();
    const touchedFolders = new Set<string>();
    let isOurs = false;
    for (const { uri, cameOrWent } of changes) {
      this.infos.forget(uri);
      if (holders.has(uri)) suspects.add(uri);

      isOurs ||= this.listings.entries.has(parentUri(uri));
      if (cameOrWent) for (const folder of foldersUpToSkipped(uri)) this.infos.forget(folder);
      // An entry that was replaced at once, perhaps by one of another kind, is told of as changed.
      else touchedFolders.add(parentUri(uri));
    }
    await Promise.all(Array.from(touchedFolders, (folder) => this.verifyListing(folder)));
    const links = isOurs ? [...this.links] : [];
    for (const link of links) if (holders.has(link)) suspects.add(link);
    const isSuspect = (uri: string): boolean => [...foldersAbove(uri)].some((folder) => suspects.has(folder));
    await this.verify([...links, ...(suspects.size > 0 ? [...this.infos.entries.keys()].filter(isSuspect) : [])]);
  }

  evictUnused(): void {
    this.cache.evictUnused();
    this.holders = undefined;
    for (const link of this.links) if (!this.listings.entries.has(parentUri(link))) this.links.delete(link);
  }

  /** Compares the files' stamps with the disk, and invalidates those that differ. */
  async verify(uris: Iterable<string>): Promise<void> {
    const pacer = new Pacer();
    for (const uri of uris) {
      const entry = this.infos.entries.get(uri);
      if (!entry) continue;
      if ((await entry.value)?.stamp !== (await this.files.stat(uri))?.stamp) entry.cacheEntry.invalidate();
      await pacer.pause();
    }
  }

  /** Verifies all that was looked at, for changes that no watcher has told of. */
  sweep(): Promise<void> {
    this.sweeping ??= this.verify([...this.infos.entries.keys()]).finally(() => {
      this.sweeping = undefined;
    });
    return this.sweeping;
  }
}
