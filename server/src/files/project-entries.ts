// The one rule for which entries of a folder are the project's own.

import type { FolderEntry } from "./file-system";

export const CONFIG_NAME: string = ".zonfmt.zon";

/** Folders that hold caches and other people's code. */
export const SKIPPED_FOLDERS: ReadonlySet<string> = new Set([
  ".git",
  ".zig-cache",
  "zig-out",
  "zig-pkg",
  "node_modules",
]);

export type ProjectPart = "folder" | "zon" | "style" | "zig";

/** As `zig fmt` walks: past links and whatever is hidden. A link to Zig source counts, because it is only read. */
export function partOfProject({ name, isFolder, isSpecial }: FolderEntry): ProjectPart | undefined {
  if (name.startsWith(".")) return name === CONFIG_NAME && !isFolder && !isSpecial ? "style" : undefined;
  if (isFolder) return SKIPPED_FOLDERS.has(name) || name === "zig-cache" ? undefined : "folder";
  if (name.endsWith(".zig")) return "zig";
  return name.endsWith(".zon") && !isSpecial ? "zon" : undefined;
}

/** Whether a search for ZON files takes or enters it. */
export function mayHoldZon(entry: FolderEntry): boolean {
  const part = partOfProject(entry);
  return part !== undefined && part !== "zig";
}

export function byName(first: FolderEntry, second: FolderEntry): number {
  return first.name < second.name ? -1 : 1;
}

/** Whether a relative path leads through a cache or through other people's code. */
export function isInSkippedFolder(path: string): boolean {
  return path.split("/").some((name) => SKIPPED_FOLDERS.has(name) || name === "zig-cache");
}
