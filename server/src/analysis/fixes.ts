import { soundEdits } from "../format/edit-gate";
import { removeItem } from "../format/items";
import { jsonAsZon } from "../json/fragments";
import { expectedOf } from "../types/lookup";
import { guideOf } from "../types/walk";
import { CODES } from "../zon/codes";
import { ZonSyntaxError } from "../zon/errors";
import { MAX_FIXED } from "../zon/limits";
import { excerpt, type Fix, type Problem, ProblemList } from "../zon/problems";
import { safeAmong } from "../zon/safe-fixes";
import type { Style } from "../zon/style";
import { nodesAt } from "../zon/syntax/navigate";
import { parseText } from "../zon/syntax/parser";
import { Flag, type Tree } from "../zon/syntax/tree";
import { applyEdits, composeEdits, type Edit, replace, type Span, tighten } from "../zon/text/edits";
import { indentationAt, lineEndingOf } from "../zon/text/lines";
import type { CheckedFile, FileContext } from "./file-context";
import { RULES } from "./rules/table";

/** Fixing one fault can uncover the next. */
const MAX_ROUNDS = 50;
/** All rounds together read at most this many characters. */
const ROUNDS_BUDGET = 200_000_000;

/** Editors ask for fixes whenever the cursor rests on a problem; larger JSON is left to the command. */
const MAX_JSON_LENGTH = 8 * 1024 * 1024;

/** A problem's fixes, with those that are too costly to work out for every diagnostic. */
export function fixesFor(tree: Tree, found: Problem, context: FileContext, style: Style): Fix[] {
  const { text } = tree;
  const { code, extent, related, removal } = found;
  if (code === "duplicate-field" && related)
    return [removalAt(tree, found, "this"), removalAt(tree, related, "the other")].flat();
  if (code !== "json-syntax" || !extent || extent.end - extent.start > MAX_JSON_LENGTH) {
    const fixes = [...(found.fixes ?? []), ...(found.laterFixes?.(style) ?? [])];
    const removing = removal ? removalAt(tree, found) : [];
    return removal === "first" ? [...removing, ...fixes] : [...fixes, ...removing];
  }
  const json = text.slice(extent.start, extent.end);
  try {
    const isWholeFile = json.length === text.length;
    const converted = jsonAsZon(
      json,
      { ...style, lineEnding: lineEndingOf(text) },
      {
        indentation: isWholeFile ? undefined : indentationAt(text, extent.start),
        guideFor: () => context.type && guideOf(expectedOf(context.type, tree, nodesAt(tree, found.start)).type),
      },
    );
    // A repeated key loses its earlier value.
    return [
      {
        title: "Convert the JSON to ZON",
        edits: [replace(extent, converted.text)],
        safe: converted.warnings.length === 0 && "respelling",
      },
    ];
  } catch (error) {
    if (!(error instanceof ZonSyntaxError)) throw error;
    if (!/^\[.*\]$/s.test(json.trimEnd()) || json.includes("//")) return [];
    const tuple = `.{ ${json.trimEnd().slice(1, -1).trim()} }${json.slice(json.trimEnd().length)}`;
    return [{ title: "Change `[ ]` to `.{ }`", edits: [replace(extent, tuple)] }];
  }
}

/** The fix that removes the field or item which starts at a span. */
function removalAt(tree: Tree, { start, end }: Span, which?: string): Fix[] {
  const [container, item] = nodesAt(tree, start).slice(-2);
  if (item === undefined || !tree.isContainer(container) || tree.has(item, Flag.Faulty)) return [];
  const title = `Remove ${which ? `${which} ` : ""}${excerpt(tree.text.slice(start, end))}`;
  return [{ title, edits: removeItem(tree, container, item) }];
}

/** The edits of the fixes that may run unasked. */
function safeEdits(tree: Tree, problems: readonly Problem[], context: FileContext, style: Style): Edit[] {
  // Fixes against a type are all choices, and may take work to build.
  const fixes = problems
    .filter(({ code }) => code !== "duplicate-field" && (context.kind !== "data" || CODES[code].group !== "type"))
    .flatMap((found) => fixesFor(tree, found, context, style));
  return safeAmong(tree.text, fixes).flatMap(({ edits }) => edits);
}

/** The safe fixes of a file, as edits that pass the edit gate. Each round's result goes to `recheck` for more. */
export async function fixAllEdits(
  original: CheckedFile,
  style: Style,
  recheck: (tree: Tree) => CheckedFile | Promise<CheckedFile>,
): Promise<Edit[]> {
  const { text } = original.tree;
  let edits: Edit[] = [];
  let { tree, problems, context } = original;
  for (let rounds = Math.min(MAX_ROUNDS, ROUNDS_BUDGET / text.length); rounds > 0; rounds--) {
    const more = safeEdits(tree, problems, context, style);
    if (more.length === 0) break;
    edits = composeEdits(edits, tree.text, more);
    ({ tree, problems, context } = await recheck(parseText(applyEdits(tree.text, more), { limit: MAX_FIXED })));
  }
  // A name or a version that the type refuses is not the one that was meant.
  const misfits = (result: Tree): Problem[] => {
    const found = new ProblemList({ filter: (one) => (CODES[one.code].rejectsValue ? one : undefined) });
    for (const rule of RULES[context.kind]) rule(result, context, found);
    return found.sorted().filter(({ omits }) => !omits);
  };
  return soundEdits(
    original.tree,
    edits.map((edit) => tighten(text, edit)).filter(({ start, end, text: added }) => start < end || added !== ""),
    misfits,
  );
}
