// Which folder is a file's project, and the index of each such folder.

import { childUri, foldersAbove, isInFolder, isWithin, parentUri } from "../../files/uris";
import { MANIFEST_NAME } from "../../manifest/shape";
import type { Index } from "./file-index";
import { FileIndex } from "./file-index";
import type { QueryContext } from "./query-context";
import { memoize } from "./query-context";

const PACKAGE_MARKERS = ["build.zig", MANIFEST_NAME];

/** The innermost workspace folder around a file. */
export function rootOf({ roots }: QueryContext, uri: string): string | undefined {
  return roots.length > 0 ? [...foldersAbove(uri)].find((folder) => roots.includes(folder)) : undefined;
}

/** The packages that a folder lies in, nearest first, as far out as its repository. */
const markersOf = memoize(async (query, folder: string): Promise<{ packages: string[]; repository?: string }> => {
  const packages: string[] = [];
  for (const marker of PACKAGE_MARKERS) if (await query.stat(childUri(folder, marker))) packages[0] = folder;
  // Git changes its folder all the time, and only that it exists matters here.
  if (await query.for().stat(childUri(folder, ".git"))) return { packages, repository: folder };
  const outer = parentUri(folder) === folder ? undefined : await markersOf(query, parentUri(folder));
  return { packages: [...packages, ...(outer?.packages ?? [])], repository: outer?.repository };
});

const scopeOfFolder = memoize(async (query, folder: string): Promise<string> => {
  const inside = childUri(folder, "_");
  const root = rootOf(query, inside);
  if (root) return root;
  const { packages, repository } = await markersOf(query, folder);
  const { walked = [], current } = query.shared.surroundings ?? {};
  const own = packages.at(-1) ?? repository;
  const candidates = [own ?? current, ...walked.filter((one) => !repository || isWithin(repository, one))];
  return [...foldersAbove(inside)].findLast((one) => candidates.includes(one)) ?? folder;
});

/** For a file with a place: its workspace folder, else the outermost package within its repository. */
export function scopeOf(query: QueryContext, uri: string): Promise<string> {
  return scopeOfFolder(query, parentUri(uri));
}

/** A document without a place counts as part of the first workspace folder. */
export async function scopeOfDocument(query: QueryContext, uri: string): Promise<string | undefined> {
  return isInFolder(uri) ? scopeOf(query, uri) : query.roots[0];
}

/** It lasts while something rests on it. Nothing is read until it is asked. */
export const keptIndex: (query: QueryContext, ...roots: string[]) => FileIndex = memoize(
  (query, ...roots: string[]) => new FileIndex(roots, query.for()),
  (index) => void index.close(),
);

export async function indexAt(query: QueryContext, root: string): Promise<Index> {
  const index = keptIndex(query, root);
  await index.settled();
  return index.seenBy(query);
}

/** Where a workspace is too large for one index, the file's own package gets one. */
export async function indexOf(query: QueryContext, uri: string): Promise<Index> {
  const index = keptIndex(query, await scopeOf(query, uri));
  const work = index.settled();
  if (work) await work;
  if (!index.isCutShort) return index.seenBy(query);
  return indexAt(query, (await markersOf(query, parentUri(uri))).packages[0] ?? parentUri(uri));
}
