// A field or tag that its doc comment calls deprecated.

import { typedOf } from "../../config/link";
import type { Expectation } from "../../types/lookup";
import { declaredHere, hasMembers, isDeprecated, typesWithin, withoutOptional, type ZigType } from "../../types/model";
import { walkTyped } from "../../types/walk";
import { wrappedPartsOf } from "../../types/wrapped-parts";
import { spellName } from "../../zon/names";
import { excerpt, problem, shorten, visible } from "../../zon/problems";
import { nameOf } from "../../zon/syntax/literals";
import { fieldsOf } from "../../zon/syntax/navigate";
import { Kind, type Node, ROOT } from "../../zon/syntax/tree";
import { newWarningsInto, type Rule } from "./rule";

const MAX_DOC_LENGTH = 400;

export const checkDeprecated: Rule = (tree, context, problems) => {
  const link = typedOf(context.link);
  if (!link) return;
  const warnings = newWarningsInto(problems, context);
  const visit = (node: Node, { type }: Expectation): void => {
    const owner = withoutOptional(type);
    if (!hasMembers(owner)) return;
    for (const named of tree.kind(node) === Kind.Enum ? [node] : fieldsOf(tree, node)) {
      const member = owner.members.get(nameOf(tree, named));
      if (!member || warnings.overflowing || !isDeprecated(member)) continue;
      const doc = visible(shorten((member.doc ?? "").trim().replace(/\s+/g, " "), MAX_DOC_LENGTH));
      const span = named === node ? tree.span(node) : tree.nameSpan(named);
      warnings.add(
        problem("deprecated", span, `${excerpt(spellName(member.name))}: ${doc}`, { related: declaredHere(member) }),
      );
    }
  };
  const parts = [{ type: link.type, values: [{ node: ROOT }] }, ...wrappedPartsOf(tree, link.type, link.parseOptions)];
  for (const { type, values } of parts.filter((part) => hasDeprecated(part.type)))
    for (const { node } of values) walkTyped(tree, type, visit, tree.size, node);
};

const known = new WeakMap<ZigType, boolean>();

/** Few types have any, and then the document need not be walked. */
function hasDeprecated(root: ZigType): boolean {
  const has =
    known.get(root) ??
    [...typesWithin(root)].some((type) => hasMembers(type) && [...type.members.values()].some(isDeprecated));
  known.set(root, has);
  return has;
}
