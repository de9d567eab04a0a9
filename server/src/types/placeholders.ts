import { spellName } from "../zon/names";
import { insideOf } from "../zon/syntax/navigate";
import { Kind, type Node, type Tree } from "../zon/syntax/tree";
import { afterComma, skipWhitespace } from "../zon/syntax/trivia";
import { type Edit, insert } from "../zon/text/edits";
import { indentationAt, lineEnd, lineEndingOf, startsLine } from "../zon/text/lines";
import type { Member, ZigType } from "./model";

const MAX_NESTING = 4;
const MAX_ITEMS = 16;

function braced(items: readonly string[]): string {
  return items.length === 0 ? ".{}" : `.{ ${items.join(", ")} }`;
}

/** The plainest value of a type, for the user to fill in. */
function placeholder(type: ZigType, depth: number): string {
  if (depth > MAX_NESTING) return ".{}";
  switch (type.kind) {
    case "bool":
      return "false";
    case "int":
      return "0";
    case "float":
      return "0.0";
    case "optional":
      return "null";
    case "string":
      return '""';
    case "list":
      if (type.takesString) return '""';
      return braced(Array(Math.min(type.length ?? 0, MAX_ITEMS)).fill(placeholder(type.item, depth + 1)));
    case "tuple":
      return braced(type.items.map((item) => placeholder(item, depth + 1)));
    case "struct":
      return braced(
        [...type.members.values()].filter(({ required }) => required).map((member) => fieldText(member, depth + 1)),
      );
    case "enum":
    case "union": {
      const members = [...type.members.values()];
      const plain = members.find((member) => member.type.kind === "void");
      return plain ? spellName(plain.name) : braced(members.slice(0, 1).map((member) => fieldText(member, depth + 1)));
    }
    default:
      return ".{}";
  }
}

export function fieldText(member: Member, depth = 0): string {
  return `${spellName(member.name)} = ${placeholder(member.type, depth)}`;
}

/** Edits that add items at the end of an error-free container, in the layout that it has. */
export function appendItems(tree: Tree, container: Node, items: readonly string[]): Edit[] {
  const { text } = tree;
  const inside = insideOf(tree, container);
  const lineBreak = lineEndingOf(text);
  const last = [...tree.items(container)].at(-1);
  if (last === undefined) {
    const outer = indentationAt(text, tree.start(container));
    const lines = items.map((item) => `${lineBreak}${outer}${outer.includes("\t") ? "\t" : "    "}${item},`).join("");
    if (!startsLine(text, inside.end)) return [insert(inside.end, lines + lineBreak + outer)];
    return [insert(lineEnd(text, text.lastIndexOf("\n", inside.end) - 1), lines)];
  }
  const isMultiline = tree.kind(tree.valueOf(last)) === Kind.Multiline;
  const itemEnd = tree.end(last);
  const hasComma = afterComma(text, itemEnd) > itemEnd;
  const end = hasComma ? afterComma(text, itemEnd) : isMultiline ? skipWhitespace(text, itemEnd) : itemEnd;
  const comma = hasComma ? "" : ",";
  if (lineEnd(text, end) > inside.end) return [insert(end, `${comma} ${items.join(", ")}${hasComma ? "," : ""}`)];
  const lines = items.map((item) => `${lineBreak}${indentationAt(text, tree.start(last))}${item},`).join("");
  const endOfLine = lineEnd(text, end);
  return hasComma || endOfLine === end
    ? [insert(endOfLine, comma + lines)]
    : [insert(end, comma), insert(endOfLine, lines)];
}
