// Conversion as the editor needs it: of a part of a document, fitted into a line.

import { formatTree } from "../format/format";
import { asFragment, forNewText, indentRest } from "../format/fragment";
import { type FormatOptions, indentText } from "../format/options";
import { ZonSyntaxError } from "../zon/errors";
import { hasCommentIn, insideOf } from "../zon/syntax/navigate";
import { parseText, parseTree } from "../zon/syntax/parser";
import { ROOT, type Tree } from "../zon/syntax/tree";
import { afterComma, skipWhitespace, skipWhitespaceBack } from "../zon/syntax/trivia";
import { applyEdits, replace } from "../zon/text/edits";
import { lineStart } from "../zon/text/lines";
import type { JsonForm } from "./check-json";
import { conversionWrap, draftOf, type FromJsonResult, layOutDraft } from "./from-json";
import type { Guide } from "./guide";
import type { TypedJsonOptions } from "./to-json";
import { treeToJson } from "./to-json";

/** Where converted JSON goes. */
export interface Destination {
  /** Of the line; absent when the result is a document of its own. */
  indentation?: string;
  /** It follows an `=`, where bare fields cannot stand. */
  isValue?: boolean;
  /** Another item follows with no comma before it. */
  needsComma?: boolean;
  /** The container has an item a line. */
  isWrapped?: boolean;
  guideFor?(form: JsonForm): Guide | undefined;
}

/** JSON as ZON in the style of a project. Members without braces become fields without braces. */
export function jsonAsZon(
  json: string,
  style: FormatOptions,
  { indentation, isValue, needsComma, isWrapped, guideFor }: Destination,
): FromJsonResult {
  const draft = draftOf(json, guideFor);
  const { warnings } = draft;
  const options = { ...forNewText(style, indentation ?? ""), wrap: conversionWrap(style) };
  if (indentation === undefined) return { text: layOutDraft(draft, options), warnings };
  if (draft.form !== "members" || isValue)
    return { text: asFragment(layOutDraft(draft, options), indentation), warnings };
  const keepsComma = needsComma === true || draft.endsInComma;
  const formatted = formatTree(draft.tree, {
    ...options,
    dropRows: true,
    forceWrap: isWrapped || json.trim().includes("\n") ? ROOT : undefined,
  });
  return {
    text: indentRest(bareFields(parseText(formatted), indentText(style.indent), keepsComma), indentation),
    warnings,
  };
}

/** A formatted struct without its braces, and so one level less deep. */
function bareFields(tree: Tree, indent: string, keepsComma: boolean): string {
  const { text } = tree;
  const inside = insideOf(tree, ROOT);
  const last = [...tree.items(ROOT)].at(-1) ?? ROOT;
  const lastEnd = tree.end(last);
  const commaEnd = afterComma(text, lastEnd);
  const lastComma = commaEnd > lastEnd ? { start: commaEnd - 1, end: commaEnd } : { start: lastEnd, end: lastEnd };
  const bare = applyEdits(text, [
    replace({ start: tree.start(ROOT), end: skipWhitespace(text, inside.start) }, ""),
    replace(lastComma, keepsComma ? "," : ""),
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
