// Which of the types that a project parses is a file's, when nothing says so for certain.

import { fileName } from "../../files/uris";
import { hasMembers, isSameType, withoutOptional } from "../../types/model";
import { isClearFit, matchesOf, mismatchesOf, type Resemblance, resemblance } from "../../types/resemblance";
import type { ParseCall } from "../../zig/loads/loads";
import type { Tree } from "../../zon/syntax/tree";
import { type Candidate, Evidence, type ParseCalls } from "./parse-calls";

export interface Guess extends Candidate {
  likeness: Resemblance;
}

/** With the name on its side, a guess stands unless the content is something else altogether. */
function isPlausible({ likeness, call, isCopy }: Guess): boolean {
  const { takesRoot, missing, wrong } = likeness;
  const matches = matchesOf(likeness);
  if (!takesRoot) return false;
  if (matches === 0) return !isCopy && !call.parseOptions.isWrapped && likeness.foreign === 0 && wrong <= 0.5;
  // Fields that the reader passes over say nothing, as long as it finds all that it needs.
  const foreign = call.parseOptions.ignoresUnknownFields && missing === 0 ? 0 : likeness.foreign;
  return foreign === 0 || (foreign <= matches - wrong / 2 && missing <= matches);
}

/** Without the name, the content alone must leave no doubt. */
export function fitsClearly({
  likeness,
  call,
  evidence,
}: Pick<Guess, "likeness" | "evidence"> & { call: Pick<ParseCall, "parseOptions"> }): boolean {
  if (evidence !== Evidence.Folder) return isClearFit(likeness, call.parseOptions);
  const [matches, mismatches] = [matchesOf(likeness), mismatchesOf(likeness, call.parseOptions)];
  return likeness.takesRoot && likeness.known > 0 && mismatches <= matches && (matches >= 2 || mismatches <= 0.5);
}

/** Whether `part` reads only some of the fields that `whole` has, and passes over the rest. */
function isPartOf(part: ParseCall, whole: ParseCall): boolean {
  const [few, many] = [withoutOptional(part.type), withoutOptional(whole.type)];
  if (!part.parseOptions.ignoresUnknownFields || !hasMembers(few) || !hasMembers(many)) return false;
  return few.members.size < many.members.size && [...few.members.keys()].every((name) => many.members.has(name));
}

function beats(first: Guess, second: Guess): boolean {
  const faults = ({ likeness, call }: Guess): number => mismatchesOf(likeness, call.parseOptions) + likeness.misspelled;
  const isNamed = ({ evidence }: Guess): number => Number(evidence > Evidence.Folder);
  const isFuller = (one: Guess, other: Guess): number =>
    Number(isPartOf(other.call, one.call) && faults(one) <= faults(other));
  const order = [
    matchesOf(first.likeness) - matchesOf(second.likeness),
    isFuller(first, second) - isFuller(second, first),
    isNamed(first) - isNamed(second),
    // With nothing in the file yet, its faults are only the sizes of the types.
    matchesOf(first.likeness) === 0 ? first.evidence - second.evidence : 0,
    faults(second) - faults(first),
    first.evidence - second.evidence,
  ];
  return (order.find((difference) => difference !== 0) ?? 0) > 0;
}

/**
 * A file that `isImported` is accounted for, so it takes both its name and its content to link it. `earlier` is the
 * last guess for the file, which stands as if its name pointed there, so that it is kept during typing and a rename in Zig.
 */
export function guessType(
  uri: string,
  tree: Tree,
  calls: ParseCalls,
  isImported: boolean,
  earlier?: ParseCall,
): Guess | undefined {
  let best: Guess | undefined;
  /** True once no other type can do better. */
  const consider = (candidate: Candidate, accepts: (guess: Guess) => boolean): boolean => {
    const { type, parseOptions } = candidate.call;
    const guess = { ...candidate, likeness: resemblance(tree, type, parseOptions) };
    if (accepts(guess) && (!best || beats(guess, best))) best = guess;
    const { known, misspelled } = guess.likeness;
    return (
      best === guess &&
      known > 0 &&
      misspelled + mismatchesOf(guess.likeness) === 0 &&
      !parseOptions.ignoresUnknownFields
    );
  };
  if (calls.all.length === 0) return undefined;
  const named = calls.naming(uri);
  if (named.some((candidate) => consider(candidate, candidate.isAside || isImported ? fitsClearly : isPlausible)))
    return best;
  if (!isImported && calls.resembling(uri, tree).some((candidate) => consider(candidate, fitsClearly))) return best;
  const call =
    earlier && !best
      ? calls.all.find(({ via, type }) => via === earlier.via && type.name === earlier.type.name)
      : undefined;
  if (call) consider({ call, evidence: Evidence.None, isCopy: true }, isPlausible);
  return best;
}

/** For code that may read anything, such as a reader of the project's own or a dependency: the content must clearly fit. */
export function bestClearFit(tree: Tree, candidates: readonly Candidate[]): Guess | undefined {
  return bestOf(tree, candidates, fitsClearly);
}

/**
 * For a file that the user has linked, so that little content is enough, as long as not much speaks against it.
 * With nothing in the file, the type must be the only one, or go with the file's name.
 */
export function bestForLinked(uri: string, tree: Tree, candidates: readonly Candidate[]): Guess | undefined {
  const stem = fileName(uri).toLowerCase().split(".").find(Boolean) ?? "";
  const isOnlyType = candidates.every(({ call }) => isSameType(call.type, candidates[0].call.type));
  return bestOf(tree, candidates, ({ likeness, call, evidence }) => {
    const { takesRoot, foreign, wrong } = likeness;
    const matches = matchesOf(likeness);
    if (!takesRoot || foreign > matches || (foreign > 0 && wrong >= matches)) return false;
    const isNamed = evidence > Evidence.Folder || call.type.name.toLowerCase().includes(stem);
    return matches > 0 || (wrong <= 0.5 && (isOnlyType || isNamed));
  });
}

function bestOf(tree: Tree, candidates: readonly Candidate[], accepts: (guess: Guess) => boolean): Guess | undefined {
  return candidates
    .map((candidate) => ({
      ...candidate,
      likeness: resemblance(tree, candidate.call.type, candidate.call.parseOptions),
    }))
    .filter(accepts)
    .reduce<Guess | undefined>((best, guess) => (!best || beats(guess, best) ? guess : best), undefined);
}
