import type { Hover, Position } from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { FileContext } from "../analysis/file-context";
import { packageOfHash } from "../manifest/hashes";
import { textOf } from "../manifest/reader";
import { expectedOf } from "../types/lookup";
import { coreOf, deprecatedLast, type Member, type ZigType } from "../types/model";
import { countOf, listSome } from "../types/wording";
import { oneLine } from "../zig/syntax/locations";
import { canonicalFloat } from "../zon/floats";
import { shortPath, spellName } from "../zon/names";
import { codeSpan, excerpt, fenceFor, shorten, visible } from "../zon/problems";
import { quoteChar } from "../zon/serializer/quote";
import { isWellFormedNumber } from "../zon/syntax/check-numbers";
import { codePointOf, integerOf, isString, numberSpelling, stringOf } from "../zon/syntax/literals";
import { commentAt, headOf, nodesAt, pathOf } from "../zon/syntax/navigate";
import { Flag, Kind, type Node, type Tree } from "../zon/syntax/tree";
import { codePointLabel, isScalarValue } from "../zon/text/chars";
import { byteLength } from "../zon/text/utf8";
import type { ZonDocument } from "./document";
import { BASES, MAX_NUMBER_LENGTH, spellInBase } from "./number-bases";
import { previewOf } from "./preview";
import type { ReadingLine } from "./untyped-uses";

const MAX_TEXT = 1000;
const MAX_TAGS = 30;
const MAX_LINE = 300;

/** Text from a user's file is always `literal`, and can then never become Markdown or a link. */
interface Block {
  text: string;
  literal?: "zon" | "zig" | "text";
}

/** `folder` is where the dependency at that position lies, and `reading` the code that reads a field without a type. */
export function hover(
  document: ZonDocument,
  position: Position,
  context: FileContext,
  markdown = true,
  { folder, reading }: { folder?: string; reading?: ReadingLine } = {},
): Hover | null {
  const { tree } = document;
  const offset = document.offsetAt(position);
  const chain = nodesAt(tree, offset);
  const node = chain.at(-1);
  if (node === undefined || commentAt(tree, offset)) return null;
  const span = tree.kind(node) === Kind.Field ? tree.nameSpan(node) : headOf(tree, node);
  if (offset > span.end) return null;
  const signature: Block[] = [{ text: shortPath(pathOf(tree, chain)), literal: "zon" }];
  const docs: Block[] = [];
  if (context.type) {
    const { member, tag, type } = expectedOf(context.type, tree, chain);
    const isOurs = context.kind !== "data";
    if (!isOurs) signature.push(...describeType(type, member));
    docs.push(
      ...docBlocks(member ? member.doc : isOurs ? undefined : type.doc, isOurs),
      ...docBlocks(tag?.doc, isOurs),
    );
  }
  const details = context.kind === "manifest" ? describeHash(tree, chain) : [];
  if (folder) details.push({ text: "The package lies in" }, { text: URI.parse(folder).fsPath, literal: "text" });
  // VS Code draws a rule between two code blocks so faintly that each also needs a title.
  const hasSections = context.kind === "data" && (context.type !== undefined || reading !== undefined);
  const code: Block[] = reading
    ? [{ text: shorten(reading.text, MAX_LINE), literal: "zig" }, { text: `Read in ${codeSpan(reading.place)}` }]
    : [];
  const titled = (text: string, blocks: Block[]): Block[] =>
    hasSections && blocks.length > 0 ? [{ text }, ...blocks] : blocks;
  const value = [
    code,
    signature,
    titled("Doc:", docs),
    details,
    titled("Value:", describeValue(tree, tree.valueOf(node))),
  ]
    .filter((section) => section.length > 0)
    .map((section) => section.map((block) => render(block, markdown)).join("\n\n"))
    .join(hasSections ? "\n\n---\n\n" : "\n\n");
  return { contents: { kind: markdown ? "markdown" : "plaintext", value }, range: document.rangeOf(span) };
}

