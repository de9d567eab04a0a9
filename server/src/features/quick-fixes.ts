import type { FormatOptions } from "../format/options";
import { conversionWrap, fromJson } from "../json/from-json";
import { ZonSyntaxError } from "../zon/errors";
import type { Fix, Problem } from "../zon/problems";
import { parseText } from "../zon/syntax/parser";
import { applyEdits, type Edit, replace, tighten } from "../zon/text/edits";
import { indentationAt, lineEndingOf } from "../zon/text/lines";
import { jsonAsZonFragment } from "./conversion";
import { checkMeaning, type Meaning } from "./meaning";

/** Mending one fault can uncover the next, and a file lists only so many at a time. */
const MAX_ROUNDS = 50;
/** All rounds together read at most this many characters. */
const ROUNDS_BUDGET = 200_000_000;

/** Editors ask for fixes whenever the cursor rests on a problem; larger JSON is left to the command. */
const MAX_JSON_LENGTH = 8 * 1024 * 1024;

/** A problem's fixes, with those that are too costly to work out for every diagnostic. */
export function fixesFor(text: string, { code, extent, fixes = [] }: Problem, style: FormatOptions): Fix[] {
  if (code !== "json-syntax" || !extent || extent.end - extent.start > MAX_JSON_LENGTH) return fixes;
  const json = text.slice(extent.start, extent.end);
  const options = { ...style, wrap: conversionWrap(style), lineEnding: lineEndingOf(text) };
  try {
    const isWholeFile = json.length === text.length;
    const converted = isWholeFile
      ? fromJson(json, options)
      : jsonAsZonFragment(json, indentationAt(text, extent.start), options);
    // A repeated key loses its earlier value.
    return [
      {
        title: "Convert the JSON to ZON",
        edits: [replace(extent, converted.text)],
        needsChoice: converted.warnings.length > 0,
      },
    ];
  } catch (error) {
    if (!(error instanceof ZonSyntaxError)) throw error;
    if (!/^\[.*\]$/s.test(json.trimEnd()) || json.includes("//")) return [];
    const tuple = `.{ ${json.trimEnd().slice(1, -1).trim()} }${json.slice(json.trimEnd().length)}`;
    return [{ title: "Change `[ ]` to `.{ }`", edits: [replace(extent, tuple)], needsChoice: true }];
  }
}

/** The edits of every fix that needs no choice, as far as they do not get in each other's way. */
function evidentEdits(text: string, problems: readonly Problem[], style: FormatOptions): Edit[] {
  const fixes = problems.flatMap((found) =>
    fixesFor(text, found, style)
      .filter((fix) => !fix.needsChoice)
      .slice(0, 1),
  );
  const edits: Edit[] = [];
  for (const fix of fixes.sort((first, second) => first.edits[0].start - second.edits[0].start)) {
    if (fix.edits[0].start > (edits.at(-1)?.end ?? -1)) edits.push(...fix.edits);
  }
  return edits;
}

/** Edits that mend everything with one evident cure. `problems` are those that the document has now. */
export function fixAllEdits(
  text: string,
  problems: readonly Problem[],
  meaning: Meaning,
  style: FormatOptions,
): Edit[] {
  const first = evidentEdits(text, problems, style);
  let mended = applyEdits(text, first);
  let rounds = 1;
  for (; first.length > 0 && rounds < Math.min(MAX_ROUNDS, ROUNDS_BUDGET / text.length); rounds++) {
    const tree = parseText(mended);
    const more = evidentEdits(mended, [...tree.problems, ...checkMeaning(tree, meaning)], style);
    if (more.length === 0) break;
    mended = applyEdits(mended, more);
  }
  return rounds === 1 ? first : [tighten(text, { start: 0, end: text.length, text: mended })];
}
