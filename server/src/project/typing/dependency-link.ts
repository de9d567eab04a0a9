// The type that a direct dependency gives to a file which the project's own code does not link.

import type { Typed } from "../../config/link";
import { fileName, pathBelow } from "../../files/uris";
import type { ZonUse } from "../../zig/loads/import-uses";
import { importMention } from "../../zig/syntax/mentions";
import type { Tree } from "../../zon/syntax/tree";
import type { Index } from "../disk/file-index";
import type { QueryContext } from "../disk/query-context";
import { indexAt } from "../disk/scopes";
import { dependencyWith, foreignIndexOf, isTestOrExample } from "../sources/dependencies";
import { type DependencyLoader, type DependencyLoaders, dependencyLoadersOf } from "../sources/dependency-loaders";
import { moduleNamesIn, untypedUsesOf } from "../sources/importers";
import { buildScriptIn } from "../sources/modules";
import { moduleTypesIn } from "../sources/zig-files";
import { bestClearFit } from "./guess";
import { type Candidate, candidateOf, Evidence, originalsOf } from "./parse-calls";
import { callsOfDependency } from "./project-calls";
import type { Subject } from "./subject";

export async function byDependency(subject: Subject): Promise<Typed | undefined> {
  const { query, index, around, uri, tree, imports } = subject;
  if (around.fetched.size === 0) return undefined;
  const loaders = await dependencyLoadersAround(subject);
  const candidates = (await wholeUsesOf(subject)).flatMap((use) => coercionsOf(use, loaders));
  for (const loader of loaders.fetched) candidates.push(...(await candidatesIn(query, loader, uri, tree)));
  const modules = (await moduleNamesIn(query, index.root)).get(uri) ?? [];
  const foreign = modules.length > 0 && imports.length === 0 && (await foreignIndexOf(query, index, around));
  const folderOf = (via: string): string | undefined => around.fetched.get(dependencyWith(around, via) ?? "");
  if (foreign) candidates.push(...(await importsBy(query, foreign, folderOf, modules)));

  const guess = bestClearFit(tree, candidates);
  if (!guess) return undefined;
  const { type, parseOptions, via } = guess.call;
  const dependency = dependencyWith(around, via);
  const isHanded = loaders.fetched.find(({ name }) => name === dependency)?.isHanded ?? true;
  return { kind: "typed", how: isHanded ? "handover" : "name", type, parseOptions, via, dependency };
}

/** What the code does with a whole import of the file that has no type. */
export async function wholeUsesOf({ query, index, uri, tree }: Subject): Promise<ZonUse[]> {
  return (await untypedUsesOf(query, index, uri, tree)).filter(({ path }) => path.length === 0);
}

export async function dependencyLoadersAround(subject: Subject): Promise<DependencyLoaders> {
  const { query, index, uri } = subject;
  const name = fileName(uri).toLowerCase();
  return dependencyLoadersOf(query, index, uri, [name, ...originalsOf(name)], await wholeUsesOf(subject));
}

/** What a dependency's function makes of the import that it is handed. */
function coercionsOf({ recipient }: ZonUse, { around }: DependencyLoaders): Candidate[] {
  const { uri, types = [] } = recipient ?? {};
  return uri && dependencyWith(around, uri) ? types.map((type) => candidateOf(uri, type)) : [];
}

/** All that a dependency reads into a type, but for what it reads from a file of another name. */
export async function candidatesIn(
  query: QueryContext,
  { folder, isHanded }: Pick<DependencyLoader, "folder" | "isHanded">,
  uri: string,
  tree: Tree,
): Promise<Candidate[]> {
  const calls = await callsOfDependency(query, folder);
  const unnamed = calls.resembling(uri, tree).filter(({ call }) => !calls.hasNameNear(call));
  // Its build code makes a module of a path that only its caller knows.
  const modules = isHanded ? [...((await buildScriptIn(query, folder))?.imported ?? [])] : [];
  return [
    ...calls.naming(uri).filter((candidate) => !candidate.isAside),
    ...unnamed.map(({ call }) => ({ call, evidence: Evidence.None })),
    ...(await importsBy(
      query,
      await indexAt(query, folder),
      () => folder,
      modules.flatMap(([name, sources]) => (sources.length === 0 ? name : [])),
    )),
  ];
}

/** The types that a dependency gives to modules of these names. */
async function importsBy(
  query: QueryContext,
  index: Index,
  folderOf: (via: string) => string | undefined,
  names: readonly string[],
): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const name of names) {
    for (const via of index.mentioning(importMention(name))) {
      const folder = folderOf(via);
      const types = !folder || isTestOrExample(pathBelow(folder, via)) ? [] : await moduleTypesIn(query, via, name);
      candidates.push(...types.map((type) => candidateOf(via, type)));
    }
  }
  return candidates;
}
