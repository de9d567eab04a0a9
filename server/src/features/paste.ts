// Text that is pasted into a string, as that string must spell it.

import { isError } from "../zon/problems";
import { escapeString, fitsMultiline } from "../zon/serializer/quote";
import { stringOf } from "../zon/syntax/literals";
import { hasCommentIn, nodesAt } from "../zon/syntax/navigate";
import { parseText } from "../zon/syntax/parser";
import { Kind, ROOT, type Tree } from "../zon/syntax/tree";
import { skipWhitespace } from "../zon/syntax/trivia";
import { applyEdits, type Edit, inOrder, insert, replace, type Span } from "../zon/text/edits";
import { indentationAt, lineStart } from "../zon/text/lines";

const ESCAPE = /\\(?:x[\da-f]{2}|u\{[\da-f]+\}|[nrt\\'"])/gi;

export interface StringPaste {
  title: string;
  text: string;
  /** Edits beside the pasted text. */
  edits: Edit[];
  /** A plain paste would break the string. */
  isNeeded: boolean;
}

/** Undefined where a plain paste is the only way, as outside a string. Several cursors must agree. */
export function pasteIntoString(tree: Tree, spans: readonly Span[], clipboard: string): StringPaste | undefined {
  const pasted = clipboard.replace(/\r\n?/g, "\n");
  // With a line for each cursor, the editor hands the lines out.
  if (spans.length > 1 && pasted.replace(/\n$/, "").split("\n").length === spans.length) return undefined;
  const [first, ...others] = spans.map((span) => spellingAt(tree, span, pasted));
  if (!first || (first.text === pasted && first.edits.length === 0)) return undefined;
  if (others.some((other) => other?.text !== first.text || other.edits.length + first.edits.length > 0))
    return undefined;
  const errorsIn = ({ problems }: Tree): number =>
    problems.filter((found) => isError(found) && found.code !== "duplicate-field").length;
  const breaks = (edits: Edit[]): boolean =>
    errorsIn(parseText(applyEdits(tree.text, inOrder(edits)))) > errorsIn(tree);
  const at = (text: string): Edit[] => spans.map((span) => replace(span, text));
  if (breaks([...at(first.text), ...first.edits])) return undefined;
  // VS Code puts a line that was copied without a selection above the cursor, but only if no other paste is on offer.
  const mayBeLine = /^[^\n]*\n$/.test(pasted) && spans.length === 1 && spans[0].start === spans[0].end;
  if (mayBeLine && !breaks([insert(lineStart(tree.text, spans[0].start), pasted)]) && /[,{}]|\\\\|\/\//.test(pasted))
    return undefined;
  // A plain line break can end a string without an error, as before a comment.
  const leavesString = /\n(?![ \t]*\\\\)/.test(pasted) && !/"\s*,?\s*\n/.test(pasted);
  return { ...first, isNeeded: leavesString || breaks(at(pasted)) };
}

function spellingAt(tree: Tree, span: Span, pasted: string): Omit<StringPaste, "isNeeded"> | undefined {
  const { text } = tree;
  const node = nodesAt(tree, span.start).at(-1);
  if (node === undefined) return undefined;
  const { start, end } = tree.kind(node) === Kind.Field ? tree.nameSpan(node) : tree.span(node);
  const opening = /^(?:\.@)?"/.exec(text.slice(start, start + 3))?.[0];
  if (opening) {
    const content = { start: start + opening.length, end: end - 1 };
    if (span.start < content.start || span.end > content.end) return undefined;
    // A cursor inside an escape counts as behind it.
    const [from, to] = [span.start, span.end].map((offset) => endOfEscapeAt(text, content, offset));
    if (from > span.end && span.end > span.start) return undefined;
    return {
      title: "Paste with escapes",
      text: text.slice(span.start, from) + escapeString(pasted, true),
      edits: to > span.end ? [replace({ start: span.end, end: to }, "")] : [],
    };
  }
  const lineOf = (offset: number): number => Math.max(skipWhitespace(text, lineStart(text, offset)), start);
  const isInContent = (offset: number): boolean =>
    text.startsWith("\\\\", lineOf(offset)) && offset >= lineOf(offset) + 2 && offset <= end;
  if (tree.kind(node) !== Kind.Multiline || !isInContent(span.start) || !isInContent(span.end)) return undefined;
  if (!/[^\P{Cc}\n]/u.test(pasted) && (fitsMultiline(pasted) || hasCommentIn(tree, { start, end })))
    return {
      title: "Paste as lines of the string",
      text: pasted.replaceAll("\n", `\n${indentationAt(text, span.start)}\\\\`),
      edits: [],
    };
  // A multiline string has no escapes, so one that is to hold a tab must become a quoted string.
  if (hasCommentIn(tree, { start, end })) return undefined;
  const [before, after] = [text.slice(start, span.start), `\\\\${text.slice(span.end, end)}`].map((part) =>
    escapeString(stringOf(parseText(part), ROOT), true),
  );
  // An editor may shorten an edit to an insertion at the cursor, which could land behind the pasted text. A deletion cannot.
  return {
    title: "Paste with escapes, into a quoted string",
    text: `"${before}${escapeString(pasted, true)}`,
    edits: [replace({ start, end: span.start }, ""), replace({ start: span.end, end }, `${after}"`)],
  };
}

/** The offset itself, unless it lies inside an escape. */
function endOfEscapeAt(text: string, content: Span, offset: number): number {
  for (const { 0: sequence, index } of text.slice(content.start, content.end).matchAll(ESCAPE)) {
    const start = content.start + index;
    if (start < offset && offset < start + sequence.length) return start + sequence.length;
  }
  return offset;
}
