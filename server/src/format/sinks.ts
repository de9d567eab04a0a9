import { TextBuffer } from "../zon/text/text-buffer";
import type { Writer } from "../zon/writers";

/** A writer that is also told where in the source its output belongs. */
export interface Sink extends Writer {
  /** While set, nothing is taken. */
  muted: boolean;
  /** What was written so far stands for the source up to `start`, and the source up to `end` follows. */
  keep(start: number, end: number): void;
}

/** Collects the output. */
export class TextSink implements Sink {
  muted = false;
  private readonly buffer = new TextBuffer();

  constructor(private readonly source: Uint16Array) {}

  write(text: string): void {
    if (!this.muted) this.buffer.append(text, 0, text.length);
  }

  keep(start: number, end: number): void {
    if (!this.muted && end > start) this.buffer.appendUnits(this.source, start, end);
  }

  take(): string {
    return this.buffer.take();
  }
}

/** What `SourceMatcher` throws. It is no `Error`, whose stack would cost more than formatting a small file. */
export const DIFFERS: unique symbol = Symbol("the output differs");

/** Only tells whether the output is the source again, and stops the formatter at the first difference. */
export class SourceMatcher implements Sink {
  muted = false;
  /** How much of the source the output has repeated. */
  matched = 0;

  constructor(private readonly source: Uint16Array) {}

  write(text: string): void {
    if (this.muted) return;
    for (let index = 0; index < text.length; index++)
      if (text.charCodeAt(index) !== this.source[this.matched++]) throw DIFFERS;
  }

  keep(start: number, end: number): void {
    if (this.muted) return;
    if (this.matched !== start) throw DIFFERS;
    this.matched = end;
  }
}
