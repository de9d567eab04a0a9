// New text that goes into a line of an existing document.

import { parseText } from "../zon/syntax/parser";
import { Kind, ROOT } from "../zon/syntax/tree";
import { formatTree } from "./format";
import { columnsOfIndentation, DEFAULT_WIDTH, type FormatOptions } from "./options";

/** Indents all lines but the first, which goes on from the cursor. */
export function indentRest(text: string, indentation: string): string {
  return indentation === "" ? text : text.replace(/\n(?![\r\n])/g, (lineBreak) => lineBreak + indentation);
}

/** Options for text that nobody has laid out yet, so that `preserve` has nothing to go by. */
export function forNewText(options: FormatOptions, indentation: string): FormatOptions {
  const width = Math.max((options.width ?? DEFAULT_WIDTH) - columnsOfIndentation(indentation), 1);
  return { ...options, width, wrap: options.wrap === "preserve" ? "fit" : options.wrap };
}

/** A formatted document, fitted into a line with this indentation. */
export function asFragment(formatted: string, indentation: string): string {
  const tree = parseText(formatted);
  // A last line that is a comment or a `\\` line would swallow what follows it.
  const needsLineBreak = tree.kind(ROOT) === Kind.Multiline || formatted.slice(tree.end(ROOT)).includes("//");
  return indentRest(needsLineBreak ? formatted : formatted.trimEnd(), indentation);
}

/** A valid value, laid out in a style for a line with this indentation. */
export function layOutValue(value: string, indentation: string, options: FormatOptions): string {
  return asFragment(formatTree(parseText(value), forNewText(options, indentation)), indentation);
}
