// Edits that add or remove items and leave every other byte of the document as it is.

import { spellName } from "../zon/names";
import type { Fix } from "../zon/problems";
import type { Style } from "../zon/style";
import { hasCommentIn, insideOf } from "../zon/syntax/navigate";
import { parseText } from "../zon/syntax/parser";
import { Kind, type Node, type Tree } from "../zon/syntax/tree";
import { afterComma, skipTrivia, skipWhitespace } from "../zon/syntax/trivia";
import { applyEdits, composeEdits, type Edit, insert, replace, type Span } from "../zon/text/edits";
import { firstIndex } from "../zon/text/int-list";
import { indentationAt, lineEnd, lineEndingOf, lineStart, skipBlanksBack, startsLine } from "../zon/text/lines";
import { IGNORE_MARKER, isDirective } from "./directives";
import { layOutValue } from "./fragment";
import { type FormatOptions, indentText } from "./options";

export interface NewItem {
  /** Absent in a tuple. */
  name?: string;
  /** Valid ZON in any layout. */
  value: string;
}

/** An item in the style, for a line with this indentation. */
function spellItem({ name, value }: NewItem, indentation: string, options: FormatOptions): string {
  const text = layOutValue(value, indentation, options);
  if (name === undefined) return text;
  return `${spellName(name)} =${text.startsWith("\\") ? (options.lineEnding ?? "\n") + indentation : " "}${text}`;
}

/** Adds items at the end of an error-free container, on lines of their own unless it stands on one line. */
export function appendItems(tree: Tree, container: Node, items: readonly NewItem[], style: Style): Edit[] {
  const { text } = tree;
  const inside = insideOf(tree, container);
  const lineEnding = lineEndingOf(text);
  const spelled = (indentation: string): string[] =>
    items.map((item) => spellItem(item, indentation, { ...style, lineEnding }));
  const lines = (indentation: string): string =>
    spelled(indentation)
      .map((item) => `${lineEnding}${indentation}${item},`)
      .join("");
  const last = [...tree.items(container)].at(-1);
  if (last === undefined) {
    const outer = indentationAt(text, tree.start(container));
    const added = lines(outer + (outer.includes("\t") ? "\t" : indentText(style.indent)));
    if (!startsLine(text, inside.end)) return [insert(inside.end, added + lineEnding + outer)];
    return [insert(lineEnd(text, text.lastIndexOf("\n", inside.end) - 1), added)];
  }
  const itemEnd = tree.end(last);
  const end = afterComma(text, itemEnd);
  const hasComma = end > itemEnd;
  const comma = hasComma ? "" : ",";
  const isMultiline = tree.kind(tree.valueOf(last)) === Kind.Multiline;
  const indentation = indentationAt(
    text,
    isMultiline && !startsLine(text, tree.start(last)) ? itemEnd : tree.start(last),
  );
  const endOfLine = lineEnd(text, end);
  // On the line of a `\\` string, the comma would become part of it.
  if (isMultiline && !hasComma) return [insert(end, `${lineEnding}${indentationAt(text, end)},${lines(indentation)}`)];
  if (isMultiline && endOfLine > inside.end) {
    const closing = lineEnding + indentationAt(text, tree.start(container));
    return [replace({ start: end, end: inside.end }, lines(indentation) + closing)];
  }
  if (endOfLine > inside.end) {
    const added = `${comma} ${spelled(indentation).join(", ")}${hasComma ? "," : ""}`;
    // Only a tuple's lone item goes without the padding, as in `.{1}`.
    const isHugged = tree.kind(container) === Kind.Tuple && tree.start(last) === inside.start && end === inside.end;
    return isHugged && style.bracePadding !== false
      ? [insert(inside.start, " "), insert(end, `${added} `)]
      : [insert(end, added)];
  }
  return hasComma || endOfLine === end
    ? [insert(endOfLine, comma + lines(indentation))]
    : [insert(end, comma), insert(endOfLine, lines(indentation))];
}

/** A fix that adds items to a container, for the user to look over. */
export function addingItems(title: string, tree: Tree, container: Node, items: readonly NewItem[], style: Style): Fix {
  return { title, edits: appendItems(tree, container, items, style) };
}

/** Adds an item that fits on a line right after a field, laid out as that one is. */
export function insertAfter(tree: Tree, field: Node, item: string): Edit {
  const { text } = tree;
  const end = afterComma(text, tree.end(field));
  if (end === tree.end(field)) return insert(end, `, ${item}`);
  const endOfLine = lineEnd(text, end);
  if (skipTrivia(text, end) < endOfLine) return insert(end, ` ${item},`);
  return insert(endOfLine, `${lineEndingOf(text)}${indentationAt(text, tree.start(field))}${item},`);
}

