import type { Path } from "../../zon/names";
import { nameOf } from "../../zon/syntax/literals";
import { commentAt, insideOf, nodesAt, pathOf } from "../../zon/syntax/navigate";
import { Flag, Kind, type Node, ROOT, type Tree } from "../../zon/syntax/tree";
import { skipTrivia, skipWhitespaceBack } from "../../zon/syntax/trivia";
import { isWordPart } from "../../zon/text/chars";
import type { Span } from "../../zon/text/edits";

/** The place where a completion would go. */
export interface Site {
  /** What is replaced: the word at the cursor, with its dot. */
  word: Span;
  hasDot: boolean;
  /** `value` is after an `=` or at the top; `item` is where a container's next item starts. */
  slot: "value" | "item";
  /** Of the value for a `value` slot, of the container for an `item` slot. */
  path: Path;
  /** For an `item` slot: its index, and what the container's other items are. */
  index: number;
  fieldNames: Set<string>;
  hasPlainItems: boolean;
  beforeEquals: boolean;
}

/** Undefined where nothing should pop up: in comments, strings and numbers, and right after a value. */
export function siteAt(tree: Tree, offset: number): Site | undefined {
  const { text } = tree;
  if (commentAt(tree, offset)) return undefined;
  const chain = nodesAt(tree, offset);
  const word = wordAt(tree, chain.at(-1), offset);
  if (!word) return undefined;
  const level = chain.findLastIndex((node) => {
    const inside = tree.isContainer(node) && insideOf(tree, node);
    return inside && inside.start <= offset && offset <= inside.end;
  });
  const site: Site = {
    word,
    hasDot: text[word.start] === "." && word.end > word.start,
    slot: "value",
    path: [],
    index: 0,
    fieldNames: new Set(),
    hasPlainItems: false,
    beforeEquals: text[skipTrivia(text, word.end)] === "=",
  };
  if (level < 0) return word.start <= tree.start(ROOT) ? site : undefined;
  site.path = pathOf(tree, chain.slice(0, level + 1));
  let previous: Node | undefined;
  for (const item of tree.items(chain[level])) {
    if (tree.start(item) < word.start) {
      previous = item;
      site.index++;
    }
    if (tree.start(item) === word.start && word.end > word.start) continue;
    if (tree.kind(item) === Kind.Field) site.fieldNames.add(nameOf(tree, item));
    else site.hasPlainItems ||= !tree.has(item, Flag.Faulty);
  }
  const before = previousTokenEnd(tree, word.start);
  if (
    text[before - 1] === "=" &&
    previous !== undefined &&
    tree.kind(previous) === Kind.Field &&
    before <= tree.start(tree.valueOf(previous))
  ) {
    return { ...site, path: [...site.path, nameOf(tree, previous)], beforeEquals: false };
  }
  const startsItem =
    text[before - 1] === "," || text[before - 1] === "{" || text.slice(before, word.start).includes("\n");
  return startsItem ? { ...site, slot: "item" } : undefined;
}

function wordAt(tree: Tree, node: Node | undefined, offset: number): Span | undefined {
  const { text } = tree;
  if (node !== undefined && !tree.isContainer(node) && tree.start(node) < offset) {
    const span = tree.kind(node) === Kind.Field ? tree.nameSpan(node) : tree.span(node);
    const head = text.slice(span.start, span.start + 3);
    if (offset <= span.end && /^(?:["'\\\d-]|\.\d)/.test(head)) return undefined;
    if (offset <= span.end && head === '.@"') return span;
  }
  let start = offset;
  let end = offset;
  while (start > 0 && isWordPart(text.charCodeAt(start - 1))) start--;
  if (text[start - 1] === ".") start--;
  else if (start === offset && text[end] === "." && isWordPart(text.charCodeAt(end + 1))) return { start, end };
  while (isWordPart(text.charCodeAt(end))) end++;
  // Between the dot and the brace of `.{` there is nothing to add.
  return text[start] === "." && start < offset && text[offset] === "{" && end === start + 1
    ? undefined
    : { start, end };
}

function previousTokenEnd(tree: Tree, offset: number): number {
  let end = skipWhitespaceBack(tree.text, offset);
  for (let comment = commentAt(tree, end); comment; comment = commentAt(tree, end)) {
    end = skipWhitespaceBack(tree.text, comment.start);
  }
  return end;
}
