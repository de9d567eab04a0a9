import { type Problem, ProblemList } from "../problems";
import { lineEnd } from "../text/lines";
import type { Tree } from "./tree";

/** No line of valid ZON starts with one of these. */
const MARKER = /(?<![^\n])(?:<{7,99}|={7,99}|>{7,99}|\|{7,99})(?![^ \r\n])/g;

/** One problem for each conflict that a merge has left in the text. */
export function mergeConflicts(text: string): Problem[] {
  const problems = new ProblemList();
  let isInside = false;
  for (const { 0: marker, index } of text.matchAll(MARKER)) {
    if (problems.overflowing) break;
    if (!isInside || marker[0] === "<") {
      const message = "This is an unresolved merge conflict. Keep the lines you want, and remove the marker lines.";
      problems.report("merge-conflict", { start: index, end: lineEnd(text, index) }, message);
    }
    isInside = marker[0] !== ">";
  }
  return problems.sorted();
}

/** With both sides of a conflict in it, a document has no value worth judging. */
export function hasConflict(tree: Tree): boolean {
  return tree.problems[0]?.code === "merge-conflict";
}
