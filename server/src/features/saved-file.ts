// VS Code turns a lone CR into a line break and invalid UTF-8 into U+FFFD as it loads a file, so the
// buffer never shows what Zig will stumble over. These functions look at the saved bytes instead.

import type { Problem } from "../zon/problems";
import { decodeSource } from "../zon/source";
import { parseInZigEncoding } from "../zon/syntax/parser";
import type { Span } from "../zon/text/edits";
import { firstIndex, IntList } from "../zon/text/int-list";
import { LONE_CR } from "../zon/text/lines";
import { encodeText } from "../zon/text/utf8";

const HIDDEN = /\r(?!\n)|[\udc80-\udcff]/u;
const CHANGED_ON_LOAD = /\r\n?|\n|[\udc80-\udcff]{1,4096}/gu;
const LINE_BREAK = /\r?\n/y;

export interface SavedFile {
  text: string;
  problems: Problem[];
}

/** The saved file and its problems, if it holds anything that an editor may hide. */
export function inspectSavedFile(bytes: Uint8Array): SavedFile | undefined {
  const { text, refusedByZig } = decodeSource(bytes);
  return refusedByZig || HIDDEN.test(text) ? { text, problems: parseInZigEncoding(bytes).problems } : undefined;
}

/** Why an editor that opens this file would get another text than we do, or lose bytes on saving it. */
export function whyLoadedDifferently(bytes: Uint8Array): string | undefined {
  const { text, failure, refusedByZig } = decodeSource(bytes);
  if (failure || refusedByZig || text.includes("\0") || text.startsWith("\ufeff"))
    return "has an encoding that Zig does not read";
  if (HIDDEN.test(text)) return LONE_CR.test(text) ? "has a lone carriage return" : "is not valid UTF-8";
  return text.includes("\r\n") && /(?<!\r)\n/.test(text) ? "has mixed line endings" : undefined;
}

/** The saved file's problems at their places in the buffer; undefined once the buffer is no longer that file. */
export function savedProblemsIn(buffer: string, saved: SavedFile): Problem[] | undefined {
  const toBuffer = align(saved.text, buffer);
  if (!toBuffer) return undefined;
  const move = <Moved extends Span>(span: Moved): Moved => ({
    ...span,
    start: toBuffer(span.start),
    end: toBuffer(span.end),
  });
  return saved.problems.map((found) => ({
    ...move(found),
    message: found.message + whatSavingDoes(found, saved.text),
    related: found.related && move(found.related),
    extent: found.extent && move(found.extent),
    fixes: found.fixes?.map((fix) => ({ ...fix, edits: fix.edits.map(move) })),
  }));
}

function whatSavingDoes({ code, start, end }: Problem, text: string): string {
  const shown = " The file on disk has it; the editor shows it as";
  if (code === "stray-carriage-return") return `${shown} a line break, and saving will make it one.`;
  if (code === "carriage-return")
    return `${shown} a line break, and saving will make it one, which cuts the text in two.`;
  if (!/[\udc80-\udcff]/u.test(text.slice(start, end))) return "";
  return `${shown} U+FFFD, and saving will replace the byte with that for good.`;
}

/** Maps offsets of the saved text to the buffer, if the buffer is what an editor makes of that text. */
function align(saved: string, buffer: string): ((offset: number) => number) | undefined {
  // Pairs of offsets that correspond; between two pairs both texts advance together.
  const savedAnchors = new IntList();
  const bufferAnchors = new IntList();
  let from = 0;
  let position = buffer.startsWith("\ufeff") ? 1 : 0;
  const anchor = (): void => {
    savedAnchors.push(from);
    bufferAnchors.push(position);
  };
  anchor();
  for (const { 0: found, index } of saved.matchAll(CHANGED_ON_LOAD)) {
    if (!buffer.startsWith(saved.slice(from, index), position)) return undefined;
    position += index - from;
    const length = loadedLength(found, buffer, position);
    if (length === undefined) return undefined;
    position += length;
    from = index + found.length;
    if (length !== found.length) anchor();
  }
  if (buffer.slice(position) !== saved.slice(from)) return undefined;
  return (offset) => {
    const index = firstIndex(savedAnchors.length, (candidate) => savedAnchors.items[candidate] > offset) - 1;
    return bufferAnchors.items[index] + offset - savedAnchors.items[index];
  };
}

/** How long `found` is in the buffer at `position`, or undefined when something else stands there. */
function loadedLength(found: string, buffer: string, position: number): number | undefined {
  if (found[0] === "\r" || found[0] === "\n") {
    LINE_BREAK.lastIndex = position;
    return LINE_BREAK.exec(buffer)?.[0].length;
  }
  const replaced = new TextDecoder().decode(encodeText(found));
  return buffer.startsWith(replaced, position) ? replaced.length : undefined;
}
