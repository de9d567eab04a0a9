export interface FileInfo {
  size: number;
  /** Differs after the file, or the folder's list of entries, has changed. */
  stamp: string;
}

export interface FolderEntry {
  name: string;
  /** False for a link to a folder, so that walks cannot loop. */
  isFolder: boolean;
}

/** Read-only access to files by URI. What is absent or unreadable gives undefined or no entries. */
export interface FileSystem {
  stat(uri: string): Promise<FileInfo | undefined>;
  read(uri: string): Promise<Uint8Array | undefined>;
  list(uri: string): Promise<FolderEntry[]>;
}

/** Folders that hold caches and other people's code. */
export const SKIPPED_FOLDERS: ReadonlySet<string> = new Set([
  ".git",
  ".zig-cache",
  "zig-out",
  "zig-pkg",
  "node_modules",
]);
