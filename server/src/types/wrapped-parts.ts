// A value whose type comptime code builds from a struct, as in `?Partial(Settings)`, is tried against that struct.

import type { Path } from "../zon/names";
import { spellName } from "../zon/names";
import { excerpt } from "../zon/problems";
import type { Node, Tree } from "../zon/syntax/tree";
import { Kind, ROOT } from "../zon/syntax/tree";
import type { ParseOptions, ZigType } from "./model";
import { isClearFit, resemblance } from "./resemblance";
import { mayBeUnknown, walkUnknown } from "./untyped-parts";

/** So many values tell whether the guess holds. */
const VALUES_COMPARED = 200;

export interface WrappedPart {
  type: ZigType;
  values: { node: Node; path: Path }[];
}

/** The parts whose content clearly fits, also those inside them. */
export function wrappedPartsOf(tree: Tree, root: ZigType, parseOptions: ParseOptions = {}): WrappedPart[] {
  const found: WrappedPart[] = [{ type: root, values: [{ node: ROOT, path: [] }] }];
  for (const outer of found) {
    const byType = new Map<ZigType, WrappedPart>();
    for (const from of mayBeUnknown(outer.type) ? outer.values : []) {
      walkUnknown(
        tree,
        outer.type,
        (node, { wraps }, path) => {
          if (!wraps || tree.kind(node) === Kind.Null) return;
          const part = byType.get(wraps) ?? { type: wraps, values: [] };
          byType.set(wraps, part);
          part.values.push({ node, path: [...from.path, ...path] });
        },
        from.node,
      );
    }
    const options = { ...parseOptions, isWrapped: true };
    for (const part of byType.values()) {
      const nodes = part.values.slice(0, VALUES_COMPARED).map(({ node }) => node);
      if (isClearFit(resemblance(tree, part.type, options, nodes), options)) found.push(part);
    }
  }
  return found.slice(1);
}

/** Which values of a typed document pass unchecked, and why. */
export function describeUnchecked(tree: Tree, type: ZigType, parseOptions?: ParseOptions): string | undefined {
  if (!mayBeUnknown(type)) return undefined;
  const parts = wrappedPartsOf(tree, type, parseOptions);
  const guessed = new Set(parts.flatMap(({ values }) => values.map(({ node }) => node)));
  const pathsByReason = new Map<string, Set<string>>();
  for (const part of [{ type, values: [{ node: ROOT, path: [] }] }, ...parts]) {
    for (const from of part.values) {
      walkUnknown(
        tree,
        part.type,
        (node, { why }, steps) => {
          if (!why || tree.kind(node) === Kind.Null || guessed.has(node)) return;
          const path = [...from.path, ...steps]
            .map((step) => (typeof step === "number" ? "[]" : spellName(step)))
            .join("");
          pathsByReason.set(why, (pathsByReason.get(why) ?? new Set()).add(path));
        },
        from.node,
      );
    }
  }
  const clauses = Array.from(pathsByReason, ([why, [first, ...others]]) => {
    const subject = /^(?:\[\])*$/.test(first)
      ? "its items"
      : excerpt(first) + (others.length > 0 ? ` and ${others.length} more` : "");
    return `${subject}, because ${why}`;
  });
  return clauses.length > 0 ? clauses.slice(0, 3).join("; ") : undefined;
}
