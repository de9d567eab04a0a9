// The one pipeline for diagnostics: run the rules, drop what is ignored, set severities, cap.
import { byPosition, isError, type Problem, type ProblemFilter, ProblemList } from "../zon/problems";
import { hasConflict } from "../zon/syntax/conflicts";
import { parseText } from "../zon/syntax/parser";
import type { Tree } from "../zon/syntax/tree";
import type { FileContext } from "./file-context";
import { IgnoreComments } from "./ignore-comments";
import type { Rule } from "./rules/rule";
import { RULES } from "./rules/table";
import { withAdviceOfType } from "./syntax-advice";

export interface PipelineOptions {
  /** These count instead of the tree's own problems. */
  syntax?: readonly Problem[];
  /** The rules that took a look at the disk. */
  others?: readonly Rule[];
  /** How many errors and how many warnings are listed. */
  limit?: number;
}

/** All problems of a document, in source order. */
export function problemsOf(
  tree: Tree,
  context: FileContext,
  { syntax = tree.problems, others = [], limit }: PipelineOptions = {},
): Problem[] {
  if (hasConflict(tree)) return [...syntax];
  const ignores = new IgnoreComments(tree);
  const filter: ProblemFilter = (found) => {
    const level = context.severities?.[found.code];
    if (ignores.covers(found) || (level === "off" && !isError(found))) return undefined;
    return level && level !== "off" ? { ...found, severity: level } : found;
  };
  const problems = new ProblemList({ filter, limit });
  for (const rule of [...RULES[context.kind], ...others]) rule(tree, context, problems);
  for (const found of ignores.faults) problems.add(found);
  const advised = listedSyntax(tree, syntax, filter).map((found) => withAdviceOfType(found, tree, context));
  return byPosition([...advised, ...problems.sorted()]);
}

/** The parser has a cap of its own. Where ignored warnings have filled it, the text is parsed again without them. */
function listedSyntax(tree: Tree, syntax: readonly Problem[], filter: ProblemFilter): Problem[] {
  const isCrowded =
    syntax === tree.problems && syntax.some(({ omits }) => omits === "warnings") && !syntax.every(filter);
  const all = isCrowded ? parseText(tree.text, { filter: (found) => filter(found) && found }).problems : syntax;
  return all.flatMap((found) => filter(found) ?? []);
}
