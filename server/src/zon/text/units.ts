import { allocate } from "./slab";

const CHUNK = 8192;
/** Zeros after the text, so that scanning loops need no test for its end. */
const PADDING = 4;

/** A text's UTF-16 units as a typed array, which hot loops read faster than a string. */
export function toUnits(text: string): Uint16Array {
  const units = allocate<Uint16Array>(Uint16Array, text.length + PADDING);
  // A browser has no `Buffer`, nor another way to have the engine do the copying.
  if (globalThis.Buffer) globalThis.Buffer.from(units.buffer, units.byteOffset, text.length * 2).write(text, "utf16le");
  else for (let index = 0; index < text.length; index++) units[index] = text.charCodeAt(index);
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
