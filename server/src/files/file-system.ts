import { isAbsolutePath, isWithin, resolveUri } from "./uris";

export interface FileInfo {
  size: number;
  isFolder?: boolean;
  isRegular?: boolean;
  /** Differs after the file, or the folder's list of entries, has changed. */
  stamp: string;
  /** Where the system has one. Two names with the same number and stamp are one file. */
  inode?: number;
}

export interface FolderEntry {
  name: string;
  /** False for a link to a folder, so that walks cannot loop. */
  isFolder: boolean;
  /** A link, a pipe or a device. */
  isSpecial?: boolean;
}

/** Read-only access to files by URI. What is absent or unreadable gives undefined or no entries. */
export interface FileSystem {
  /** The folder in Zig's global cache that holds fetched packages, where there is a disk. */
  readonly packageCache?: string;
  /** The path in `ZIG_LOCAL_PKG_DIR`, which may be relative to a project. */
  readonly localPackages?: string;
  /** The folder that holds the source of the programs that links name. */
  readonly programCache?: string;
  /** The user's home folder, likewise. */
  readonly home?: string;
  stat(uri: string): Promise<FileInfo | undefined>;
  /** `isRegular` is given where that is known. */
  read(uri: string, isRegular?: boolean): Promise<Uint8Array | undefined>;
  list(uri: string): Promise<FolderEntry[]>;
}

/** What lies there is never edited, searched for ZON files or reported on. */
export function isInPackageCache({ packageCache, programCache, localPackages }: FileSystem, uri: string): boolean {
  const isAbsolute = localPackages !== undefined && isAbsolutePath(localPackages);
  return (
    (packageCache !== undefined && isWithin(packageCache, uri)) ||
    (programCache !== undefined && isWithin(programCache, uri)) ||
    (isAbsolute && isWithin(resolveUri("file:///", localPackages), uri))
  );
}

/** Whether two URIs lead to one file, as they do on Windows and macOS when they differ only in case. */
export async function isSameFile(files: FileSystem, first: string, second: string): Promise<boolean> {
  if (first === second) return true;
  if (decodeURIComponent(first).toLowerCase() !== decodeURIComponent(second).toLowerCase()) return false;
  const stamp = (await files.stat(first))?.stamp;
  return stamp !== undefined && stamp === (await files.stat(second))?.stamp;
}

/** Equal for all names that links give to one file. */
export function identityOf(uri: string, info: FileInfo | undefined): string {
  return info?.inode ? `${info.inode} ${info.stamp}` : uri;
}
