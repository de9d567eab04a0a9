import type { FileSystem } from "../files/file-system";
import { foldersAbove, resolveUri } from "../files/uris";
import { spellName } from "../zon/names";
import { excerpt, isError, type Problem, problem } from "../zon/problems";
import { integerOf, nameOf, significantDigits } from "../zon/syntax/literals";
import { fieldsOf, headOf } from "../zon/syntax/navigate";
import { parseTree } from "../zon/syntax/parser";
import { Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { STYLE_OPTIONS, type Style } from "./options";

export const STYLE_FILE_NAME: string = ".zonfmt.zon";

export interface StyleFile {
  uri: string;
  text: string;
  style: Style;
  /** With any of these, the style must not be used. */
  errors: Problem[];
}

/** The style that a parsed `.zonfmt.zon` sets, and what is wrong with its options. */
export function readStyle(tree: Tree): { style: Style; problems: Problem[] } {
  const style: Style = {};
  if (tree.hasErrors) return { style, problems: [] };
  if (tree.kind(ROOT) !== Kind.Struct) {
    const message = "A style is a struct, such as `.{ .wrap = .preserve, .indent = .tab }`.";
    return { style, problems: [problem("invalid-style", headOf(tree, ROOT), message)] };
  }
  const problems: Problem[] = [];
  for (const field of fieldsOf(tree, ROOT)) {
    const name = nameOf(tree, field);
    const value = optionValue(tree, tree.valueOf(field));
    const refuse = (choices: string): number =>
      problems.push(problem("invalid-style", headOf(tree, tree.valueOf(field)), `\`.${name}\` must be ${choices}.`));
    if (name === "wrap") {
      style.wrap = STYLE_OPTIONS.wrap.read(value);
      if (!style.wrap) refuse("`.auto`, `.preserve`, `.fields` or `.always`");
    } else if (name === "indent") {
      style.indent = STYLE_OPTIONS.indent.read(value);
      if (!style.indent) refuse(`a number from 1 to 16, or \`.tab\``);
    } else {
      const message = `Unknown option ${excerpt(spellName(name))}. A style has \`.wrap\` and \`.indent\`.`;
      problems.push(problem("invalid-style", tree.nameSpan(field), message));
    }
  }
  return { style, problems };
}

function optionValue(tree: Tree, node: Node): string | number | undefined {
  if (tree.kind(node) === Kind.Enum) return nameOf(tree, node);
  return tree.kind(node) === Kind.Int && significantDigits(tree, node) < 32 ? Number(integerOf(tree, node)) : undefined;
}

/** The style file nearest to a document, in its folder or one above. */
export async function findStyleFile(files: FileSystem, documentUri: string): Promise<StyleFile | undefined> {
  for (const folder of foldersAbove(documentUri)) {
    const uri = resolveUri(folder, STYLE_FILE_NAME);
    if (!(await files.stat(uri))) continue;
    const bytes = await files.read(uri);
    if (!bytes) {
      const unreadable = problem("invalid-style", { start: 0, end: 0 }, "The style file cannot be read.");
      return { uri, text: "", style: {}, errors: [unreadable] };
    }
    const tree = parseTree(bytes);
    const { style, problems } = readStyle(tree);
    return { uri, text: tree.text, style, errors: [...tree.problems.filter(isError), ...problems] };
  }
  return undefined;
}
