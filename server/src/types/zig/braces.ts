import { firstIndex } from "../../zon/text/int-list";

/** Comments, strings, chars and braces; only the braces count. */
const BRACE_OR_TEXT = /\/\/.*|\\\\.*|"(?:[^"\\\n]|\\.){0,9999}"|'(?:[^'\\\n]|\\.){1,12}'|[{}]/g;

/**
 * The true nesting of a Zig file. Where the grammar fails, its recovery may hang a declaration into the
 * wrong container; this shows when it did.
 */
export class Braces {
  private readonly offsets: number[] = [];
  /** For each brace, the offset of the `{` that is open after it, or -1. */
  private readonly openAfter: number[] = [];
  private readonly closers = new Map<number, number>();

  constructor(text: string) {
    const open: number[] = [];
    for (const { 0: found, index } of text.matchAll(BRACE_OR_TEXT)) {
      if (found === "{") open.push(index);
      else if (found === "}") this.closers.set(open.pop() ?? -1, index);
      else continue;
      this.offsets.push(index);
      this.openAfter.push(open.at(-1) ?? -1);
    }
  }

  /** The offset of the innermost `{` around `offset`, or -1 at the top of the file. */
  around(offset: number): number {
    return this.openAfter[firstIndex(this.offsets.length, (index) => this.offsets[index] >= offset) - 1] ?? -1;
  }

  /** Whether the `{` at `open` is closed by the last character before `end`. */
  pairs(open: number, end: number): boolean {
    return this.closers.get(open) === end - 1;
  }
}
