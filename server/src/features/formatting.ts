import type { Position, Range } from "vscode-languageserver";
import { formatEdits } from "../format/format";
import { joinEdits } from "../format/join-edits";
import { formatRangeEdits, formatRangesEdits } from "../format/range";
import type { LayoutOptions } from "../format/wrapping";
import type { Edit } from "../zon/text/edits";
import { lineEnd, lineEndingOf } from "../zon/text/lines";
import type { ZonDocument } from "./document";
import { foldingRanges } from "./folding";

/** VS Code splits some edits, and merges all into one once there are 1,000. Up to here that cannot happen. */
const FEW_EDITS = 300;
/** So many folds are kept in place when edits are joined, the outermost first. */
const KEPT_FOLDS = 400;

export interface FormatRequest {
  /** Absent for the whole document. */
  ranges?: readonly Range[];
  /** The positions that an editor wants to stay at their text. With these, many edits are joined into few. */
  keep?: readonly Position[];
}

/** Throws `ZonSyntaxError` for a whole document with an error. */
export function formattingEdits(
  document: ZonDocument,
  layout: LayoutOptions,
  { ranges, keep }: FormatRequest,
): { edits: Edit[]; isJoined: boolean } {
  const { tree, text } = document;
  const options = { ...layout, lineEnding: lineEndingOf(text) };
  const spans = ranges?.map((range) => document.spanOf(range));
  if (!keep)
    return { edits: spans ? formatRangeEdits(tree, spans[0], options) : formatEdits(tree, options), isJoined: false };
  const edits = spans ? formatRangesEdits(tree, spans, options) : formatEdits(tree, options, true);
  if (edits.length <= FEW_EDITS) return { edits, isJoined: false };
  // An editor tracks a fold at the end of its first line.
  const folds = foldingRanges(document, KEPT_FOLDS).map(({ startLine }) =>
    lineEnd(text, document.offsetAt({ line: startLine, character: 0 })),
  );
  return {
    edits: joinEdits(text, edits, [...keep.map((position) => document.offsetAt(position)), ...folds]),
    isJoined: true,
  };
}
