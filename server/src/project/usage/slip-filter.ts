// Most files have no typo. A look at their names alone shows that, and spares listing and comparing their structs.

import { NearNames } from "../../types/typos";
import { fieldNamesIn } from "../../types/untyped-parts";
import type { Tree } from "../../zon/syntax/tree";
import type { Index } from "../disk/file-index";
import type { QueryContext } from "../disk/query-context";
import { memoize } from "../disk/query-context";
import { visitSaved } from "./similar-structs";
import { vocabularyOf } from "./vocabulary";

/** With more different names than these in a project, the look costs more than it spares. */
const FEW_NAMES = 2000;

const namesBelow = memoize(async (query, root: string) => {
  const [names, trees] = [new Set<string>(), new WeakSet<Tree>()];
  await visitSaved(query, root, (_, tree) => {
    if (names.size <= FEW_NAMES) fieldNamesIn(tree, names);
    trees.add(tree);
  });
  return { near: names.size <= FEW_NAMES ? new NearNames(names) : undefined, trees };
});

/** False only where none of a document's unread names is near any name in the project. */
export async function mayHaveSlip(query: QueryContext, index: Index, tree: Tree): Promise<boolean> {
  const verdictOn = vocabularyOf(query, [index]);
  const isUnread = (name: string): boolean => verdictOn(name) === "unread";
  const names = [...fieldNamesIn(tree)];
  if (!names.some(isUnread)) return false;
  const { near, trees } = await namesBelow(query, index.root);
  return !near || !trees.has(tree) || names.some((name) => isUnread(name) && near.to(name).length > 0);
}
