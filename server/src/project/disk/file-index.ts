import { Pacer } from "../../files/pacer";
import { partOfProject } from "../../files/project-entries";
import { childUri, fileName, parentUri, resolveUri } from "../../files/uris";
import { MANIFEST_NAME } from "../../manifest/shape";
import { MAX_ZIG_FILE_SIZE } from "../../zig/parser";
import { decodeSource } from "../../zon/source";
import { unescapeString } from "../../zon/syntax/escapes";
import { Fact, Memo } from "../facts";
import type { TrackedFiles } from "./tracked-files";

const MAX_FOLDERS = 20_000;
const MAX_ZIG_FILES = 20_000;

/** The keys under which files are found, beside those that the functions below make. */
export enum Key {
  Zon = "zon",
  Manifest = "manifest",
  Zig = "zig",
  /** A Zig file that may call `std.zon.parse`, itself or through another. */
  Parser = "parser",
}

/** For the Zig files with a string that leads from their folder to this ZON file. */
export function targetKey(uri: string): string {
  return uri.toLowerCase();
}

/** For the build scripts with a string that ends in this ZON file's name. Its folder may be joined to it. */
export function scriptKey(uri: string): string {
  return `build ${fileName(uri).toLowerCase()}`;
}

/** For the Zig files that import this module. */
export function moduleKey(name: string): string {
  return `@${name}`;
}

/** For the Zig files that pass a type to a function of this name, if it sounds like loading. */
export function callKey(name: string): string {
  return `${name}(`;
}

const LOADING_CALL =
  /\.(\w{0,40}?(?:[lL]oad|[rR]ead|[pP]arse|[dD]ecode|[dD]eserialize)\w{0,40})\((?:[^()]{0,200},)?\s*(?:[?[]|@This|[\w.]{0,80}\b[A-Z])/g;

/** Cheap, and too generous with comments; only the files that it finds are parsed. */
function keysOfZig(uri: string, text: string): string[] {
  const keys: string[] = [Key.Zig];
  const folder = parentUri(uri);
  let namesFile = false;
  for (const { index } of text.matchAll(/\.zon"/gi)) {
    const opening = text.lastIndexOf('"', index);
    const path = text.slice(opening + 1, index + ".zon".length);
    if (!path.includes("\n")) {
      const target = resolveUri(folder, unescapeString(path));
      keys.push(targetKey(target));
      if (uri.endsWith("/build.zig")) keys.push(scriptKey(target));
    }
    namesFile ||= !/@import\s*\(\s*$/.test(text.slice(Math.max(opening - 40, 0), opening));
  }
  for (const [, name] of text.matchAll(/@(?:import|embedFile)\s*\(\s*"(?!std")([^"./\n]+)"/g))
    keys.push(moduleKey(name));
  for (const [, name] of text.matchAll(LOADING_CALL)) keys.push(callKey(name));
  if (
    namesFile ||
    (/[fF]rom(?:Slice|Zoir)/.test(text) && /\bzon\b/.test(text)) ||
    /Z[oO][nN]\w*\(|\bzon\w*\.\w+\(/.test(text)
  )
    keys.push(Key.Parser);
  return keys;
}

/** The ZON and Zig files below a folder. It is built once, and then mended file by file. */
export class FileIndex {
  /** Set when the folder holds more than an index takes. */
  isCutShort = false;
  private readonly folders = new Map<string, { fact: Fact; entries: Set<string> }>();
  private readonly keysByFile = new Map<string, { fact?: Fact; keys: Set<string> }>();
  private readonly filesByKey = new Map<string, Set<string>>();
  private readonly answers = new Memo<readonly string[]>();
  /** Folders to list and Zig files to scan, by URI; true for a folder. */
  private readonly pending = new Map<string, boolean>();
  private working?: Promise<void>;

  constructor(
    readonly root: string,
    private readonly files: TrackedFiles,
  ) {
    this.pending.set(root, true);
  }

  async filesWith(key: string, user: Fact | undefined): Promise<readonly string[]> {
    await this.settled();
    return this.answers.get(key, user, () => [...(this.filesByKey.get(key) ?? [])].sort());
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
        await pacer.giveWay();
      }
    } finally {
      this.working = undefined;
    }
  }

  private watch(uri: string, isFolder: boolean): Fact {
    return new Fact(() => {
      this.pending.set(uri, isFolder);
      void this.settled();
    });
  }

  private async list(folder: string): Promise<void> {
    const before = this.folders.get(folder)?.entries ?? new Set();
    const listed = { fact: this.watch(folder, true), entries: new Set<string>() };
    for (const entry of await this.files.list(folder, listed.fact)) {
      const { name, isFolder } = entry;
      const part = partOfProject(entry);
      if (!part || part === "style") continue;
      const uri = childUri(folder, name);
      listed.entries.add(uri);
      if (before.delete(uri)) continue;
      if (!isFolder && name.endsWith(".zon")) this.file(uri, [name === MANIFEST_NAME ? Key.Manifest : Key.Zon]);
      else if (isFolder ? this.folders.size < MAX_FOLDERS : (this.filesByKey.get(Key.Zig)?.size ?? 0) < MAX_ZIG_FILES) {
        this.pending.set(uri, isFolder);
      } else this.isCutShort = true;
    }
    this.folders.set(folder, listed);
    for (const gone of before) this.remove(gone);
  }

  private async scan(uri: string): Promise<void> {
    const fact = this.watch(uri, false);
    const bytes = await this.files.read(uri, MAX_ZIG_FILE_SIZE, fact);
    this.file(uri, bytes ? keysOfZig(uri, decodeSource(bytes).text) : [], fact);
  }

  private remove(uri: string): void {
    this.pending.delete(uri);
    const folder = this.folders.get(uri);
    this.folders.delete(uri);
    folder?.fact.drop();
    for (const entry of folder?.entries ?? []) this.remove(entry);
    this.keysByFile.get(uri)?.fact?.drop();
    this.file(uri, []);
    this.keysByFile.delete(uri);
  }

  /** Only the answers for keys that the file gains or loses go stale. */
  private file(uri: string, found: readonly string[], fact?: Fact): void {
    const before = this.keysByFile.get(uri)?.keys ?? new Set();
    const keys = new Set(found);
    this.keysByFile.set(uri, { fact, keys });
    for (const key of [...before, ...keys]) {
      if (before.has(key) && keys.has(key)) continue;
      const files = this.filesByKey.get(key) ?? new Set();
      if (keys.has(key)) this.filesByKey.set(key, files.add(uri));
      else files.delete(uri);
      this.answers.forget(key);
    }
  }
}
