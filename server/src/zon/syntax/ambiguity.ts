// A fix is ambiguous where another change of one key fixes the same fault and means something else.

import type { Fix } from "../problems";
import type { Safety } from "../safety";
import { applyEdits, type Edit, type Span, spansAfter, tighten } from "../text/edits";
import { parseText } from "./parser";
import { type ItemCache, placeholderFor } from "./placeholder";
import { Kind, ROOT } from "./tree";

const PUNCTUATION = [...".,=-\"'\\/@ \n"];
/** A key may also have been hit for part of a word, which matters only if that makes another item. */
const WORD_KEYS = [..."0_e"];
/** One key's typo shows near the start of what it spoils. */
const REACH = 80;
/** A fix that rewrites more is for text in another notation, and not for a typo. */
const LONGEST_TYPO = 1000;

/** Those of the fixes that are ambiguous, when all others are made. They must be in order and must not overlap. */
export function ambiguousAmong(text: string, fixes: readonly Fix[]): Set<Fix> {
  const ambiguous = new Set<Fix>();
  if (fixes.length === 0) return ambiguous;
  const edits = fixes.map((fix) => asOneEdit(text, fix.edits));
  const result = parseText(applyEdits(text, edits));
  const verdicts = new Map<string, boolean>();
  const items: ItemCache = new Map();
  for (const [index, written] of spansAfter(edits).entries()) {
    const { safe } = fixes[index];
    const typed = text.slice(edits[index].start, edits[index].end);
    if (!safe || safe === "colon" || typed.length > LONGEST_TYPO) continue;
    const { opening, before, after, closing } = placeholderFor(result, written, items);
    const [faulty, fixed] = [typed, edits[index].text].map((middle) => opening + before + middle + after + closing);
    const start = opening.length;
    const place = { start, end: Math.min(faulty.length - closing.length, start + before.length + REACH) };
    const key = `${safe} ${faulty} ${fixed}`;
    if (!verdicts.has(key)) verdicts.set(key, isAmbiguous(faulty, place, fixed, safe));
    if (verdicts.get(key)) ambiguous.add(fixes[index]);
  }
  return ambiguous;
}

function asOneEdit(text: string, edits: readonly Edit[]): Edit {
  const [start, end] = [edits[0].start, edits[edits.length - 1].end];
  const inside = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  return tighten(text, { start, end, text: applyEdits(text.slice(start, end), inside) });
}

function isAmbiguous(faulty: string, place: Span, fixed: string, safety: Safety): boolean {
  if (readingOf(faulty)) return false;
  const meant = readingOf(fixed);
  // Beside another fault, other readings of punctuation would not show, so it waits until that is fixed.
  if (!meant && safety !== "comment") return safety === "punctuation";
  for (const { start, end, text } of changesOfOneKey(faulty, place)) {
    const other = readingOf(faulty.slice(0, start) + text + faulty.slice(end));
    if (!other) continue;
    if (other.items !== meant?.items) return true;
    if (safety === "punctuation" && !WORD_KEYS.includes(text) && other.values !== meant.values) return true;
  }
  return false;
}

function* changesOfOneKey(text: string, { start, end }: Span): Generator<Edit> {
  for (let at = start; at <= end; at++) {
    if (/^\w\w$/.test(text.slice(Math.max(at - 1, 0), at + 1))) continue;
    for (const key of PUNCTUATION) yield { start: at, end: at, text: key };
    // A line break before an indented line was meant.
    if (at === end || !/^(?:[ -/:-@[-`{-~]|\n(?! {2}))/.test(text.slice(at, at + 3))) continue;
    for (const key of ["", ...PUNCTUATION, ...WORD_KEYS]) yield { start: at, end: at + 1, text: key };
  }
}

/** Which items a valid text has, and what they hold. */
function readingOf(text: string): { items: string; values: string } | undefined {
  const tree = parseText(text);
  if (tree.hasErrors) return undefined;
  const reading = { items: "", values: "" };
  for (let node = ROOT; node < tree.size; node++) {
    const kind = tree.kind(node);
    reading.items += kind < Kind.Field ? " " : `${kind}:${tree.next(node)} `;
    if (kind <= Kind.Field) {
      const end = kind === Kind.Field ? tree.nameEnd(node) : tree.end(node);
      reading.values += `${text.slice(tree.start(node), end).replace(/\s/g, "")} `;
    }
  }
  return reading;
}
