import type { Position, Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { formatEdits } from "../format/format";
import { joinEdits, offsetsAfter } from "../format/join-edits";
import { formatRangeEdits, formatRangesEdits } from "../format/range";
import type { LayoutOptions } from "../format/wrapping";
import type { Edit } from "../zon/text/edits";
import { applyEdits } from "../zon/text/edits";
import { lineEnd, lineEndingOf } from "../zon/text/lines";
import type { ZonDocument } from "./document";
import { foldingRanges } from "./folding";

/** VS Code splits some edits, and merges all into one once there are 1,000. Up to here that cannot happen. */
const FEW_EDITS = 300;
const MAX_JOINED_EDITS = 999;
/** Each costs an edit, and the editor takes a millisecond or two for each edit of a large file. */
const MAX_FOLDS_KEPT = 50;

export interface FormatRequest {
  /** Absent for the whole document. */
  ranges?: readonly Range[];
  /** The positions that an editor wants to stay at their text. With these, many edits are joined into few. */
  keep?: readonly Position[];
}

export interface FormattingEdits {
  edits: Edit[];
  /** Set where the edits are joined: where the positions to keep lie afterwards. */
  kept?: Position[];
}

/** Throws `ZonSyntaxError` for a whole document with an error. */
export function formattingEdits(
  document: ZonDocument,
  layout: LayoutOptions,
  { ranges, keep }: FormatRequest,
): FormattingEdits {
  const { tree, text } = document;
  const options = { ...layout, lineEnding: lineEndingOf(text) };
  const spans = ranges?.map((range) => document.spanOf(range));
  if (!keep) return { edits: spans ? formatRangeEdits(tree, spans[0], options) : formatEdits(tree, options) };
  const edits = spans ? formatRangesEdits(tree, spans, options) : formatEdits(tree, options, true);
  if (edits.length <= FEW_EDITS) return { edits };
  // An editor tracks a fold at the end of its first line. The outermost ones are kept.
  const folds = foldingRanges(document, MAX_FOLDS_KEPT).map(({ startLine }) =>
    lineEnd(text, document.offsetAt({ line: startLine, character: 0 })),
  );
  const offsets = keep.map((position) => document.offsetAt(position));
  const joined = joinEdits(text, edits, [...offsets, ...folds], MAX_JOINED_EDITS);
  const result = TextDocument.create(document.uri, "zon", 0, applyEdits(text, joined));
  return { edits: joined, kept: offsetsAfter(edits, offsets).map((offset) => result.positionAt(offset)) };
}
