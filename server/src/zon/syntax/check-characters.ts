// Raw characters that strings, multiline strings and comments may not hold, or should not.

import type { Fix, ProblemList } from "../problems";
import { byteEscape } from "../serializer/quote";
import { Char, codePointLabel } from "../text/chars";
import type { Span } from "../text/edits";
import { rawByteOf } from "../text/utf8";

/** Finds a run of one control character, or of bytes that are not UTF-8. */
const DOUBTFUL_RUN = /\t{1,4096}|\r{1,4096}|[^ -~\u{80}-\u{10ffff}]|[\ud800-\udfff]{1,64}/gu;

export interface Context {
  /** As in "a tab is not allowed in a comment". */
  place: string;
  advice: string;
  /** Report only the first control character: its fix fixes the others too. */
  once: boolean;
  fixesFor(run: Span, isControl: boolean): Fix[];
}

export function describeControl(code: number): string {
  if (code === Char.Tab) return "A tab";
  if (code === Char.CarriageReturn) return "A carriage return (CR) without a line feed";
  return `The control character ${codePointLabel(code)}`;
}

export function checkCharacters(text: string, span: Span, problems: ProblemList, context: Context): void {
  const reported = new Set<string>();
  for (const match of text.slice(span.start, span.end).matchAll(DOUBTFUL_RUN)) {
    if (problems.overflowing) return;
    const code = match[0].charCodeAt(0);
    const run = { start: span.start + match.index, end: span.start + match.index + match[0].length };
    if (code > Char.Delete) {
      if (problems.enoughWarnings) continue;
      problems.report("invalid-utf8", run, invalidUtf8Message(code), ...context.fixesFor(run, false));
      continue;
    }
    const kind = code === Char.CarriageReturn ? "carriage-return" : "control-character";
    if (context.once && reported.has(kind)) continue;
    reported.add(kind);
    const message = `${describeControl(code)} is not allowed in ${context.place}. ${context.advice}`;
    problems.report(kind, run, message, ...context.fixesFor(run, true));
  }
}

function invalidUtf8Message(code: number): string {
  const byte = rawByteOf(code);
  if (byte === undefined) {
    return `The lone surrogate ${codePointLabel(code)} has no UTF-8 form. Remove it or type the whole character.`;
  }
  return (
    `The byte ${byteEscape(byte)} is not valid UTF-8; the file may be Latin-1 or Windows-1252. ` +
    "Zig keeps it as it is. Convert the file to UTF-8, or write the byte as an escape."
  );
}
