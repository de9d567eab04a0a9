import { isWithin, parentUri } from "../../files/uris";
import { isSlipOf } from "../../types/slips";
import type { LooseStruct } from "../../types/untyped-parts";
import type { Alike, StructTable } from "./similar-structs";

/** The other names of a struct must be at least this much those of a similar one. */
const MIN_OVERLAP = 0.5;
/** It takes so many structs at a place to tell what is usual there. */
const MIN_USUAL = 10;

export interface Suspect {
  uri: string;
  struct: LooseStruct;
  name: string;
  /** Code that we cannot see may read it, so it takes more to call it a slip. */
  mayBeReadElsewhere: boolean;
}

/** The name that is read, stands at the same place in similar structs, is missing from this one, and is a slip away. */
export function meantName(
  { uri, struct, name, mayBeReadElsewhere }: Suspect,
  tables: readonly StructTable[],
  isRead: (name: string) => boolean,
): string | undefined {
  const others = struct.names.filter((other) => other !== name);
  const alikeAt = (place: string): Alike[] => tables.flatMap((table) => [...(table.get(place)?.values() ?? [])]);
  const overlap = ({ names }: Alike): number => others.filter((other) => names.includes(other)).length / others.length;
  const isNear = ({ folders }: Alike): boolean =>
    [...folders].some((folder) => isWithin(parentUri(parentUri(uri)), folder));
  const atPlace = alikeAt(struct.place);
  const candidates = new Set([...atPlace, ...alikeAt(struct.siblingPlace)].flatMap(({ names }) => names));
  const total = atPlace.reduce((sum, { count }) => sum + count, 0);
  const isUsual = (candidate: string): boolean =>
    total >= MIN_USUAL &&
    atPlace.reduce((sum, { names, count }) => sum + (names.includes(candidate) ? count : 0), 0) >= total * 0.8;
  const counted = [...candidates]
    .filter(
      (candidate) =>
        !struct.names.includes(candidate) &&
        isSlipOf(name, candidate, candidate.length < 4 && isUsual(candidate)) &&
        isRead(candidate),
    )
    .flatMap((candidate) => {
      const holders = atPlace.filter(({ names }) => names.includes(candidate));
      const companions = { names: holders.flatMap(({ names }) => names), count: 0, folders: new Set<string>() };
      const isSimilar =
        others.length === 0
          ? holders.some((alike) => struct.place !== "" || isNear(alike))
          : overlap(companions) >= MIN_OVERLAP;
      const similar = isSimilar
        ? holders
        : alikeAt(struct.siblingPlace).filter(
            (alike) => alike.names.includes(candidate) && others.length > 0 && overlap(alike) === 1,
          );
      // Names that stand side by side somewhere are two names.
      if (similar.length === 0 || similar.some(({ names }) => names.includes(name))) return [];
      return { candidate, count: similar.reduce((sum, { count }) => sum + count, 0) };
    });
  const [best] = counted.sort((first, second) => second.count - first.count);
  if (!best || !mayBeReadElsewhere) return best?.candidate;
  const own = Math.max(
    ...tables.map((table) =>
      [...(table.get(struct.place)?.values() ?? [])].reduce(
        (sum, { names, count }) => sum + (names.includes(name) ? count : 0),
        0,
      ),
    ),
  );
  const isPlural = name === `${best.candidate}s` || best.candidate === `${name}s`;
  return own <= 1 && best.count > 1 && best.candidate.length > 4 && !isPlural ? best.candidate : undefined;
}
