import { closest, distance } from "fastest-levenshtein";
import type { Path } from "../zon/names";
import { nameOf } from "../zon/syntax/literals";
import { pathOf } from "../zon/syntax/navigate";
import { Kind, type Node, type Tree } from "../zon/syntax/tree";
import { hasMembers, type Member, UNKNOWN, withoutOptional, type ZigType } from "./model";

export interface Expectation {
  type: ZigType;
  /** The field whose value this is. */
  member?: Member;
}

/** What the type expects at the end of a path. */
export function expectedAt(root: ZigType, path: Path): Expectation {
  let found: Expectation = { type: root };
  for (const step of path) {
    const type = withoutOptional(found.type);
    if (typeof step === "string") {
      const member = hasMembers(type) ? type.members.get(step) : undefined;
      found = { member, type: member?.type ?? (hasMembers(type) ? type.rest : undefined) ?? UNKNOWN };
    } else if (type.kind === "list") found = { type: type.item };
    else found = { type: (type.kind === "tuple" ? type.items[step] : undefined) ?? UNKNOWN };
  }
  return found;
}

/** What the type expects of the last node of `chain`; for an enum literal, `tag` is what it names. */
export function expectedOf(root: ZigType, tree: Tree, chain: readonly Node[]): Expectation & { tag?: Member } {
  const expectation = expectedAt(root, pathOf(tree, chain));
  const node = chain[chain.length - 1];
  const type = withoutOptional(expectation.type);
  const isTag = tree.kind(node) === Kind.Enum && hasMembers(type);
  return { ...expectation, tag: isTag ? type.members.get(nameOf(tree, node)) : undefined };
}

/** The candidate that `typed` most likely misspells, within `tolerance` edits. */
export function nearestName(typed: string, candidates: readonly string[], tolerance?: number): string | undefined {
  if (candidates.length === 0 || typed.length > 200) return undefined;
  const fold = (name: string): string => name.toLowerCase().replace(/[-_]/g, "");
  const best = candidates.find((name) => fold(name) === fold(typed)) ?? closest(typed, candidates);
  const allowed = tolerance ?? Math.max(2, Math.floor(Math.max(typed.length, best.length) / 2));
  return distance(fold(typed), fold(best)) <= allowed ? best : undefined;
}
