import type { FileInfo, FileSystem, FolderEntry } from "../files/file-system";
import { entriesOf, nodeFiles, pathOfUri } from "../files/node-files";

/** The disk for one command. Its walk and its analysis go through the same folders, and each is listed once. */
export class Disk implements FileSystem {
  readonly packageCache = nodeFiles.packageCache;
  readonly programCache = nodeFiles.programCache;
  readonly localPackages = nodeFiles.localPackages;
  readonly home = nodeFiles.home;
  readonly read = nodeFiles.read;
  private readonly listings = new Map<string, { entries: FolderEntry[]; byName?: Map<string, FolderEntry> }>();

  /** For the walk, which reports what this throws. */
  entriesOf(uri: string): FolderEntry[] {
    const listing = this.listings.get(uri) ?? { entries: entriesOf(pathOfUri(uri)) };
    this.listings.set(uri, listing);
    return listing.entries;
  }

  /** Most questions are for a folder, or for a style file or a manifest that is not there. A listing answers those. */
  async stat(uri: string): Promise<FileInfo | undefined> {
    const slash = uri.lastIndexOf("/");
    const name = uri.slice(slash + 1).toLowerCase();
    const listing = name !== "" && !name.includes("%") && this.listings.get(uri.slice(0, slash));
    if (!listing) return await nodeFiles.stat(uri);
    listing.byName ??= new Map(listing.entries.map((entry) => [entry.name.toLowerCase(), entry]));
    const entry = listing.byName.get(name);
    const isListedFolder = entry?.isFolder && uri.endsWith(entry.name);
    return isListedFolder ? { size: 0, isFolder: true, stamp: uri } : entry && (await nodeFiles.stat(uri));
  }

  async list(uri: string): Promise<FolderEntry[]> {
    try {
      return [...this.entriesOf(uri)];
    } catch {
      return [];
    }
  }
}
