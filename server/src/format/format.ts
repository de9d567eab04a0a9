import { ZonSyntaxError } from "../zon/errors";
import { problem } from "../zon/problems";
import type { Source } from "../zon/source";
import { parseTree, requireValid } from "../zon/syntax/parser";
import type { Node, Tree } from "../zon/syntax/tree";
import type { Edit } from "../zon/text/edits";
import { lineEndingOf } from "../zon/text/lines";
import { OutputTooLargeError } from "../zon/text/text-buffer";
import { OffRegions } from "./directives";
import { EditRecorder } from "./edit-recorder";
import { type FormatPlan, Formatter } from "./formatter";
import { checkedOptions, type FormatOptions, indentText } from "./options";
import { DIFFERS, SourceMatcher, TextSink } from "./sinks";
import { type LayoutOptions, Wrapping } from "./wrapping";

/** Documents up to this size get one edit for each gap that changes. */
const EXACT_EDITS_SIZE = 64 * 1024;
/** How many such edits a larger document gets before neighbours are joined. */
const EXACT_EDITS_IN_LARGE = 200;

export function planFor(tree: Tree, options: LayoutOptions, offRegions = new OffRegions(tree)): FormatPlan {
  return {
    tree,
    offRegions,
    style: { indent: indentText(options.indent), lineEnding: options.lineEnding ?? "\n" },
    bracePadding: options.bracePadding ?? true,
    keepsBlankLines: options.keepsBlankLines ?? false,
    keepsOldKeywords: options.keepsOldKeywords ?? false,
    wrapping: new Wrapping(tree, offRegions, options),
  };
}

/** Runs `produce`, and reports a result that outgrows the limit as a fault of the input `text`. */
export function withinOutputLimit<Result>(text: string, produce: () => Result): Result {
  try {
    return produce();
  } catch (error) {
    if (!(error instanceof OutputTooLargeError)) throw error;
    throw new ZonSyntaxError(text, [problem("too-large", { start: 0, end: 0 }, error.message)]);
  }
}

/** The edits that format a whole document; with `isExact`, one for each gap at any size. Throws `ZonSyntaxError` for an error. */
export function formatEdits(tree: Tree, options: LayoutOptions, isExact = false): Edit[] {
  const { text } = requireValid(tree);
  const isSmall = isExact || text.length <= EXACT_EDITS_SIZE;
  const recorder = new EditRecorder(tree, 0, isSmall ? text.length : EXACT_EDITS_IN_LARGE);
  return withinOutputLimit(text, () => {
    new Formatter(planFor(tree, options), recorder).document();
    return recorder.finish(text.length);
  });
}

/** A whole document laid out anew. Where most of it changes, this beats working out edits. */
export function formatTree(tree: Tree, options: LayoutOptions): string {
  const sink = new TextSink(requireValid(tree).units);
  return withinOutputLimit(tree.text, () => {
    new Formatter(planFor(tree, options), sink).document();
    return sink.take();
  });
}

/** Whether formatting would leave an error-free document as it is, its line ending apart. */
export function isFormatted(tree: Tree, style: LayoutOptions): boolean {
  const matcher = new SourceMatcher(tree.units);
  try {
    new Formatter(planFor(tree, { ...style, lineEnding: lineEndingOf(tree.text) }), matcher).document();
  } catch (error) {
    if (error === DIFFERS) return false;
    throw error;
  }
  return matcher.matched === tree.text.length;
}

/** The edits that format one error-free item in place, on a line that is indented by `level`. */
export function formatItemEdits(plan: FormatPlan, item: Node, level: number): Edit[] {
  const { tree } = plan;
  const recorder = new EditRecorder(tree, tree.start(item), tree.text.length);
  new Formatter(plan, recorder).fragment(item, level);
  return recorder.finish(tree.end(item));
}

/**
 * Lays out a document; values, comments and the spelling of literals stay. Throws `ZonSyntaxError`
 * for one with an error. Bytes that are not UTF-8 come back whole through `encodeText`.
 */
export function format(source: Source, options: FormatOptions = {}): string {
  const checked = checkedOptions(options);
  return formatTree(parseTree(source), checked);
}
