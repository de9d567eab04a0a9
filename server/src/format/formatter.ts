import { Printer, type PrinterStyle } from "../zon/serializer/printer";
import { hasCommentIn } from "../zon/syntax/navigate";
import { Flag, Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { Char } from "../zon/text/chars";
import { lineEnd } from "../zon/text/lines";
import { After, UNALIGNED } from "./columns";
import type { OffRegions } from "./directives";
import { Gaps } from "./gaps";
import { GridPlanner } from "./grid";
import { respellQuotedName } from "./respell-name";
import type { Sink } from "./sinks";
import { asciiWidth, WidthMeter } from "./width";
import type { Wrapping } from "./wrapping";

export interface FormatPlan {
  tree: Tree;
  style: PrinterStyle;
  bracePadding: boolean;
  keepsBlankLines: boolean;
  keepsOldKeywords: boolean;
  wrapping: Wrapping;
  offRegions: OffRegions;
}

/** Re-emits an error-free tree through the Serializer's printer. Literals are passed on as they are spelled. */
export class Formatter {
  private readonly tree: Tree;
  private readonly text: string;
  private readonly wrapping: Wrapping;
  private readonly printer: Printer;
  private readonly gaps: Gaps;
  private readonly grid: GridPlanner;
  private measuring?: { meter: WidthMeter; formatter: Formatter };

  /** With `oneLineOnly`, output stops at the first wrapped container: enough to tell that it spans lines. */
  constructor(
    private readonly plan: FormatPlan,
    private readonly sink: Sink,
    private readonly oneLineOnly = false,
  ) {
    this.tree = plan.tree;
    this.text = plan.tree.text;
    this.wrapping = plan.wrapping;
    this.printer = new Printer(sink, plan.style);
    this.gaps = new Gaps(plan.tree, this.printer, sink, plan.offRegions);
    this.grid = new GridPlanner(plan.tree, plan.wrapping, (item) => this.widthOf(item));
  }

  document(): void {
    this.gaps.passFileStart();
    this.item(ROOT);
    if (!this.gaps.pass(this.tree.end(ROOT))) this.printer.newline();
    this.gaps.finish();
  }

  /** Writes one item from its first character on, as if its line were indented by `level`. */
  fragment(item: Node, level: number): void {
    const { printer, tree } = this;
    printer.level = level;
    printer.atLineStart = false;
    if (tree.kind(item) === Kind.Multiline) this.lines(item);
    else this.item(item);
  }

  private item(node: Node): void {
    const { tree } = this;
    const kind = tree.kind(node);
    if (kind === Kind.Field) this.field(node);
    else if (kind >= Kind.Struct) this.container(node);
    else if (kind === Kind.Multiline) {
      if (!this.printer.atLineStart) this.printer.newline();
      this.lines(node);
    } else this.token(node, tree.end(node));
  }

  /** Tells the sink that the token at `start` is next, so that each edit stays within one gap. */
  private at(start: number): void {
    this.keep(start, start);
  }

  private keep(start: number, end: number): void {
    this.printer.indent();
    this.sink.keep(start, end);
  }

  private token(node: Node, end: number): void {
    const start = this.tree.start(node);
    if (!this.tree.has(node, Flag.Irregular)) {
      this.keep(start, end);
      return;
    }
    // A dot or a minus, then perhaps a gap, then a name or a number.
    this.keep(start, start + 1);
    this.gaps.pass(start + 1);
    const rest = this.gaps.next;
    if (this.text.charCodeAt(rest) === Char.At) {
      this.at(rest);
      this.printer.text(respellQuotedName(this.text.slice(rest, end), this.plan.keepsOldKeywords));
      this.at(end);
    } else this.keep(rest, end);
  }

  private field(node: Node): void {
    const { tree, printer, gaps } = this;
    const nameEnd = tree.nameEnd(node);
    this.token(node, nameEnd);
    if (!gaps.pass(nameEnd)) printer.space();
    this.at(gaps.next);
    printer.equals();
    if (!gaps.pass(gaps.next + 1) && tree.kind(tree.valueOf(node)) !== Kind.Multiline) printer.space();
    this.item(tree.valueOf(node));
  }

  /** A multiline string, up to the end of its last line. */
  private lines(node: Node): void {
    const { gaps } = this;
    const end = this.tree.end(node);
    for (let start = this.tree.start(node); ; start = gaps.next) {
      const stop = lineEnd(this.text, start);
      this.keep(start, stop);
      if (stop >= end) return;
      if (!gaps.pass(stop)) this.printer.newline();
    }
  }

  private container(node: Node): void {
    const { tree, printer, gaps, wrapping } = this;
    const inside = this.opening(node);
    if (tree.isEmpty(node)) {
      printer.level++;
      gaps.pass(inside);
      printer.level--;
    } else {
      const endsInComma = wrapping.endsInComma(node);
      if (!endsInComma && !wrapping.wrapsWithoutComma(node)) this.inlineItems(node, inside);
      else if (this.oneLineOnly) printer.newline();
      else this.wrappedItems(node, inside, endsInComma);
    }
    this.at(tree.end(node) - 1);
    printer.close();
  }

  /** Writes `.{` and returns the offset after it. */
  private opening(node: Node): number {
    const { printer, gaps } = this;
    const start = this.tree.start(node);
    this.at(start);
    if (!this.tree.has(node, Flag.Irregular)) {
      printer.open();
      return start + 2;
    }
    printer.dot();
    gaps.pass(start + 1);
    this.at(gaps.next);
    printer.openBrace();
    return gaps.next + 1;
  }

  private inlineItems(node: Node, inside: number): void {
    const { tree, printer, gaps } = this;
    if (this.wrapping.hugsItem(node)) {
      gaps.pass(inside);
      this.item(tree.firstItem(node));
      return;
    }
    const { bracePadding } = this.plan;
    if (bracePadding) printer.space();
    const stop = tree.next(node);
    for (let item = tree.firstItem(node); item < stop; ) {
      this.item(item);
      const next = tree.next(item);
      if (tree.kind(tree.valueOf(item)) === Kind.Multiline) printer.newline();
      if (next < stop) {
        gaps.pass(tree.end(item));
        this.at(gaps.next);
        printer.comma();
      }
      if (!printer.atLineStart && (bracePadding || next < stop)) printer.space();
      item = next;
    }
  }

  private wrappedItems(node: Node, inside: number, endsInComma: boolean): void {
    const { tree, printer, gaps } = this;
    const grid = tree.kind(node) === Kind.Tuple ? this.grid.plan(node, endsInComma, printer.level + 1) : undefined;
    printer.level++;
    if (!gaps.pass(inside)) printer.newline();
    const stop = tree.next(node);
    for (let item = tree.firstItem(node), index = 0; item < stop; index++) {
      this.item(item);
      const onNewLine = this.separator(item, endsInComma);
      item = tree.next(item);
      const after = grid ? grid[index] : After.RowEnd;
      if (after >= 0) printer.pad(onNewLine ? after : after + 1);
      else {
        if (!onNewLine) printer.newline();
        if (gaps.hasBlankLine && (after === After.RowEnd || this.plan.keepsBlankLines) && item < stop)
          printer.newline();
      }
    }
    printer.level--;
  }

  /** Writes the comma after an item of a wrapped container, and the comments around it. True when a new line has begun. */
  private separator(item: Node, endsInComma: boolean): boolean {
    const { tree, printer, gaps } = this;
    const end = tree.end(item);
    const isMultiline = tree.kind(tree.valueOf(item)) === Kind.Multiline;
    let comma = end;
    if (tree.units[end] !== Char.Comma) {
      if (!gaps.leadsToComma(end)) {
        // `zig fmt` adds the last comma everywhere but after a multiline string.
        if (isMultiline && endsInComma) printer.newline();
        if (!isMultiline || endsInComma) printer.comma();
        return gaps.pass(end);
      }
      if (!gaps.pass(end) && isMultiline) printer.newline();
      comma = gaps.next;
    }
    this.at(comma);
    printer.comma();
    return gaps.pass(comma + 1);
  }

  private widthOf(item: Node): number {
    const { tree, plan } = this;
    if (plan.offRegions.at(tree.start(item))) return UNALIGNED;
    if (tree.kind(item) === Kind.Multiline || tree.has(item, Flag.HasComment | Flag.HasMultiline)) return UNALIGNED;
    const isIrregular = tree.has(item, Flag.Irregular);
    if (!isIrregular && !tree.isContainer(item)) return asciiWidth(tree.units, tree.start(item), tree.end(item));
    if (isIrregular && hasCommentIn(tree, tree.span(item))) return UNALIGNED;
    if (!this.measuring) {
      const meter = new WidthMeter(tree.units);
      this.measuring = { meter, formatter: new Formatter(plan, meter, true) };
    }
    const { meter, formatter } = this.measuring;
    meter.width = 0;
    formatter.fragment(item, 0);
    return meter.width;
  }
}
