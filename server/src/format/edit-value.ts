// Changes one value of a document, and keeps every other byte.

import { AFTER_LAST, type Path, spellName } from "../zon/names";
import type { Source } from "../zon/source";
import type { Style } from "../zon/style";
import { hasCommentIn } from "../zon/syntax/navigate";
import { parseInZigEncoding, parseText, parseTree, requireValid } from "../zon/syntax/parser";
import { itemAt, type Match, missingPath, readPath, requireMatches } from "../zon/syntax/paths";
import { Flag, Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { skipWhitespace, skipWhitespaceBack } from "../zon/syntax/trivia";
import { addTo } from "../zon/tables";
import { type Edit, replace } from "../zon/text/edits";
import { indentationAt, lineEnd, lineEndingOf } from "../zon/text/lines";
import { styleShownBy } from "./detect";
import { soundResult } from "./edit-gate";
import { layOutValue } from "./fragment";
import { appendItems, removeAllItems, removeItem } from "./items";
import { checkedOptions, type FormatOptions } from "./options";

/**
 * Replaces the value at `path`, or adds it as a last field or item. `value` is ZON, and is laid out in the
 * document's own style unless `style` says otherwise. Throws `ZonSyntaxError` for a faulty document or value
 * and for a path that leads nowhere, and `RangeError` for a malformed path.
 */
export function setValue(
  source: Source,
  path: string | Path,
  value: string,
  style: Style = {},
  { parents = false }: SetOptions = {},
): string {
  const steps = typeof path === "string" ? readPath(path) : path;
  const tree = requireValid(parseInZigEncoding(source));
  requireValid(parseTree(value));
  return setBelow(tree, requireMatches(tree, []), steps, value, style, parents);
}

/** @internal `setValue` for the same steps from each of some values of an error-free document. */
export function setBelow(
  tree: Tree,
  starts: readonly Match[],
  steps: Path,
  value: string,
  style: Style,
  parents: boolean,
): string {
  const options = { ...styleShownBy(tree), ...checkedOptions(style), lineEnding: lineEndingOf(tree.text) };
  const edits = starts.flatMap((start) => editsToSet(tree, start, steps, value, options, parents));
  return soundResult(tree, edits);
}

function editsToSet(
  tree: Tree,
  start: Match,
  steps: Path,
  value: string,
  options: FormatOptions,
  parents: boolean,
): Edit[] {
  let { item } = start;
  for (const [depth, step] of steps.entries()) {
    const holder = tree.valueOf(item);
    const inner = itemAt(tree, holder, step);
    if (inner !== undefined) {
      item = inner;
      continue;
    }
    const rest = steps.slice(depth + 1);
    const canCreate =
      rest.length === 0 ||
      (parents && rest.every((next) => typeof next === "string" || next === AFTER_LAST || next === 0));
    if (!canCreate || !takesNew(tree, holder, step))
      throw missingPath(tree, holder, [...start.path, ...steps.slice(0, depth + 1)]);
    const comma = tree.isEmpty(holder) || tree.has(holder, Flag.TrailingComma) ? "," : "";
    // A comment or a `\\` line at the end of the value would swallow what follows it.
    const last = parseText(`.{${value}}`).hasErrors ? `${value}\n` : value;
    const nested = rest.reduceRight<string>(
      (held, next) => `.{ ${typeof next === "string" ? `${spellName(next)} = ` : ""}${held}${comma} }`,
      last,
    );
    return appendItems(tree, holder, [{ name: typeof step === "string" ? step : undefined, value: nested }], options);
  }
  return [replacement(tree, item, value, options)];
}

export interface SetOptions {
  /** Creates the containers on the way that are missing. */
  parents?: boolean;
}

function takesNew(tree: Tree, holder: Node, step: string | number): boolean {
  if (typeof step === "string") return tree.kind(holder) === Kind.Struct;
  const isList = tree.kind(holder) === Kind.Tuple || (tree.kind(holder) === Kind.Struct && tree.isEmpty(holder));
  return isList && (step === AFTER_LAST || step === tree.count(holder));
}

/** Removes the field or item at `path`, with its `// zon-ignore:` and the comment behind it. Throws as `setValue` does. */
export function unsetValue(source: Source, path: string | Path): string {
  const steps = typeof path === "string" ? readPath(path) : path;
  if (steps.length === 0) throw new RangeError("The top-level value cannot be removed.");
  const tree = requireValid(parseInZigEncoding(source));
  return removeMatches(tree, requireMatches(tree, steps));
}

/** @internal `unsetValue` for some values of an error-free document. A container loses either one item or all. */
export function removeMatches(tree: Tree, matches: readonly Match[]): string {
  const byHolder = new Map<Node, Node[]>();
  for (const { holder = ROOT, item } of matches) addTo(byHolder, holder, item);
  const edits = [...byHolder].flatMap(([holder, items]) =>
    items.length === 1 ? removeItem(tree, holder, items[0]) : removeAllItems(tree, holder),
  );
  return soundResult(tree, edits);
}

function replacement(tree: Tree, item: Node, value: string, options: FormatOptions): Edit {
  const { text } = tree;
  const old = tree.valueOf(item);
  const span = tree.span(old);
  const indentation = indentationAt(text, tree.start(item));
  const written = layOutValue(value, indentation, options);
  const isLines = written.startsWith("\\");
  if (item === ROOT)
    return replace(span, lineEnd(text, span.end) === span.end ? written.replace(/\r?\n[ \t]*$/, "") : written);
  if (tree.kind(old) !== Kind.Multiline && !isLines) return replace(span, written);
  // The line breaks around `\\` lines belong to that notation.
  const after = skipWhitespace(text, span.end);
  if (tree.kind(old) === Kind.Multiline && text[after] === ",") span.end = after;
  const before = skipWhitespaceBack(text, span.start);
  if (item === old || hasCommentIn(tree, { start: tree.start(item), end: span.start })) return replace(span, written);
  return replace({ start: before, end: span.end }, (isLines ? options.lineEnding + indentation : " ") + written);
}
