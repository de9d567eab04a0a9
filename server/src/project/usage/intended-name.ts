import { isWithin, parentUri } from "../../files/uris";
import type { UntypedStruct } from "../../types/untyped-parts";
import type { Holders, StructTable } from "./similar-structs";

/** The other names of a struct must be at least this much those of a similar one. */
const MIN_OVERLAP = 0.5;
/** So many of the structs beside one in a map tell whether any is like it. */
const SIBLINGS_COMPARED = 200;

export interface Suspect {
  uri: string;
  struct: UntypedStruct;
  name: string;
}

export interface Meant {
  name: string;
  /** It holds even if code that we cannot see may read the suspect. */
  isCertain: boolean;
}

/** The name that is read, stands at the same place in similar structs, is missing from this one, and is a typo away. */
export function meantName(
  suspect: Suspect,
  tables: readonly StructTable[],
  isRead: (name: string) => boolean,
): Meant | undefined {
  const { struct, name } = suspect;
  const mayBeMeant = (other: string): boolean => !struct.names.includes(other) && isRead(other);
  const places = [...new Set([struct.path, struct.siblingPath])];
  const near = tables.flatMap((table) => places.flatMap((path) => table.namesNear(path, name)));
  const [best] = [...new Set(near)]
    .filter(mayBeMeant)
    .map((candidate) => ({ candidate, count: countSimilar(suspect, candidate, tables) }))
    .sort((first, second) => second.count - first.count);
  if (!best || best.count === 0) return undefined;
  const isLone = tables.every((table) => (table.holders(struct.path, name)?.structs.length ?? 0) <= 1);
  const isPlural = name === `${best.candidate}s` || best.candidate === `${name}s`;
  return { name: best.candidate, isCertain: isLone && best.count > 1 && best.candidate.length > 4 && !isPlural };
}

/** How many structs have the candidate, and are like the suspect's in their other names. */
function countSimilar({ uri, struct, name }: Suspect, candidate: string, tables: readonly StructTable[]): number {
  const others = struct.names.filter((other) => other !== name);
  const holdersAt = (path: string): Holders[] => tables.flatMap((table) => table.holders(path, candidate) ?? []);
  const atPlace = holdersAt(struct.path);
  const isBeside = (other: string): boolean => atPlace.some(({ names }) => names.has(other));
  const isNear = ({ folders }: Holders): boolean =>
    folders.some((folder) => isWithin(parentUri(parentUri(uri)), folder));
  const isSimilar =
    others.length === 0
      ? struct.path !== "" || atPlace.some(isNear)
      : others.filter(isBeside).length >= others.length * MIN_OVERLAP;
  // Names that stand side by side somewhere are two names.
  if (isSimilar && atPlace.length > 0)
    return isBeside(name) ? 0 : atPlace.reduce((sum, { structs }) => sum + structs.length, 0);
  const siblings = holdersAt(struct.siblingPath)
    .flatMap(({ structs }) => structs.slice(0, SIBLINGS_COMPARED))
    .filter((names) => others.length > 0 && others.every((other) => names.includes(other)));
  return siblings.some((names) => names.includes(name)) ? 0 : siblings.length;
}
