import type { Path } from "../names";
import type { Span } from "../text/edits";
import { nameOf } from "./literals";
import { Flag, Kind, type Node, ROOT, type Tree } from "./tree";
import { skipTrivia } from "./trivia";

/** The nodes around `offset`, outermost first. A node's end counts as inside it. */
export function nodesAt(tree: Tree, offset: number): Node[] {
  const chain: Node[] = [];
  let node = ROOT;
  let stop = tree.size;
  while (node < stop && tree.start(node) <= offset) {
    const next = tree.next(node);
    const nextStartsHere = next < stop && tree.start(next) === offset;
    if (offset <= tree.end(node) && !nextStartsHere) {
      chain.push(node);
      stop = next;
      node++;
    } else node = next;
  }
  return chain;
}

/** The nodes from the root down to `target`, which is the last. */
export function nodesTo(tree: Tree, target: Node): Node[] {
  const chain: Node[] = [];
  for (let node = ROOT; node <= target; ) {
    if (target < tree.next(node)) chain.push(node++);
    else node = tree.next(node);
  }
  return chain;
}

export function pathOf(tree: Tree, chain: readonly Node[]): Path {
  const path: (string | number)[] = [];
  chain.forEach((node, level) => {
    if (tree.kind(node) === Kind.Field) path.push(nameOf(tree, node));
    else if (level > 0 && tree.isContainer(chain[level - 1])) {
      let index = 0;
      for (let item = tree.firstItem(chain[level - 1]); item < node; item = tree.next(item)) index++;
      path.push(index);
    }
  });
  return path;
}

export function* fieldsOf(tree: Tree, node: Node): Generator<Node> {
  if (!tree.isContainer(node)) return;
  for (const item of tree.items(node)) if (tree.kind(item) === Kind.Field) yield item;
}

/** The value of the named field, if `node` is a struct that has one. */
export function fieldValue(tree: Tree, node: Node, name: string): Node | undefined {
  for (const field of fieldsOf(tree, node)) if (nameOf(tree, field) === name) return tree.valueOf(field);
  return undefined;
}

/** What lies between a container's braces. */
export function insideOf(tree: Tree, container: Node): Span {
  const start = tree.start(container);
  const brace = tree.text[start] === "." ? skipTrivia(tree.text, start + 1) : start;
  return { start: brace + 1, end: tree.end(container) - (tree.has(container, Flag.Unclosed) ? 0 : 1) };
}

/** Where to point at a value: all of a short one, and only the opening of a container. */
export function headOf(tree: Tree, node: Node): Span {
  return tree.isContainer(node) ? { start: tree.start(node), end: insideOf(tree, node).start } : tree.span(node);
}

export function commentAt(tree: Tree, offset: number): Span | undefined {
  const [comment] = tree.commentsIn({ start: offset - 1, end: offset });
  return comment;
}

export function hasCommentIn(tree: Tree, span: Span): boolean {
  return !tree.commentsIn(span).next().done;
}
