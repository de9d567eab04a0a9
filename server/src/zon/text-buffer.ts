import { MAX_OUTPUT_SIZE } from "./limits";

export class OutputTooLargeError extends RangeError {
  constructor() {
    super("The result would be larger than the limit of 192 MB. Split the file or flatten the data.");
  }
}

const CHUNK = 8192;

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

  slice(start: number, end: number): string {
    let text = "";
    for (let from = start; from < end; from += CHUNK) {
      const units = this.units.subarray(from, Math.min(from + CHUNK, end));
      text += Reflect.apply(String.fromCharCode, undefined, units);
    }
    return text;
  }

  private grow(needed: number): void {
    if (needed > MAX_OUTPUT_SIZE) throw new OutputTooLargeError();
    const larger = new Uint16Array(Math.min(needed * 2, MAX_OUTPUT_SIZE));
    larger.set(this.units.subarray(0, this.length));
    this.units = larger;
  }
}
