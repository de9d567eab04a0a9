// Which Zig type a ZON file has: as the user says, else as the Zig code shows, else by a guess.

import { isSameFile } from "../../files/file-system";
import { fileName, isInFolder, nearestFirst, parentUri, sortedAround } from "../../files/uris";
import { checkAgainst } from "../../types/checker";
import { isSameDeclaration, type ParseOptions, type ZigType } from "../../types/model";
import { resemblance } from "../../types/resemblance";
import { ProblemList, visible } from "../../zon/problems";
import type { Tree } from "../../zon/syntax/tree";
import type { Index } from "../disk/file-index";
import { nameKey } from "../disk/file-index";
import type { QueryContext } from "../disk/query-context";
import { indexOf } from "../disk/scopes";
import { dependencyWith, packageAround } from "../sources/dependencies";
import { importsOf } from "../sources/importers";
import { linkByDependency } from "./dependency-link";
import type { TypeGlobs } from "./explicit-link";
import { linkAsSpelled, linkByGlob } from "./explicit-link";
import type { Guess } from "./guess";
import { bestClearFit, fitsClearly, guessType } from "./guess";
import type { Link } from "./link";
import { Evidence, originalsOf } from "./parse-calls";
import { callsBelow, customLoaderCallsOf } from "./project-calls";
import { typeCommentOf } from "./type-comment";

/** So many of the Zig files that name a file are searched for a reader of the project's own. */
const NEAREST_NAMERS = 8;

/** `earlier` is the link that an open document had until now. Its guess outlasts typing and a rename in Zig. */
export async function linkOf(
  query: QueryContext,
  uri: string,
  tree: Tree,
  globs: TypeGlobs,
  earlier?: Link,
): Promise<Link> {
  const comment = typeCommentOf(tree);
  if (!isInFolder(uri)) {
    if (comment && uri.startsWith("untitled:")) return linkAsSpelled(query, comment, "comment", query.roots[0]);
    return { reason: "the document is not a file of the project" };
  }
  const explicit = comment
    ? await linkAsSpelled(query, comment, "comment", parentUri(uri))
    : await linkByGlob(query, uri, globs);
  if (explicit)
    return explicit.type ? { ...explicit, parseOptions: await readingOf(query, uri, tree, explicit.type) } : explicit;
  const index = await indexOf(query, uri);
  const imported = await byImport(query, index, uri, tree);
  const own = imported?.type ? imported : await byParsing(query, index, uri, tree, imported !== undefined, earlier);
  const around = await packageAround(query, parentUri(uri));
  if (own.type) {
    const declared = around.fetched.size > 0 ? coreOf(own.type).declaration?.uri : undefined;
    return declared ? { ...own, dependency: dependencyWith(around, declared) } : own;
  }
  const untyped = imported ?? own;
  if (around.fetched.size + around.absent.size === 0) return untyped;
  const foreign = await linkByDependency(query, index, around, uri, tree, imported !== undefined);
  if (foreign.type) return foreign;
  return foreign.reason && !untyped.unknown?.why
    ? { ...untyped, reason: `${foreign.reason}; ${untyped.reason}` }
    : untyped;
}

/** The types into which a file is imported, or parsed near its name. */
export async function typesLoading(query: QueryContext, uri: string): Promise<ZigType[]> {
  const index = await indexOf(query, uri);
  const calls = await callsBelow(query, index.root);
  const named = calls.naming(uri).flatMap(({ call, isCopy, isAside }) => (isCopy || isAside ? [] : call));
  return [...calls.embedding(uri), ...named, ...(await importsOf(query, index, uri))].map(({ type }) => type);
}

function coreOf(type: ZigType): ZigType {
  return type.kind === "list" ? coreOf(type.item) : type.kind === "optional" ? coreOf(type.child) : type;
}

async function byImport(query: QueryContext, index: Index, uri: string, tree: Tree): Promise<Link | undefined> {
  let untyped: Link | undefined;
  for (const { via, type } of await importsOf(query, index, uri)) {
    if (type.kind !== "unknown") return { type, how: "import", via };
    const { why, wraps } = type;
    const parseOptions = { isWrapped: true };
    if (
      wraps &&
      fitsClearly({
        likeness: resemblance(tree, wraps, parseOptions),
        call: { parseOptions },
        evidence: Evidence.NameInCall,
      })
    )
      untyped = { type: wraps, parseOptions, how: "fit", via };
    const manner = why ? `with an unknown type, because ${why}` : "without a type that can be worked out";
    untyped ??= { reason: `${visible(fileName(via))} imports it ${manner}`, unknown: type };
  }
  return untyped;
}

async function byParsing(
  query: QueryContext,
  index: Index,
  uri: string,
  tree: Tree,
  isImported: boolean,
  earlier?: Link,
): Promise<Link> {
  const calls = await callsBelow(query, index.root);
  for (const { type, parseOptions, via, embedded = "" } of calls.embedding(uri))
    if (!parseOptions.isWrapped && (await isSameFile(query, embedded, uri)))
      return { type, parseOptions, via, how: "embed" };
  const guess =
    guessType(uri, tree, calls, isImported, earlier?.call) ?? (await byCustomLoader(query, index, uri, tree));
  if (guess) {
    const { type, parseOptions, via, reference } = guess.call;
    return {
      type,
      parseOptions,
      via,
      reference,
      call: guess.call,
      how: guess.evidence > Evidence.Folder ? "name" : "fit",
    };
  }
  const reason =
    calls.all.length > 0
      ? "no Zig file imports it, and no type that the project parses fits it"
      : "no Zig file imports it or parses ZON into a known type";
  return { reason };
}

async function byCustomLoader(query: QueryContext, index: Index, uri: string, tree: Tree): Promise<Guess | undefined> {
  const name = fileName(uri).toLowerCase();
  for (const wanted of [name, ...originalsOf(name)]) {
    for (const via of nearestFirst(uri, sortedAround(uri, index.filesWith(nameKey(wanted)), String), String).slice(
      0,
      NEAREST_NAMERS,
    )) {
      const guess = bestClearFit(tree, (await customLoaderCallsOf(query, via)).naming(uri));
      if (guess) return guess;
    }
  }
  return undefined;
}

/** A link does not say how the file is read. That is looked up where a lenient reader would excuse a finding. */
async function readingOf(
  query: QueryContext,
  uri: string,
  tree: Tree,
  type: ZigType,
): Promise<ParseOptions | undefined> {
  const problems = new ProblemList();
  checkAgainst(tree, type, problems);
  if (!problems.sorted().some(({ code }) => code === "unknown-field" || code === "missing-field")) return undefined;
  const index = await indexOf(query, uri);
  const allOptions = (await callsBelow(query, index.root)).all
    .filter((call) => isSameDeclaration(coreOf(call.type), coreOf(type)))
    .map(({ parseOptions }) => parseOptions);
  if (allOptions.length === 0 || (await byImport(query, index, uri, tree))?.type) return undefined;
  return {
    ignoresUnknownFields: allOptions.some((one) => one.ignoresUnknownFields),
    updates: allOptions.some((one) => one.updates),
  };
}
