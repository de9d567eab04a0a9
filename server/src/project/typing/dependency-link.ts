// The type that a direct dependency gives to a file which the project's own code does not link.

import { fileName, pathBelow } from "../../files/uris";
import type { ZigType } from "../../types/model";
import { listSome } from "../../types/wording";
import type { ZonUse } from "../../zig/loads/import-uses";
import type { ParseCall } from "../../zig/loads/loads";
import { importMention } from "../../zig/syntax/mentions";
import { excerpt } from "../../zon/problems";
import type { Tree } from "../../zon/syntax/tree";
import { type Index, nameKey } from "../disk/file-index";
import type { QueryContext } from "../disk/query-context";
import { indexAt } from "../disk/scopes";
import { dependencyWith, foreignIndexOf, isAside, type Package } from "../sources/dependencies";
import type { DependencyLoader, DependencyLoaders } from "../sources/dependency-loaders";
import { dependencyLoadersOf } from "../sources/dependency-loaders";
import { moduleNamesIn, untypedUsesOf } from "../sources/importers";
import { buildScriptIn } from "../sources/modules";
import { moduleTypesIn } from "../sources/zig-files";
import { bestClearFit } from "./guess";
import type { Link } from "./link";
import type { Candidate } from "./parse-calls";
import { Evidence, originalsOf } from "./parse-calls";
import { callsOfDependency } from "./project-calls";

/** Without a type, it says which absent dependency might give one. */
export async function linkByDependency(
  query: QueryContext,
  index: Index,
  around: Package,
  uri: string,
  tree: Tree,
  isImported: boolean,
): Promise<Link> {
  const name = fileName(uri).toLowerCase();
  if (around.fetched.size === 0 && !isImported && index.filesWith(nameKey(name)).length === 0)
    return { reason: whichMight(around.absent) };
  const uses = isImported ? (await untypedUsesOf(query, index, uri, tree)).filter(({ path }) => path.length === 0) : [];
  const loaders = await dependencyLoadersOf(query, index, uri, [name, ...originalsOf(name)], uses);
  const candidates = uses.flatMap((use) => coercionsOf(use, loaders));
  for (const loader of loaders.fetched) candidates.push(...(await candidatesIn(query, loader, around, uri, tree)));
  const modules = (await moduleNamesIn(query, index.root)).get(uri) ?? [];
  const foreign = modules.length > 0 && !isImported && (await foreignIndexOf(query, index, around));
  if (foreign) candidates.push(...(await importsBy(query, foreign, around, modules)));
  const guess = bestClearFit(tree, candidates);
  if (!guess) return { reason: whichMight(loaders.absent.size > 0 ? loaders.absent : around.absent) };
  const { type, parseOptions, via } = guess.call;
  const dependency = dependencyWith(around, via);
  const isHanded = loaders.fetched.find((loader) => loader.name === dependency)?.isHanded ?? true;
  return { type, parseOptions, via, dependency, how: isHanded ? "handover" : "name" };
}

function asCandidate(via: string, type: ZigType): Candidate {
  const call: ParseCall = { via, type, parseOptions: {}, paths: { inCall: [], inFunctions: [], inFile: [] } };
  return { call, evidence: Evidence.NameInCall };
}

/** What a dependency's function makes of the import that it is handed. */
function coercionsOf({ recipient }: ZonUse, { around }: DependencyLoaders): Candidate[] {
  const { uri, types = [] } = recipient ?? {};
  return uri && dependencyWith(around, uri) ? types.map((type) => asCandidate(uri, type)) : [];
}

/** All that a dependency reads into a type, but for what it reads from a file of another name. */
async function candidatesIn(
  query: QueryContext,
  { folder, isHanded }: DependencyLoader,
  around: Package,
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
      around,
      modules.flatMap(([name, sources]) => (sources.length === 0 ? name : [])),
    )),
  ];
}

/** The types that a dependency gives to modules of these names. */
async function importsBy(
  query: QueryContext,
  index: Index,
  around: Package,
  names: readonly string[],
): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const name of names) {
    for (const via of index.mentioning(importMention(name))) {
      const folder = around.fetched.get(dependencyWith(around, via) ?? "");
      const types = !folder || isAside(pathBelow(folder, via)) ? [] : await moduleTypesIn(query, via, name);
      candidates.push(...types.map((type) => asCandidate(via, type)));
    }
  }
  return candidates;
}

function whichMight(absent: ReadonlySet<string>): string | undefined {
  if (absent.size === 0) return undefined;
  const names = listSome(absent, absent.size, 3, excerpt);
  const subject = absent.size === 1 ? `the dependency ${names} is` : `the dependencies ${names} are`;
  return `${subject} not fetched, and might give it a type`;
}
