// Changes one value of a document, and keeps every other byte.

import { AFTER_LAST, type Path, spellName } from "../zon/names";
import type { Source } from "../zon/source";
import type { Style } from "../zon/style";
import { hasCommentIn } from "../zon/syntax/navigate";
import { parseInZigEncoding, parseText, parseTree, requireValid } from "../zon/syntax/parser";
import { itemAt, missingPath, readPath, valueAt } from "../zon/syntax/paths";
import { Flag, Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { skipWhitespace, skipWhitespaceBack } from "../zon/syntax/trivia";
import { type Edit, replace } from "../zon/text/edits";
import { indentationAt, lineEnd, lineEndingOf } from "../zon/text/lines";
import { styleShownBy } from "./detect";
import { soundResult } from "./edit-gate";
import { layOutValue } from "./fragment";
import { appendItems, removeItem } from "./items";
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
  const options = { ...styleShownBy(tree), ...checkedOptions(style), lineEnding: lineEndingOf(tree.text) };
  let item = ROOT;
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
    if (!canCreate || !takesNew(tree, holder, step)) throw missingPath(tree, holder, steps.slice(0, depth + 1));
    const comma = tree.isEmpty(holder) || tree.has(holder, Flag.TrailingComma) ? "," : "";
    // A comment or a `\\` line at the end of the value would swallow what follows it.
    const last = parseText(`.{${value}}`).hasErrors ? `${value}\n` : value;
    const nested = rest.reduceRight<string>(
      (held, next) => `.{ ${typeof next === "string" ? `${spellName(next)} = ` : ""}${held}${comma} }`,
      last,
    );
    return soundResult(
      tree,
      appendItems(tree, holder, [{ name: typeof step === "string" ? step : undefined, value: nested }], options),
    );
  }
  return soundResult(tree, [replacement(tree, item, value, options)]);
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
  const step = steps.at(-1);
  if (step === undefined) throw new RangeError("The top-level value cannot be removed.");
  const tree = requireValid(parseInZigEncoding(source));
  const holder = valueAt(tree, steps.slice(0, -1));
  const item = itemAt(tree, holder, step);
  if (item === undefined) throw missingPath(tree, holder, steps);
  return soundResult(tree, removeItem(tree, holder, item));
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
