// The Zig that imports a ZON file, and what it does with it.

import { isSameFile } from "../../files/file-system";
import { fileName, nearestFirst, parentUri } from "../../files/uris";
import type { ZigType } from "../../types/model";
import { UNKNOWN } from "../../types/model";
import { followPath } from "../../types/usage";
import type { ZonUse } from "../../zig/loads/import-uses";
import { importMention } from "../../zig/syntax/mentions";
import type { Tree } from "../../zon/syntax/tree";
import { addTo } from "../../zon/tables";
import type { Index } from "../disk/file-index";
import { importKey, Key } from "../disk/file-index";
import type { QueryContext } from "../disk/query-context";
import { memoize } from "../disk/query-context";
import { indexAt } from "../disk/scopes";
import { zonModulesIn } from "./modules";
import { hasSyntaxError, importsIn, zonUsesIn } from "./zig-files";

/** How many files are searched for the aliases of one import. A common name stands in any number of them. */
const ALIAS_BUDGET = 500;

/** The names of the modules that the project's scripts make of each ZON file. */
export const moduleNamesIn: (query: QueryContext, root: string) => Promise<ReadonlyMap<string, string[]>> = memoize(
  async (query, root: string) => {
    const names = new Map<string, string[]>();
    for (const script of (await indexAt(query, root)).filesWith(Key.Script))
      for (const [uri, some] of await zonModulesIn(query, parentUri(script)))
        for (const name of some) addTo(names, uri, name);
    return names;
  },
);

/** Each import of a file, by its path or as a module, with its Zig file. Nearest first. */
export async function importsOf(
  query: QueryContext,
  index: Index,
  uri: string,
): Promise<{ via: string; type: ZigType }[]> {
  const names = (await moduleNamesIn(query, index.root)).get(uri) ?? [];
  const importers = [
    ...index.filesWith(importKey(uri)),
    ...names.flatMap((name) => index.mentioning(importMention(name))),
  ];
  const imports: { via: string; type: ZigType }[] = [];
  for (const via of nearestFirst(uri, new Set(importers), String)) {
    const found: ZigType[] = [];
    for (const one of (await importsIn(query, via)).get(importKey(uri)) ?? [])
      if (await isSameFile(query, one.uri, uri)) found.push(one.type);
    // A syntax error can hide the import, or the declaration that gives it a type.
    const isHidden = found.every((type) => type === UNKNOWN) && (await hasSyntaxError(query, via));
    for (const type of isHidden ? [{ ...UNKNOWN, why: "that file has a syntax error" }] : found)
      imports.push({ via, type });
  }
  return imports;
}

/** What the code takes from its imports of a file that give it no type. */
export async function untypedUsesOf(query: QueryContext, index: Index, uri: string, tree: Tree): Promise<ZonUse[]> {
  const importers = (await importsOf(query, index, uri)).flatMap(({ via, type }) =>
    type.kind === "unknown" ? via : [],
  );
  if (importers.length === 0) return [];
  return (await usesOfName(query, index, importers, fileName(uri), tree)).filter((use) => use.uri === uri);
}

/** Follows the imports of any file of this name through aliases, and through `pub` ones into other files. */
export async function usesOfName(
  query: QueryContext,
  index: Index,
  importers: readonly string[],
  name: string,
  tree: Tree,
): Promise<ZonUse[]> {
  const found: ZonUse[] = [];
  const tests: ReadonlySet<string>[] = [];
  const searches = new Map(importers.map((file) => [file, { file, alias: "" }]));
  for (const { file, alias } of searches.values()) {
    const { uses, tested } = await zonUsesIn(query, file, alias);
    if (tested.size > 0) tests.push(tested);
    for (const use of uses.get(name) ?? []) {
      found.push(use);
      const { node, depth } = followPath(tree, use.path);
      if (!use.alias || (depth === use.path.length && !tree.isContainer(node))) continue;
      const others = use.alias.isPublic ? nearestFirst(file, index.mentioning(use.alias.name), String) : [];
      for (const other of [file, ...others].slice(0, Math.max(ALIAS_BUDGET + importers.length - searches.size, 0)))
        searches.set(`${other} ${use.alias.name}`, { file: other, alias: use.alias.name });
    }
  }
  return found.map((use) => {
    const step = String(use.path[followPath(tree, use.path).depth]);
    return tests.some((tested) => tested.has(step)) ? { ...use, isConditional: true } : use;
  });
}
