// Text that is pasted into a string, as that string must spell it.

import { isError } from "../zon/problems";
import { escapeString, fitsMultiline } from "../zon/serializer/quote";
import { stringOf } from "../zon/syntax/literals";
import { hasCommentIn, nodesAt } from "../zon/syntax/navigate";
import { parseText } from "../zon/syntax/parser";
import type { Tree } from "../zon/syntax/tree";
import { Kind, ROOT } from "../zon/syntax/tree";
import { skipWhitespace } from "../zon/syntax/trivia";
import type { Edit, Span } from "../zon/text/edits";
import { applyEdits, insert, replace } from "../zon/text/edits";
import { indentationAt, lineStart } from "../zon/text/lines";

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
  if (!first || first.text === pasted || others.some((other) => other?.title !== first.title || other.edits.length > 0))
    return undefined;

  const errorsIn = ({ problems }: Tree): number =>
    problems.filter((found) => isError(found) && found.code !== "duplicate-field").length;
  const breaks = (edits: Edit[]): boolean =>
    errorsIn(
      parseText(
        applyEdits(
          tree.text,
          edits.sort((one, other) => one.start - other.start),
        ),
      ),
    ) > errorsIn(tree);
  const at = (text: string): Edit[] => spans.map((span) => replace(span, text));
  if (breaks([...at(first.text), ...first.edits])) return undefined;
  // A line that was copied without a selection is pasted above the cursor's line.
  const mayBeLine = /^[^\n]*\n$/.test(pasted) && spans.length === 1 && spans[0].start === spans[0].end;
  const fitsAbove = mayBeLine && !breaks([insert(lineStart(tree.text, spans[0].start), pasted)]);
  return { ...first, isNeeded: !fitsAbove && breaks(at(pasted)) };
}

function spellingAt(tree: Tree, span: Span, pasted: string): Omit<StringPaste, "isNeeded"> | undefined {
  const { text } = tree;
  const node = nodesAt(tree, span.start).at(-1);
  if (node === undefined) return undefined;
  const { start, end } = tree.kind(node) === Kind.Field ? tree.nameSpan(node) : tree.span(node);
  const opening = /^(?:\.@)?"/.exec(text.slice(start, start + 3))?.[0];
  if (opening) {
    const isInside = span.start >= start + opening.length && span.end < end;
    return isInside ? { title: "Paste with escapes", text: escapeString(pasted, true), edits: [] } : undefined;
  }
  const line = Math.max(skipWhitespace(text, lineStart(text, span.start)), start);
  if (tree.kind(node) !== Kind.Multiline || !text.startsWith("\\\\", line) || span.start < line + 2 || span.end > end)
    return undefined;
  if (fitsMultiline(pasted))
    return {
      title: "Paste as lines of the string",
      text: pasted.replaceAll("\n", `\n${indentationAt(text, line)}\\\\`),
      edits: [],
    };
  // A multiline string has no escapes, so one that is to hold a tab must become a quoted string.
  if (hasCommentIn(tree, { start, end })) return undefined;
  const [before, after] = [text.slice(start, span.start), `\\\\${text.slice(span.end, end)}`].map((part) =>
    escapeString(stringOf(parseText(part), ROOT), true),
  );
  return {
    title: "Paste with escapes, into a quoted string",
    text: escapeString(pasted, true),
    edits: [replace({ start, end: span.start }, `"${before}`), replace({ start: span.end, end }, `${after}"`)],
  };
}
