import { OffRegions } from "../format/directives";
import { formatItemEdits, planFor } from "../format/format";
import type { FormatOptions } from "../format/options";
import { levelInside } from "../format/range";
import type { LayoutOptions } from "../format/wrapping";
import { MAX_OFFERED_LENGTH } from "../zon/limits";
import { excerpt, type Fix } from "../zon/problems";
import { Printer } from "../zon/serializer/printer";
import { fitsMultiline, quoteChar } from "../zon/serializer/quote";
import { multilineToQuoted } from "../zon/syntax/check-strings";
import { integerOf, stringOf } from "../zon/syntax/literals";
import { hasCommentIn, nodesAt } from "../zon/syntax/navigate";
import { Flag, Kind, type Node, type Tree } from "../zon/syntax/tree";
import { isScalarValue } from "../zon/text/chars";
import { type Edit, replace } from "../zon/text/edits";
import { indentationAt, lineEnd, lineEndingOf, skipBlanksBack, startsLine } from "../zon/text/lines";
import { StringWriter } from "../zon/writers";
import { BASES, MAX_NUMBER_LENGTH, spellInBase } from "./number-bases";
import { sortFieldsEdit } from "./sort-fields";

/** The rewrites on offer at `offset`. Each keeps the document's value and its comments. */
export function refactorings(tree: Tree, offset: number, style: FormatOptions): Fix[] {
  const chain = nodesAt(tree, offset);
  const last = chain.at(-1);
  if (last === undefined) return [];
  const isUsable = (node: Node): boolean =>
    !tree.has(node, Flag.Faulty) && tree.end(node) - tree.start(node) <= MAX_OFFERED_LENGTH;
  const value = tree.valueOf(last);
  // On a field's name, its value is meant if that is a container.
  const nodes = value === last ? chain : [...chain, value];
  const level = nodes.findLastIndex((node) => tree.isContainer(node) && !tree.isEmpty(node));
  return [
    ...(isUsable(value) ? literalRewrites(tree, value) : []),
    ...(level >= 0 && isUsable(nodes[level])
      ? containerRewrites(tree, nodes[level], nodes.slice(0, level), style)
      : []),
  ];
}

function literalRewrites(tree: Tree, node: Node): Fix[] {
  const kind = tree.kind(node);
  if (kind === Kind.Int || kind === Kind.Char) return numberRewrites(tree, node);
  if (kind === Kind.Multiline)
    return [{ title: "Convert to a quoted string", edits: [multilineToQuoted(tree.text, tree.span(node))] }];
  const text = kind === Kind.String ? stringOf(tree, node) : "";
  return text !== "" && fitsMultiline(text)
    ? [{ title: "Convert to a multiline string", edits: [toMultiline(tree, node, text)] }]
    : [];
}

function numberRewrites(tree: Tree, node: Node): Fix[] {
  const span = tree.span(node);
  if (span.end - span.start > MAX_NUMBER_LENGTH || hasCommentIn(tree, span)) return [];
  const value = integerOf(tree, node);
  const isChar = tree.kind(node) === Kind.Char;
  const prefix = isChar ? undefined : (/0[xob]/.exec(tree.source(node).replace(/^-\s*/, "").slice(0, 2))?.[0] ?? "");
  const forms = BASES.filter((base) => base.prefix !== prefix).map((base) => [base.name, spellInBase(value, base)]);
  if (!isChar && isScalarValue(Number(value))) forms.push(["a char literal", quoteChar(Number(value), true)]);
  return forms.map(([name, text]) => ({ title: `Convert to ${name}: ${excerpt(text)}`, edits: [replace(span, text)] }));
}

function toMultiline(tree: Tree, node: Node, value: string): Edit {
  const { text } = tree;
  const { start, end } = tree.span(node);
  const writer = new StringWriter();
  const printer = new Printer(writer, { indent: indentationAt(text, start), lineEnding: lineEndingOf(text) });
  printer.level = 1;
  const isFirstOnLine = startsLine(text, start);
  if (isFirstOnLine) printer.atLineStart = false;
  else printer.newline();
  printer.multilineString(value);
  // Even a space after the string would become part of it.
  if (lineEnd(text, end) > end) {
    printer.newline();
    printer.indent();
  }
  return { start: isFirstOnLine ? start : skipBlanksBack(text, start), end, text: writer.toString() };
}

function containerRewrites(tree: Tree, container: Node, ancestors: readonly Node[], style: FormatOptions): Fix[] {
  const options = { ...style, lineEnding: lineEndingOf(tree.text) };
  const offRegions = new OffRegions(tree);
  if (offRegions.overlap(tree.span(container))) return [];
  const layOut = (layout: LayoutOptions): Edit[] =>
    formatItemEdits(planFor(tree, { ...options, ...layout }, offRegions), container, levelInside(tree, ancestors));
  const rewrites: Fix[] = [];
  if (!tree.has(container, Flag.TrailingComma)) {
    rewrites.push({
      title: "Wrap: one item a line",
      edits: layOut({ wrap: "preserve", forceWrap: container, dropRows: true }),
    });
  }
  if (!tree.has(container, Flag.HasComment | Flag.HasMultiline) && /\n|,\s*\}$/.test(tree.source(container))) {
    rewrites.push({ title: "Unwrap: all on one line", edits: layOut({ wrap: "never" }) });
  }
  const sorting = sortFieldsEdit(tree, container);
  if (sorting) rewrites.push({ title: "Sort fields", edits: sorting });
  return rewrites;
}
