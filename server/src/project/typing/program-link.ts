// The type that a linked program would read a file as. The program is searched as a dependency is.

import type { LinkedProgram, Typed } from "../../config/link";
import { spellLink } from "../../config/type-comment";
import { childUri, fileName, pathBelow } from "../../files/uris";
import { isSameType } from "../../types/model";
import { matchesOf } from "../../types/resemblance";
import type { Tree } from "../../zon/syntax/tree";
import { Key } from "../disk/file-index";
import type { QueryContext } from "../disk/query-context";
import { indexAt } from "../disk/scopes";
import { isTestOrExample } from "../sources/dependencies";
import { importsOf } from "../sources/importers";
import { candidatesIn } from "./dependency-link";
import { bestForLinked, type Guess } from "./guess";
import { type Candidate, candidateOf, Evidence, originalsOf } from "./parse-calls";
import { callsOfDependency, customLoaderCallsOf } from "./project-calls";
import { namersOf } from "./subject";
import { type TypeChoice, typeChoices } from "./type-choices";

export interface ProgramMisfit {
  /** A clause about the program. */
  reason: string;
  /** The types that come nearest, as a link spells them after the program. */
  candidates: string[];
}

const MAX_CANDIDATES = 3;
/** So many of the types that a program parses or imports are tried, beside those that the file resembles. */
const MAX_TYPES = 64;

/** `earlier` is the last link of an open document, which is kept while the user types. */
export async function typeInProgram(
  query: QueryContext,
  program: LinkedProgram & { folder: string },
  { uri, tree }: { uri: string; tree: Tree },
  isPartial: boolean,
  earlier?: Typed,
): Promise<Typed | ProgramMisfit> {
  const found = await candidatesOfProgram(query, program.folder, uri, tree);
  const candidates = found.map((one) => ({
    ...one,
    call: { ...one.call, parseOptions: { ...one.call.parseOptions, isPartial } },
  }));
  const call =
    bestReading(uri, tree, candidates)?.call ??
    candidates.find(({ call }) => call.via === earlier?.call?.via && call.type.name === earlier.type.name)?.call;
  if (!call) return misfitOf(query, program.folder, tree, candidates.length > 0);
  const { type, via, parseOptions } = call;
  const isNamed = candidates.some((one) => one.call.type === type && one.evidence > Evidence.Folder);
  const others = candidates.flatMap(({ call: other }) =>
    other.parseOptions.ignoresUnknownFields && !isSameType(other.type, type)
      ? { via: other.via, type: other.type }
      : [],
  );
  return { kind: "typed", how: isNamed ? "name" : "fit", type, via, parseOptions, call, others, program };
}

/** A program may compile its defaults in, and read the user's file of the same name at run time, more leniently. */
function bestReading(uri: string, tree: Tree, candidates: readonly Candidate[]): Guess | undefined {
  const best = bestForLinked(uri, tree, candidates);
  if (!best || best.call.parseOptions.atRunTime) return best;
  const parsed = candidates.filter(({ call }) => call.parseOptions.atRunTime);
  const rival = bestForLinked(uri, tree, parsed);
  if (!rival) return best;
  const fitsAsWell = matchesOf(rival.likeness) >= Math.max(matchesOf(best.likeness), 1);
  return fitsAsWell || isSameType(rival.call.type, best.call.type) ? rival : best;
}

/** What a dependency would offer. As this program is known to read the file, its name need not stand in the code. */
async function candidatesOfProgram(query: QueryContext, folder: string, uri: string, tree: Tree): Promise<Candidate[]> {
  const index = await indexAt(query, folder);
  const isOfProgram = (via: string): boolean => !isTestOrExample(pathBelow(folder, via));
  const candidates = await candidatesIn(query, { folder, isHanded: true }, uri, tree);
  const name = fileName(uri).toLowerCase();
  for (const wanted of [name, ...originalsOf(name)])
    for (const via of namersOf(index, uri, wanted).filter(isOfProgram))
      candidates.push(...(await customLoaderCallsOf(query, via)).naming(uri));
  const { all } = await callsOfDependency(query, folder);
  candidates.push(...all.slice(0, MAX_TYPES).map((call) => ({ call, evidence: Evidence.None })));
  // Some programs compile their configuration in, and users copy the example.
  for (const example of index.filesWith(Key.Zon).slice(0, MAX_TYPES))
    for (const { via, type } of await importsOf(query, index, example)) {
      const { call, evidence } = candidateOf(via, type);
      if (isOfProgram(via))
        candidates.push({ call, evidence: fileName(example).toLowerCase() === name ? evidence : Evidence.None });
    }
  return candidates.filter(({ call }) => call.type.kind !== "unknown");
}

async function misfitOf(query: QueryContext, folder: string, tree: Tree, readsZon: boolean): Promise<ProgramMisfit> {
  const index = await indexAt(query, folder);
  if (index.filesWith(Key.Zig).length === 0) return { reason: "has no Zig source", candidates: [] };
  const { all } = await callsOfDependency(query, folder);
  const isParsed = ({ reference: { uri, expression } }: TypeChoice): boolean =>
    all.some(({ type }) => type.reference?.uri === uri && type.reference.expression === expression);
  const choices = (await typeChoices(query, index, childUri(folder, "_"), tree)).filter(
    (choice) =>
      !isTestOrExample(pathBelow(folder, choice.reference.uri)) && (choice.likeness.known > 0 || isParsed(choice)),
  );
  return {
    reason: readsZon ? "reads no type that this file fits" : "does not read ZON into a type that can be worked out",
    candidates: choices.slice(0, MAX_CANDIDATES).map(({ reference }) => spellLink(childUri(folder, "_"), reference)),
  };
}
