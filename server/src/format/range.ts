import { isError } from "../zon/problems";
import { hasConflict } from "../zon/syntax/conflicts";
import { insideOf, nodesAt } from "../zon/syntax/navigate";
import { Flag, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { afterComma, skipWhitespace, skipWhitespaceBack } from "../zon/syntax/trivia";
import { type Edit, replace, type Span, tighten } from "../zon/text/edits";
import { lineStart, startsLine } from "../zon/text/lines";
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

/** The edits that format the items which the range touches. Faulty items are left alone. */
export function formatRangeEdits(tree: Tree, selection: Span, options: LayoutOptions): Edit[] {
  if (hasConflict(tree)) return [];
  const { text } = tree;
  const start = Math.min(skipWhitespace(text, selection.start), selection.end);
  const range = { start, end: Math.max(skipWhitespaceBack(text, selection.end), start) };
  if (!tree.hasErrors && range.start <= tree.start(ROOT) && range.end >= tree.end(ROOT))
    return formatEdits(tree, options);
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
  if (items.length === 0) return [];
  const level = levelInside(tree, ancestors.slice(0, -1));
  const plan = planFor(tree, options);
  return withinOutputLimit(text, () => {
    const isWrapped = isWrappedInSource(tree, container);
    if (isWrapped && !tree.has(container, Flag.Faulty) && !plan.offRegions.overlap(tree.span(container))) {
      return withinContainer(
        planFor(tree, { ...options, forceWrap: container }, plan.offRegions),
        container,
        items,
        level,
      );
    }
    return items.flatMap((item) => oneItem(plan, item, isWrapped ? level + 1 : level));
  });
}

/** Lays out the whole container, so that columns and separators come out right, and keeps the items' share. */
function withinContainer(plan: FormatPlan, container: Node, items: readonly Node[], level: number): Edit[] {
  const { tree } = plan;
  const { text } = tree;
  const first = tree.start(items[0]);
  const last = items[items.length - 1];
  const end = afterComma(text, tree.end(last));
  return formatItemEdits(plan, container, level).filter((edit) => {
    const inGapBefore = skipWhitespace(text, edit.end) === first;
    const addsComma = edit.start === end && edit.text.includes(",");
    return inGapBefore || addsComma || (edit.start >= first && edit.start < end);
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
