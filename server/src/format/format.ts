import { ZonSyntaxError } from "../zon/errors";
import { isError, problem } from "../zon/problems";
import type { Source } from "../zon/source";
import { parseTree } from "../zon/syntax/parser";
import type { Node, Tree } from "../zon/syntax/tree";
import { applyEdits, type Edit } from "../zon/text/edits";
import { OutputTooLargeError } from "../zon/text/text-buffer";
import { OffRegions } from "./directives";
import { EditRecorder } from "./edit-recorder";
import { type FormatPlan, Formatter } from "./formatter";
import { asIndent, asWrapMode, type FormatOptions, INDENT_CHOICES, indentText, WRAP_CHOICES } from "./options";
import { type Wrap, Wrapping } from "./wrapping";

/** Documents up to this size get one edit for each gap that changes. */
const EXACT_EDITS_SIZE = 64 * 1024;
/** How many such edits a larger document gets before neighbours are joined. */
const EXACT_EDITS_IN_LARGE = 200;

export interface LayoutOptions extends Omit<FormatOptions, "wrap"> {
  wrap?: Wrap;
  /** A container that wraps whatever the mode says. */
  forceWrap?: Node;
  /** Gives that container one item a line, whatever rows it had. */
  dropRows?: boolean;
}

export function planFor(tree: Tree, options: LayoutOptions, offRegions = new OffRegions(tree)): FormatPlan {
  return {
    tree,
    offRegions,
    style: { indent: indentText(options.indent), lineEnding: options.lineEnding ?? "\n" },
    wrapping: new Wrapping(tree, options.wrap ?? "auto", offRegions, options.forceWrap, options.dropRows),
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

export function requireValid(tree: Tree): Tree {
  if (tree.hasErrors) throw new ZonSyntaxError(tree.text, tree.problems.filter(isError));
  return tree;
}

/** The edits that format a whole document. Throws `ZonSyntaxError` when it has an error. */
export function formatEdits(tree: Tree, options: FormatOptions, exactEdits?: number): Edit[] {
  const { text } = requireValid(tree);
  const isSmall = text.length <= EXACT_EDITS_SIZE;
  const recorder = new EditRecorder(tree, 0, exactEdits ?? (isSmall ? text.length : EXACT_EDITS_IN_LARGE));
  return withinOutputLimit(text, () => {
    new Formatter(planFor(tree, options), recorder).document();
    return recorder.finish(text.length);
  });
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
  if (options.wrap !== undefined && !asWrapMode(options.wrap)) throw new RangeError(`wrap must be ${WRAP_CHOICES}.`);
  const indent = asIndent(options.indent ?? 4);
  if (indent === undefined) throw new RangeError(`indent must be ${INDENT_CHOICES}.`);
  const tree = parseTree(source);
  return applyEdits(tree.text, formatEdits(tree, { ...options, indent }, 0));
}
