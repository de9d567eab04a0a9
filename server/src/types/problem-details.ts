// What the layers above the parser add to a problem. The library's callers see none of it.

import { appendItems, type NewItem } from "../format/items";
import type { Style } from "../format/options";
import type { Code } from "../zon/codes";
import { type Fix, type Problem, problem } from "../zon/problems";
import type { Node, Tree } from "../zon/syntax/tree";
import type { Span } from "../zon/text/edits";
import type { MemberedType } from "./model";

declare module "../zon/problems" {
  interface Problem {
    /** Fixes that write in the file's style, or take work. They are only built when they are asked for. */
    laterFixes?(style: Style): Fix[];
    /** Set where removing the item is a fix: its place among the others. */
    removal?: "first" | "last";
    /** Set for a name that its type does not have, with the names that may have been meant. */
    rename?: Rename;
  }
}

export interface Rename {
  /** Absent for a file without a type. */
  owner?: MemberedType;
  from: string;
  to: string[];
}

export function problemWithFixes(
  code: Code,
  span: Span,
  message: string,
  laterFixes: (style: Style) => Fix[],
): Problem {
  return { ...problem(code, span, message), laterFixes };
}

/** A fix that adds items to a container, for the user to look over. */
export function addingItems(title: string, tree: Tree, container: Node, items: readonly NewItem[], style: Style): Fix {
  return { title, edits: appendItems(tree, container, items, style) };
}
