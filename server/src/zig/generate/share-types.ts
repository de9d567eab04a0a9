// Decides which inferred types a person would write as one.

import type { Inferred, InferredMember, Named } from "./infer";
import { Unifier } from "./unify";

/** A type is compared with no more kinds of siblings than these. */
const GROUPS_TRIED = 16;
/** Deeper types are tried from below, so that a long chain that cannot merge is not walked again from each link. */
const LEVELS_FROM_ABOVE = 16;

/** The named types that a type is or holds, short of what their members hold. */
export function namedIn(type: Inferred | undefined): Named[] {
  if (!type) return [];
  if ("members" in type) return [type];
  return "child" in type ? namedIn(type.child) : "items" in type ? type.items.flatMap(namedIn) : [];
}

/** At least half of the names of both together are in each. */
function areAlike(first: Named, second: Named, shared: number): boolean {
  return shared > 0 && shared * 3 >= first.members.length + second.members.length;
}

/** Merges the nodes of a tree, like siblings, and whatever has the very same names. */
export function shareTypes(root: Inferred): Unifier {
  const unifier = new Unifier();
  const inside = (type: Named): Named[] =>
    unifier
      .current(type)
      .members.flatMap((member) => namedIn(member.type))
      .map((one) => unifier.current(one));
  const visitAll = (visit: (type: Named) => void): void => {
    const depths = new Map(namedIn(root).map((type) => [unifier.current(type), 0]));
    const deep: Named[] = [];
    for (const [type, depth] of depths) {
      if (depth > LEVELS_FROM_ABOVE) deep.push(type);
      else if (unifier.current(type) === type) visit(type);
      for (const inner of inside(type)) if (!depths.has(inner)) depths.set(inner, depth + 1);
    }
    for (const type of deep.reverse()) if (unifier.current(type) === type) visit(type);
  };
  visitAll((type) => mergeTree(type, unifier, inside));
  visitAll((type) => mergeSiblings(type, unifier, inside(type)));
  const byNames = new Map<string, Named[]>();
  visitAll((type) => {
    const key = JSON.stringify([type.kind, type.members.map(({ name }) => name).sort()]);
    const groups = byNames.get(key) ?? [];
    byNames.set(key, groups);
    if (type.members.length > 0 && !groups.some((group) => unifier.merge(group, type)) && groups.length < GROUPS_TRIED)
      groups.push(type);
  });
  return unifier;
}

/** A type is a tree's node if one within it is alike, and holds further ones under the same name. */
function mergeTree(type: Named, unifier: Unifier, inside: (type: Named) => Named[]): void {
  const now = (one: Named): Named => unifier.current(one);
  const leadsTo = ({ type: held }: InferredMember, inner: Named): boolean =>
    namedIn(held).some((one) => now(one) === inner || inside(one).includes(inner));
  if (type.members.length > 100) return;
  for (const found of [...inside(type), ...inside(type).flatMap(inside)]) {
    const [outer, inner] = [now(type), now(found)];
    if (outer === inner || inner.kind === "enum" || !areAlike(outer, inner, unifier.countShared(outer, inner)))
      continue;
    const goesOn = ({ name }: InferredMember): boolean =>
      !/^(?:bool|string|number)$/.test(unifier.memberOf(inner, name)?.type?.kind ?? "bool");
    if (outer.members.some((member) => leadsTo(member, inner) && goesOn(member))) unifier.merge(outer, inner);
  }
  if (!inside(type).includes(now(type))) return;
  // A branch that only has leaves lacks the fields that lead further.
  for (const leaf of inside(type))
    if (
      leaf.kind === type.kind &&
      leaf.members.length > 0 &&
      unifier.countShared(now(leaf), now(type)) === now(leaf).members.length
    )
      unifier.merge(type, leaf);
}

function mergeSiblings(type: Named, unifier: Unifier, siblings: readonly Named[]): void {
  // Three or more fields that all hold a tag are a table, as of keys and their actions.
  const isTable = type.members.length >= 3 && type.members.every((member) => member.type?.kind === "enum");
  const groups: Named[] = [];
  for (const sibling of siblings) {
    const joins = (group: Named): boolean => {
      const [first, second] = [unifier.current(group), unifier.current(sibling)];
      const shared = unifier.countShared(first, second);
      const isLike =
        first.kind === "enum"
          ? isTable || shared > 0
          : areAlike(first, second, shared) ||
            (shared > 1 && shared === Math.min(first.members.length, second.members.length));
      return isLike && unifier.merge(first, second);
    };
    if (sibling !== type && !groups.some(joins) && groups.length < GROUPS_TRIED) groups.push(sibling);
  }
}