/** Removes an item of an error-free container with its comma and its own comments. Other comments stay. */
export function removeItem(tree: Tree, container: Node, item: Node): Edit[] {
  const first = ownComments(tree, container, item).map((comment) => cutOut(tree.text, comment));
  if (first.length === 0) return removeBareItem(tree, container, item);
  // Comments are no nodes, so the item keeps its number.
  const bare = parseText(applyEdits(tree.text, first));
  return composeEdits(first, bare.text, removeBareItem(bare, container, item));
}

/** Empties a container, but for the comments that stand between its items on lines of their own. */
export function removeAllItems(tree: Tree, container: Node): Edit[] {
  const { text } = tree;
  const inside = insideOf(tree, container);
  const items = [...tree.items(container)];
  const kept = [...tree.commentsIn(inside)].filter(({ start, end }) => {
    const item = items[firstIndex(items.length, (index) => tree.end(items[index]) > start)];
    const isOfItem = item !== undefined && (tree.start(item) < start || IGNORE_MARKER.test(text.slice(start, end)));
    return !isOfItem && (startsLine(text, start) || start < tree.start(items[0]));
  });
  if (kept.length === 0) return [replace(inside, "")];
  const lineEnding = lineEndingOf(text);
  const ends = [inside.start, ...kept.map(({ end }) => end)];
  return ends.map((start, index) => {
    const end = kept[index]?.start ?? inside.end;
    const lead =
      kept[index] && !startsLine(text, end)
        ? " "
        : lineEnding + indentationAt(text, kept[index] ? end : tree.start(container));
    return replace({ start, end }, lead);
  });
}

/** The `// zon-ignore:` that covers an item, and the comment behind it unless it shares its line with another. */
function ownComments(tree: Tree, container: Node, item: Node): Span[] {
  const { text } = tree;
  const previous = [...tree.items(container)].findLast((other) => other < item);
  const start = tree.start(item);
  const gap = {
    start: previous === undefined ? tree.start(container) : afterComma(text, tree.end(previous)),
    end: start,
  };
  const own = [...tree.commentsIn(gap)].filter((comment) => IGNORE_MARKER.test(text.slice(comment.start, comment.end)));
  if (previous !== undefined && lineEnd(text, tree.end(previous)) > start) return own;
  for (const end of new Set([tree.end(item), afterComma(text, tree.end(item))])) {
    const behind = { start: skipWhitespace(text, end), end: lineEnd(text, end) };
    const source = text.slice(behind.start, behind.end);
    if (source.startsWith("//") && !isDirective(source)) own.push(behind);
  }
  return own;
}

function removeBareItem(tree: Tree, container: Node, item: Node): Edit[] {
  const { text } = tree;
  const start = tree.start(item);
  const commaEnd = afterComma(text, tree.end(item));
  const inside = insideOf(tree, container);
  if (
    tree.count(container) === 1 &&
    !hasCommentIn(tree, { start: inside.start, end: start }) &&
    !hasCommentIn(tree, { start: tree.end(item), end: inside.end })
  ) {
    return [replace(inside, "")];
  }
  if (tree.kind(container) === Kind.Tuple && tree.count(container) === 2) {
    const [first, second] = [...tree.items(container)].map((one) => tree.source(one));
    const isPaddedPair = text.slice(inside.start, inside.end) === ` ${first}, ${second} `;
    if (isPaddedPair) return [replace(inside, item === tree.firstItem(container) ? second : first)];
  }
  if (commaEnd > tree.end(item)) {
    if (!hasCommentIn(tree, { start: tree.end(item), end: commaEnd })) return [cutOut(text, { start, end: commaEnd })];
    return [cutOut(text, tree.span(item)), cutOut(text, { start: commaEnd - 1, end: commaEnd })];
  }
  // A comma left at the end of a one-line container would wrap it.
  const before = skipBlanksBack(text, start);
  return text[before - 1] === ","
    ? [replace({ start: before - 1, end: tree.end(item) }, "")]
    : [cutOut(text, tree.span(item))];
}

/** Removes a span with the blanks after it, and with its line if that holds nothing else. */
function cutOut(text: string, { start, end }: Span): Edit {
  const endOfLine = lineEnd(text, end);
  const next = Math.min(skipWhitespace(text, end), endOfLine);
  if (next < endOfLine) return replace({ start, end: next }, "");
  if (!startsLine(text, start)) return replace({ start: skipBlanksBack(text, start), end: next }, "");
  return replace({ start: lineStart(text, start), end: text.indexOf("\n", next) + 1 || next }, "");
}
