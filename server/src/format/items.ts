// Edits that add or remove items and leave every other byte of the document as it is.

import { spellName } from "../zon/names";
import { hasCommentIn, insideOf } from "../zon/syntax/navigate";
import { Kind, type Node, type Tree } from "../zon/syntax/tree";
import { afterComma, skipTrivia, skipWhitespace } from "../zon/syntax/trivia";
import { type Edit, insert, replace, type Span } from "../zon/text/edits";
import { indentationAt, lineEnd, lineEndingOf, lineStart, skipBlanksBack, startsLine } from "../zon/text/lines";
import { layOutValue } from "./fragment";
import { type FormatOptions, indentText, type Style } from "./options";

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
  const isMultiline = tree.kind(tree.valueOf(last)) === Kind.Multiline;
  const itemEnd = tree.end(last);
  const hasComma = afterComma(text, itemEnd) > itemEnd;
  const end = hasComma ? afterComma(text, itemEnd) : isMultiline ? skipWhitespace(text, itemEnd) : itemEnd;
  const comma = hasComma ? "" : ",";
  const indentation = indentationAt(text, tree.start(last));
  const endOfLine = lineEnd(text, end);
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

/** Adds an item that fits on a line right after a field, laid out as that one is. */
export function insertAfter(tree: Tree, field: Node, item: string): Edit {
  const { text } = tree;
  const end = afterComma(text, tree.end(field));
  if (end === tree.end(field)) return insert(end, `, ${item}`);
  const endOfLine = lineEnd(text, end);
  if (skipTrivia(text, end) < endOfLine) return insert(end, ` ${item},`);
  return insert(endOfLine, `${lineEndingOf(text)}${indentationAt(text, tree.start(field))}${item},`);
}

/** Removes an item of an error-free container with its comma. The comments around it stay. */
export function removeItem(tree: Tree, container: Node, item: Node): Edit[] {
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
