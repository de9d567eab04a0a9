// The fields that a program passes over, since it parses with `.ignore_unknown_fields`.

import { spellName } from "../zon/names";
import type { ProblemSink } from "../zon/problems";
import { changeTo, excerpt, problem } from "../zon/problems";
import { nameOf } from "../zon/syntax/literals";
import { fieldsOf } from "../zon/syntax/navigate";
import type { Node, Tree } from "../zon/syntax/tree";
import { Flag, Kind } from "../zon/syntax/tree";
import type { MemberedType, ZigType } from "./model";
import { UNKNOWN, withoutOptional } from "./model";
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

/** `unread` are the names that no code reads. Any other may be for another type that loads the same file. */
export function checkIgnoredFields(tree: Tree, root: ZigType, unread: readonly string[], problems: ProblemSink): void {
  const names = new Set(unread);
  for (const { field, owner, meant } of ignoredFieldsOf(tree, root)) {
    const name = nameOf(tree, field);
    if (problems.overflowing) return;
    if (meant === undefined || !names.has(name)) continue;
    const span = tree.nameSpan(field);
    const message = `${excerpt(spellName(name))} is not a field of ${excerpt(owner.name)}, so its value is ignored. Did you mean ${excerpt(spellName(meant))}?`;
    const file = owner.members.get(meant)?.declaration;
    const related = file && { start: 0, end: 0, message: `${excerpt(meant)} is declared here`, file };
    problems.add({
      ...problem("misspelled-field", span, message, { fixes: [changeTo(span, spellName(meant))], related }),
      rename: { owner, from: name, to: [meant] },
    });
  }
}

/** Set where the type has less than half of the document. */
export function describeIgnored(tree: Tree, root: ZigType): string | undefined {
  const ignored = ignoredFieldsOf(tree, root).filter(({ meant }) => meant === undefined);
  const size = ignored.reduce((sum, { field }) => sum + tree.next(field) - field, 0);
  if (size * 2 <= tree.size - 1) return undefined;
  const names = [...new Set(ignored.map(({ field }) => nameOf(tree, field)))];
  return `most of the file is outside this type, and is ignored: ${listSome(names, names.length, 3, (name) => excerpt(spellName(name)))}`;
}
