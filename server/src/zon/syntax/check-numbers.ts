import { changeTo, excerpt, type ProblemList } from "../problems";
import type { Span } from "../text/edits";
import { Kind } from "./tree";

// Separators are checked and removed first, which keeps these free of nested repetition.
const INTEGER = /^(?:0|[1-9]\d*|0x[\da-fA-F]+|0o[0-7]+|0b[01]+)$/;
const DECIMAL_FLOAT = /^(?:0|[1-9]\d*)(?:\.\d+|(?:\.\d*)?[eE][+-]?\d+)$/;
const HEX_FLOAT = /^0x(?:[\da-fA-F]*\.[\da-fA-F]+(?:[pP][+-]?\d+)?|[\da-fA-F]+\.?[pP][+-]?\d+)$/;
const LOOSE_SEPARATOR = /(?<!\d)_|_(?!\d)/;
const LOOSE_HEX_SEPARATOR = /(?<![\da-fA-F])_|_(?![\da-fA-F])/;

/** Malformed floats that Zig 0.16 lets through without giving them a value, such as `1e1.5`. */
const UNDEFINED_FLOAT =
  /^(?:(?:(?:0|[1-9][\d_]*)[eE]|0x[\da-fA-F_]+[pP])(?:[\d_]+_)?\d\.[\d_]+|0x[\da-fA-F_]*[a-fA-F][pP]\.[\d_]+|0x\.[pP][+-]?[\d_]+)$/;

function hasLooseSeparator(literal: string): boolean {
  return (literal.startsWith("0x") ? LOOSE_HEX_SEPARATOR : LOOSE_SEPARATOR).test(literal);
}

/** The kind of a well-formed unsigned number literal. */
export function numberKind(literal: string): Kind.Int | Kind.Float | undefined {
  if (hasLooseSeparator(literal)) return undefined;
  const digits = literal.replaceAll("_", "");
  if (INTEGER.test(digits)) return Kind.Int;
  return DECIMAL_FLOAT.test(digits) || HEX_FLOAT.test(digits) ? Kind.Float : undefined;
}

/** Whether a literal, with or without a minus, has a defined value. */
export function isWellFormedNumber(literal: string): boolean {
  return numberKind(literal.replace(/^-/, "")) !== undefined;
}

export function checkNumber(text: string, span: Span, problems: ProblemList): Kind {
  const literal = text.slice(span.start, span.end);
  const kind = numberKind(literal);
  if (kind !== undefined) return kind;
  if (!hasLooseSeparator(literal) && UNDEFINED_FLOAT.test(literal)) {
    const message = `${excerpt(literal)} is not a well-formed float. Zig lets it through, but its value is undefined. Write it like \`1.5e3\`.`;
    problems.report("undefined-float", span, message);
    return Kind.Float;
  }
  const [cause, ...spellings] = explain(literal);
  const remedies = spellings.filter((spelling) => numberKind(spelling) !== undefined);
  const advice = remedies.length > 0 ? ` Write ${remedies.map(excerpt).join(" or ")}.` : "";
  const safe = remedies.length === 1 && !hasOtherReading(text, span, literal) && "respelling";
  const fixes = remedies.map((fix) => changeTo(span, fix, safe));
  problems.report("invalid-number", span, `Invalid number ${excerpt(literal)}: ${cause}.${advice}`, ...fixes);
  return Kind.Invalid;
}

/** `05` may have lost a point. A point at either end may be a comma, or have been parted from its digits. */
function hasOtherReading(text: string, { start, end }: Span, literal: string): boolean {
  if (literal.startsWith(".")) return !/(?:^|[=,{-])\s*$/.test(text.slice(Math.max(start - 80, 0), start));
  if (literal.endsWith(".")) return !/^(?:,(?!\d)| *\}|\s*$)/.test(text.slice(end, end + 80));
  return /^0[\d_]|_$/.test(literal);
}

/** What is wrong with a literal, followed by the spellings it may have meant. */
function explain(literal: string): [string, ...string[]] {
  if (/^0[XOB]/.test(literal)) {
    return ["the base prefix must be lower case", `0${literal[1].toLowerCase()}${literal.slice(2)}`];
  }
  if (/^0[\d_]/.test(literal)) {
    const trimmed = literal.replace(/^[0_]+/, "").replace(/^(?!\d)/, "0");
    const cause = "a leading zero is not allowed (octal numbers start with `0o`)";
    return trimmed.length > 1 ? [cause, trimmed, `0o${trimmed}`] : [cause, trimmed];
  }
  if (literal.startsWith(".")) return ["a digit must stand before the point", `0${literal}`];
  if (literal.indexOf(".") !== literal.lastIndexOf("."))
    return ["it has more than one point; text takes double quotes"];
  if (literal.endsWith(".")) return ["a digit must follow the point", `${literal}0`];
  if (hasLooseSeparator(literal)) return ["`_` may only stand between two digits", literal.replaceAll("_", "")];
  if (/^0[xob]$/.test(literal)) return ["digits must follow the base prefix"];
  if (literal.startsWith("0b")) return ["a binary number is a whole number of the digits 0 and 1"];
  if (literal.startsWith("0o")) return ["an octal number is a whole number of the digits 0 to 7"];
  if (literal.startsWith("0x")) return ["a hex number has the digits 0 to 9 and a to f, and an exponent like `p4`"];
  if (/[eE][+-]?$/.test(literal)) return ["digits must follow the exponent's `e`"];
  return ["a decimal number has the digits 0 to 9, an exponent like `e3`, and no suffix"];
}

export function reportNegativeZero(span: Span, digits: Span, problems: ProblemList): void {
  const message = "`-0` is ambiguous. Write `0` for the integer or `-0.0` for the float.";
  const asInteger = { ...changeTo(span, "0"), edits: [{ start: span.start, end: span.start + 1, text: "" }] };
  const asFloat = { ...changeTo(digits, "0.0"), title: "Change to `-0.0`" };
  problems.report("negative-zero", span, message, asInteger, asFloat);
}
