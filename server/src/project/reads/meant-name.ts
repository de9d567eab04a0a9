import { isWithin, parentUri } from "../../files/uris";
import type { LooseStruct } from "../../types/untyped-parts";
import type { Alike, StructTable } from "./similar-structs";
import { countOfAll } from "./similar-structs";

/** The other names of a struct must be at least this much those of a similar one. */
const MIN_OVERLAP = 0.5;

export interface Suspect {
  uri: string;
  struct: LooseStruct;
  name: string;
  /** Code that we cannot see may read it, so it takes more to call it a slip. */
  mayBeReadElsewhere: boolean;
}

/** The name that is read, stands at the same place in similar structs, is missing from this one, and is a slip away. */
export function meantName(
  suspect: Suspect,
  tables: readonly StructTable[],
  isRead: (name: string) => boolean,
): string | undefined {
  const { struct, name, mayBeReadElsewhere } = suspect;
  const near = tables.flatMap((table) => [
    ...table.namesNear(struct.place, name),
    ...table.namesNear(struct.siblingPlace, name),
  ]);
  const [best] = [...new Set(near)]
    .filter((candidate) => !struct.names.includes(candidate) && isRead(candidate))
    .map((candidate) => ({ candidate, count: countSimilar(suspect, candidate, tables) }))
    .sort((first, second) => second.count - first.count);
  if (!best || best.count === 0) return undefined;
  if (!mayBeReadElsewhere) return best.candidate;
  const isLone = tables.every((table) => countOfAll(table.holders(struct.place, name)) <= 1);
  const isPlural = name === `${best.candidate}s` || best.candidate === `${name}s`;
  return isLone && best.count > 1 && best.candidate.length > 4 && !isPlural ? best.candidate : undefined;
}

/** How many structs have the candidate, and are like the suspect's in their other names. */
function countSimilar({ uri, struct, name }: Suspect, candidate: string, tables: readonly StructTable[]): number {
  const others = struct.names.filter((other) => other !== name);
  const holdersAt = (place: string): Alike[] => tables.flatMap((table) => table.holders(place, candidate));
  const overlap = (some: readonly Alike[]): number =>
    others.filter((other) => some.some(({ names }) => names.includes(other))).length / others.length;
  const isNear = ({ folders }: Alike): boolean =>
    [...folders].some((folder) => isWithin(parentUri(parentUri(uri)), folder));
  const atPlace = holdersAt(struct.place);
  const isSimilar = others.length === 0 ? struct.place !== "" || atPlace.some(isNear) : overlap(atPlace) >= MIN_OVERLAP;
  const similar =
    isSimilar && atPlace.length > 0
      ? atPlace
      : holdersAt(struct.siblingPlace).filter((alike) => overlap([alike]) === 1);
  // Names that stand side by side somewhere are two names.
  return similar.some(({ names }) => names.includes(name)) ? 0 : countOfAll(similar);
}
