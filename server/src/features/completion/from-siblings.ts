import type { Path } from "../../zon/names";
import { nameOf } from "../../zon/syntax/literals";
import { fieldsOf } from "../../zon/syntax/navigate";
import { Flag, Kind, type Node, ROOT, type Tree } from "../../zon/syntax/tree";
import { previewOf } from "../preview";
import { fieldProposal, keywordProposals, MAX_PROPOSALS, type Proposal, tagProposal } from "./proposal";
import type { Site } from "./site";

/** Siblings after this many are unlikely to bring a new name. */
const MAX_SIBLINGS = 50_000;

/** The values at `path`, where an index stands for every item, and so does the step at `loose`. */
function valuesAt(tree: Tree, path: Path, loose = -1): Node[] {
  let values = [ROOT];
  path.forEach((step, index) => {
    const inner: Node[] = [];
    for (const container of values) {
      if (!tree.isContainer(container) || inner.length >= MAX_SIBLINGS) continue;
      for (const item of tree.items(container)) {
        const isField = tree.kind(item) === Kind.Field;
        const matches =
          typeof step === "number" ? !isField : isField && (index === loose || nameOf(tree, item) === step);
        if (matches && inner.push(tree.valueOf(item)) >= MAX_SIBLINGS) break;
      }
    }
    values = inner;
  });
  return values;
}

function fieldsAt(tree: Tree, site: Site, loose: number): Proposal[] {
  const found = new Map<string, Proposal>();
  for (const struct of valuesAt(tree, site.path, loose)) {
    for (const field of fieldsOf(tree, struct)) {
      if (tree.start(field) === site.word.start || tree.has(field, Flag.Faulty) || found.size === MAX_PROPOSALS)
        continue;
      const name = nameOf(tree, field);
      if (site.fieldNames.has(name) || found.has(name)) continue;
      found.set(name, { ...fieldProposal(name, site.beforeEquals), detail: previewOf(tree, tree.valueOf(field)) });
    }
  }
  return [...found.values()];
}

function tagsAt(tree: Tree, site: Site, path: Path, loose: number): Proposal[] {
  const isUsable = (node: Node): boolean =>
    tree.kind(node) === Kind.Enum && !tree.has(node, Flag.Faulty) && tree.start(node) !== site.word.start;
  const names = new Set(
    valuesAt(tree, path, loose)
      .filter(isUsable)
      .map((node) => nameOf(tree, node)),
  );
  return [...names].slice(0, MAX_PROPOSALS).map(tagProposal);
}

/** What the document itself suggests: names used by sibling items at the same path, and keywords. */
export function proposalsFromSiblings(tree: Tree, site: Site): Proposal[] {
  const { path, slot } = site;
  // Outside any tuple, the siblings of a struct are the other entries of the struct around it.
  const entry = slot === "item" ? path.length - 1 : path.length - 2;
  const loose = path.some((step) => typeof step === "number") ? -1 : entry;
  const takesField = slot === "item" && !site.hasPlainItems;
  const takesValue = slot === "value" || (site.fieldNames.size === 0 && !site.beforeEquals);
  return [
    ...(takesField ? fieldsAt(tree, site, loose) : []),
    ...(takesValue ? tagsAt(tree, site, slot === "value" ? path : [...path, 0], loose) : []),
    ...(takesValue ? keywordProposals("true", "false", "null", "inf", "nan") : []),
  ];
}
