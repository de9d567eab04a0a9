import { Pacer } from "../../files/pacer";
import type { ProjectPart } from "../../files/project-entries";
import { byName, partOfProject } from "../../files/project-entries";
import { childUri, parentUri, resolveUri } from "../../files/uris";
import { MANIFEST_NAME } from "../../manifest/shape";
import type { Mention } from "../../zig/syntax/mentions";
import { MAX_ZIG_FILE_SIZE } from "../../zig/syntax/parser";
import { firstIndex } from "../../zon/text/int-list";
import { CacheEntry, Memo } from "../cache";
import { MentionIndex } from "./mention-index";
import type { QueryContext } from "./query-context";

export const MAX_FOLDERS = 20_000;
export const MAX_ZIG_FILES = 20_000;

/** The keys under which files are found, beside those that the functions below make. */
export enum Key {
  Zon = "zon",
  Manifest = "manifest",
  Style = "style",
  Zig = "zig",
  /** Each build.zig. */
  Script = "script",
}

/** For the Zig files that import this ZON file by its path. */
export function importKey(uri: string): string {
  return uri.toLowerCase();
}

/** For the Zig files with any other string that ends in this ZON file's name. A folder may be joined to it. */
export function nameKey(path: string): string {
  return `name ${path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1).toLowerCase()}`;
}

/** For the Zig files that import any file of this name, perhaps through a link or from a generated folder. */
export function importedNameKey(path: string): string {
  return `imported ${nameKey(path)}`;
}

/** For an answer of an index. */
export function isAmong(sorted: readonly string[], uri: string): boolean {
  return sorted[firstIndex(sorted.length, (at) => sorted[at] >= uri)] === uri;
}

/** An index as one query sees it. Its answers are sorted. */
export interface Index {
  /** Its first folder. */
  root: string;
  filesWith(key: string): readonly string[];
  mentioning(mention: Mention): readonly string[];
}

/** The ZON and Zig files below some folders. It is built once, and then updated file by file. */
export class FileIndex {
  /** Set when the folder holds more than an index takes. */
  isCutShort = false;
  private readonly folders = new Map<string, { cacheEntry: CacheEntry; entries: Map<string, ProjectPart> }>();
  private readonly keysByFile = new Map<string, { cacheEntry?: CacheEntry; keys: Set<string> }>();
  private readonly filesByKey = new Map<string, Set<string>>();
  private readonly answers = new Memo<readonly string[]>(this.query.shared.tracked.cache);
  private readonly mentions = new MentionIndex(this.query.shared.tracked.cache);
  /** Folders to list and Zig files to scan, by URI; true for a folder. */
  private readonly pending = new Map<string, boolean>();
  private working?: Promise<void>;

  constructor(
    readonly roots: readonly string[],
    private readonly query: QueryContext,
  ) {
    for (const root of roots) this.pending.set(root, true);
  }

  /** Up to date once the index has `settled`. */
  seenBy(query: QueryContext): Index {
    return {
      root: this.roots[0],
      // An empty answer is only worth an entry to someone who must hear when it changes.
      filesWith: (key) =>
        query.isWatching || this.filesByKey.has(key)
          ? query.cached(this.answers, key, () => [...(this.filesByKey.get(key) ?? [])].sort())
          : [],
      mentioning: (mention) => this.mentions.filesWith(mention, query),
    };
  }

  /** Stops following the files. */
  async close(): Promise<void> {
    await this.working;
    for (const root of this.roots) this.remove(root);
  }

  /** What to wait for, if there is work left. */
  settled(): Promise<void> | undefined {
    if (this.pending.size > 0) this.working ??= this.work();
    return this.working;
  }

  private async work(): Promise<void> {
    const pacer = new Pacer();
    // Changes come in bursts; this also lets `working` be set before the work can end.
    await undefined;
    try {
      for (const [uri, isFolder] of this.pending) {
        this.pending.delete(uri);
        await (isFolder ? this.list(uri) : this.scan(uri));
        await pacer.pause();
      }
    } finally {
      this.working = undefined;
    }
  }

  private watch(uri: string, isFolder: boolean): CacheEntry {
    return new CacheEntry(() => {
      this.pending.set(uri, isFolder);
      void this.settled();
    });
  }

  private async list(folder: string): Promise<void> {
    const before = this.folders.get(folder)?.entries ?? new Map<string, ProjectPart>();
    const listed = { cacheEntry: this.watch(folder, true), entries: new Map<string, ProjectPart>() };
    for (const entry of (await this.query.for(listed.cacheEntry).list(folder)).filter(partOfProject).sort(byName)) {
      const part = partOfProject(entry);
      if (!part) continue;
      const uri = childUri(folder, entry.name);
      const was = before.get(uri);
      before.delete(uri);
      listed.entries.set(uri, part);
      if (was === part) continue;
      if (was) this.remove(uri);
      const hasRoom =
        part === "folder" ? this.folders.size < MAX_FOLDERS : (this.filesByKey.get(Key.Zig)?.size ?? 0) < MAX_ZIG_FILES;
      if (part === "zon") this.file(uri, [entry.name === MANIFEST_NAME ? Key.Manifest : Key.Zon]);
      else if (part === "style") this.file(uri, [Key.Style]);
      else if (hasRoom) this.pending.set(uri, part === "folder");
      else this.isCutShort = true;
    }
    this.folders.set(folder, listed);
    for (const gone of before.keys()) this.remove(gone);
  }

  private async scan(uri: string): Promise<void> {
    const cacheEntry = this.watch(uri, false);
    const bytes = await this.query.for(cacheEntry).readUpTo(uri, MAX_ZIG_FILE_SIZE);
    const { hashes, paths = [] } = bytes ? await this.query.shared.parser.mentionsIn(bytes) : {};
    const keys = paths.flatMap(({ path, isImported }) =>
      isImported ? [importKey(resolveUri(parentUri(uri), path)), importedNameKey(path)] : nameKey(path),
    );
    this.file(uri, bytes ? [Key.Zig, ...(uri.endsWith("/build.zig") ? [Key.Script] : []), ...keys] : [], cacheEntry);
    this.mentions.set(uri, hashes);
  }

  private remove(uri: string): void {
    this.pending.delete(uri);
    const folder = this.folders.get(uri);
    this.folders.delete(uri);
    folder?.cacheEntry.drop();
    for (const entry of folder?.entries.keys() ?? []) this.remove(entry);
    this.mentions.set(uri, undefined);
    this.keysByFile.get(uri)?.cacheEntry?.drop();
    this.file(uri, []);
    this.keysByFile.delete(uri);
  }

  /** Only the answers for keys that the file gains or loses go stale. */
  private file(uri: string, found: readonly string[], cacheEntry?: CacheEntry): void {
    const before = this.keysByFile.get(uri)?.keys ?? new Set();
    const keys = new Set(found);
    this.keysByFile.set(uri, { cacheEntry, keys });
    for (const key of [...before, ...keys]) {
      if (before.has(key) && keys.has(key)) continue;
      const files = this.filesByKey.get(key) ?? new Set();
      if (keys.has(key)) this.filesByKey.set(key, files.add(uri));
      else if (files.delete(uri) && files.size === 0) this.filesByKey.delete(key);
      this.answers.forget(key);
    }
  }
}
