// ZON strings are bytes. To carry any bytes in a JavaScript string, a byte that is not part of valid
// UTF-8 stands as the lone surrogate U+DC80..U+DCFF, which valid text never holds.
import { TextBuffer } from "./text-buffer";

const RAW_BYTE_BASE = 0xdc00;
const LONE_SURROGATE = /[\ud800-\udfff]/u;
const RAW_BYTES = /[\udc80-\udcff]/gu;

const encoder = new TextEncoder();
const strictDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** The byte that a lone surrogate stands for, if it stands for one. */
export function rawByteOf(code: number): number | undefined {
  return code >= 0xdc80 && code <= 0xdcff ? code - RAW_BYTE_BASE : undefined;
}

export function byteToText(byte: number): string {
  return String.fromCharCode(byte < 0x80 ? byte : RAW_BYTE_BASE + byte);
}

/** The offset of the first lone surrogate, or -1 for valid Unicode. */
export function findLoneSurrogate(text: string): number {
  return text.search(LONE_SURROGATE);
}

/** UTF-8 bytes of `text`, with raw bytes restored. */
export function encodeText(text: string): Uint8Array {
  if (findLoneSurrogate(text) < 0) return encoder.encode(text);
  const bytes = new Uint8Array(text.length * 3);
  let length = 0;
  let from = 0;
  for (const { index } of text.matchAll(RAW_BYTES)) {
    if (index > from) length += encoder.encodeInto(text.slice(from, index), bytes.subarray(length)).written;
    bytes[length++] = text.charCodeAt(index) - RAW_BYTE_BASE;
    from = index + 1;
  }
  length += encoder.encodeInto(text.slice(from), bytes.subarray(length)).written;
  return bytes.slice(0, length);
}

export function byteLength(text: string): number {
  return /[^\0-\x7f]/.test(text) ? encodeText(text).length : text.length;
}

/** Decodes UTF-8 without loss: `encodeText` gives the same bytes back. */
export function decodeBytes(bytes: Uint8Array): string {
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return decodeMixed(bytes);
  }
}

function decodeMixed(bytes: Uint8Array): string {
  const buffer = new TextBuffer();
  for (let index = 0; index < bytes.length; ) {
    const length = sequenceLength(bytes, index);
    let code = bytes[index] & (0x7f >> length);
    for (let tail = 1; tail < length; tail++) code = (code << 6) | (bytes[index + tail] & 0x3f);
    const character = length > 1 ? String.fromCodePoint(code) : byteToText(bytes[index]);
    buffer.append(character, 0, character.length);
    index += length;
  }
  return buffer.take();
}

/** The length of the valid sequence at `index`; 1 for ASCII and for a byte that starts none. */
function sequenceLength(bytes: Uint8Array, index: number): number {
  const lead = bytes[index];
  if (lead < 0xc2 || lead > 0xf4) return 1;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (index + length > bytes.length) return 1;
  // These bounds rule out overlong forms, surrogates and values past U+10FFFF.
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (bytes[index + 1] < lowest || bytes[index + 1] > highest) return 1;
  for (let tail = 2; tail < length; tail++) if ((bytes[index + tail] & 0xc0) !== 0x80) return 1;
  return length;
}
