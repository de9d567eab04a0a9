// What the literals of a tree stand for.
import { Char, isDigit } from "../text/chars";
import { readEscape, unescapeString } from "./escapes";
import { Flag, Kind, type Node, type Tree } from "./tree";
import { skipTrivia, splitMultiline } from "./trivia";

/** The name in `.name` or `.@"name"`; half-typed fields may lack the dot or be a plain string. */
export function readName(text: string, start: number, end: number): string {
  const from = text.charCodeAt(start) === Char.Dot ? Math.min(skipTrivia(text, start + 1), end) : start;
  const spelled = text.slice(from, end);
  if (!spelled.endsWith('"')) return spelled;
  return unescapeString(spelled.slice(spelled.indexOf('"') + 1, -1));
}

/** The name of a field or enum literal. */
export function nameOf(tree: Tree, node: Node): string {
  const end = tree.kind(node) === Kind.Field ? tree.nameEnd(node) : tree.end(node);
  if (!tree.has(node, Flag.Irregular)) return tree.text.slice(tree.start(node) + 1, end);
  return readName(tree.text, tree.start(node), end);
}

export function isString(tree: Tree, node: Node): boolean {
  const kind = tree.kind(node);
  return kind === Kind.String || kind === Kind.Multiline;
}

/** The text of a quoted or multiline string. */
export function stringOf(tree: Tree, node: Node): string {
  if (tree.kind(node) === Kind.Multiline) return splitMultiline(tree.text, tree.span(node)).lines.join("\n");
  return unescapeString(tree.text.slice(tree.start(node) + 1, tree.end(node) - 1));
}

export function codePointOf(tree: Tree, node: Node): number {
  const inside = tree.start(node) + 1;
  const escaped = tree.text[inside] === "\\" ? readEscape(tree.text, inside) : undefined;
  return escaped?.value ?? tree.text.codePointAt(inside) ?? 0;
}

export function isNegative(tree: Tree, node: Node): boolean {
  return tree.text.charCodeAt(tree.start(node)) === Char.Minus;
}

/** A number as it is typed, without any gap after its sign. */
export function numberSpelling(tree: Tree, node: Node): string {
  if (!tree.has(node, Flag.Irregular)) return tree.source(node);
  return `-${tree.text.slice(skipTrivia(tree.text, tree.start(node) + 1), tree.end(node))}`;
}

/** The value of an integer or char literal. */
export function integerOf(tree: Tree, node: Node): bigint {
  if (tree.kind(node) === Kind.Char) return BigInt(codePointOf(tree, node));
  const digits = numberSpelling(tree, node).replaceAll("_", "");
  return isNegative(tree, node) ? -BigInt(digits.slice(1)) : BigInt(digits);
}

/** How many digits an integer has after its leading zeros. Unlike its value, this is quick to tell at any length. */
export function significantDigits(tree: Tree, node: Node): number {
  return numberSpelling(tree, node)
    .replace(/^-?(?:0[xob])?[0_]*/, "")
    .replaceAll("_", "").length;
}

/** The value of a short run of decimal digits, which spares nearly every integer the cost of a bigint. */
export function smallIntegerOf(tree: Tree, node: Node): number | undefined {
  const [start, end] = [tree.start(node), tree.end(node)];
  if (end - start > 15) return undefined;
  let value = 0;
  for (let index = start; index < end; index++) {
    if (!isDigit(tree.units[index])) return undefined;
    value = value * 10 + tree.units[index] - Char.Zero;
  }
  return value;
}
