import type { Position, Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { formatEdits } from "../format/format";
import { formatRangeEdits, formatRangesEdits } from "../format/range";
import type { LayoutOptions } from "../format/wrapping";
import { applyEdits, type Edit, replace, spansAfter } from "../zon/text/edits";
import { firstIndex } from "../zon/text/int-list";
import { lineEndingOf } from "../zon/text/lines";
import type { ZonDocument } from "./document";

/** VS Code splits some edits, and merges all into one once there are 1,000. Up to here that cannot happen. */
const FEW_EDITS = 300;
const MERGED_EDITS = 1000;
/** VS Code applies a longer edit as it is. A shorter one it diffs first, which takes longer than many small edits. */
const UNDIFFED_LENGTH = 100_000;

export interface FormatRequest {
  /** Absent for the whole document. */
  ranges?: readonly Range[];
  /** The positions that an editor wants to stay at their text. */
  keep?: readonly Position[];
}

export interface FormattingEdits {
  edits: Edit[];
  /** Set for many edits: where the positions to keep lie afterwards, and how long the text is. */
  after?: { kept: Position[]; length: number };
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
  const result = TextDocument.create(document.uri, "zon", 0, applyEdits(text, edits));
  const { length } = result.getText();
  const offsets = keep.map((position) => document.offsetAt(position));
  const whole = { start: edits[0].start, end: edits[edits.length - 1].end };
  const isJoined = edits.length >= MERGED_EDITS && whole.end - whole.start > UNDIFFED_LENGTH;
  return {
    edits: isJoined ? [replace(whole, result.getText().slice(whole.start, whole.end + length - text.length))] : edits,
    after: { kept: offsetsAfter(edits, offsets).map((offset) => result.positionAt(offset)), length },
  };
}

/** Where each offset lies after the edits. One in or at an edit goes behind it, as a cursor does. */
function offsetsAfter(edits: readonly Edit[], offsets: readonly number[]): number[] {
  const written = spansAfter(edits);
  return offsets.map((offset) => {
    const last = firstIndex(edits.length, (index) => edits[index].start > offset) - 1;
    return last < 0 ? offset : written[last].end + Math.max(offset - edits[last].end, 0);
  });
}
