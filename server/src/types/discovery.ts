import { type FileSystem, type FolderEntry, SKIPPED_FOLDERS } from "../files/file-system";
import { Pacer } from "../files/pacer";
import { foldersAbove, parentUri, resolveUri } from "../files/uris";
import { decodeSource } from "../zon/source";
import { MAX_ZIG_FILE_SIZE } from "./zig/definitions";
import { mentionedZonFiles } from "./zig/imports";

const MAX_FOLDERS = 2000;
const MAX_ZIG_FILES = 5000;
const PROJECT_MARKERS = ["build.zig", "build.zig.zon", ".git"];

/** Gives the cached result for `key`, and makes it on first use. */
export function cached<Value>(cache: Map<string, Value>, key: string, make: () => Value): Value {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as Value;
}

/** Finds the Zig files that import a ZON file. The search starts beside it and widens, up to fixed limits. */
export class Discovery {
  private listings = new Map<string, Promise<FolderEntry[]>>();
  private mentions = new Map<string, Promise<string[]>>();
  private indexes = new Map<string, Promise<Map<string, string[]>>>();
  /** Outlives `forget`, so that unchanged files are not read again. */
  private readonly scans = new Map<string, { stamp: string; zonUris: string[] }>();

  constructor(private readonly files: FileSystem) {}

  forget(): void {
    this.listings = new Map();
    this.mentions = new Map();
    this.indexes = new Map();
  }

  /** The nearest folder around a file that looks like the top of a project. */
  async projectAround(uri: string): Promise<string | undefined> {
    for (const folder of foldersAbove(uri)) {
      for (const marker of PROJECT_MARKERS) if (await this.files.stat(resolveUri(folder, marker))) return folder;
    }
    return undefined;
  }

  /** Nearest first. */
  async importersOf(zonUri: string, root: string): Promise<string[]> {
    const index = await cached(this.indexes, `${parentUri(zonUri)} ${root}`, () => this.buildIndex(zonUri, root));
    return index.get(zonUri) ?? [];
  }

  private async buildIndex(zonUri: string, root: string): Promise<Map<string, string[]>> {
    const index = new Map<string, string[]>();
    const visited = new Set<string>();
    const pacer = new Pacer();
    let zigFiles = 0;
    for (const top of foldersAbove(zonUri)) {
      const queue = [top];
      for (const folder of queue) {
        if (visited.size >= MAX_FOLDERS) return index;
        if (visited.has(folder)) continue;
        visited.add(folder);
        for (const { name, isFolder } of await cached(this.listings, folder, () => this.list(folder))) {
          const uri = resolveUri(folder, name);
          if (isFolder) queue.push(uri);
          else if (zigFiles++ >= MAX_ZIG_FILES) return index;
          else
            for (const target of await cached(this.mentions, uri, () => this.scan(uri)))
              cached(index, target, () => []).push(uri);
          await pacer.giveWay();
        }
      }
      if (top === root) break;
    }
    return index;
  }

  private async list(folder: string): Promise<FolderEntry[]> {
    const isSearched = ({ name, isFolder }: FolderEntry): boolean =>
      isFolder ? !SKIPPED_FOLDERS.has(name) && name !== "zig-cache" && !name.startsWith(".") : name.endsWith(".zig");
    const entries = await this.files.list(folder);
    return entries.filter(isSearched).sort((first, second) => (first.name < second.name ? -1 : 1));
  }

  private async scan(uri: string): Promise<string[]> {
    const info = await this.files.stat(uri);
    if (!info || info.size > MAX_ZIG_FILE_SIZE) return [];
    const earlier = this.scans.get(uri);
    if (earlier?.stamp === info.stamp) return earlier.zonUris;
    const zonUris = mentionedZonFiles(uri, decodeSource((await this.files.read(uri)) ?? "").text);
    this.scans.set(uri, { stamp: info.stamp, zonUris });
    return zonUris;
  }
}
