// Which of the types that a project parses is a file's, when nothing says so for certain.

import { hasMembers, type Reading, withoutOptional } from "../../types/model";
import { type Resemblance, resemblance } from "../../types/resemblance";
import type { ParseCall } from "../../zig/loads/loads";
import type { Tree } from "../../zon/syntax/tree";
import { type Candidate, Hint, type ParseCalls } from "./parse-calls";

export interface Guess extends Candidate {
  likeness: Resemblance;
}

/** The names that speak for the type. */
export function evidenceOf({ known, misspelled }: Resemblance): number {
  return known + misspelled;
}

/** What speaks against it. A wrong value under a right name is a common slip, and counts half. */
export function doubtOf({ foreign, missing, wrong }: Resemblance, { ignoresUnknownFields }: Reading = {}): number {
  return (ignoresUnknownFields ? foreign / 3 : foreign) + missing + wrong / 2;
}

/** With the name on its side, a guess stands unless the content is something else altogether. */
function isPlausible({ likeness, call, isCopy }: Guess): boolean {
  const { takesRoot, missing, wrong } = likeness;
  const evidence = evidenceOf(likeness);
  if (!takesRoot) return false;
  if (evidence === 0) return !isCopy && !call.reading.isWrapped && likeness.foreign === 0 && wrong <= 0.5;
  // Fields that the reader passes over say nothing, as long as it finds all that it needs.
  const foreign = call.reading.ignoresUnknownFields && missing === 0 ? 0 : likeness.foreign;
  return foreign === 0 || (foreign <= evidence - wrong / 2 && missing <= evidence);
}

/** Without the name, the content alone must leave no doubt. */
export function isEvident({
  likeness,
  call,
  hint,
}: Pick<Guess, "likeness" | "hint"> & { call: Pick<ParseCall, "reading"> }): boolean {
  const evidence = evidenceOf(likeness);
  const doubt = doubtOf(likeness, call.reading);
  if (!likeness.takesRoot || likeness.known === 0) return false;
  return hint === Hint.Folder
    ? doubt <= evidence && (evidence >= 2 || doubt <= 0.5)
    : evidence >= 2 && doubt * 3 <= evidence;
}

/** Whether `part` reads only some of the fields that `whole` has, and passes over the rest. */
function isPartOf(part: ParseCall, whole: ParseCall): boolean {
  const [few, many] = [withoutOptional(part.type), withoutOptional(whole.type)];
  if (!part.reading.ignoresUnknownFields || !hasMembers(few) || !hasMembers(many)) return false;
  return few.members.size < many.members.size && [...few.members.keys()].every((name) => many.members.has(name));
}

function beats(first: Guess, second: Guess): boolean {
  const faults = ({ likeness, call }: Guess): number => doubtOf(likeness, call.reading) + likeness.misspelled;
  const isNamed = ({ hint }: Guess): number => Number(hint > Hint.Folder);
  const isFuller = (one: Guess, other: Guess): number =>
    Number(isPartOf(other.call, one.call) && faults(one) <= faults(other));
  const order = [
    evidenceOf(first.likeness) - evidenceOf(second.likeness),
    isFuller(first, second) - isFuller(second, first),
    isNamed(first) - isNamed(second),
    // With nothing in the file yet, its faults are only the sizes of the types.
    evidenceOf(first.likeness) === 0 ? first.hint - second.hint : 0,
    faults(second) - faults(first),
    first.hint - second.hint,
  ];
  return (order.find((difference) => difference !== 0) ?? 0) > 0;
}

/**
 * A file that `isImported` is accounted for, so it takes both its name and its content to link it. `earlier` is the
 * last guess for the file, which stands as if its name pointed there, so that it outlasts typing and a rename in Zig.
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
    const { type, reading } = candidate.call;
    const guess = { ...candidate, likeness: resemblance(tree, type, reading) };
    if (accepts(guess) && (!best || beats(guess, best))) best = guess;
    const { known, misspelled } = guess.likeness;
    return best === guess && known > 0 && misspelled + doubtOf(guess.likeness) === 0 && !reading.ignoresUnknownFields;
  };
  if (calls.all.length === 0) return undefined;
  const named = calls.naming(uri);
  if (named.some((candidate) => consider(candidate, candidate.isAside || isImported ? isEvident : isPlausible)))
    return best;
  if (!isImported && calls.resembling(uri, tree).some((candidate) => consider(candidate, isEvident))) return best;
  const call =
    earlier && !best
      ? calls.all.find(({ via, type }) => via === earlier.via && type.name === earlier.type.name)
      : undefined;
  if (call) consider({ call, hint: Hint.None, isCopy: true }, isPlausible);
  return best;
}

/** For code that may read anything, such as a reader of the project's own or a dependency: the content must clearly fit. */
export function bestEvident(tree: Tree, candidates: readonly Candidate[]): Guess | undefined {
  return candidates
    .map((candidate) => ({ ...candidate, likeness: resemblance(tree, candidate.call.type, candidate.call.reading) }))
    .filter(isEvident)
    .reduce<Guess | undefined>((best, guess) => (!best || beats(guess, best) ? guess : best), undefined);
}
