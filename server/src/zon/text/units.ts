import { allocate } from "./slab";

const CHUNK = 8192;
/** Zeros after the text, so that scanning loops need no test for its end. */
const PADDING = 4;

const encoder = new TextEncoder();
const scratch = new Uint8Array(CHUNK);

/** A text's UTF-16 units as a typed array, which hot loops read faster than a string. */
export function toUnits(text: string): Uint16Array {
  const units = allocate<Uint16Array>(Uint16Array, text.length + PADDING);
  for (let start = 0; start < text.length; start += CHUNK) {
    const chunk = text.slice(start, start + CHUNK);
    // ASCII, and only ASCII, takes one byte a unit; the engine then does the copying.
    const { read, written } = encoder.encodeInto(chunk, scratch);
    if (read === chunk.length && written === read) units.set(scratch.subarray(0, written), start);
    else for (let index = 0; index < chunk.length; index++) units[start + index] = chunk.charCodeAt(index);
  }
  return units;
}

const decoder = new TextDecoder("utf-16le", { fatal: true, ignoreBOM: true });
/** Below this length, calling the decoder costs more than it saves. */
const DECODER_LENGTH = 256;

export function fromUnits(units: Uint16Array): string {
  if (units.length >= DECODER_LENGTH) {
    try {
      return decoder.decode(units);
    } catch {
      // Lone surrogates stand for raw bytes and must survive, which they do below.
    }
  }
  let text = "";
  for (let start = 0; start < units.length; start += CHUNK) {
    text += Reflect.apply(String.fromCharCode, undefined, units.subarray(start, start + CHUNK));
  }
  return text;
}
