import type { Problem, ProblemFilter, ProblemList, ProblemSink } from "../../zon/problems";
import type { Tree } from "../../zon/syntax/tree";
import type { FileContext } from "../file-context";

/** A check of data that has parsed. It must bear holes in the tree, since it also runs while the user types. */
export type Rule = (tree: Tree, context: FileContext, problems: ProblemList) => void;

/** For a rule that gives only warnings. It may stop at their cap, unless a style file makes errors of some. */
export function warningsInto(
  problems: ProblemList,
  { severities = {} }: FileContext,
  change: ProblemFilter,
): ProblemSink {
  const mayRaise = Object.values(severities).includes("error");
  return {
    add(found): void {
      const changed = change(found);
      if (changed) problems.add(changed);
    },
    get overflowing(): boolean {
      return problems.overflowing || (problems.enoughWarnings && !mayRaise);
    },
  };
}

/** The same, without the warnings at places where an earlier rule has spoken. */
export function newWarningsInto(problems: ProblemList, context: FileContext): ProblemSink {
  const earlier = problems.sorted();
  const isNew = ({ code, start }: Problem): boolean =>
    !earlier.some((other) => other.start === start && (other.code === code || code !== "missing-field"));
  return warningsInto(problems, context, (found) => (isNew(found) ? found : undefined));
}
