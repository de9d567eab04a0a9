// Which folder is a file's project, and the index of each such folder.

import { partOfProject } from "../../files/project-entries";
import { childUri, foldersAbove, isInFolder, isWithin, parentUri, pathBelow } from "../../files/uris";
import { MANIFEST_NAME } from "../../manifest/shape";
import { decodeBytes } from "../../zon/text/utf8";
import { FileIndex, type Index } from "./file-index";
import { memoize, type QueryContext } from "./query-context";

const PACKAGE_MARKERS = ["build.zig", MANIFEST_NAME];

/** The innermost workspace folder around a file. */
export function rootOf({ roots }: QueryContext, uri: string): string | undefined {
  return roots.length > 0 ? [...foldersAbove(uri)].find((folder) => roots.includes(folder)) : undefined;
}

/** Whether a folder is the top of a repository that is a project of its own. */
async function isRepository(query: QueryContext, folder: string, isPackage: boolean): Promise<boolean> {
  // Git changes its folder all the time, and only that it exists matters here.
  const git = await query.for().stat(childUri(folder, ".git"));
  // A repository of dotfiles holds no project, and a submodule without a build script holds the data of another.
  if (!git || folder === query.shared.tracked.files.home) return false;
  if (git.isFolder || isPackage) return true;
  const link = await query.for().readUpTo(childUri(folder, ".git"), 4096);
  return !link || !/[\\/]modules[\\/]/.test(decodeBytes(link));
}

interface Markers {
  packages: string[];
  repository?: string;
}

/** The packages that a folder lies in, nearest first, as far out as its repository. */
export const markersOf: (query: QueryContext, folder: string) => Promise<Markers> = memoize(
  async (query, folder: string): Promise<Markers> => {
    const packages: string[] = [];
    for (const marker of PACKAGE_MARKERS) if (await query.stat(childUri(folder, marker))) packages[0] = folder;
    if (await isRepository(query, folder, packages.length > 0)) return { packages, repository: folder };
    const outer = parentUri(folder) === folder ? undefined : await markersOf(query, parentUri(folder));
    return { packages: [...packages, ...(outer?.packages ?? [])], repository: outer?.repository };
  },
);

const scopeOfFolder = memoize(async (query, folder: string): Promise<string> => {
  const { packages, repository } = await markersOf(query, folder);
  const around = [...packages, ...query.roots.filter((root) => isWithin(root, folder))];
  // A package in a folder that walks skip, such as `dotfiles/.config/app`, is no part of the project around it.
  const reachesPackage = (outer: string): boolean =>
    (pathBelow(outer, packages[0] ?? "")?.split("/") ?? []).every((name) => partOfProject({ name, isFolder: true }));
  if (repository && reachesPackage(repository)) return repository;
  return around.filter(reachesPackage).sort((first, second) => first.length - second.length)[0] ?? folder;
});

/** Where a file's project begins: at its repository, or without one at the outermost package or workspace folder. */
export function scopeOf(query: QueryContext, uri: string): Promise<string> {
  return scopeOfFolder(query, parentUri(uri));
}

/** The nearest package around a file, or else where its project begins. */
export async function packageRootOf(query: QueryContext, uri: string): Promise<string> {
  return (await markersOf(query, parentUri(uri))).packages[0] ?? scopeOf(query, uri);
}

/** A document without a place counts as part of the first workspace folder. */
export async function scopeOfDocument(query: QueryContext, uri: string): Promise<string | undefined> {
  return isInFolder(uri) ? scopeOf(query, uri) : query.roots[0];
}

/** It lasts while something depends on it. Nothing is read until it is asked. */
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

/** Those of the workspace folders, and of the projects around some files. */
export async function indexesAround(query: QueryContext, uris: readonly string[]): Promise<Index[]> {
  const indexes = new Map<string, Index>();
  for (const folder of new Set([...uris.map(parentUri), ...query.roots])) {
    const index = await indexOf(query, childUri(folder, "_"));
    indexes.set(index.root, index);
  }
  return [...indexes.values()];
}
