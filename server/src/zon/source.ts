import { MAX_SIZE, TOO_LARGE_MESSAGE } from "./limits";
import { type Problem, problem } from "./problems";
import { TextBuffer } from "./text/text-buffer";
import { toUnits } from "./text/units";
import { decodeBytes, encodeText, findLoneSurrogate } from "./text/utf8";

/** A document as text, or as the bytes of a file. */
export type Source = string | Uint8Array;

export interface DecodedSource {
  text: string;
  /** Why the bytes could not be read; `text` is empty then. */
  failure?: Problem;
  /** Set when the text was read, but Zig would not read it. */
  refusedByZig?: Problem;
}

interface WideEncoding {
  name: string;
  mark: number[];
  littleEndian: boolean;
}

const WIDE_ENCODINGS: WideEncoding[] = [
  { name: "UTF-32 LE", mark: [0xff, 0xfe, 0, 0], littleEndian: true },
  { name: "UTF-32 BE", mark: [0, 0, 0xfe, 0xff], littleEndian: false },
  { name: "UTF-16 LE", mark: [0xff, 0xfe], littleEndian: true },
  { name: "UTF-16 BE", mark: [0xfe, 0xff], littleEndian: false },
];

/** Turns a file into text, by its byte order mark or else as UTF-8. The mark is dropped. */
export function decodeSource(source: Source): DecodedSource {
  if (source.length > MAX_SIZE) {
    return { text: "", failure: problem("too-large", { start: 0, end: 0 }, TOO_LARGE_MESSAGE) };
  }
  if (typeof source === "string") return { text: source };
  const startsPlainly = source[0] > 0 && source[0] < 0x80 && source[1] > 0;
  if (startsPlainly) return { text: decodeBytes(source) };
  const wide = WIDE_ENCODINGS.find(({ mark }) => mark.every((byte, index) => source[index] === byte));
  if (wide) return decodeWide(source, wide);
  if (looksLikeUnmarkedUtf16(source)) {
    return { text: "", failure: encodingProblem("looks like UTF-16 without a byte order mark") };
  }
  return { text: withoutMark(decodeBytes(source)) };
}

/** A doubled mark stays, so that the parser, which passes over one, objects to it as Zig does. */
function withoutMark(text: string): string {
  return text[0] === "\ufeff" && text[1] !== "\ufeff" ? text.slice(1) : text;
}

function decodeWide(bytes: Uint8Array, { name, mark, littleEndian }: WideEncoding): DecodedSource {
  const broken = { text: "", failure: encodingProblem(`is marked as ${name} but is not valid ${name}`) };
  const width = mark.length;
  if (bytes.length % width !== 0) return broken;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const buffer = new TextBuffer();
  for (let index = 0; index < bytes.length; index += width) {
    const code = width === 2 ? view.getUint16(index, littleEndian) : view.getUint32(index, littleEndian);
    if (code > 0x10ffff) return broken;
    const character = String.fromCodePoint(code);
    buffer.append(character, 0, character.length);
  }
  const text = withoutMark(buffer.take());
  if (findLoneSurrogate(text) >= 0) return broken;
  if (width === 2 && littleEndian) return { text };
  return { text, refusedByZig: encodingProblem(`is encoded as ${name}, which Zig does not read`) };
}

/** ASCII in UTF-16 has a zero in every second byte. */
function looksLikeUnmarkedUtf16(bytes: Uint8Array): boolean {
  if (bytes.length < 4) return false;
  const zeros = Array.from(bytes.subarray(0, 4), (byte) => (byte === 0 ? "0" : "x")).join("");
  return zeros === "x0x0" || zeros === "0x0x";
}

function encodingProblem(finding: string): Problem {
  return problem("unsupported-encoding", { start: 0, end: 0 }, `The file ${finding}. Save it as UTF-8.`);
}

/** Text as bytes with the byte order mark and the encoding of a file that Zig reads. */
export function encodeLike(original: Uint8Array, text: string): Uint8Array {
  if (original[0] === 0xff && original[1] === 0xfe) {
    const { buffer, byteOffset } = toUnits(`\ufeff${text}`);
    return new Uint8Array(buffer, byteOffset, (text.length + 1) * 2);
  }
  const hasMark = original[0] === 0xef && original[1] === 0xbb && original[2] === 0xbf;
  return encodeText(hasMark ? `\ufeff${text}` : text);
}
