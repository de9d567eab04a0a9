export interface FileInfo {
  size: number;
  isFolder?: boolean;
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

/** Whether a search for the project's own files goes into this entry or takes it. */
export function isProjectEntry({ name, isFolder }: FolderEntry): boolean {
  return !name.startsWith(".") && !(isFolder && (SKIPPED_FOLDERS.has(name) || name === "zig-cache"));
}

/** Whether two URIs lead to one file, as they do on Windows and macOS when they differ only in case. */
export async function isSameFile(files: FileSystem, first: string, second: string): Promise<boolean> {
  if (first === second) return true;
  if (decodeURIComponent(first).toLowerCase() !== decodeURIComponent(second).toLowerCase()) return false;
  const stamp = (await files.stat(first))?.stamp;
  return stamp !== undefined && stamp === (await files.stat(second))?.stamp;
}
