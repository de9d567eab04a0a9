// `// zon-ignore: code, code`, which covers the next item.

import { IGNORE_MARKER } from "../../format/directives";
import { canBeIgnored, isCode } from "../../zon/codes";
import { type Fix, type Problem, ProblemList } from "../../zon/problems";
import { commentAt, nodesAt } from "../../zon/syntax/navigate";
import { ROOT, type Tree } from "../../zon/syntax/tree";
import { skipTrivia, skipWhitespaceBack } from "../../zon/syntax/trivia";
import { insert, type Span } from "../../zon/text/edits";
import { firstIndex } from "../../zon/text/int-list";
import { indentationAt, lineEndingOf, startsLine } from "../../zon/text/lines";
import { unknownCode } from "../style/unknown-code";

/** The stretch of the first item after an offset; before the value, that is the whole file. */
function coveredFrom(tree: Tree, offset: number): Span {
  const node = firstIndex(tree.size, (index) => tree.start(index) >= offset);
  if (node === ROOT) return { start: 0, end: tree.text.length };
  // After a container's last item, no item follows.
  const isNext = node < tree.size && skipTrivia(tree.text, offset) === tree.start(node);
  return isNext ? tree.span(node) : { start: -1, end: -1 };
}

/** The problems that no comment covers, and those of the comments themselves. */
export function withoutIgnored(tree: Tree, problems: readonly Problem[]): readonly Problem[] {
  if (tree.commentCount === 0 || !tree.text.includes("zon-ignore:")) return problems;
  const faults = new ProblemList();
  let left = problems;
  for (const comment of tree.commentsIn({ start: 0, end: tree.text.length })) {
    const source = tree.text.slice(comment.start, comment.end);
    const marker = IGNORE_MARKER.exec(source)?.[0];
    if (!marker) continue;
    // A reason may follow the list.
    const list = /^[\s,]*[^\s,]*(?:\s*,[\s,]*[^\s,]+)*/.exec(source.slice(marker.length, 1000))?.[0] ?? "";
    const names = [...list.matchAll(/[^\s,]+/g)];
    if (names.length === 0)
      faults.report("unknown-code", comment, "Name the codes to ignore, as in `// zon-ignore: moving-url`.");
    for (const { 0: name, index } of names) {
      const start = comment.start + marker.length + index;
      if (!isCode(name) || !canBeIgnored(name)) {
        if (!faults.enoughWarnings) faults.add(unknownCode(name, { start, end: start + name.length }));
      } else if (left.some(({ code }) => code === name)) {
        const covered = coveredFrom(tree, comment.end);
        left = left.filter((found) => found.code !== name || found.start < covered.start || found.start >= covered.end);
      }
    }
  }
  return [...left, ...faults.sorted()];
}

/** Puts the comment above the innermost item around a problem that starts a line. */
export function ignoreFix(tree: Tree, { code, start }: Problem): Fix | undefined {
  const { text } = tree;
  if (!canBeIgnored(code) || code === "unknown-code" || code === "too-many-problems") return undefined;
  const chain = nodesAt(tree, start);
  const isItem = (level: number): boolean => level > 0 && tree.isContainer(chain[level - 1]);
  const item =
    chain.findLast((node, level) => isItem(level) && start < tree.end(node) && startsLine(text, tree.start(node))) ??
    ROOT;
  const offset = tree.start(item);
  const above = commentAt(tree, skipWhitespaceBack(text, offset));
  const marker = above && IGNORE_MARKER.exec(text.slice(above.start, above.end))?.[0];
  const edit =
    above && marker
      ? insert(above.start + marker.length, ` ${code},`)
      : insert(offset, `// zon-ignore: ${code}${lineEndingOf(text)}${indentationAt(text, offset)}`);
  return {
    title: `Ignore \`${code}\` ${item === ROOT ? "in this file" : "for this item"}`,
    edits: [edit],
  };
}
