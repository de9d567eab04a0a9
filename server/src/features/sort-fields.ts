import { IGNORE_MARKER } from "../format/directives";
import { nameOf } from "../zon/syntax/literals";
import { insideOf } from "../zon/syntax/navigate";
import { Flag, Kind, type Node, type Tree } from "../zon/syntax/tree";
import { afterComma, skipWhitespace } from "../zon/syntax/trivia";
import { type Edit, replace, type Span } from "../zon/text/edits";
import { indentationAt, lineEnd, lineEndingOf, startsLine } from "../zon/text/lines";
import { regionMarkerOf } from "./folding";

/** A field with what belongs to it: the comments above, its comma, and the comment after that. */
interface Entry extends Span {
  name: string;
  text: string;
  endsInComment: boolean;
}

const BLANK_LINE = /\n\s*\n/;
/** As in `// --- Audio ---` and `// ## Audio`. */
const RULED_HEADING = /^\/\/\s*(?:([-=*~_\u2500\u2550])\1|#+\s)/;

/** Edits that sort an error-free struct's fields by name, each group by itself; undefined when they are sorted. */
export function sortFieldsEdit(tree: Tree, struct: Node): Edit[] | undefined {
  if (tree.kind(struct) !== Kind.Struct) return undefined;
  const isPlain = !tree.has(struct, Flag.HasComment | Flag.HoldsMultiline);
  const groups = groupsOf(tree, struct);
  // Where most fields have a comment, the one above a group's first field is that field's too.
  const later = groups.flatMap((group) => group.slice(1));
  const hasHeadings =
    groups.length > 1 && later.filter(({ comments }) => comments.length > 0).length * 2 <= later.length;
  const edits = groups.flatMap((group) =>
    sortEdits(tree.text, isPlain ? plainEntries(tree, group) : commentedEntries(tree, group, hasHeadings)),
  );
  return edits.length > 0 ? edits : undefined;
}

/** A field, and the comments directly above it. */
interface Field {
  node: Node;
  comments: Span[];
}

/** Blank lines, region markers and ruled headings separate the groups. */
function groupsOf(tree: Tree, struct: Node): Field[][] {
  const { text } = tree;
  const groups: Field[][] = [];
  let previousEnd = insideOf(tree, struct).start;
  for (const node of tree.items(struct)) {
    const gap = { start: previousEnd, end: tree.start(node) };
    const all = [...tree.commentsIn(gap)];
    const comments: Span[] = [];
    for (const comment of all.toReversed()) {
      const isApart = BLANK_LINE.test(text.slice(comment.end, comments[0]?.start ?? gap.end));
      if (isApart || !startsLine(text, comment.start) || regionMarkerOf(text, comment)) break;
      comments.unshift(comment);
    }
    const isSeparated =
      BLANK_LINE.test(text.slice(gap.start, gap.end)) ||
      all.some((comment) => regionMarkerOf(text, comment)) ||
      comments.some(({ start, end }) => RULED_HEADING.test(text.slice(start, end)));
    if (isSeparated || groups.length === 0) groups.push([]);
    groups[groups.length - 1].push({ node, comments });
    previousEnd = afterComma(text, tree.end(node));
  }
  return groups;
}

function sortEdits(text: string, entries: readonly Entry[]): Edit[] {
  const { compare } = new Intl.Collator("en", { numeric: true });
  const sorted = [...entries].sort((first, second) => compare(first.name, second.name));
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
function plainEntries(tree: Tree, group: readonly Field[]): Entry[] {
  return group.map(({ node: field }) => ({
    ...tree.span(field),
    name: nameOf(tree, field),
    text: tree.source(field),
    endsInComment: false,
  }));
}

function commentedEntries(tree: Tree, group: readonly Field[], hasHeading: boolean): Entry[] {
  const { text } = tree;
  const entries: Entry[] = [];
  for (const { node: field } of group) {
    const previous = entries.at(-1);
    const start = previous ? skipWhitespace(text, previous.end) : startBelowHeading(tree, group[0], hasHeading);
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

/** Where a group's first field starts with its own comments. A ruled line is always a heading, and `zon-ignore` never. */
function startBelowHeading(tree: Tree, { node, comments }: Field, isHeading: boolean): number {
  const sources = comments.map(({ start, end }) => tree.text.slice(start, end));

  const ignoring = sources.findIndex((source) => IGNORE_MARKER.test(source));
  const own = isHeading ? comments.length : sources.findLastIndex((source) => RULED_HEADING.test(source)) + 1;
  return comments[ignoring < 0 ? own : Math.min(own, ignoring)]?.start ?? tree.start(node);
}
