import { Flag, Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { skipTrivia } from "../zon/syntax/trivia";
import { Char } from "../zon/text/chars";
import { respellQuotedName } from "./respell-name";

/** Wider than any line, and small enough to add up without overflow. */
const ENDLESS = 1 << 20;

enum Reason {
  /** Its author wrapped it, or what it holds needs several lines. */
  Content = 1,
  /** It is too long for its line. */
  Length = 2,
}

export interface Page {
  width: number;
  indentWidth: number;
  bracePadding: boolean;
}

export function holdsOnlyNumbers(tree: Tree, node: Node): boolean {
  if (tree.kind(node) !== Kind.Tuple) return false;
  for (let item = tree.firstItem(node); item < tree.next(node); item++) {
    if (!tree.isNumber(item)) return false;
  }
  return true;
}

/** Works out which containers the `fit` mode wraps. */
export class Fit {
  /** Of each node, written on one line. */
  private readonly widths: Int32Array;
  private readonly reasons: Uint8Array;

  constructor(
    private readonly tree: Tree,
    private readonly page: Page,
  ) {
    this.widths = new Int32Array(tree.size);
    this.reasons = new Uint8Array(tree.size);
    this.measure();
    this.place(ROOT, 0);
  }

  wraps(container: Node): boolean {
    return this.reasons[container] !== 0;
  }

  isTooLong(container: Node): boolean {
    return (this.reasons[container] & Reason.Length) !== 0;
  }

  /** The columns that are left on a line at this level. */
  roomAt(level: number): number {
    return this.page.width - level * this.page.indentWidth;
  }

  /** Goes backwards, so that items come before their container. */
  private measure(): void {
    const { tree, widths } = this;
    let nextLineBreak = tree.text.length;
    let scanned = nextLineBreak;
    for (let node = tree.size - 1; node >= ROOT; node--) {
      while (scanned > tree.start(node)) if (tree.units[--scanned] === Char.LineFeed) nextLineBreak = scanned;
      if (tree.isContainer(node)) this.measureContainer(node, nextLineBreak < tree.end(node));
      else if (tree.kind(node) !== Kind.Field) widths[node] = this.tokenWidth(node, tree.end(node));
      else widths[node] = this.tokenWidth(node, tree.nameEnd(node)) + " = ".length + widths[tree.valueOf(node)];
    }
  }

  private tokenWidth(node: Node, end: number): number {
    const { tree } = this;
    if (!tree.has(node, Flag.Irregular)) return end - tree.start(node);
    const rest = tree.text.slice(skipTrivia(tree.text, tree.start(node) + 1), end);
    return 1 + (rest.startsWith("@") ? respellQuotedName(rest) : rest).length;
  }

  private measureContainer(container: Node, spansLines: boolean): void {
    const { tree, widths, reasons } = this;
    let width = ".{}".length;
    let count = 0;
    let mustWrap = spansLines || tree.has(container, Flag.TrailingComma) || this.isMatrix(container);
    for (let item = tree.firstItem(container); item < tree.next(container); item = tree.next(item)) {
      width = Math.min(width + widths[item] + (count++ > 0 ? ", ".length : 0), ENDLESS);
      mustWrap ||= reasons[tree.valueOf(item)] !== 0;
    }
    const isPadded = this.page.bracePadding && count > (tree.kind(container) === Kind.Tuple ? 1 : 0);
    widths[container] = width + (isPadded ? 2 : 0);
    if (mustWrap && count > 0) reasons[container] = Reason.Content;
  }

  /** Several rows of as many numbers each. */
  private isMatrix(container: Node): boolean {
    const { tree } = this;
    const first = tree.firstItem(container);
    if (tree.kind(container) !== Kind.Tuple || !holdsOnlyNumbers(tree, first)) return false;
    const columns = tree.count(first);
    if (columns < 2 || tree.next(first) === tree.next(container)) return false;
    for (const row of tree.items(container)) {
      if (!holdsOnlyNumbers(tree, row) || tree.count(row) !== columns) return false;
    }
    return true;
  }

  /** For an item that starts a line. */
  private place(item: Node, level: number): void {
    const { tree, reasons } = this;
    const value = tree.valueOf(item);
    if (!tree.isContainer(value) || tree.isEmpty(value)) return;
    const comma = item === ROOT ? 0 : 1;
    if (this.widths[item] + comma > this.roomAt(level)) reasons[value] |= Reason.Length;
    if (reasons[value] === 0) return;
    for (let inner = tree.firstItem(value); inner < tree.next(value); inner = tree.next(inner)) {
      this.place(inner, level + 1);
    }
  }
}
