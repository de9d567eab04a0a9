import { Pacer } from "../../files/pacer";
import { byName, CONFIG_NAME, isInSkippedFolder, type ProjectPart, partOfProject } from "../../files/project-entries";
import { childUri, fileName, parentUri, pathBelow, resolveUri } from "../../files/uris";
import { MANIFEST_NAME } from "../../manifest/shape";
import type { Mention } from "../../zig/syntax/mentions";
import { MAX_ZIG_FILE_SIZE } from "../../zig/syntax/parser";
import { nameOf } from "../../zon/syntax/literals";
import { fieldsOf, fieldValue } from "../../zon/syntax/navigate";
import { ROOT } from "../../zon/syntax/tree";
import { firstIndex } from "../../zon/text/int-list";
import { CacheEntry, Memo } from "../cache";
import { filesNamedByGlob, zigFilesImportedBy } from "./hidden-files";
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
  /** The Zig files with a string that ends in `.zon`. */
  NamesZon = "names zon",
  /** The ZON files that a walk skips, and that the code or a link names. */
  Skipped = "skipped",
  /** The Zig files that cannot be read. */
  Unreadable = "unreadable",
}

/** Starts the key for the files that name a URI. */
const NAMES = "names:";

type Job = "list" | "scan" | "look up";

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
  /** Folders to list, files to scan, and named files to look up, by URI. */
  private readonly pending = new Map<string, Job>();
  private working?: Promise<void>;

  constructor(
    readonly roots: readonly string[],
    private readonly query: QueryContext,
  ) {
    for (const root of roots) this.pending.set(root, "list");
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
    for (const uri of [...this.roots, ...this.keysByFile.keys()]) this.remove(uri);
    this.pending.clear();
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
      for (const [uri, job] of this.pending) {
        this.pending.delete(uri);
        await (job === "list" ? this.list(uri) : job === "scan" ? this.scan(uri) : this.lookUp(uri));
        await pacer.pause();
      }
    } finally {
      this.working = undefined;
    }
  }

  private watch(uri: string, job: Job): CacheEntry {
    return new CacheEntry(() => {
      this.pending.set(uri, job);
      void this.settled();
    });
  }

  private async list(folder: string): Promise<void> {
    const before = this.folders.get(folder)?.entries ?? new Map<string, ProjectPart>();
    const listed = { cacheEntry: this.watch(folder, "list"), entries: new Map<string, ProjectPart>() };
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
      else if (hasRoom) this.pending.set(uri, part === "folder" ? "list" : "scan");
      else this.isCutShort = true;
    }
    this.folders.set(folder, listed);
    for (const gone of before.keys()) this.remove(gone);
  }

  private async scan(uri: string, job: Job = "scan"): Promise<void> {
    const cacheEntry = this.watch(uri, job);
    const query = this.query.for(cacheEntry);
    const folder = parentUri(uri);
    if (fileName(uri) === CONFIG_NAME) {
      const tree = await query.tree(uri);
      const types = tree && fieldValue(tree, ROOT, "types");
      const globs = tree && types ? Array.from(fieldsOf(tree, types), (field) => nameOf(tree, field)) : [];
      const linked = await Promise.all(globs.map((glob) => filesNamedByGlob(query, folder, glob)));
      return this.file(uri, [Key.Style, ...linked.flat().map((one) => NAMES + one)], cacheEntry);
    }
    const bytes = await query.readUpTo(uri, MAX_ZIG_FILE_SIZE);
    const { hashes, paths = [] } = bytes ? await this.query.shared.parser.mentionsIn(bytes) : {};
    const keys = paths.flatMap(({ path, isImported }) => {
      const target = resolveUri(folder, path);
      // A program opens its files from the root of the project.
      const named = [
        target,
        ...(isImported || !/(?:^|\/)\.\w/.test(path) ? [] : [resolveUri(this.roots[0], path)]),
      ].map((one) => NAMES + one);
      if (path.endsWith(".zig")) return named;
      return [...named, Key.NamesZon, ...(isImported ? [importKey(target), importedNameKey(path)] : [nameKey(path)])];
    });
    if (bytes && job === "look up") keys.push(...zigFilesImportedBy(bytes, folder).map((one) => NAMES + one));
    const own = [Key.Zig, ...(uri.endsWith("/build.zig") ? [Key.Script] : []), ...keys];
    this.file(uri, bytes ? own : (await query.stat(uri))?.isRegular ? [Key.Unreadable] : [], cacheEntry);
    this.mentions.set(uri, hashes);
  }

  /** Adds a file that the walk skips while any other names it, and removes it afterwards. */
  private async lookUp(uri: string): Promise<void> {
    if (this.isWalked(uri)) return;
    const path = this.roots.map((root) => pathBelow(root, uri)).find(Boolean);
    if (!path || isInSkippedFolder(path) || !this.isNamed(uri)) return this.remove(uri);
    if (uri.endsWith(".zig")) return this.scan(uri, "look up");
    const cacheEntry = this.watch(uri, "look up");
    const info = await this.query.for(cacheEntry).stat(uri);
    const isData = info && !info.isFolder && ![MANIFEST_NAME, CONFIG_NAME].includes(fileName(uri));
    this.file(uri, isData ? [Key.Zon, Key.Skipped] : [], cacheEntry);
  }

  private isWalked(uri: string): boolean {
    return this.folders.get(parentUri(uri))?.entries.has(uri) ?? false;
  }

  /** Hidden files that only name each other do not count. */
  private isNamed(uri: string): boolean {
    const namers = new Set([uri]);
    for (const file of namers) {
      if (this.isWalked(file)) return true;
      for (const namer of this.filesByKey.get(NAMES + file) ?? []) namers.add(namer);
    }
    return false;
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
      const named = key.startsWith(NAMES) ? key.slice(NAMES.length) : "";
      if (named && !this.pending.has(named)) this.pending.set(named, "look up");
    }
  }
}
