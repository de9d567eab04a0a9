// Where a dependency lies on disk, for every feature that asks.

import type { FileSystem } from "../files/file-system";
import { childUri, foldersAbove, parentUri, resolveUri } from "../files/uris";
import type { Dependency } from "./reader";
import { MANIFEST_NAME } from "./shape";

export interface Located {
  folder: string;
  /** Its manifest, or else its build script. */
  entry: string;
}

export async function entryFileOf(folder: string, files: FileSystem): Promise<string | undefined> {
  for (const name of [MANIFEST_NAME, "build.zig"])
    if (await files.stat(childUri(folder, name))) return childUri(folder, name);
  return undefined;
}

/**
 * At its path, or under its hash: in a `zig-pkg` beside or above the manifest since Zig 0.16, and in the global cache
 * before that. A package that has neither manifest nor build script is not found.
 */
export async function locate(
  { path, hash }: Dependency,
  manifestUri: string,
  files: FileSystem,
): Promise<Located | undefined> {
  const stores = [
    ...Array.from(foldersAbove(manifestUri), (folder) => childUri(folder, "zig-pkg")),
    files.packageCache ?? [],
  ].flat();
  const folders = path
    ? [resolveUri(parentUri(manifestUri), path.value)]
    : hash && /^\w[\w.+-]*$/.test(hash.value)
      ? stores.map((store) => childUri(store, hash.value))
      : [];
  for (const folder of folders) {
    const entry = (path || (await files.stat(folder))) && (await entryFileOf(folder, files));
    if (entry) return { folder, entry };
  }
  return undefined;
}
