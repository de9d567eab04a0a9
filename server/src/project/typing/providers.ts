// Which Zig type a ZON file has: as the user says, else by the first provider that finds one.

import { isExplicit, type Link, type Loading, type Typed, type TypeGlobs, typedOf } from "../../config/link";
import type { WrittenLink } from "../../config/type-comment";
import { isSameFile } from "../../files/file-system";
import { fileName, foldersAbove, isInFolder, isWithin, nearestFirst, parentUri, sortedAround } from "../../files/uris";
import { checkAgainst } from "../../types/checker";
import { coreOf, isSameDeclaration, isSameType, listOf, type ParseOptions } from "../../types/model";
import { isClearFit, resemblance } from "../../types/resemblance";
import type { Problem } from "../../zon/problems";
import { Kind, ROOT, type Tree } from "../../zon/syntax/tree";
import { addTo } from "../../zon/tables";
import { Key } from "../disk/file-index";
import { memoize, type QueryContext } from "../disk/query-context";
import { indexAt, indexOf } from "../disk/scopes";
import { dependencyWith, packageAround } from "../sources/dependencies";
import { importsOf } from "../sources/importers";
import { byDependency, wholeUsesOf } from "./dependency-link";
import { explicitLinkOf, linkAsWritten } from "./explicit-link";
import { bestClearFit, guessType } from "./guess";
import { type Candidate, candidateOf, Evidence, originalsOf } from "./parse-calls";
import { callsBelow, callsOfDependency, customLoaderCallsOf } from "./project-calls";
import { whyUntyped } from "./reasons";
import { namersOf, type Subject, type TypeProvider } from "./subject";

/** A file is checked against so many types beside its own. */
const MAX_OTHER_TYPES = 8;

const PROVIDERS: readonly TypeProvider[] = [
  byImport,
  byWrappedImport,
  byEmbedding,
  byNameOrFit,
  byCustomLoader,
  byDependency,
  byTypeArgument,
  byWrongRoot,
];

export interface LinkOptions {
  /** The last link of an open document. Its guess is kept while the user types, or renames in Zig. */
  earlier?: Link;
  /** False leaves out the reason why a file has no type, which takes a search of its own. */
  reasons?: boolean;
  /** The link after `--type`, which counts instead of any other. */
  flag?: WrittenLink;
}

export async function linkOf(
  query: QueryContext,
  uri: string,
  tree: Tree,
  globs: TypeGlobs,
  { flag, ...options }: LinkOptions = {},
): Promise<Link> {
  const inProject = async (): Promise<Typed | undefined> =>
    typedOf(await linkByCode(query, uri, tree, { ...options, reasons: false }));
  const file = { uri, tree, earlier: typedOf(options.earlier), inProject };
  const written = await (flag ? linkAsWritten(query, flag, file) : explicitLinkOf(query, file, globs));
  if (!written) return linkByCode(query, uri, tree, options);
  return written.kind === "typed" && isExplicit(written) ? withParseOptions(query, uri, tree, written) : written;
}

async function linkByCode(
  query: QueryContext,
  uri: string,
  tree: Tree,
  { earlier, reasons = true }: LinkOptions,
): Promise<Link> {
  const index = await indexOf(query, uri);
  const around = await packageAround(query, parentUri(uri));
  const imports = await importsOf(query, index, uri);
  const subject: Subject = { query, uri, tree, index, around, imports, earlier: typedOf(earlier)?.call };
  for (const provider of PROVIDERS) {
    const link = await provider(subject);
    if (!link) continue;
    const declared = around.fetched.size > 0 ? coreOf(link.type).declaration?.uri : undefined;
    return declared ? { dependency: dependencyWith(around, declared), ...link } : link;
  }
  const unknown = imports[0]?.type.kind === "unknown" ? imports[0].type : undefined;
  return { kind: "untyped", unknown, ...(reasons ? await whyUntyped(subject) : { reason: "" }) };
}

const dataFilesByName = memoize(async (query, root: string) => {
  const files = new Map<string, string[]>();
  for (const uri of (await indexAt(query, root)).filesWith(Key.Zon)) addTo(files, fileName(uri), uri);
  return files;
});

/** The types into which a file is imported, or parsed near its name. */
export async function loadingsOf(query: QueryContext, uri: string): Promise<Loading[]> {
  const index = await indexOf(query, uri);
  const calls = await callsBelow(query, index.root);
  const namesakes = (await dataFilesByName(query, index.root)).get(fileName(uri)) ?? [];
  // Of several files with one name, a call means the one nearest to it.
  const isMeant = ({ via }: Loading): boolean => {
    const [nearest = uri] = nearestFirst(via, sortedAround(via, namesakes, String, 1), String);
    return [...foldersAbove(via)].every((folder) => isWithin(folder, uri) || !isWithin(folder, nearest));
  };
  const named = calls
    .naming(uri)
    .flatMap(({ call, isCopy, isAside }) => (isCopy || isAside || !isMeant(call) ? [] : call));
  return [...calls.embedding(uri), ...named, ...(await importsOf(query, index, uri))];
}

