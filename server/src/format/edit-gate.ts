// The one test that a computed edit passes before it is written.

import { ZonSyntaxError } from "../zon/errors";
import { problem } from "../zon/problems";
import { parseText, parseTree, requireValid } from "../zon/syntax/parser";
import type { Tree } from "../zon/syntax/tree";
import { Flag, Kind, ROOT } from "../zon/syntax/tree";
import type { Edit, Span } from "../zon/text/edits";
import { applyEdits, overlaps, spansAfter } from "../zon/text/edits";
import { firstIndex } from "../zon/text/int-list";
import { unsafeRangesIn } from "./unsafe-ranges";

/** Taking edits back can spoil others that leaned on them. What has not settled by then is given up. */
const MAX_PASSES = 10;

/** What else is wrong with a result, beside its syntax. An edit must not write any part of it. */
export type Objections = (result: Tree) => readonly Span[];

/**
 * Those of the edits that leave their item without a syntax error, and every literal and comment outside them as it
 * was. They must be in order.
 */
export function soundEdits(tree: Tree, edits: readonly Edit[], objections?: Objections): Edit[] {
  let kept = [...edits];
  for (let pass = 0; pass < MAX_PASSES && kept.length > 0; pass++) {
    const passing = judge(tree, kept, parseText(applyEdits(tree.text, kept)), objections);
    if (passing.length === kept.length) return kept;
    kept = passing;
  }
  return [];
}

/** For edits that only make sense together. */
export function areSound(tree: Tree, edits: readonly Edit[]): boolean {
  return judge(tree, edits, parseText(applyEdits(tree.text, edits))).length === edits.length;
}

/** An error-free document after all of the edits. Throws `ZonSyntaxError` unless they are sound. */
export function soundResult(tree: Tree, edits: readonly Edit[]): string {
  // A value that is fine by itself may still lie too deep in its new place.
  const result = requireValid(parseTree(applyEdits(tree.text, edits)));
  if (judge(tree, edits, result).length === edits.length) return result.text;
  const message = "The change would alter other values or comments here, so it is not made.";
  throw new ZonSyntaxError(tree.text, [problem("not-convertible", edits[0], message)]);
}

function judge(tree: Tree, edits: readonly Edit[], result: Tree, objections?: Objections): Edit[] {
  if (edits.some(({ start, end }, index) => start > end || start < (edits[index - 1]?.end ?? 0))) return [];
  const written = spansAfter(edits);
  const firstEndingAfter = (offset: number): number =>
    firstIndex(written.length, (index) => written[index].end > offset);
  const refused = new Set(spoilers(tree, edits, written, result));
  for (const unsafe of unsafeRangesIn(result, (offset) => written[firstEndingAfter(offset)]?.start <= offset)) {
    for (let index = firstEndingAfter(unsafe.start - 1); written[index]?.start <= unsafe.end; index++) {
      const span = written[index];
      if (span.start === span.end || overlaps(span, unsafe)) refused.add(index);
    }
  }
  for (const objection of objections?.(result) ?? []) {
    for (let index = firstEndingAfter(objection.start); written[index]?.start < objection.end; index++)
      refused.add(index);
  }
  return edits.filter((_, index) => !refused.has(index));
}

/** The edits next to a sound literal or a comment that none of them touches, and that is gone all the same. */
function* spoilers(tree: Tree, edits: readonly Edit[], written: readonly Span[], result: Tree): Generator<number> {
  let next = 0;
  /** Where a span of the old text lies now, unless an edit has rewritten some of it. Spans must come in order. */
  const moved = (start: number, end: number): number | undefined => {
    while (next < edits.length && edits[next].end <= start) next++;
    if (edits[next]?.start < end) return undefined;
    return next === 0 ? start : start + written[next - 1].end - edits[next - 1].end;
  };
  for (let node = ROOT, twin = ROOT; node < tree.size; node++) {
    if (tree.kind(node) >= Kind.Field || tree.has(node, Flag.Faulty)) continue;
    const start = moved(tree.start(node), tree.end(node));
    if (start === undefined) continue;
    while (twin < result.size - 1 && result.start(twin) < start) twin++;
    // A tag becomes a name where a `=` was missing.
    const end = result.kind(twin) === Kind.Field ? result.nameEnd(twin) : result.end(twin);
    if (result.start(twin) !== start || end - start !== tree.end(node) - tree.start(node)) yield* [next - 1, next];
  }
  next = 0;
  for (let index = 0; index < tree.commentCount; index++) {
    const { start, end } = tree.comment(index);
    const now = moved(start, end);
    if (now === undefined) continue;
    const twin = result.comment(result.firstCommentAfter(now));
    if (twin.start !== now || result.text.slice(now + end - start, twin.end).trim() !== "") yield* [next - 1, next];
  }
}
