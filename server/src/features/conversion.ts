// JSON conversion as the editor needs it: of a part of a document, fitted into a line.

import { asFragment, forNewText, indentRest } from "../format/fragment";
import type { FormatOptions } from "../format/options";
import { type FromJsonResult, fromJson } from "../json/from-json";
import { treeToJson } from "../json/to-json";
import { ZonSyntaxError } from "../zon/errors";
import { parseTree } from "../zon/syntax/parser";
import { lineStart } from "../zon/text/lines";

/** JSON as ZON that can stand inside a line with the given indentation. */
export function jsonAsZonFragment(json: string, indentation: string, options: FormatOptions): FromJsonResult {
  const { text, warnings } = fromJson(json, forNewText(options, indentation));
  return { text: asFragment(text, indentation), warnings };
}

const STARTS_WITH_FIELD = /^\s*\.(?:\w+|@"[^"\n]*")\s*=/;

/** A selected value, or run of fields, as JSON. Errors have their places in `zon`. */
export function zonSelectionAsJson(zon: string, options: FormatOptions): { text: string; comments: number } {
  const isFields = STARTS_WITH_FIELD.test(zon.slice(0, 4096).replace(/\/\/.*/g, ""));
  const [before, after] = isFields ? [".{", "\n}"] : ["", ""];
  const endsInComma =
    !isFields && /,\s*$/.test(zon.slice(-256)) && !/\\\\|\/\//.test(zon.slice(lineStart(zon, zon.trimEnd().length)));
  const tree = parseTree(before + (endsInComma ? zon.trimEnd().slice(0, -1) : zon) + after);
  try {
    return { text: treeToJson(tree, options), comments: tree.commentCount };
  } catch (error) {
    if (!(error instanceof ZonSyntaxError)) throw error;
    const shift = (offset: number): number => Math.min(Math.max(offset - before.length, 0), zon.length);
    throw new ZonSyntaxError(
      zon,
      error.problems.map((found) => ({ ...found, start: shift(found.start), end: shift(found.end) })),
    );
  }
}

export function jsonFragment(json: string, indentation: string): string {
  return indentRest(json.trimEnd(), indentation);
}
