import type { Position, SelectionRange } from "vscode-languageserver";
import { commentAt, insideOf, nodesAt } from "../zon/syntax/navigate";
import { Kind, type Node, type Tree } from "../zon/syntax/tree";
import { skipWhitespace, skipWhitespaceBack } from "../zon/syntax/trivia";
import type { Span } from "../zon/text/edits";
import type { ZonDocument } from "./document";

const MAX_STEPS = 200;

/** A node's span, and the one just inside it. */
function stepsOf(tree: Tree, node: Node): Span[] {
  const span = tree.span(node);
  if (tree.kind(node) === Kind.Field) return [span, tree.nameSpan(node)];
  if (tree.kind(node) === Kind.String) return [span, { start: span.start + 1, end: span.end - 1 }];
  if (!tree.isContainer(node)) return [span];
  const { start, end } = insideOf(tree, node);
  return [span, { start: skipWhitespace(tree.text, start), end: skipWhitespaceBack(tree.text, end) }];
}

export function selectionRange(document: ZonDocument, position: Position): SelectionRange {
  const { tree } = document;
  const offset = document.offsetAt(position);
  const steps = nodesAt(tree, offset).flatMap((node) => stepsOf(tree, node));
  let result: SelectionRange | undefined;
  let outer: Span | undefined;
  for (const span of [...steps.slice(-MAX_STEPS), commentAt(tree, offset)]) {
    if (!span || span.start > offset || span.end < offset) continue;
    if (
      outer &&
      (span.start < outer.start || span.end > outer.end || span.end - span.start === outer.end - outer.start)
    )
      continue;
    result = { range: document.rangeOf(span), parent: result };
    outer = span;
  }
  return result ?? { range: document.rangeOf({ start: offset, end: offset }) };
}
