// How much of a document a syntax error makes unsafe to edit.

import { CODES } from "../zon/codes";
import type { Problem } from "../zon/problems";
import { isError } from "../zon/problems";
import { insideOf, nodesAt } from "../zon/syntax/navigate";
import type { Node, Tree } from "../zon/syntax/tree";
import { Kind } from "../zon/syntax/tree";
import { afterComma, skipWhitespaceBack } from "../zon/syntax/trivia";
import type { Span } from "../zon/text/edits";
import { lineEnd, lineStart, startsLine } from "../zon/text/lines";

/** Whether the rest of a fault's line may be prose, or the inside of a string. A stray word is only a word. */
function reachesLineEnd({ code, start }: Problem, text: string): boolean {
  return CODES[code].unsafe === "line" && (code !== "unexpected-token" || /\W/.test(text[start]));
}

/** The stretches of a document that its syntax errors make unsound. A comma that `isAdded` parts no items. */
export function unsafeRangesIn(tree: Tree, isAdded: (offset: number) => boolean): Span[] {
  const { text } = tree;
  const whole = { start: 0, end: text.length };
  const ranges: Span[] = [];
  let openString: number | undefined;
  for (const found of tree.problems) {
    const { code, start, related } = found;
    if (found.omits === "errors") ranges.push({ start: lineStart(text, start), end: whole.end });
    if (!isError(found)) continue;
    if (CODES[code].unsafe === "file") return [whole];
    const container = nodesAt(tree, start).findLast(
      (node) => tree.isContainer(node) && start >= insideOf(tree, node).start && start < tree.end(node),
    );
    if (container === undefined) return [whole];
    if (CODES[code].unsafe === "container") ranges.push(tree.span(container));
    for (const { start: offset } of related ? [found, related] : [found])
      ranges.push(itemAround(tree, container, offset, isAdded));
    // A `{` right before it may be part of the same text.
    const spill = { start: text[start - 1] === "{" ? tree.start(container) : start, end: lineEnd(text, found.end) };
    ranges.push(reachesLineEnd(found, text) ? spill : found);
    if (code !== "unterminated-literal") continue;
    // Two of them may be the ends of one text of several lines.
    ranges.push({ start: openString ?? lineStart(text, start), end: found.end });
    openString = openString === undefined ? start : undefined;
  }
  return ranges;
}

/** The item at an offset with its comma, and with the neighbours from which nothing parts it for certain. */
function itemAround(tree: Tree, container: Node, offset: number, isAdded: (offset: number) => boolean): Span {
  const { text } = tree;
  const around = insideOf(tree, container);
  let previous: Node | undefined;
  for (const item of tree.items(container)) {
    const start = tree.start(item);
    let border: number | undefined;
    if (previous === undefined) border = undefined;
    else if (tree.kind(item) === Kind.Field && startsLine(text, start)) border = lineStart(text, start);
    else {
      const direct = afterComma(text, tree.end(previous));
      const end = direct > tree.end(previous) ? direct : skipWhitespaceBack(text, start);
      if (text[end - 1] === "," && !isAdded(end - 1)) border = end;
    }
    if (border !== undefined && border > offset) return { start: around.start, end: border };
    around.start = border ?? around.start;
    previous = item;
  }
  return around;
}
