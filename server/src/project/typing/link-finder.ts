// Which Zig type a ZON file has: as the user says, else as the Zig code shows, else by a guess.

import { isSameFile } from "../../files/file-system";
import { fileName, hasPlace, nearestFirst, parentUri, sortedAround } from "../../files/uris";
import { checkAgainst } from "../../types/checker";
import { isSameDeclaration, type Reading, type ZigType } from "../../types/model";
import { resemblance } from "../../types/resemblance";
import { ProblemList, visible } from "../../zon/problems";
import type { Tree } from "../../zon/syntax/tree";
import type { Index } from "../disk/file-index";
import { nameKey } from "../disk/file-index";
import type { Reader } from "../disk/reader";
import { indexOf } from "../disk/scopes";
import { dependencyWith, packageAround } from "../sources/dependencies";
import { importsOf } from "../sources/importers";
import { linkByDependency } from "./dependency-link";
import type { TypeGlobs } from "./explicit-link";
import { linkAsSpelled, linkByGlob } from "./explicit-link";
import type { Guess } from "./guess";
import { bestEvident, guessType, isEvident } from "./guess";
import type { Link } from "./link";
import { Hint, originalsOf } from "./parse-calls";
import { callsBelow, ownReaderCallsOf } from "./project-calls";
import { typeCommentOf } from "./type-comment";

/** So many of the Zig files that name a file are searched for a reader of the project's own. */
const NEAREST_NAMERS = 8;

/** `earlier` is the link that an open document had until now. Its guess outlasts typing and a rename in Zig. */
export async function linkOf(files: Reader, uri: string, tree: Tree, globs: TypeGlobs, earlier?: Link): Promise<Link> {
  const comment = typeCommentOf(tree);
  if (!hasPlace(uri)) {
    if (comment && uri.startsWith("untitled:")) return linkAsSpelled(files, comment, "comment", files.roots[0]);
    return { whyNone: "the document is not a file of the project" };
  }
  const explicit = comment
    ? await linkAsSpelled(files, comment, "comment", parentUri(uri))
    : await linkByGlob(files, uri, globs);
  if (explicit)
    return explicit.type ? { ...explicit, reading: await readingOf(files, uri, tree, explicit.type) } : explicit;
  const index = await indexOf(files, uri);
  const imported = await byImport(files, index, uri, tree);
  const own = imported?.type ? imported : await byParsing(files, index, uri, tree, imported !== undefined, earlier);
  const around = await packageAround(files, parentUri(uri));
  if (own.type) {
    const declared = around.fetched.size > 0 ? coreOf(own.type).declaration?.uri : undefined;
    return declared ? { ...own, dependency: dependencyWith(around, declared) } : own;
  }
  const untyped = imported ?? own;
  if (around.fetched.size + around.absent.size === 0) return untyped;
  const foreign = await linkByDependency(files, index, around, uri, tree, imported !== undefined);
  if (foreign.type) return foreign;
  return foreign.whyNone && !untyped.unknown?.why
    ? { ...untyped, whyNone: `${foreign.whyNone}; ${untyped.whyNone}` }
    : untyped;
}

/** The types into which a file is imported, or parsed near its name. */
export async function typesReading(files: Reader, uri: string): Promise<ZigType[]> {
  const index = await indexOf(files, uri);
  const calls = await callsBelow(files, index.root);
  const named = calls.naming(uri).flatMap(({ call, isCopy, isAside }) => (isCopy || isAside ? [] : call));
  return [...calls.embedding(uri), ...named, ...(await importsOf(files, index, uri))].map(({ type }) => type);
}

function coreOf(type: ZigType): ZigType {
  return type.kind === "list" ? coreOf(type.item) : type.kind === "optional" ? coreOf(type.child) : type;
}

async function byImport(files: Reader, index: Index, uri: string, tree: Tree): Promise<Link | undefined> {
  let untyped: Link | undefined;
  for (const { via, type } of await importsOf(files, index, uri)) {
    if (type.kind !== "unknown") return { type, how: "import", via };
    const { why, wraps } = type;
    const reading = { isWrapped: true };
    if (wraps && isEvident({ likeness: resemblance(tree, wraps, reading), call: { reading }, hint: Hint.NameInCall }))
      untyped = { type: wraps, reading, how: "fit", via };
    const manner = why ? `with an unknown type, because ${why}` : "without a type that can be worked out";
    untyped ??= { whyNone: `${visible(fileName(via))} imports it ${manner}`, unknown: type };
  }
  return untyped;
}

async function byParsing(
  files: Reader,
  index: Index,
  uri: string,
  tree: Tree,
  isImported: boolean,
  earlier?: Link,
): Promise<Link> {
  const calls = await callsBelow(files, index.root);
  for (const { type, reading, via, embedded = "" } of calls.embedding(uri))
    if (!reading.isWrapped && (await isSameFile(files, embedded, uri))) return { type, reading, via, how: "embed" };
  const guess = guessType(uri, tree, calls, isImported, earlier?.call) ?? (await byOwnReader(files, index, uri, tree));
  if (guess) {
    const { type, reading, via, reference } = guess.call;
    return { type, reading, via, reference, call: guess.call, how: guess.hint > Hint.Folder ? "name" : "fit" };
  }
  const whyNone =
    calls.all.length > 0
      ? "no Zig file imports it, and no type that the project parses fits it"
      : "no Zig file imports it or parses ZON into a known type";
  return { whyNone };
}

async function byOwnReader(files: Reader, index: Index, uri: string, tree: Tree): Promise<Guess | undefined> {
  const name = fileName(uri).toLowerCase();
  for (const wanted of [name, ...originalsOf(name)]) {
    for (const via of nearestFirst(uri, sortedAround(uri, index.filesWith(nameKey(wanted)), String), String).slice(
      0,
      NEAREST_NAMERS,
    )) {
      const guess = bestEvident(tree, (await ownReaderCallsOf(files, via)).naming(uri));
      if (guess) return guess;
    }
  }
  return undefined;
}

/** A link does not say how the file is read. That is looked up where a lenient reader would excuse a finding. */
async function readingOf(files: Reader, uri: string, tree: Tree, type: ZigType): Promise<Reading | undefined> {
  const problems = new ProblemList();
  checkAgainst(tree, type, problems);
  if (!problems.sorted().some(({ code }) => code === "unknown-field" || code === "missing-field")) return undefined;
  const index = await indexOf(files, uri);
  const readings = (await callsBelow(files, index.root)).all
    .filter((call) => isSameDeclaration(coreOf(call.type), coreOf(type)))
    .map(({ reading }) => reading);
  if (readings.length === 0 || (await byImport(files, index, uri, tree))?.type) return undefined;
  return {
    ignoresUnknownFields: readings.some((one) => one.ignoresUnknownFields),
    updates: readings.some((one) => one.updates),
  };
}
