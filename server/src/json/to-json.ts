import { withinOutputLimit } from "../format/format";
import { type FormatOptions, indentText } from "../format/options";
import { exactFloat } from "../zon/floats";
import { MAX_OUTPUT_SIZE } from "../zon/limits";
import { excerpt } from "../zon/problems";
import type { Source } from "../zon/source";
import { isWellFormedNumber } from "../zon/syntax/check-numbers";
import { codePointOf, integerOf, isString, nameOf, numberSpelling, stringOf } from "../zon/syntax/literals";
import { parseTree, requireValid } from "../zon/syntax/parser";
import { Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { OutputTooLargeError } from "../zon/text/text-buffer";
import { encodeText, findLoneSurrogate } from "../zon/text/utf8";
import { StringWriter } from "../zon/writers";
import type { Guide } from "./guide";
import { takesList } from "./guide";
import { refuseValue, requireFewDigits, unicodeText } from "./refusals";

export type ToJsonOptions = Pick<FormatOptions, "indent" | "lineEnding">;

/**
 * Converts ZON to JSON with exact numbers, indented by two spaces unless told otherwise. Comments are
 * left out. Throws `ZonSyntaxError`, with line, column and path, for faulty ZON and for what JSON cannot hold.
 */
export function toJson(source: Source, options: ToJsonOptions = {}): string {
  return treeToJson(parseTree(source), options);
}

export interface TypedJsonOptions extends ToJsonOptions {
  /** Writes what `std.json` reads back as the same value of the guide's type. */
  asStdJson?: boolean;
}

/** Like `toJson`, for a document that is already parsed. */
export function treeToJson(
  tree: Tree,
  { indent = 2, lineEnding = "\n", asStdJson }: TypedJsonOptions,
  rootGuide?: Guide,
  root: Node = ROOT,
): string {
  requireValid(tree);
  const writer = new StringWriter();
  const unit = indentText(indent);
  let length = 0;
  const put = (text: string): void => {
    length += text.length;
    if (length > MAX_OUTPUT_SIZE) throw new OutputTooLargeError();
    writer.write(text);
  };
  const write = (node: Node, lineBreak: string, guide: Guide | undefined): void => {
    if (!tree.isContainer(node)) {
      put((asStdJson && guide && stdJsonOf(tree, node, guide, lineBreak, unit)) || scalarToJson(tree, node));
      return;
    }
    const isObject = tree.kind(node) === Kind.Struct && !(takesList(guide) && tree.isEmpty(node));
    const inner = lineBreak + unit;
    put(isObject ? "{" : "[");
    let index = 0;
    for (const item of tree.items(node)) {
      const step = isObject ? nameOf(tree, item) : index;
      if (index++ > 0) put(",");
      put(inner);
      if (typeof step === "string") put(`${textToJson(tree, item, step)}: `);
      write(tree.valueOf(item), inner, guide?.at(step));
    }
    if (!tree.isEmpty(node)) put(lineBreak);
    put(isObject ? "}" : "]");
  };
  return withinOutputLimit(tree.text, () => {
    write(root, lineEnding, rootGuide);
    put(lineEnding);
    return writer.toString();
  });
}

/** Undefined where `std.json` reads the plain form. */
function stdJsonOf(tree: Tree, node: Node, guide: Guide, lineBreak: string, unit: string): string | undefined {
  const kind = tree.kind(node);
  if (kind === Kind.Enum && guide.kind === "union")
    return `{${lineBreak}${unit}${scalarToJson(tree, node)}: {}${lineBreak}}`;
  if ((kind === Kind.Inf || kind === Kind.Nan) && guide.kind === "float") return `"${numberSpelling(tree, node)}"`;
  const isBinary = isString(tree, node) && takesList(guide) && findLoneSurrogate(stringOf(tree, node)) >= 0;
  return isBinary ? `[${encodeText(stringOf(tree, node)).join(", ")}]` : undefined;
}

function scalarToJson(tree: Tree, node: Node): string {
  switch (tree.kind(node)) {
    case Kind.Int: {
      const digits = numberSpelling(tree, node).replaceAll("_", "");
      if (!/[xob]/.test(digits)) return digits;
      requireFewDigits(tree, node);
      return String(integerOf(tree, node));
    }
    case Kind.Float:
      return floatToJson(tree, node);
    case Kind.Char:
      return String(codePointOf(tree, node));
    case Kind.Enum:
      return textToJson(tree, node, nameOf(tree, node));
    case Kind.String:
    case Kind.Multiline:
      return textToJson(tree, node, stringOf(tree, node));
    case Kind.Inf:
    case Kind.Nan:
      throw refuseValue(
        tree,
        node,
        `JSON has no ${excerpt(numberSpelling(tree, node))}. Use a number, a string or null.`,
      );
    default:
      return tree.source(node);
  }
}

function floatToJson(tree: Tree, node: Node): string {
  const literal = numberSpelling(tree, node);
  const isWellFormed = isWellFormedNumber(literal);
  if (isWellFormed && !literal.includes("x")) return literal.replaceAll("_", "").replace(/\.(?=e)/i, ".0");
  requireFewDigits(tree, node);
  const exact = isWellFormed ? exactFloat(literal) : undefined;
  if (exact === undefined) throw refuseValue(tree, node, `${excerpt(literal)} has no finite value, which JSON needs.`);
  return exact.includes(".") ? exact : `${exact}.0`;
}

function textToJson(tree: Tree, node: Node, text: string): string {
  return JSON.stringify(unicodeText(tree, node, text));
}
