// Conversion as the editor needs it: of a part of a document, fitted into a line.

import { formatTree } from "../format/format";
import { asFragment, forNewText, indentRest } from "../format/fragment";
import { type FormatOptions, indentText } from "../format/options";
import { ZonSyntaxError } from "../zon/errors";
import { problem } from "../zon/problems";
import { hasCommentIn, insideOf } from "../zon/syntax/navigate";
import { parseText, parseTree } from "../zon/syntax/parser";
import { Kind, ROOT, type Tree } from "../zon/syntax/tree";
import { afterComma, skipTrivia, skipWhitespace, skipWhitespaceBack } from "../zon/syntax/trivia";
import { applyEdits, replace } from "../zon/text/edits";
import { lineStart } from "../zon/text/lines";
import type { JsonForm } from "./check-json";
import { conversionWrap, type Draft, draftOf, type FromJsonResult, layOutDraft } from "./from-json";
import type { Guide } from "./guide";
import { type TypedJsonOptions, treeToJson } from "./to-json";

/** Where converted JSON goes. */
export interface Destination {
  /** Of the line; absent when the result is a document of its own. */
  indentation?: string;
  /** It follows an `=`, where bare fields cannot stand. */
  isValue?: boolean;
  /** What the container around it holds, where that is clear. */
  items?: "fields" | "values";
  /** What separates it from the item before, and from the one after. */
  before?: string;
  commaAfter?: string;
  /** The container has an item a line. */
  isWrapped?: boolean;
  guideFor?(form: JsonForm): Guide | undefined;
}

/** JSON as ZON in the style of a project. Among fields, an object or its members become fields without braces. */
export function jsonAsZon(json: string, style: FormatOptions, destination: Destination): FromJsonResult {
  const { indentation, isValue, items, before = "", commaAfter = "", isWrapped, guideFor } = destination;
  const { draft, isRun } = indentation === undefined ? { draft: draftOf(json, guideFor) } : draftOfPart(json, guideFor);
  const { warnings, tree } = draft;
  const options = { ...forNewText(style, indentation ?? ""), wrap: conversionWrap(style) };
  if (indentation === undefined) return { text: layOutDraft(draft, options), warnings };
  const isFields = !isValue && (items === "fields" || (draft.form === "members" && items !== "values"));
  if (isFields && (tree.kind(ROOT) !== Kind.Struct || tree.isEmpty(ROOT))) {
    const message =
      "Fields belong here, so the JSON must be an object with members. Paste other values after `.name = `.";
    throw new ZonSyntaxError(json, [problem("not-convertible", { start: 0, end: 0 }, message)]);
  }
  // Without a place in ZON, a selection keeps the comma that it had.
  const comma = commaAfter || (destination.commaAfter === undefined && draft.endsInComma ? "," : "");
  if (!isFields && !isRun)
    return { text: before + asFragment(layOutDraft(draft, options), indentation) + comma, warnings };
  const formatted = formatTree(tree, {
    ...options,
    dropRows: true,
    forceWrap: isWrapped || json.trim().includes("\n") ? ROOT : undefined,
  });
  const bare = bareItems(parseText(formatted), indentText(style.indent), comma);
  return { text: before + indentRest(bare, indentation), warnings };
}

/** A part of an array may end in a comma, or be a run of several items. */
function draftOfPart(json: string, guideFor: Destination["guideFor"]): { draft: Draft; isRun?: boolean } {
  try {
    return { draft: draftOf(json, guideFor) };
  } catch (error) {
    const comma = error instanceof ZonSyntaxError ? error.problems[0].start : -1;
    if (json[comma] !== ",") throw error;
    if (skipTrivia(json, comma + 1) === json.length)
      return { draft: { ...draftOf(`${json.slice(0, comma)} ${json.slice(comma + 1)}`, guideFor), endsInComma: true } };
    try {
      const draft = draftOf(`[${json}\n]`, () => ({ kind: "list", at: () => guideFor?.("value") }));
      return { draft: { ...draft, endsInComma: /,\s*$/.test(json) }, isRun: true };
    } catch {
      throw error;
    }
  }
}

/** A formatted container without its braces, and so one level less deep. */
function bareItems(tree: Tree, indent: string, comma: string): string {
  const { text } = tree;
  const inside = insideOf(tree, ROOT);
  const last = [...tree.items(ROOT)].at(-1) ?? ROOT;
  const lastEnd = tree.end(last);
  const commaEnd = afterComma(text, lastEnd);
  const lastComma = commaEnd > lastEnd ? { start: commaEnd - 1, end: commaEnd } : { start: lastEnd, end: lastEnd };
  const bare = applyEdits(text, [
    replace({ start: tree.start(ROOT), end: skipWhitespace(text, inside.start) }, ""),
    replace(lastComma, comma),
    replace({ start: Math.max(skipWhitespaceBack(text, inside.end), lastComma.end), end: tree.end(ROOT) }, ""),
  ]).replaceAll(`\n${indent}`, "\n");
  // A last line that is a comment would swallow what follows it.
  return hasCommentIn(tree, { start: lastEnd, end: text.length }) ? bare : bare.replace(/\r?\n$/, "");
}

const STARTS_WITH_FIELD = /^\s*\.(?:\w+|@"[^"\n]*")\s*=/;

/** A selected value, or run of fields, as JSON. Errors have their places in `zon`. */
export function zonSelectionAsJson(
  zon: string,
  options: TypedJsonOptions,
  guideFor?: Destination["guideFor"],
): { text: string; comments: number } {
  const isFields = STARTS_WITH_FIELD.test(zon.slice(0, 4096).replace(/\/\/.*/g, ""));
  const [before, after] = isFields ? [".{", "\n}"] : ["", ""];
  const endsInComma =
    !isFields && /,\s*$/.test(zon.slice(-256)) && !/\\\\|\/\//.test(zon.slice(lineStart(zon, zon.trimEnd().length)));
  const tree = parseTree(before + (endsInComma ? zon.trimEnd().slice(0, -1) : zon) + after);
  try {
    return { text: treeToJson(tree, options, guideFor?.(isFields ? "members" : "value")), comments: tree.commentCount };
  } catch (error) {
    if (!(error instanceof ZonSyntaxError)) throw error;
    const shift = (offset: number): number => Math.min(Math.max(offset - before.length, 0), zon.length);
    throw new ZonSyntaxError(
      zon,
      error.problems.map((found) => ({ ...found, start: shift(found.start), end: shift(found.end) })),
    );
  }
}
