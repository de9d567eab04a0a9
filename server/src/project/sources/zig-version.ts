// The Zig that a manifest is for when it names none itself.

import { childUri, foldersAbove, isInFolder, isWithin, nearestFirst, parentUri } from "../../files/uris";
import { pathEntries } from "../../manifest/package-files";
import { minimumZigOf } from "../../manifest/reader";
import { MANIFEST_NAME } from "../../manifest/shape";
import { type InheritedZig, versionInFile } from "../../manifest/versions";
import { decodeSource } from "../../zon/source";
import { addTo } from "../../zon/tables";
import { Key } from "../disk/file-index";
import type { QueryContext } from "../disk/query-context";
import { memoize } from "../disk/query-context";
import { indexAt, indexOf } from "../disk/scopes";

/** So many packages are asked, of those that lead to a manifest. */
const PARENTS_ASKED = 32;

/** That of the package which has it as a path dependency, else the nearest `.zigversion`. */
export async function inheritedZigOf(query: QueryContext, uri: string): Promise<InheritedZig | undefined> {
  if (!isInFolder(uri)) return undefined;
  const dependents = await dependentsIn(query, (await indexOf(query, uri)).root);
  const manifests = new Set([uri]);
  for (const manifest of manifests) {
    const minimum = manifest === uri ? undefined : await minimumOf(query, manifest);
    if (minimum) return { version: minimum, isDependency: true };
    const parents = nearestFirst(uri, dependents.get(parentUri(manifest)) ?? [], String);
    // The package around it is the one that it belongs to; others only use it.
    const isAround = (parent: string): number => Number(isWithin(parentUri(parent), uri));
    for (const parent of parents.sort((first, second) => isAround(second) - isAround(first)))
      if (manifests.size < PARENTS_ASKED) manifests.add(parent);
  }
  for (const folder of foldersAbove(uri)) {
    const bytes = await query.readUpTo(childUri(folder, ".zigversion"), 4096);
    if (bytes) return { version: versionInFile(decodeSource(bytes).text), isDependency: manifests.size > 1 };
  }
  return { isDependency: manifests.size > 1 };
}

/** The Zig for a new manifest, which no package has as a dependency yet. */
export async function zigAround(query: QueryContext, uri: string): Promise<string | undefined> {
  const inherited = await inheritedZigOf(query, uri);
  for (const folder of inherited?.version ? [] : [...foldersAbove(uri)].slice(1)) {
    const minimum = await minimumOf(query, childUri(folder, MANIFEST_NAME));
    if (minimum) return minimum;
  }
  return inherited?.version;
}

const minimumOf = memoize(async (query, manifest: string) => {
  const tree = await query.tree(manifest);
  return tree && minimumZigOf(tree);
});

/** The manifests that have each folder as a path dependency. */
const dependentsIn = memoize(async (query, root: string) => {
  const dependents = new Map<string, string[]>();
  const above = Array.from(foldersAbove(root), (folder) => childUri(folder, MANIFEST_NAME));
  for (const manifest of [...(await indexAt(query, root)).filesWith(Key.Manifest), ...above]) {
    const tree = await query.tree(manifest);
    for (const { uri, isDependency } of tree ? pathEntries(tree, manifest) : [])
      if (isDependency) addTo(dependents, uri, manifest);
  }
  return dependents;
});
