// The fields that a program passes over, since it parses with `.ignore_unknown_fields`.

import { spellName } from "../zon/names";
import { excerpt } from "../zon/problems";
import { nameOf } from "../zon/syntax/literals";
import { fieldsOf } from "../zon/syntax/navigate";
import { Flag, Kind, type Node, type Tree } from "../zon/syntax/tree";
import { type MemberedType, UNKNOWN, withoutOptional, type ZigType } from "./model";
import { intendedAmong, isTypoOf, NearNames } from "./typos";
import { takesKind, walkTyped } from "./walk";
import { listSome } from "./wording";

export interface IgnoredField {
  field: Node;
  owner: MemberedType;
  /** The absent field that it is a typo of. */
  meant?: string;
}

export function ignoredFieldsOf(tree: Tree, root: ZigType): IgnoredField[] {
  const found: IgnoredField[] = [];
  /** Many structs of one type have the same names. */
  const nearByType = new Map<MemberedType, NearNames>();
  walkTyped(tree, root, (node, { type }) => {
    const owner = withoutOptional(type);
    if (owner.kind !== "struct" || owner.open || tree.kind(node) !== Kind.Struct) return;
    const fields = [...fieldsOf(tree, node)].filter((field) => !tree.has(field, Flag.Faulty));
    const unknown = fields.filter((field) => !owner.members.has(nameOf(tree, field)));
    if (unknown.length === 0) return;
    const present = new Set(fields.map((field) => nameOf(tree, field)));
    const near = nearByType.get(owner) ?? new NearNames(owner.members.keys());
    nearByType.set(owner, near);
    for (const field of unknown) {
      const name = nameOf(tree, field);
      // Names of one or two letters are all a key apart.
      const mayBeMeant = (other: string): boolean =>
        !present.has(other) &&
        isTypoOf(name, other, Math.max(name.length, other.length) > 2) &&
        takesKind(tree, tree.valueOf(field), owner.members.get(other)?.type ?? UNKNOWN);
      const meant = intendedAmong(name, near.to(name).filter(mayBeMeant));
      if (meant) present.add(meant);
      found.push({ field, owner, meant });
    }
  });
  return found;
}

/** Set where the type has less than half of the document. */
export function describeIgnored(tree: Tree, root: ZigType): string | undefined {
  const ignored = ignoredFieldsOf(tree, root).filter(({ meant }) => meant === undefined);
  const size = ignored.reduce((sum, { field }) => sum + tree.next(field) - field, 0);
  if (size * 2 <= tree.size - 1) return undefined;
  const names = [...new Set(ignored.map(({ field }) => nameOf(tree, field)))];
  return `most of the file is outside this type, and is ignored: ${listSome(names, names.length, 3, (name) => excerpt(spellName(name)))}`;
}
