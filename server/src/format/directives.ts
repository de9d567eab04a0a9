import type { Tree } from "../zon/syntax/tree";
import type { Span } from "../zon/text/edits";
import { firstIndex } from "../zon/text/int-list";

export const FORMAT_OFF: string = "// zig fmt: off";
export const FORMAT_ON: string = "// zig fmt: on";

export const IGNORE_MARKER: RegExp = /^\/\/[ \t]*zon-ignore:/;

/** Whether a comment speaks to a tool, and says nothing of the item beside it. */
export function isDirective(comment: string): boolean {
  return /^\/\/\s*(?:zon-type:|zon-ignore:|zig fmt: o|#?(?:end)?region\b)/.test(comment);
}

/** The stretches from a `// zig fmt: off` to the next `// zig fmt: on`, each from comment start to comment start. */
export class OffRegions {
  private readonly regions: Span[] = [];

  constructor(tree: Tree) {
    if (tree.commentCount === 0) return;
    const { text } = tree;
    let open: Span | undefined;
    let checkedUpTo = 0;
    for (let found = text.indexOf("zig fmt: o"); found >= 0; found = text.indexOf("zig fmt: o", checkedUpTo)) {
      const [comment] = tree.commentsIn({ start: found, end: found + 1 });
      checkedUpTo = comment?.end ?? found + 1;
      const directive = comment && /^\/\/ *zig fmt: (on|off) *$/.exec(text.slice(comment.start, comment.end))?.[1];
      if (directive === "off" && !open) {
        open = { start: comment.start, end: Number.POSITIVE_INFINITY };
        this.regions.push(open);
      } else if (directive === "on" && open) {
        open.end = comment.start;
        open = undefined;
      }
    }
  }

  get any(): boolean {
    return this.regions.length > 0;
  }

  /** The region that holds `offset`, counting the start of both its comments as inside. */
  at(offset: number): Span | undefined {
    const { regions } = this;
    if (regions.length === 0) return undefined;
    const region = regions[firstIndex(regions.length, (index) => regions[index].end >= offset)];
    return region && region.start <= offset ? region : undefined;
  }

  overlap({ start, end }: Span): boolean {
    const { regions } = this;
    const region = regions[firstIndex(regions.length, (index) => regions[index].end > start)];
    return region !== undefined && region.start < end;
  }
}