async function byImport({ imports }: Subject): Promise<Typed | undefined> {
  const distinct: Loading[] = [];
  for (const one of imports) {
    const isNew = one.type.kind !== "unknown" && !distinct.some(({ type }) => isSameType(type, one.type));
    if (isNew && distinct.push(one) > MAX_OTHER_TYPES) break;
  }
  const [nearest, ...others] = distinct;
  return nearest && { kind: "typed", how: "import", ...nearest, others };
}

/** An import into `Wrapper(T)`, which comptime code builds, is tried against `T`. */
async function byWrappedImport({ imports, tree }: Subject): Promise<Typed | undefined> {
  const candidates = imports.flatMap(({ via, type }) =>
    type.kind === "unknown" && type.wraps ? candidateOf(via, type.wraps, { isWrapped: true }) : [],
  );
  const call = bestClearFit(tree, candidates)?.call;
  return call && { kind: "typed", how: "fit", via: call.via, type: call.type, parseOptions: call.parseOptions };
}

async function byEmbedding({ query, index, uri }: Subject): Promise<Typed | undefined> {
  for (const { type, parseOptions, via, embedded = "" } of (await callsBelow(query, index.root)).embedding(uri))
    if (!parseOptions.isWrapped && (await isSameFile(query, embedded, uri)))
      return { kind: "typed", how: "embed", type, parseOptions, via };
  return undefined;
}

/** The calls that name the file come first. A type that fits better still wins, so the two are one search. */
async function byNameOrFit({ query, index, uri, tree, imports, earlier }: Subject): Promise<Typed | undefined> {
  return linkOfGuess(guessType(uri, tree, await callsBelow(query, index.root), imports.length > 0, earlier));
}

async function byCustomLoader({ query, index, uri, tree }: Subject): Promise<Typed | undefined> {
  const name = fileName(uri).toLowerCase();
  for (const wanted of [name, ...originalsOf(name)]) {
    for (const via of namersOf(index, uri, wanted)) {
      const guess = bestClearFit(tree, (await customLoaderCallsOf(query, via)).naming(uri));
      if (guess) return linkOfGuess(guess);
    }
  }
  return undefined;
}

/** As in `register(Enemy, @import("goblin.zon"))`, where the import goes to `anytype`. */
async function byTypeArgument(subject: Subject): Promise<Typed | undefined> {
  const { tree } = subject;
  const candidates = (await wholeUsesOf(subject)).flatMap(({ via, typeArguments }) =>
    typeArguments.map((type) =>
      candidateOf(via, tree.kind(ROOT) === Kind.Tuple && type.kind === "struct" ? listOf(type) : type),
    ),
  );
  const call = bestClearFit(tree, candidates)?.call;
  return (
    call && {
      kind: "typed",
      how: "argument",
      via: call.via,
      type: call.type,
      call: { ...call, reference: call.type.reference },
    }
  );
}

/** The code parses this very file as one struct, and it is a list of those, or the other way round. Checking says so. */
async function byWrongRoot({ query, index, uri, tree, imports }: Subject): Promise<Typed | undefined> {
  for (const candidate of imports.length > 0 ? [] : (await callsBelow(query, index.root)).naming(uri)) {
    const { type, parseOptions } = candidate.call;
    const other = type.kind === "struct" ? listOf(type) : type.kind === "list" ? type.item : undefined;
    if (!other || candidate.isCopy || candidate.evidence < Evidence.NameInFunction || parseOptions.isWrapped) continue;
    const link = isClearFit(resemblance(tree, other, parseOptions), parseOptions) && linkOfGuess(candidate);
    if (link) return { ...link, fitting: other };
  }
  return undefined;
}

function linkOfGuess(guess: Candidate | undefined): Typed | undefined {
  if (!guess) return undefined;
  const { type, parseOptions, via } = guess.call;
  return {
    kind: "typed",
    how: guess.evidence > Evidence.Folder ? "name" : "fit",
    type,
    parseOptions,
    via,
    call: guess.call,
  };
}

/** An explicit link does not say how the file is parsed. That is looked up where an option would excuse a problem. */
async function withParseOptions(query: QueryContext, uri: string, tree: Tree, link: Typed): Promise<Typed> {
  const excusable = {
    overflowing: false,
    add({ code }: Problem): void {
      this.overflowing ||= code === "unknown-field" || code === "missing-field";
    },
  };
  const program = link.program?.folder;
  // A program may also take `null` anywhere, so its options always matter.
  if (!program && isInFolder(uri)) checkAgainst(tree, link.type, excusable, link.parseOptions);
  if (!program && !excusable.overflowing) return link;
  const index = program ? undefined : await indexOf(query, uri);
  const { all } = await (index ? callsBelow(query, index.root) : callsOfDependency(query, program ?? ""));
  const calls = all.filter(({ type }) => isSameDeclaration(coreOf(type), coreOf(link.type)));
  if (calls.length === 0 || (index && (await importsOf(query, index, uri)).some(({ type }) => type.kind !== "unknown")))
    return link;
  const isSet = (option: keyof ParseOptions): boolean => calls.some((call) => call.parseOptions[option]);
  const parseOptions = {
    ...link.parseOptions,
    ...(program && isSet("isWrapped") && { isWrapped: true }),
    ignoresUnknownFields: isSet("ignoresUnknownFields"),
    updates: isSet("updates"),
  };
  return { ...link, parseOptions };
}
