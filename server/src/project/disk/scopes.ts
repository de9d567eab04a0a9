// Which folder is a file's project, and the index of each such folder.

import { childUri, foldersAbove, hasPlace, isWithin, parentUri } from "../../files/uris";
import { MANIFEST_NAME } from "../../manifest/shape";
import type { Index } from "./file-index";
import { FileIndex } from "./file-index";
import type { Reader } from "./reader";
import { remembered } from "./reader";

const PACKAGE_MARKERS = ["build.zig", MANIFEST_NAME];

/** The innermost workspace folder around a file. */
export function rootOf({ roots }: Reader, uri: string): string | undefined {
  return roots.length > 0 ? [...foldersAbove(uri)].find((folder) => roots.includes(folder)) : undefined;
}

/** The packages that a folder lies in, nearest first, as far out as its repository. */
const markersOf = remembered(async (files, folder: string): Promise<{ packages: string[]; repository?: string }> => {
  const packages: string[] = [];
  for (const marker of PACKAGE_MARKERS) if (await files.stat(childUri(folder, marker))) packages[0] = folder;
  // Git changes its folder all the time, and only that it exists matters here.
  if (await files.for().stat(childUri(folder, ".git"))) return { packages, repository: folder };
  const outer = parentUri(folder) === folder ? undefined : await markersOf(files, parentUri(folder));
  return { packages: [...packages, ...(outer?.packages ?? [])], repository: outer?.repository };
});

const scopeOfFolder = remembered(async (files, folder: string): Promise<string> => {
  const inside = childUri(folder, "_");
  const root = rootOf(files, inside);
  if (root) return root;
  const { packages, repository } = await markersOf(files, folder);
  const { walked = [], current } = files.shared.surroundings ?? {};
  const own = packages.at(-1) ?? repository;
  const candidates = [own ?? current, ...walked.filter((one) => !repository || isWithin(repository, one))];
  return [...foldersAbove(inside)].findLast((one) => candidates.includes(one)) ?? folder;
});

/** For a file with a place: its workspace folder, else the outermost package within its repository. */
export function scopeOf(files: Reader, uri: string): Promise<string> {
  return scopeOfFolder(files, parentUri(uri));
}

/** A document without a place counts as part of the first workspace folder. */
export async function scopeOfDocument(files: Reader, uri: string): Promise<string | undefined> {
  return hasPlace(uri) ? scopeOf(files, uri) : files.roots[0];
}

/** It lasts while something rests on it. Nothing is read until it is asked. */
export const keptIndex: (files: Reader, ...roots: string[]) => FileIndex = remembered(
  (files, ...roots: string[]) => new FileIndex(roots, files.for()),
  (index) => void index.close(),
);

export async function indexAt(files: Reader, root: string): Promise<Index> {
  const index = keptIndex(files, root);
  await index.settled();
  return index.seenBy(files);
}

/** Where a workspace is too large for one index, the file's own package gets one. */
export async function indexOf(files: Reader, uri: string): Promise<Index> {
  const index = keptIndex(files, await scopeOf(files, uri));
  const work = index.settled();
  if (work) await work;
  if (!index.isCutShort) return index.seenBy(files);
  return indexAt(files, (await markersOf(files, parentUri(uri))).packages[0] ?? parentUri(uri));
}