/** A member's type and default, as in `u16 = 8080`. */
export function signatureOf({ typeText, defaultText }: Member): string | undefined {
  return typeText && visible(defaultText ? `${typeText} = ${oneLine(defaultText)}` : typeText);
}

function describeType(type: ZigType, member: Member | undefined): Block[] {
  const name: Block[] = type.kind === "unknown" ? [] : [{ text: type.name, literal: "zig" }];
  const core = coreOf(type);
  const tags = core.kind === "enum" || core.kind === "union" ? deprecatedLast(core.members.values()) : [];
  const listed = listSome(
    tags.map(({ name }) => name),
    tags.length,
    MAX_TAGS,
    (tag) => excerpt(spellName(tag)),
  );
  return [...(member ? describeMember(member) : name), ...(listed ? [{ text: `One of ${listed}` }] : [])];
}

function describeMember({ name, typeText, defaultText }: Member): Block[] {
  const initializer = defaultText === undefined ? "" : ` =${defaultText.startsWith("\\") ? "\n" : " "}${defaultText}`;
  // The lines after the first still have the indentation of their place in the Zig file.
  const text = shorten(`${name}: ${typeText}${initializer}`, MAX_TEXT)
    .replace(/\r?\n[ \t]*(?=\\\\)/g, "\n    ")
    .replaceAll("\r\n", "\n");
  return typeText ? [{ text, literal: "zig" }] : [];
}

function describeHash(tree: Tree, chain: readonly Node[]): Block[] {
  const [list, , field] = pathOf(tree, chain);
  const hash =
    list === "dependencies" && field === "hash" ? textOf(tree, tree.valueOf(chain[chain.length - 1])) : undefined;
  const carried = hash && packageOfHash(hash.value);
  if (!carried) return [];
  if (carried.name === "N" && carried.version === "V")
    return [{ text: "The package has no manifest, so its hash carries no name or version." }];
  return [{ text: `name    ${carried.name}\nversion ${carried.version}`, literal: "text" }];
}

function docBlocks(doc: string | undefined, isOurs: boolean): Block[] {
  return doc === undefined ? [] : [{ text: shorten(doc, MAX_TEXT * 4), literal: isOurs ? undefined : "text" }];
}

function describeValue(tree: Tree, node: Node): Block[] {
  if (tree.isContainer(node)) return [{ text: tree.isEmpty(node) ? "Empty" : previewOf(tree, node) }];
  if (tree.has(node, Flag.Faulty)) return [];
  if (isString(tree, node)) {
    const text = stringOf(tree, node);
    const size = { text: `String of ${countOf(byteLength(text), "byte")}` };
    return text === "" ? [size] : [{ text: shorten(text, MAX_TEXT), literal: "text" }, size];
  }
  const kind = tree.kind(node);
  if (kind === Kind.Char) {
    const code = codePointOf(tree, node);
    const shown = isScalarValue(code) ? `${quoteChar(code, true)}  ` : "";
    return [{ text: `${shown}${codePointLabel(code)}, decimal ${code}`, literal: "text" }];
  }
  if (tree.end(node) - tree.start(node) > MAX_NUMBER_LENGTH) return [];
  if (kind === Kind.Int) {
    const value = integerOf(tree, node);
    return [
      { text: BASES.map((base) => `${base.name.padEnd(8)}${spellInBase(value, base)}`).join("\n"), literal: "text" },
    ];
  }
  const literal = kind === Kind.Float ? numberSpelling(tree, node) : "";
  if (!isWellFormedNumber(literal)) return [];
  return [{ text: `decimal ${shorten(canonicalFloat(literal), MAX_NUMBER_LENGTH)}`, literal: "text" }];
}

function render({ text, literal }: Block, markdown: boolean): string {
  if (!literal) return text;
  const inert = text.replace(/[^\n\t]+/g, visible);
  if (!markdown) return inert;
  const fence = fenceFor(inert, 3);
  return `${fence}${literal}\n${inert}\n${fence}`;
}
