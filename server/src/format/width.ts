import { Char } from "../zon/text/chars";
import { UNALIGNED } from "./columns";
import type { Sink } from "./sinks";

/** The width of a stretch of printable ASCII, or `UNALIGNED` when it holds anything else. */
export function asciiWidth(units: Uint16Array, start: number, end: number): number {
  for (let index = start; index < end; index++) {
    const code = units[index];
    if (code < Char.Space || code >= Char.Delete) return UNALIGNED;
  }
  return end - start;
}

/** Measures output instead of keeping it. */
export class WidthMeter implements Sink {
  muted = false;
  width = 0;

  constructor(private readonly source: Uint16Array) {}

  write(text: string): void {
    this.add(text === " " || /^[ -~]*$/.test(text) ? text.length : UNALIGNED);
  }

  keep(start: number, end: number): void {
    this.add(asciiWidth(this.source, start, end));
  }

  private add(width: number): void {
    this.width = width === UNALIGNED || this.width === UNALIGNED ? UNALIGNED : this.width + width;
  }
}
