import type { Printer } from "../zon/serializer/printer";
import type { Tree } from "../zon/syntax/tree";
import { skipTrivia } from "../zon/syntax/trivia";
import { Char } from "../zon/text/chars";
import { FORMAT_OFF, FORMAT_ON, type OffRegions } from "./directives";
import type { Sink } from "./sinks";

/** Passes over what lies between two tokens, and writes the comments in it as `zig fmt` does. */
export class Gaps {
  /** The start of the token after the gap that was passed last. */
  next = 0;
  /** Whether that gap holds a blank line and no comment. */
  hasBlankLine = false;
  /** Where the text that is kept as typed begins, while formatting is off. */
  private offSince = -1;
  private lineBreaks = 0;
  private nextComment = 0;
  private readonly text: string;
  private readonly units: Uint16Array;

  constructor(
    private readonly tree: Tree,
    private readonly printer: Printer,
    private readonly sink: Sink,
    private readonly offRegions: OffRegions,
  ) {
    this.text = tree.text;
    this.units = tree.units;
  }

  /** Passes the gap that starts at `start`. True when it held a comment, after which a new line has begun. */
  pass(start: number): boolean {
    const hasComment = this.skipWhitespace(start) === Char.Slash;
    if (hasComment) this.comments(false);
    this.hasBlankLine = !hasComment && this.lineBreaks > 1;
    return hasComment;
  }

  /** Whether the token after the gap at `start` is a comma. Writes nothing. */
  leadsToComma(start: number): boolean {
    const code = this.skipWhitespace(start);
    return (code === Char.Slash ? this.units[skipTrivia(this.text, this.next)] : code) === Char.Comma;
  }

  passFileStart(): void {
    const start = this.units[0] === Char.ByteOrderMark ? 1 : 0;
    if (this.skipWhitespace(start) === Char.Slash) this.comments(true);
  }

  /** Writes the rest of the file as typed, when formatting was never turned on again. */
  finish(): void {
    if (this.offSince >= 0) this.keepAsTyped(this.text.length);
  }

  /** Moves `next` to the first other character and returns that. */
  private skipWhitespace(start: number): number {
    const { units } = this;
    let index = start;
    let lineBreaks = 0;
    let code = units[index];
    while (code <= Char.Space && code !== Char.Nul) {
      if (code === Char.LineFeed) lineBreaks++;
      code = units[++index];
    }
    this.next = index;
    this.lineBreaks = lineBreaks;
    return code;
  }

  private comments(atFileStart: boolean): void {
    const { printer } = this;
    if (!atFileStart) {
      if (this.lineBreaks === 0) printer.space();
      else printer.newline();
      if (this.lineBreaks > 1) printer.newline();
    }
    let following: number;
    do {
      following = this.skipWhitespace(this.comment(this.next));
      if (this.lineBreaks > 1 && following !== Char.Nul) printer.newline();
    } while (following === Char.Slash);
  }

  /** Writes the comment at `start` with its line break, and returns where it ends. */
  private comment(start: number): number {
    const { printer, sink, text } = this;
    const end = this.commentEnd(start);
    const region = this.offRegions.at(start);
    if (region?.end === start && this.offSince >= 0) {
      this.keepAsTyped(start);
      sink.write(FORMAT_ON);
    } else {
      printer.indent();
      if (region?.start === start) {
        sink.keep(start, start);
        sink.write(FORMAT_OFF);
      } else sink.keep(start, this.withoutTrailingSpaces(end));
    }
    printer.newline();
    if (region?.start === start) {
      this.offSince = text.indexOf("\n", end) + 1 || text.length;
      sink.muted = true;
    }
    return end;
  }

  /** Comments are met in order, so the next one in the tree's list is nearly always the one. */
  private commentEnd(start: number): number {
    const { tree } = this;
    if (tree.commentStart(this.nextComment) !== start) this.nextComment = tree.firstCommentAfter(start);
    return tree.commentEnd(this.nextComment++);
  }

  private withoutTrailingSpaces(end: number): number {
    let index = end;
    while (this.units[index - 1] === Char.Space) index--;
    return index;
  }

  /** Even here `zig fmt` fixes line endings and replaces tabs, which a style that indents with tabs keeps. */
  private keepAsTyped(end: number): void {
    const { sink, offSince } = this;
    const { indent, lineEnding } = this.printer.style;
    sink.muted = false;
    let from = offSince;
    for (const { 0: found, index } of this.text.slice(offSince, end).matchAll(/\r?\n|[\r\t]/g)) {
      sink.keep(from, offSince + index);
      if (found === "\t") sink.write(indent === "\t" ? indent : "    ");
      else if (found !== "\r") sink.write(lineEnding);
      from = offSince + index + found.length;
    }
    sink.keep(from, end);
    this.offSince = -1;
  }
}
