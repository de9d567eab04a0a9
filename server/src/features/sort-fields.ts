import { nameOf } from "../zon/syntax/literals";
import { insideOf } from "../zon/syntax/navigate";
import { Flag, Kind, type Node, type Tree } from "../zon/syntax/tree";
import { afterComma, skipWhitespace } from "../zon/syntax/trivia";
import { type Edit, replace, type Span } from "../zon/text/edits";
import { indentationAt, lineEnd, lineEndingOf, startsLine } from "../zon/text/lines";

/** A field with what belongs to it: the comments above, its comma, and the comment after that. */
interface Entry extends Span {
  name: string;
  text: string;
  endsInComment: boolean;
}

/** Edits that put an error-free struct's fields in order of their names; undefined when they are already. */
export function sortFieldsEdit(tree: Tree, struct: Node): Edit[] | undefined {
  if (tree.kind(struct) !== Kind.Struct) return undefined;
  const { text } = tree;
  const isPlain = !tree.has(struct, Flag.HasComment | Flag.HoldsMultiline);
  const entries = isPlain ? plainEntries(tree, struct) : commentedEntries(tree, struct);
  const { compare } = new Intl.Collator("en", { numeric: true });
  const sorted = [...entries].sort((first, second) => compare(first.name, second.name));
  if (sorted.every((entry, index) => entry === entries[index])) return undefined;
  const lineBreak = lineEndingOf(text) + indentationAt(text, entries[0].start);
  return entries.flatMap((place, index) => {
    const entry = sorted[index];
    if (entry === place) return [];
    // A comment must neither end up behind other code nor swallow it.
    const before = entry.text.startsWith("//") && !startsLine(text, place.start) ? lineBreak : "";
    const after = entry.endsInComment && lineEnd(text, place.end) > place.end ? lineBreak : "";
    return [replace(place, before + entry.text + after)];
  });
}

/** Without comments the commas can stay where they are. */
function plainEntries(tree: Tree, struct: Node): Entry[] {
  return Array.from(tree.items(struct), (field) => ({
    ...tree.span(field),
    name: nameOf(tree, field),
    text: tree.source(field),
    endsInComment: false,
  }));
}

function commentedEntries(tree: Tree, struct: Node): Entry[] {
  const { text } = tree;
  const entries: Entry[] = [];
  for (const field of tree.items(struct)) {
    const previous = entries.at(-1);
    const start = previous ? skipWhitespace(text, previous.end) : firstEntryStart(tree, struct);
    const valueEnd = tree.end(field);
    const commaEnd = afterComma(text, valueEnd);
    const [comment] = tree.commentsIn({ start: commaEnd, end: lineEnd(text, commaEnd) });
    const endsInComment = comment !== undefined && skipWhitespace(text, commaEnd) === comment.start;
    const end = endsInComment ? comment.end : commaEnd;
    const isMultiline = tree.kind(tree.valueOf(field)) === Kind.Multiline;
    const comma = isMultiline ? `${lineEndingOf(text)}${indentationAt(text, tree.start(field))},` : ",";
    const moved = text.slice(start, commaEnd) + (commaEnd === valueEnd ? comma : "") + text.slice(commaEnd, end);
    entries.push({ start, end, name: nameOf(tree, field), text: moved, endsInComment });
  }
  return entries;
}

/** Of the comments before the first field, only those directly above it are its own. */
function firstEntryStart(tree: Tree, struct: Node): number {
  const { text } = tree;
  let start = tree.start(tree.firstItem(struct));
  for (const comment of [...tree.commentsIn({ start: insideOf(tree, struct).start, end: start })].reverse()) {
    if (!startsLine(text, comment.start) || /\n\s*\n/.test(text.slice(comment.end, start))) break;
    start = comment.start;
  }
  return start;
}
