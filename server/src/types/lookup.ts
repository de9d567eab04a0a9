import type { Path } from "../zon/names";
import { nameOf } from "../zon/syntax/literals";
import { pathOf } from "../zon/syntax/navigate";
import { Kind, type Node, type Tree } from "../zon/syntax/tree";
import { hasMembers, type Member, type MemberedType, UNKNOWN, UNRELATED, withoutOptional, type ZigType } from "./model";

export interface Expectation {
  type: ZigType;
  /** The field whose value this is. */
  member?: Member;
}

/** What a type expects of one of its fields or items. */
export function stepInto(declared: ZigType, step: string | number): Expectation {
  const type = withoutOptional(declared);
  if (type.kind === "unknown" && type.isUnrelated) return { type: UNRELATED };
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

/** Those of the types that have a field or tag of this name in the value at a path. */
export function ownersAt(types: readonly ZigType[], path: Path, name: string): MemberedType[] {
  return types
    .map((type) => withoutOptional(expectedAt(type, path).type))
    .filter(hasMembers)
    .filter(({ members }) => members.has(name));
}
