import type { FileInfo, FileSystem, FolderEntry } from "../files/file-system";
import { entriesOf, nodeFiles, pathOfUri, readBounded } from "../files/node-files";

/** Larger files are read again instead of being kept. */
const KEPT_SIZE = 64 * 1024;

/** The disk for one command. Its walk and its project go through the same folders and files, and each is read once. */
export class Disk implements FileSystem {
  readonly packageCache = nodeFiles.packageCache;
  readonly lacks = nodeFiles.lacks;
  private readonly listings = new Map<string, FolderEntry[]>();
  /** What the project has read, until the walk comes to it. */
  private readonly ahead = new Map<string, Uint8Array>();

  /** `rewrites` is for a command that writes back what it has read, which must then be fresh. */
  constructor(private readonly rewrites: boolean) {}

  /** For the walk, which reports what this throws. */
  entriesOf(path: string, uri: string): FolderEntry[] {
    const entries = this.listings.get(uri) ?? entriesOf(path);
    this.listings.set(uri, entries);
    return entries;
  }

  /** For the walk, likewise. */
  bytesOf(path: string, uri: string, isRegular: boolean): Uint8Array {
    const bytes = this.ahead.get(uri);
    if (bytes) this.ahead.delete(uri);
    return bytes ?? readBounded(path, isRegular);
  }

  async stat(uri: string): Promise<FileInfo | undefined> {
    // Most questions are for a style file or a manifest that is not there.
    const slash = uri.lastIndexOf("/");
    const name = uri.slice(slash + 1);
    const entries =
      /^(?:\.zonfmt\.zon|\.git|build\.zig(?:\.zon)?)$/.test(name) && this.listings.get(uri.slice(0, slash));
    const isAbsent =
      entries && !entries.some((entry) => entry.name.length === name.length && entry.name.toLowerCase() === name);
    return isAbsent ? undefined : nodeFiles.stat(uri);
  }

  async read(uri: string, isRegular?: boolean): Promise<Uint8Array | undefined> {
    const bytes = await nodeFiles.read(uri, isRegular);
    if (bytes && !this.rewrites && bytes.length <= KEPT_SIZE && uri.endsWith(".zon")) this.ahead.set(uri, bytes);
    return bytes;
  }

  async list(uri: string): Promise<FolderEntry[]> {
    try {
      return [...this.entriesOf(pathOfUri(uri), uri)];
    } catch {
      return [];
    }
  }
}
