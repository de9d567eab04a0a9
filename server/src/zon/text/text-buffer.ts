import { MAX_OUTPUT_SIZE } from "../limits";
import { fromUnits } from "./units";

export class OutputTooLargeError extends RangeError {
  constructor() {
    super("The result would be larger than the limit of 192 MB. Split the file or flatten the data.");
  }
}

/** From this length on, a copy is left to the engine. */
const BULK_LENGTH = 48;

/** Collects text as UTF-16 units: millions of small appends would otherwise each leave a heap object. */
export class TextBuffer {
  private units: Uint16Array = new Uint16Array(256);
  length = 0;

  append(text: string, start: number, end: number): void {
    let length = this.length;
    if (length + end - start > this.units.length) this.grow(length + end - start);
    const units = this.units;
    for (let index = start; index < end; index++) units[length++] = text.charCodeAt(index);
    this.length = length;
  }

  appendUnits(source: Uint16Array, start: number, end: number): void {
    let length = this.length;
    if (length + end - start > this.units.length) this.grow(length + end - start);
    const units = this.units;
    this.length = length + end - start;
    if (end - start >= BULK_LENGTH) units.set(source.subarray(start, end), length);
    else for (let index = start; index < end; index++) units[length++] = source[index];
  }

  /** Gives the text and empties the buffer. */
  take(): string {
    const text = fromUnits(this.units.subarray(0, this.length));
    this.length = 0;
    return text;
  }

  private grow(needed: number): void {
    if (needed > MAX_OUTPUT_SIZE) throw new OutputTooLargeError();
    const larger = new Uint16Array(Math.min(needed * 2, MAX_OUTPUT_SIZE));
    larger.set(this.units.subarray(0, this.length));
    this.units = larger;
  }
}
