// A tiny document that reads as the surroundings of a place do, so that changes there are cheap to try.

import { type Edit, replace, type Span } from "../text/edits";
import { firstIndex } from "../text/int-list";
import { commentAt, insideOf } from "./navigate";
import { Kind, type Node, ROOT, type Tree } from "./tree";
import { skipWhitespaceBack } from "./trivia";

/** The text on each side of the place. `opening` and `closing` stand for the container and its other items. */
export type Placeholder = Record<"opening" | "before" | "after" | "closing", string>;

const SAMPLES: Partial<Record<Kind, string>> = {
  [Kind.Null]: "null",
  [Kind.True]: "true",
  [Kind.False]: "true",
  [Kind.Float]: "1.1",
  [Kind.Char]: "'c'",
  [Kind.Enum]: ".e",
  [Kind.String]: '"s"',
  [Kind.Multiline]: "\\\\s",
};

/** The items of the containers met so far. With them, each of many places costs only a binary search. */
export type ItemCache = Map<Node, Node[]>;

/** The innermost container that has the place between its braces. */
function containerAround(tree: Tree, place: Span, cache: ItemCache): Node | undefined {
  let container: Node | undefined;
  for (let node: Node | undefined = ROOT; node !== undefined && tree.isContainer(node); ) {
    const inside = insideOf(tree, node);
    if (place.start < inside.start || inside.end < place.end) break;
    container = node;
    const items: Node[] = cache.get(node) ?? [...tree.items(node)];
    cache.set(node, items);
    const item: Node | undefined = items[firstIndex(items.length, (at) => tree.start(items[at]) > place.start) - 1];
    node = item === undefined ? undefined : tree.valueOf(item);
  }
  return container;
}

export function placeholderFor(tree: Tree, place: Span, cache: ItemCache): Placeholder {
  const { text } = tree;
  const container = containerAround(tree, place, cache);
  if (container === undefined)
    return { opening: "", ...shortened(tree, [ROOT], { start: 0, end: text.length }, place), closing: "" };
  const items = cache.get(container) ?? [];
  const next = firstIndex(items.length, (at) => place.start < tree.end(items[at]));
  const own = next < items.length && tree.start(items[next]) < place.end ? next : -1;
  const before = firstIndex(items.length, (at) => tree.start(items[at]) >= place.start) - 1;
  // An item that only a comma parts from the one before may be its second half, as in `1,.5`.
  const isTight = own > 0 && tree.end(items[own - 1]) + 1 === tree.start(items[own]);
  const [first, last] = own < 0 ? [before, before + 1] : [own - Number(isTight), own];
  const inside = insideOf(tree, container);
  const start = first < 0 ? inside.start : Math.min(tree.start(items[first]), place.start);
  const around = {
    // The item may be the end of a comment that a line break has cut off.
    start: commentAt(tree, skipWhitespaceBack(text, start))?.start ?? start,
    end: last < items.length ? Math.max(tree.end(items[last]), place.end) : inside.end,
  };
  const sibling = (name: string): string => (tree.kind(container) === Kind.Struct ? `.${name}=1` : "1");
  return {
    opening: first > 0 ? `.{${sibling("a")},` : ".{",
    ...shortened(tree, items.slice(Math.max(first, 0), last + 1), around, place),
    closing: last + 1 < items.length ? `\n,${sibling("z")}}` : "\n}",
  };
}

/** All that does not reach into the place gives way to a sample of its kind. */
function shortened(
  tree: Tree,
  items: readonly Node[],
  around: Span,
  place: Span,
): Pick<Placeholder, "before" | "after"> {
  const samples: Edit[] = [];
  for (const [index, item] of items.entries()) {
    const value = tree.valueOf(item);
    if (value !== item) samples.push(replace(tree.nameSpan(item), `.n${index}`));
    const sign = tree.isNumber(value) && tree.text[tree.start(value)] === "-" ? "-" : "";
    samples.push(
      tree.isContainer(value)
        ? replace(insideOf(tree, value), "")
        : replace(tree.span(value), sign + (SAMPLES[tree.kind(value)] ?? "1")),
    );
  }
  // What the parser only took for a comment is a fault, and must stay one.
  for (const comment of tree.commentsIn(around))
    if (tree.text.startsWith("//", comment.start)) samples.push(replace(comment, "//"));
  samples.sort((first, second) => first.start - second.start);
  const side = (from: number, to: number): string => {
    let [result, copied] = ["", from];
    for (const { start, end, text } of samples) {
      if (start < copied || end > to) continue;
      result += tree.text.slice(copied, start) + text;
      copied = end;
    }
    return (result + tree.text.slice(copied, to)).replace(/[ \t]{2,}|\t/g, "  ").replace(/\r\n/g, "\n");
  };
  return { before: side(around.start, place.start), after: side(place.end, around.end) };
}
