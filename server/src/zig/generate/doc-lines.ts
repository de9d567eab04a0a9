// The comments of ZON values, as doc comments.

import { isDirective } from "../../format/directives";
import { commentAt, insideOf } from "../../zon/syntax/navigate";
import { parseText } from "../../zon/syntax/parser";
import { afterComma, skipWhitespace, skipWhitespaceBack } from "../../zon/syntax/trivia";
import { lineEnd, startsLine } from "../../zon/text/lines";
import type { Value } from "./infer";

/** Whether a comment's text is ZON that someone has turned off, or a line of such. */
function isCommentedOut(comment: string): boolean {
  const code = comment.replace(/^\/\/\s*/, "").trimEnd();
  if (/^(?:\.(?:\w+|@"[^"]*")\s*=|\.\{|[}\s,]+$|\\\\)/.test(code)) return true;
  return /,\s*(?:\/\/.*)?$/.test(code) && !parseText(`.{${code}\n}`).hasErrors;
}

/** The comments above a value and the one behind it, of the first value that has any. */
export function docLines(values: readonly Value[]): string[] {
  for (const { sample, node } of values) {
    const { tree } = sample;
    const { text } = tree;
    if (tree.commentCount === 0) continue;
    const comments: string[] = [];
    let above = commentAt(tree, skipWhitespaceBack(text, tree.start(node)));
    // What stands above an item that is commented out speaks of that item.
    while (above && startsLine(text, above.start) && !isCommentedOut(text.slice(above.start, above.end))) {
      comments.push(text.slice(above.start, above.end));
      above = commentAt(tree, skipWhitespaceBack(text, above.start));
    }
    comments.reverse();
    const value = tree.valueOf(node);
    for (const end of [
      afterComma(text, tree.end(node)),
      ...(tree.isContainer(value) ? [insideOf(tree, value).start] : []),
    ]) {
      const behind = skipWhitespace(text, end);
      if (text[behind] === "/" && !startsLine(text, behind)) comments.push(text.slice(behind, lineEnd(text, behind)));
    }
    const lines = comments.filter((line) => !isDirective(line) && !isCommentedOut(line));
    if (lines.length > 0) return lines.map((line) => `/// ${line.replace(/^\/\/ ?/, "")}`.trimEnd());
  }
  return [];
}
