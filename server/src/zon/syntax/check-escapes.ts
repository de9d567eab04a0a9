import { changeTo, excerpt, type Fix, type ProblemList } from "../problems";
import { byteEscape, unicodeEscape } from "../serializer/quote";
import { codePointLabel, isScalarValue, isSurrogate } from "../text/chars";
import type { Span } from "../text/edits";
import { readEscape } from "./escapes";

const SURROGATE_PAIR = /^\\u(?:\{0*(d[89ab]\w\w)\}|(d[89ab]\w\w))\\u(?:\{0*(d[c-f]\w\w)\}|(d[c-f]\w\w))/i;
const BRACELESS = /^\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8}))/;
const UNCLOSED = /^\\u\{([\da-fA-F]{1,6})/;

/** Escapes that C, JSON or JavaScript have and Zig has not. */
const FOREIGN_ESCAPES: Readonly<Record<string, string>> = {
  "0": byteEscape(0x00),
  a: byteEscape(0x07),
  b: byteEscape(0x08),
  v: byteEscape(0x0b),
  f: byteEscape(0x0c),
  e: byteEscape(0x1b),
  "/": "/",
};

/** Checks the escapes between a literal's quotes. Char literals may hold a surrogate. */
export function checkEscapes(text: string, inside: Span, isChar: boolean, problems: ProblemList): void {
  const source = text.slice(inside.start, inside.end);
  let index = source.indexOf("\\");
  while (index >= 0 && !problems.overflowing) {
    const read = readEscape(source, index);
    const start = inside.start + index;
    let length = (read?.end ?? index) - index;
    if (!read || !isScalarValue(read.value)) {
      const rest = source.slice(index, index + 32);
      length =
        reportSurrogatePair(rest, start, problems) ??
        (read
          ? reportCodePoint(read.value, { start, end: start + length }, isChar, problems)
          : reportMalformed(rest, start, problems));
    }
    index = source.indexOf("\\", index + length);
  }
}

// Each of the following returns how many characters it dealt with.

function reportSurrogatePair(rest: string, start: number, problems: ProblemList): number | undefined {
  const match = SURROGATE_PAIR.exec(rest);
  if (!match) return undefined;
  const halves = [match[1] ?? match[2], match[3] ?? match[4]].map((digits) => Number(`0x${digits}`));
  if (halves.some(Number.isNaN)) return undefined;
  const whole = unicodeEscape(String.fromCharCode(...halves).codePointAt(0) ?? 0);
  const span = { start, end: start + match[0].length };
  const message = `This is a UTF-16 surrogate pair. Zig wants the whole code point: \`${whole}\`.`;
  problems.report("invalid-code-point", span, message, changeTo(span, whole, "respelling"));
  return match[0].length;
}

function reportCodePoint(value: number, span: Span, isChar: boolean, problems: ProblemList): number {
  if (!isSurrogate(value)) {
    problems.report(
      "invalid-code-point",
      span,
      "This code point lies past U+10FFFF, the last in Unicode. Use a smaller one.",
    );
  } else if (isChar) {
    const message = `${codePointLabel(value)} is a surrogate, not a Unicode scalar value. Zig accepts it here, but no string can hold it; write a number if you mean one.`;
    problems.report("surrogate-char", span, message);
  } else {
    const message = `${codePointLabel(value)} is a surrogate, which is not a valid code point in a string. Write the whole character, or its bytes as \`\\xNN\`.`;
    problems.report("invalid-code-point", span, message);
  }
  return span.end - span.start;
}

function reportMalformed(rest: string, start: number, problems: ProblemList): number {
  const report = (typed: string, advice: string, fixes: (span: Span) => Fix[] = () => []): number => {
    const span = { start, end: start + typed.length };
    problems.report("invalid-escape", span, `Invalid escape ${excerpt(typed)}. ${advice}`, ...fixes(span));
    return typed.length;
  };
  const numeric = BRACELESS.exec(rest) ?? UNCLOSED.exec(rest);
  if (numeric) {
    const value = Number.parseInt(numeric[1] ?? numeric[2], 16);
    return report(numeric[0], "Zig writes code points in braces, as in `\\u{e9}`.", (span) =>
      isScalarValue(value) ? [changeTo(span, unicodeEscape(value), !UNCLOSED.test(rest) && "respelling")] : [],
    );
  }
  const [, letter = ""] = rest;
  if (letter === "x") return report(/^\\x[\da-f]?/i.exec(rest)?.[0] ?? "\\x", "`\\x` takes exactly two hex digits.");
  if (rest.startsWith("\\u{")) return report("\\u{", "`\\u{...}` takes hex digits, as in `\\u{e9}`.");
  const advice = "Zig knows \\n, \\r, \\t, \\\\, \\', \\\", \\xNN and \\u{N}; write `\\\\` for a backslash.";
  // A control character after the backslash is a fault of its own.
  const typed = letter >= " " ? `\\${letter}` : "\\";
  return report(typed, advice, (span) => {
    const foreign = FOREIGN_ESCAPES[letter];
    if (letter === "/") return [changeTo(span, foreign, "respelling")];
    const doubled = changeTo(span, `\\${typed}`);
    return foreign ? [changeTo(span, foreign), doubled] : [doubled];
  });
}
