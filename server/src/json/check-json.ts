import { printParseErrorCode, visit } from "jsonc-parser";
import type { Code } from "../zon/codes";
import { ZonSyntaxError } from "../zon/errors";
import { MAX_DEPTH, TOO_DEEP_MESSAGE } from "../zon/limits";
import { whyUnwritable } from "../zon/names";
import { excerpt, type Problem, ProblemList, problem } from "../zon/problems";
import { byteEscape } from "../zon/serializer/quote";
import { codePointLabel } from "../zon/text/chars";
import type { Span } from "../zon/text/edits";
import { findLoneSurrogate, rawByteOf } from "../zon/text/utf8";
import { describePlace } from "./place";

const CAUSES: Readonly<Record<string, string>> = {
  InvalidSymbol: "this is not a JSON value; text and keys take double quotes",
  InvalidNumberFormat: "this number is malformed",
  PropertyNameExpected: "a key in double quotes is expected",
  ValueExpected: "a value is expected",
  ColonExpected: "a colon is expected after the key",
  CommaExpected: "a comma is expected before this",
  CloseBraceExpected: "a closing `}` is missing",
  CloseBracketExpected: "a closing `]` is missing",
  EndOfFileExpected: "the text goes on after the end of the value",
  UnexpectedEndOfComment: "this comment is never closed",
  UnexpectedEndOfString: "this string is not closed on its line",
  UnexpectedEndOfNumber: "this number is incomplete",
  InvalidUnicode: "`\\u` takes four hex digits",
  InvalidEscapeCharacter: "this string holds an unknown escape",
  InvalidCharacter: "this string holds a raw control character, which must be escaped",
};

export interface JsonFindings {
  warnings: Problem[];
  /** For the offset of a key's first use, the offset of its last. */
  lastUse: Map<number, number>;
  /** The offsets of those last uses. */
  moved: Set<number>;
  /** Offsets of keys that were used before in their object. */
  repeats: Set<number>;
}

interface Level {
  /** Where each key was first used; absent in an array. */
  keys?: Map<string, number>;
  step?: string | number;
}

/** Checks that JSON or JSONC text can become ZON. Throws `ZonSyntaxError` at the first reason why not. */
export function checkJson(text: string): JsonFindings {
  const warnings = new ProblemList();
  const lastUse = new Map<number, number>();
  const repeats = new Set<number>();
  const levels: Level[] = [];
  const where = (): string => describePlace(levels.flatMap(({ step }) => step ?? []));
  const fail = (code: Code, span: Span, message: string): never => {
    throw new ZonSyntaxError(text, [problem(code, span, message)]);
  };
  const checkText = (value: string, start: number, length: number): void => {
    const index = findLoneSurrogate(value);
    if (index < 0) return;
    const message = `At ${where()}: the lone surrogate ${codePointLabel(value.charCodeAt(index))} has no UTF-8 form. Complete the pair or remove it.`;
    fail("not-convertible", { start, end: start + length }, message);
  };
  const beginValue = (): void => {
    const level = levels.at(-1);
    if (level && !level.keys) level.step ??= 0;
  };
  const open = (level: Level, start: number): void => {
    beginValue();
    if (levels.push(level) > MAX_DEPTH) fail("too-deep", { start, end: start + 1 }, TOO_DEEP_MESSAGE);
  };

  const raw = findLoneSurrogate(text);
  const byte = raw < 0 ? undefined : rawByteOf(text.charCodeAt(raw));
  if (byte !== undefined) {
    const message = `The byte ${byteEscape(byte)} is not valid UTF-8; the file may be Latin-1 or Windows-1252. Save it as UTF-8.`;
    fail("unsupported-encoding", { start: raw, end: raw + 1 }, message);
  }
  visit(
    text,
    {
      onObjectBegin: (start) => open({ keys: new Map() }, start),
      onArrayBegin: (start) => open({}, start),
      onObjectEnd: () => void levels.pop(),
      onArrayEnd: () => void levels.pop(),
      onSeparator: (separator) => {
        const level = levels.at(-1);
        if (level && separator === ",") level.step = level.keys ? undefined : Number(level.step ?? 0) + 1;
      },
      onLiteralValue: (value: unknown, start, length) => {
        beginValue();
        if (typeof value === "string") checkText(value, start, length);
      },
      onObjectProperty: (key, start, length) => {
        const span = { start, end: start + length };
        const level = levels[levels.length - 1];
        const reason = whyUnwritable(key);
        if (reason)
          fail(
            "not-convertible",
            span,
            `At ${where()}: this key cannot become a field, as ${reason} in ZON. Rename it.`,
          );
        checkText(key, start, length);
        level.step = key;
        const first = level.keys?.get(key);
        if (first === undefined) {
          level.keys?.set(key, start);
          return;
        }
        lastUse.set(first, start);
        repeats.add(start);
        if (warnings.enoughWarnings) return;
        warnings.report(
          "duplicate-key",
          span,
          `At ${where()}: the key ${excerpt(key)} is repeated. Its last value is kept.`,
        );
      },
      onError: (error, start, length) => {
        const cause = CAUSES[printParseErrorCode(error)] ?? "this cannot be read";
        fail("invalid-json", { start, end: start + length }, `Invalid JSON at ${where()}: ${cause}.`);
      },
    },
    { allowTrailingComma: true },
  );
  return { warnings: warnings.sorted(), lastUse, moved: new Set(lastUse.values()), repeats };
}
