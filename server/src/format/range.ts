import { isError } from "../zon/problems";
import { hasConflict } from "../zon/syntax/conflicts";
import { insideOf, nodesAt } from "../zon/syntax/navigate";
import { Flag, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { afterComma, skipWhitespace, skipWhitespaceBack } from "../zon/syntax/trivia";
import { type Edit, replace, type Span, tighten } from "../zon/text/edits";
import { lineEnd, lineStart, startsLine } from "../zon/text/lines";
import { areSound } from "./edit-gate";
import { formatEdits, formatItemEdits, planFor, withinOutputLimit } from "./format";
import type { FormatPlan } from "./formatter";
import type { LayoutOptions } from "./wrapping";

/** Whether a container's items stand on lines of their own in the source. */
function isWrappedInSource(tree: Tree, container: Node): boolean {
  const first = tree.isEmpty(container) ? insideOf(tree, container).end : tree.start(tree.firstItem(container));
  return tree.text.slice(tree.start(container), first).includes("\n");
}

/** The indentation level of what lies inside the given nodes. */
export function levelInside(tree: Tree, ancestors: readonly Node[]): number {
  return ancestors.filter((node) => tree.isContainer(node) && isWrappedInSource(tree, node)).length;
}

/** The edits that format what the range touches, on its own lines. Other lines change only where those force it. Faulty items stay. */
export function formatRangeEdits(tree: Tree, selection: Span, options: LayoutOptions, isExact = false): Edit[] {
  if (hasConflict(tree)) return [];
  const { text } = tree;
  const start = Math.min(skipWhitespace(text, selection.start), selection.end);
  const range = { start, end: Math.max(skipWhitespaceBack(text, selection.end), start) };
  if (!tree.hasErrors && range.start <= tree.start(ROOT) && range.end >= tree.end(ROOT))
    return formatEdits(tree, options, isExact);
  const ancestors = nodesAt(tree, range.start).filter((node) => {
    if (!tree.isContainer(node)) return false;
    const inside = insideOf(tree, node);
    return inside.start <= range.start && range.end <= inside.end;
  });
  const container = ancestors.at(-1) ?? ROOT;
  if (!tree.isContainer(container)) return [];
  const isEmpty = range.start === range.end;
  const items = [...tree.items(container)].filter((item) =>
    isEmpty
      ? tree.start(item) <= range.end && afterComma(text, tree.end(item)) >= range.start
      : tree.start(item) < range.end && afterComma(text, tree.end(item)) > range.start,
  );
  const level = levelInside(tree, ancestors.slice(0, -1));
  const lines = { start: lineStart(text, range.start), end: lineEnd(text, range.end) };
  const isWrapped = isWrappedInSource(tree, container);
  const plan = planFor(tree, options);
  return withinOutputLimit(text, () => {
    if (!isWrapped || tree.has(container, Flag.Faulty) || plan.offRegions.overlap(tree.span(container))) {
      const edits = items.flatMap((item) => oneItem(plan, item, isWrapped ? level + 1 : level));
      return onLines(plan, edits, items, lines);
    }
    // The whole container is laid out, so that columns and separators come out right.
    const forced = { ...options, forceWrap: container };
    const whole = planFor(tree, forced, plan.offRegions);
    const edits =
      container === ROOT && !tree.hasErrors
        ? formatEdits(tree, forced, true)
        : formatItemEdits(whole, container, level);
    const first = skipWhitespaceBack(
      text,
      items.length > 0 ? Math.min(tree.start(items[0]), range.start) : range.start,
    );
    const last = Math.max(range.end, ...items.slice(-1).map((item) => afterComma(text, tree.end(item))));
    const isTouched = (edit: Edit): boolean =>
      edit.start >= first &&
      (edit.start < last ||
        (edit.start === last && (edit.text.includes(",") || skipWhitespace(text, last) > lines.end)));
    return onLines(whole, edits.filter(isTouched), items, lines);
  });
}

/** For several ranges at once, as when an editor formats the lines that were modified. */
export function formatRangesEdits(tree: Tree, selections: readonly Span[], options: LayoutOptions): Edit[] {
  const kept: Edit[] = [];
  const all = selections.flatMap((selection) => formatRangeEdits(tree, selection, options, true));
  for (const edit of all.sort((first, second) => first.start - second.start)) {
    const last = kept.at(-1);
    // Two ranges in one container may each rewrite it.
    if (!last || (edit.start >= last.end && edit.start > last.start)) kept.push(edit);
  }
  return selections.length < 2 || tree.hasErrors || areSound(tree, kept) ? kept : [];
}

/** The share of the edits that lies on these lines, or in a container there which is wrapped or unwrapped by them. */
function onLines({ tree, wrapping }: FormatPlan, edits: readonly Edit[], items: readonly Node[], lines: Span): Edit[] {
  const reach = { ...lines };
  for (const item of items) {
    for (let node = item; node < tree.next(item) && tree.start(node) <= lines.end; node++) {
      if (!tree.isContainer(node) || tree.end(node) < lines.start) continue;
      const wraps = tree.isEmpty(node)
        ? tree.has(node, Flag.HasComment)
        : wrapping.endsInComma(node) || wrapping.wrapsWithoutComma(node);
      const breaksAtOnce = /^[ \t]*(?:\/\/|\r?\n)/.test(tree.text.substr(insideOf(tree, node).start, 200));
      if (wraps === breaksAtOnce) continue;
      reach.start = Math.min(reach.start, tree.start(node));
      reach.end = Math.max(reach.end, tree.end(node));
    }
  }
  return edits
    .flatMap((edit) => byLine(tree.text, edit))
    .filter(({ start, end }) => (end > reach.start || start === reach.start) && start <= reach.end);
}

/** An edit across line breaks as three: of the first line's end, of the lines between, and of the last line's start. */
function byLine(text: string, edit: Edit): Edit[] {
  const parts = [text.slice(edit.start, edit.end), edit.text].map((side) =>
    /^(.*?)(\r?\n)((?:.*\r?\n)*)(.*)$/.exec(side),
  );
  const [before, after] = parts;
  if (!before || !after || before[2] !== after[2]) return [edit];
  let start = edit.start;
  return [1, 2, 3, 4].flatMap((part) => {
    const span = { start, end: start + before[part].length };
    start = span.end;
    return before[part] === after[part] ? [] : tighten(text, replace(span, after[part]));
  });
}

function oneItem(plan: FormatPlan, item: Node, level: number): Edit[] {
  const { tree, style } = plan;
  const span = tree.span(item);
  const isFaulty = tree.has(item, Flag.Faulty) || tree.has(tree.valueOf(item), Flag.Faulty);
  // A faulty comment between a field's tokens marks no node.
  const hasFaultyComment = tree.problems.some(
    (found) => isError(found) && found.code !== "missing-comma" && found.start > span.start && found.start < span.end,
  );
  if (isFaulty || hasFaultyComment || plan.offRegions.overlap(span)) return [];
  const edits = formatItemEdits(plan, item, level);
  if (!startsLine(tree.text, span.start)) return edits;
  const indentation = { start: lineStart(tree.text, span.start), end: span.start };
  const indent = tighten(tree.text, replace(indentation, style.indent.repeat(level)));
  return indent.start === indent.end && indent.text === "" ? edits : [indent, ...edits];
}
