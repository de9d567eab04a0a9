// What ZON can hold and JSON cannot.

import { ZonSyntaxError } from "../zon/errors";
import { problem } from "../zon/problems";
import { byteEscape } from "../zon/serializer/quote";
import { headOf, nodesTo, pathOf } from "../zon/syntax/navigate";
import { Kind, type Node, type Tree } from "../zon/syntax/tree";
import { findLoneSurrogate } from "../zon/text/utf8";
import { describePlace } from "./place";

const MAX_REBASED_DIGITS = 1_000_000;

export function refuseValue(tree: Tree, node: Node, reason: string): ZonSyntaxError {
  const place = describePlace(pathOf(tree, nodesTo(tree, node)));
  const span = tree.kind(node) === Kind.Field ? tree.nameSpan(node) : headOf(tree, node);
  return new ZonSyntaxError(tree.text, [problem("not-convertible", span, `At ${place}: ${reason}`)]);
}

export function unicodeText(tree: Tree, node: Node, text: string): string {
  const index = findLoneSurrogate(text);
  if (index < 0) return text;
  const byte = byteEscape(text.charCodeAt(index) & 0xff);
  throw refuseValue(
    tree,
    node,
    `JSON holds only Unicode text, and the byte ${byte} is not valid UTF-8; it may be Latin-1 or Windows-1252.`,
  );
}

/** Changing the base of a number takes more than linear time. */
export function requireFewDigits(tree: Tree, node: Node): void {
  if (tree.end(node) - tree.start(node) <= MAX_REBASED_DIGITS) return;
  throw refuseValue(tree, node, "changing the base of a number of more than a million digits would take too long.");
}
