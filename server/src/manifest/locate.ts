// Where a dependency lies on disk, for every feature that asks.

import type { FileSystem } from "../files/file-system";
import { childUri, fileName, foldersAbove, parentUri, resolveUri } from "../files/uris";
import { newEndingOf } from "./hashes";
import type { Dependency } from "./reader";
import { MANIFEST_NAME } from "./shape";

export interface Located {
  folder: string;
  /** Its manifest, or else its build script. A package of C files or assets has neither. */
  entry?: string;
}

export async function entryFileOf(folder: string, files: Pick<FileSystem, "stat">): Promise<string | undefined> {
  for (const name of [MANIFEST_NAME, "build.zig"])
    if (await files.stat(childUri(folder, name))) return childUri(folder, name);
  return undefined;
}

/**
 * At its path, or under its hash. Since Zig 0.16 that is in a `zig-pkg` beside or above the manifest, unless
 * `ZIG_LOCAL_PKG_DIR` names another folder. Before that it is in the global cache.
 */
export async function locate(
  { path, hash }: Dependency,
  manifestUri: string,
  files: FileSystem,
): Promise<Located | undefined> {
  if (path) {
    const folder = resolveUri(parentUri(manifestUri), path.value);
    const entry = await entryFileOf(folder, files);
    return entry ? { folder, entry } : undefined;
  }
  if (!hash || !/^\w[\w.+-]*$/.test(hash.value)) return undefined;
  const local = [files.localPackages ?? [], "zig-pkg"].flat();
  const stores = local.flatMap((name) => Array.from(foldersAbove(manifestUri), (folder) => resolveUri(folder, name)));
  for (const store of new Set([...stores, files.packageCache ?? []].flat())) {
    const folder = await packageIn(store, hash.value, files);
    const entry = folder && (await entryFileOf(folder, files));
    if (folder && (entry || fileName(folder).startsWith("N-V-"))) return { folder, entry };
  }
  return undefined;
}

async function packageIn(store: string, hash: string, files: FileSystem): Promise<string | undefined> {
  if (await files.stat(childUri(store, hash))) return childUri(store, hash);
  const ending = newEndingOf(hash);
  const found = ending && (await files.list(store)).find(({ name }) => name.endsWith(ending));
  return found ? childUri(store, found.name) : undefined;
}
