import type { Path } from "../../zon/names";
import { nameOf } from "../../zon/syntax/literals";
import { commentAt, headOf, insideOf, nodesAt, pathOf } from "../../zon/syntax/navigate";
import { Flag, Kind, type Node, ROOT, type Tree } from "../../zon/syntax/tree";
import { skipTrivia, skipWhitespaceBack } from "../../zon/syntax/trivia";
import { isWordPart, isWordStart } from "../../zon/text/chars";
import type { Span } from "../../zon/text/edits";
import { lineEnd } from "../../zon/text/lines";

/** The place where a completion would go. */
export interface Site {
  /** What is replaced: the word at the cursor with its dot, or the string with its quotes. */
  word: Span;
  hasDot: boolean;
  inString: boolean;
  /** `value` is after an `=` or at the top; `item` is where a container's next item starts. */
  slot: "value" | "item";
  /** Absent at the top. */
  container?: Node;
  /** Of the value for a `value` slot, of the container for an `item` slot. */
  path: Path;
  /** For an `item` slot: its index, and the names of the container's other items. */
  index: number;
  fieldNames: Set<string>;
  takesField: boolean;
  takesValue: boolean;
  /** Only a name is wanted, as its value is there. */
  beforeEquals: boolean;
  /** Where the item before lacks its comma. */
  commaBefore?: number;
  /** What must follow the new text. */
  commaAfter: string;
}

/** Undefined where nothing should pop up: in comments and numbers, and right before or after a value. */
export function siteAt(tree: Tree, offset: number): Site | undefined {
  const chain = nodesAt(tree, offset);
  const word = commentAt(tree, offset) ? undefined : wordAt(tree, chain.at(-1), offset);
  const site = word && siteOf(tree, word, chain);
  if (!site) return undefined;
  if (site.slot === "item") {
    const before = previousTokenEnd(tree, site.word.start);
    const isApart =
      tree.text.slice(before, site.word.start).includes("\n") || (site.hasDot && before < site.word.start);
    return site.commaBefore === undefined || isApart ? site : undefined;
  }
  // A value that is there already cannot have another before it.
  const next = skipTrivia(tree.text, site.word.end);
  const following = next < tree.text.length ? nodesAt(tree, next).at(-1) : undefined;
  const isTaken =
    following !== undefined &&
    tree.start(following) === next &&
    tree.kind(following) > Kind.Missing &&
    tree.kind(following) !== Kind.Field;
  return isTaken ? undefined : site;
}

/** The site of text that replaces `word`. */
export function siteOf(tree: Tree, word: Span, chain: readonly Node[] = nodesAt(tree, word.start)): Site | undefined {
  const { text } = tree;
  const level = chain.findLastIndex((node) => {
    const inside = tree.isContainer(node) && insideOf(tree, node);
    return inside && inside.start <= word.start && word.start <= inside.end;
  });
  const next = skipTrivia(text, word.end);
  const beforeEquals = text[next] === "=";
  const isEmpty = word.end === word.start;
  const site: Site = {
    word,
    hasDot: !isEmpty && text[word.start] === ".",
    inString: !isEmpty && text[word.start] === '"',
    slot: "value",
    path: [],
    index: 0,
    fieldNames: new Set(),
    takesField: false,
    takesValue: true,
    beforeEquals: false,
    commaAfter: "",
  };
  if (level < 0) return word.start <= tree.start(ROOT) ? site : undefined;
  site.container = chain[level];
  site.path = pathOf(tree, chain.slice(0, level + 1));
  // A last comma would wrap a container that stands on one line.
  const isOnSameLine = next < lineEnd(text, word.end);
  if (text[next] !== "," && !beforeEquals && !(text[next] === "}" && isOnSameLine))
    site.commaAfter = isOnSameLine && next === word.end ? ", " : ",";
  let previous: Node | undefined;
  let hasPlainItems = false;
  for (const item of tree.items(chain[level])) {
    if (tree.start(item) < word.start) {
      previous = item;
      site.index++;
    } else if (tree.start(item) < word.end) continue;
    if (tree.kind(item) === Kind.Field) site.fieldNames.add(nameOf(tree, item));
    else hasPlainItems ||= !tree.has(item, Flag.Faulty) || tree.isContainer(item);
  }
  const before = previousTokenEnd(tree, word.start);
  if (previous !== undefined && tree.kind(previous) === Kind.Field && before <= tree.start(tree.valueOf(previous))) {
    return text[before - 1] === "=" ? { ...site, path: [...site.path, nameOf(tree, previous)] } : undefined;
  }
  if (previous !== undefined && (text[before - 1] !== "," || before <= tree.end(previous))) {
    if (before < tree.end(previous)) return undefined;
    // On the line of a `\\` string, the comma would become part of it.
    site.commaBefore = tree.kind(tree.valueOf(previous)) === Kind.Multiline ? word.start : before;
  }
  return {
    ...site,
    slot: "item",
    beforeEquals,
    takesField: !hasPlainItems,
    takesValue: site.fieldNames.size === 0 && !beforeEquals,
  };
}

function wordAt(tree: Tree, node: Node | undefined, offset: number): Span | undefined {
  const { text } = tree;
  if (node !== undefined && tree.start(node) < offset) {
    const span = tree.kind(node) === Kind.Field ? tree.nameSpan(node) : headOf(tree, node);
    const head = text.slice(span.start, span.start + 3);
    if (tree.isContainer(node)) {
      // Between the dot and the brace of `.{` there is nothing to add.
      if (offset < span.end) return undefined;
    } else if (offset <= span.end) {
      if (tree.kind(node) === Kind.String) return offset < span.end || tree.has(node, Flag.Faulty) ? span : undefined;
      if (head === '.@"') return span;
      if (/^(?:["'\\\d-]|\.\d)/.test(head) || (tree.has(node, Flag.Irregular) && !tree.has(node, Flag.Faulty)))
        return undefined;
    }
  }
  let start = offset;
  let end = offset;
  while (start > 0 && isWordPart(text.charCodeAt(start - 1))) start--;
  if (text[start - 1] === ".") start--;
  else if (start === offset && !isWordStart(text.charCodeAt(end))) return { start, end };
  while (isWordPart(text.charCodeAt(end))) end++;
  return { start, end };
}

function previousTokenEnd(tree: Tree, offset: number): number {
  let end = skipWhitespaceBack(tree.text, offset);
  for (let comment = commentAt(tree, end); comment; comment = commentAt(tree, end)) {
    end = skipWhitespaceBack(tree.text, comment.start);
  }
  return end;
}
