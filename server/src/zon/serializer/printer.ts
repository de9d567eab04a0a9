import type { LineEnding } from "../text/lines";
import type { Writer } from "../writers";

export interface PrinterStyle {
  /** One level of indentation. */
  indent: string;
  lineEnding: LineEnding;
}

export const ZIG_STYLE: PrinterStyle = { indent: "    ", lineEnding: "\n" };

const PADDINGS = Array.from({ length: 16 }, (_, width) => " ".repeat(width));

/**
 * The Serializer's lowest layer, and the one place that spells ZON's punctuation and indentation.
 * Callers that must place comments between tokens use it directly.
 */
export class Printer {
  level = 0;
  /** Indentation waits for the line's first text, so that blank lines stay empty. */
  atLineStart = true;
  private readonly indentations: string[] = [""];

  constructor(
    private readonly writer: Writer,
    readonly style: PrinterStyle = ZIG_STYLE,
  ) {}

  indent(): void {
    if (!this.atLineStart) return;
    this.atLineStart = false;
    const { indentations, level } = this;
    if (level === 0) return;
    while (indentations.length <= level) indentations.push(this.style.indent.repeat(indentations.length));
    this.writer.write(indentations[level]);
  }

  text(text: string): void {
    this.indent();
    this.writer.write(text);
  }

  newline(): void {
    this.writer.write(this.style.lineEnding);
    this.atLineStart = true;
  }

  space(): void {
    this.text(" ");
  }

  pad(width: number): void {
    this.text(width < PADDINGS.length ? PADDINGS[width] : " ".repeat(width));
  }

  dot(): void {
    this.text(".");
  }

  openBrace(): void {
    this.text("{");
  }

  open(): void {
    this.text(".{");
  }

  close(): void {
    this.text("}");
  }

  comma(): void {
    this.text(",");
  }

  equals(): void {
    this.text("=");
  }

  /** `\\` lines, without a line break after the last. */
  multilineString(text: string): void {
    let start = 0;
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", start)) {
      this.text(`\\\\${text.slice(start, end)}`);
      this.newline();
      start = end + 1;
    }
    this.text(`\\\\${text.slice(start)}`);
  }
}
