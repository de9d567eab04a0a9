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

/** What a type expects of one of its fields or items. */
export function stepInto(declared: ZigType, step: string | number): Expectation {
  const type = withoutOptional(declared);
  if (typeof step === "string") {
    const member = hasMembers(type) ? type.members.get(step) : undefined;
    return { member, type: member?.type ?? (hasMembers(type) ? type.rest : undefined) ?? UNKNOWN };
  }
  return { type: (type.kind === "list" ? type.item : type.kind === "tuple" ? type.items[step] : undefined) ?? UNKNOWN };
}

/** What the type expects at the end of a path. */
export function expectedAt(root: ZigType, path: Path): Expectation {
  return path.reduce<Expectation>((found, step) => stepInto(found.type, step), { type: root });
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

/** Like `nearestName`, but strict enough that an unrelated name is not taken for a typo. */
export function misspelledName(typed: string, candidates: readonly string[]): string | undefined {
  return nearestName(typed, candidates, typed.length > 5 ? 2 : 1) ?? candidates.find((known) => isSwapOf(typed, known));
}

function isSwapOf(typed: string, known: string): boolean {
  return (
    typed.length === known.length && [...typed].sort().join("") === [...known].sort().join("") && typed[0] === known[0]
  );
}
