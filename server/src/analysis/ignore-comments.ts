// `// zon-ignore: code, code`, which covers the next item.

import { unknownCode } from "../config/unknown-code";
import { IGNORE_MARKER } from "../format/directives";
import { canBeIgnored, isCode } from "../zon/codes";
import { MAX_PROBLEMS } from "../zon/limits";
import { type Fix, type Problem, problem } from "../zon/problems";
import { commentAt, nodesAt } from "../zon/syntax/navigate";
import { ROOT, type Tree } from "../zon/syntax/tree";
import { skipTrivia, skipWhitespaceBack } from "../zon/syntax/trivia";
import { addTo } from "../zon/tables";
import { insert, type Span } from "../zon/text/edits";
import { firstIndex } from "../zon/text/int-list";
import { indentationAt, lineEndingOf, startsLine } from "../zon/text/lines";

/** The stretch of the first item after an offset; before the value, that is the whole file. */
function coveredFrom(tree: Tree, offset: number): Span {
  const node = firstIndex(tree.size, (index) => tree.start(index) >= offset);
  if (node === ROOT) return { start: 0, end: tree.text.length };
  // After a container's last item, no item follows.
  const isNext = node < tree.size && skipTrivia(tree.text, offset) === tree.start(node);
  return isNext ? tree.span(node) : { start: -1, end: -1 };
}

/** What the comments of one document ignore. */
export class IgnoreComments {
  /** The problems of the comments themselves. */
  readonly faults: Problem[] = [];
  /** In order, and without overlap. */
  private readonly spansByCode = new Map<string, Span[]>();

  constructor(tree: Tree) {
    if (tree.commentCount === 0 || !tree.text.includes("zon-ignore:")) return;
    for (const comment of tree.commentsIn({ start: 0, end: tree.text.length })) this.read(tree, comment);
  }

  covers({ code, start }: Pick<Problem, "code" | "start">): boolean {
    const spans = this.spansByCode.get(code);
    return spans !== undefined && spans[firstIndex(spans.length, (index) => spans[index].end > start)]?.start <= start;
  }

  private read(tree: Tree, comment: Span): void {
    const source = tree.text.slice(comment.start, comment.end);
    const marker = IGNORE_MARKER.exec(source)?.[0];
    if (!marker) return;
    // A reason may follow the list.
    const list = /^[\s,]*[^\s,]*(?:\s*,[\s,]*[^\s,]+)*/.exec(source.slice(marker.length, 1000))?.[0] ?? "";
    const names = [...list.matchAll(/[^\s,]+/g)];
    if (names.length === 0)
      this.faults.push(
        problem("unknown-code", comment, "Name the codes to ignore, as in `// zon-ignore: moving-url`."),
      );
    const covered = coveredFrom(tree, comment.end);
    for (const { 0: name, index } of names) {
      const start = comment.start + marker.length + index;
      if (!isCode(name) || !canBeIgnored(name)) {
        if (this.faults.length <= MAX_PROBLEMS)
          this.faults.push(unknownCode(name, { start, end: start + name.length }));
      } else if (covered.start >= (this.spansByCode.get(name)?.at(-1)?.end ?? 0))
        addTo(this.spansByCode, name, covered);
    }
  }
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
