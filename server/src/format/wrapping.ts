import type { WrapMode } from "../zon/style";
import { hasCommentIn, insideOf } from "../zon/syntax/navigate";
import { Flag, Kind, type Node, type Tree } from "../zon/syntax/tree";
import type { OffRegions } from "./directives";
import { Fit } from "./fit";
import { columnsOfIndentation, DEFAULT_WIDTH, type FormatOptions, indentText } from "./options";

/** `never` puts everything on one line that can stand there; only a refactoring asks for it. */
export type Wrap = WrapMode | "never";

export interface LayoutOptions extends Omit<FormatOptions, "wrap"> {
  wrap?: Wrap;
  /** A container that wraps whatever the mode says. */
  forceWrap?: Node;
  /** Passes over the rows of that container, or without one over those of all. */
  dropRows?: boolean;
  /** As Zig 0.17, which keeps a blank line above a tuple's line that ends in a comment. 0.16 drops it. */
  keepsBlankLines?: boolean;
  /** Leaves the quotes on names that are keywords in Zig 0.14, which cannot read them bare. */
  keepsOldKeywords?: boolean;
}

/**
 * Decides which non-empty containers wrap. A mode only decides which of them end in a comma; the rest
 * follows from `zig fmt`'s rules, which is why every mode's result passes `zig fmt --check`.
 */
export class Wrapping {
  readonly mode: Wrap;
  /** Only in the mode of that name. */
  readonly fit?: Fit;
  private readonly forced: Node | undefined;
  private readonly dropsRows: boolean;

  constructor(
    private readonly tree: Tree,
    private readonly offRegions: OffRegions,
    { wrap = "auto", indent, width = DEFAULT_WIDTH, bracePadding = true, forceWrap, dropRows = false }: LayoutOptions,
  ) {
    this.mode = wrap;
    this.forced = forceWrap;
    this.dropsRows = dropRows;
    if (wrap === "fit") {
      this.fit = new Fit(tree, { width, bracePadding, indentWidth: columnsOfIndentation(indentText(indent)) });
    }
  }

  /** Whether a wrapped tuple keeps the rows that its author gave it. */
  keepsRows(tuple: Node): boolean {
    if (this.dropsRows && tuple === (this.forced ?? tuple)) return false;
    return this.mode === "preserve" || this.mode === "auto" || this.mode === "fit";
  }

  endsInComma(container: Node): boolean {
    const { tree } = this;
    // Where formatting is off, no comma can be added or dropped.
    if (this.offRegions.any && this.offRegions.at(this.lastItemEnd(container))) {
      return tree.has(container, Flag.TrailingComma);
    }
    if (container === this.forced) return true;
    switch (this.mode) {
      case "auto":
        return tree.has(container, Flag.TrailingComma | Flag.MoreThanTwo | Flag.HoldsMultiline);
      case "preserve":
        return tree.has(container, Flag.TrailingComma);
      case "fields":
        return (
          tree.has(container, Flag.MoreThanTwo | Flag.HoldsMultiline) ||
          this.wrapsWithoutComma(container) ||
          this.startsWithComment(container)
        );
      case "always":
        return true;
      case "fit":
        return this.fit?.wraps(container) === true;
      case "never":
        return this.wrapsWithoutComma(container);
    }
  }

  wrapsWithoutComma(container: Node): boolean {
    const { tree } = this;
    if (!tree.has(container, Flag.HasComment | Flag.HasMultiline)) return false;
    if (tree.kind(container) === Kind.Struct) return tree.has(container, Flag.HasComment);
    if (!this.hugsItem(container) || tree.has(container, Flag.HoldsMultiline)) return true;
    return hasCommentIn(tree, { start: tree.end(tree.firstItem(container)), end: tree.end(container) });
  }

  /** `zig fmt` leaves a comment before a lone tuple item unindented; a mode that is free to wrap does better. */
  private startsWithComment(container: Node): boolean {
    const { tree } = this;
    if (!tree.has(container, Flag.HasComment)) return false;
    return hasCommentIn(tree, { start: insideOf(tree, container).start, end: tree.start(tree.firstItem(container)) });
  }

  /** A tuple of one item has no spaces inside its braces. */
  hugsItem(container: Node): boolean {
    const { tree } = this;
    return tree.kind(container) === Kind.Tuple && tree.next(tree.firstItem(container)) === tree.next(container);
  }

  private lastItemEnd(container: Node): number {
    let end = 0;
    for (const item of this.tree.items(container)) end = this.tree.end(item);
    return end;
  }
}
