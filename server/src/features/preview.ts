import { countOf } from "../types/wording";
import { shorten, visible } from "../zon/problems";
import { isString, nameOf, stringOf } from "../zon/syntax/literals";
import { Flag, Kind, type Node, type Tree } from "../zon/syntax/tree";

const LENGTH = 60;

/** A value in a few characters, on one line. */
export function previewOf(tree: Tree, node: Node): string {
  if (tree.isContainer(node)) {
    const count = tree.count(node);
    const noun = tree.kind(node) === Kind.Struct ? "field" : "item";
    return count === 0 ? ".{}" : countOf(count, noun);
  }
  const start = tree.start(node);
  const source = tree.text.slice(start, Math.min(tree.end(node), start + LENGTH * 2));
  const [firstLine] = source.split(/[\r\n]/);
  return visible(shorten(firstLine === source ? source : `${firstLine}…`, LENGTH));
}

/** A value as a name: a string without its quotes, an enum literal without its dot. */
export function labelOf(tree: Tree, node: Node): string {
  if (tree.has(node, Flag.Faulty)) return previewOf(tree, node);
  if (isString(tree, node)) return visible(shorten(stringOf(tree, node), LENGTH));
  return tree.kind(node) === Kind.Enum ? visible(shorten(nameOf(tree, node), LENGTH)) : previewOf(tree, node);
}

/** Whether a name has the typed letters in their order, as editors match. */
export function hasInOrder(name: string, typed: string): boolean {
  let found = 0;
  for (let index = 0; index < name.length; index++) if (name[index] === typed[found]) found++;
  return found === typed.length;
}
