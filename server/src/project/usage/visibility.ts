// Whether the code that reads a file can be seen. Only then does it mean something that no code has a name.

import { fileName, pathBelow } from "../../files/uris";
import { followPath } from "../../types/usage";
import type { ZonUse } from "../../zig/loads/import-uses";
import { stringMention } from "../../zig/syntax/mentions";
import type { Tree } from "../../zon/syntax/tree";
import { type Index, importedNameKey, isAmong, nameKey } from "../disk/file-index";
import type { QueryContext } from "../disk/query-context";
import { indexAt } from "../disk/scopes";
import { dependencyWith } from "../sources/dependencies";
import { type DependencyLoaders, dependencyLoadersOf } from "../sources/dependency-loaders";
import { usesOfName } from "../sources/importers";

/** The share of a file's names that the code must read, for an unread one to stand out. */
const MIN_SHARE_READ = 0.6;

export function areMost(names: readonly string[], passes: (name: string) => boolean): boolean {
  return names.filter(passes).length >= (names.length - 1) * MIN_SHARE_READ;
}

export interface Visibility {
  /** The project's own index, and that of each fetched dependency which reads the file. */
  indexes: Index[];
  /** The file goes to code that we cannot see, or that takes its fields without naming them. */
  isHandedOver: boolean;
  /** Whether anything shows that one of the readers reads this very file, which has these names. */
  hasEvidence(names: readonly string[]): boolean;
}

export async function visibilityOf(
  query: QueryContext,
  index: Index,
  uri: string,
  tree: Tree,
  own: readonly ZonUse[],
): Promise<Visibility> {
  const name = fileName(uri);
  // The code may import a copy of the file.
  const uses =
    own.length > 0 ? own : await usesOfName(query, index, index.filesWith(importedNameKey(name)), name, tree);
  const handed = uses.filter(({ path, recipient }) => recipient && tree.isContainer(followPath(tree, path).node));
  const foreign = await dependencyLoadersOf(query, index, uri, [name], handed);
  const indexes = [index];
  for (const { folder } of foreign.fetched) indexes.push(await indexAt(query, folder));
  const goesToDependency = handed.some(
    ({ recipient }) => recipient?.uri && dependencyWith(foreign.around, recipient.uri),
  );
  const isHandedOver =
    foreign.goesToUnseenCode ||
    handed.some(({ recipient }) => recipient?.reflects) ||
    (goesToDependency && indexes.slice(1).some(mayReflect)) ||
    (uses.length > 0 && uses.every(({ alias }) => alias?.isPublic));
  return {
    indexes,
    isHandedOver,
    hasEvidence: (names) => foreign.fetched.length > 0 || isReadByProject(index, uri, names, own, foreign),
  };
}

function mayReflect(index: Index): boolean {
  return index.mentioning("field").some((file) => isAmong(index.mentioning("inline"), file));
}

/** Whether the project's own code reads the file. While a dependency is not fetched, a mention of its name is too little evidence. */
function isReadByProject(
  index: Index,
  uri: string,
  names: readonly string[],
  uses: readonly ZonUse[],
  { around }: DependencyLoaders,
): boolean {
  const isAlone = around.absent.size === 0;
  const near = new Set([
    ...index.filesWith(nameKey(fileName(uri))),
    ...uses.flatMap(({ via, recipient }) => [via, recipient?.uri ?? via]),
  ]);
  const isNamedByCode = [...near].some((file) => fileName(file) !== "build.zig");
  if (isAlone && isNamedByCode) return true;
  if (near.size > 0 && areMost(names, (name) => [...near].some((file) => isAmong(index.mentioning(name), file))))
    return true;
  const folders = (pathBelow(around.folder || index.root, uri) ?? "").split("/").slice(0, -1);
  const isWalked = folders.some((folder) => folder !== "src" && index.mentioning(folder).length > 0);
  // As in `get("size")`, which is how code reads files that have no type.
  return (
    (isAlone || isNamedByCode || isWalked) && areMost(names, (name) => index.mentioning(stringMention(name)).length > 0)
  );
}
