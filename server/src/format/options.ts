import type { Indent, Style } from "../zon/style";
import type { LineEnding } from "../zon/text/lines";

export const WRAP_MODES = ["auto", "preserve", "fields", "always", "fit"] as const;

const MAX_INDENT = 16;
const MAX_WIDTH = 10_000;
export const DEFAULT_WIDTH: number = 100;

export interface FormatOptions extends Style {
  /** Default `"\n"`, as `zig fmt`. */
  lineEnding?: LineEnding;
}

/** Also takes a number in a string, as command lines and some editors give it. */
function asCount(value: unknown, most: number): number | undefined {
  const count = typeof value === "string" && /^\d+$/.test(value) ? Number(value) : value;
  return typeof count === "number" && Number.isInteger(count) && count >= 1 && count <= most ? count : undefined;
}

function asIndent(value: unknown): Indent | undefined {
  return value === "tab" ? value : asCount(value, MAX_INDENT);
}

export function asBoolean(value: unknown): boolean | undefined {
  return typeof value === "boolean" ? value : undefined;
}

export interface StyleOption<Value> {
  /** Its name in `.zonfmt.zon`. */
  field: string;
  /** The names that it takes, beside any numbers and booleans. */
  words: readonly string[];
  /** Completes "must be ...". */
  choices: string;
  doc: string;
  /** Undefined for a value that the option does not take. */
  read(value: unknown): Value | undefined;
}

/** The one table of options, for the library, the command, the settings and the style file. */
export const STYLE_OPTIONS: { readonly [Name in keyof Style]-?: StyleOption<Style[Name]> } = {
  wrap: {
    field: "wrap",
    words: WRAP_MODES,
    choices: "auto, preserve, fields, always or fit",
    doc: "Which containers get one item a line. `.preserve` is exactly `zig fmt`.",
    read: (value) => WRAP_MODES.find((mode) => mode === value),
  },
  indent: {
    field: "indent",
    words: ["tab"],
    choices: `a number from 1 to ${MAX_INDENT}, or tab`,
    doc: "A number of spaces, or `.tab`.",
    read: asIndent,
  },
  width: {
    field: "width",
    words: [],
    choices: `a number from 1 to ${MAX_WIDTH}`,
    doc: "The line length that `.fit` keeps to.",
    read: (value) => asCount(value, MAX_WIDTH),
  },
  bracePadding: {
    field: "brace_padding",
    words: [],
    choices: "true or false",
    doc: "Whether `.{ .a = 1 }` has its inner spaces.",
    read: asBoolean,
  },
};

export const STYLE_NAMES = Object.keys(STYLE_OPTIONS) as readonly (keyof Style)[];

/** The options that are given, and only those. One with a value that it does not take goes to `refuse`. */
export function readStyle(
  given: (name: keyof Style) => unknown,
  refuse: (name: keyof Style, choices: string) => void,
): Style {
  const style: Record<string, unknown> = {};
  for (const name of STYLE_NAMES) {
    const raw = given(name);
    const value = STYLE_OPTIONS[name].read(raw);
    if (value !== undefined) style[name] = value;
    else if (raw !== undefined) refuse(name, STYLE_OPTIONS[name].choices);
  }
  return style;
}

/** A library caller's options. Throws `RangeError` for a value that one does not take. */
export function checkedOptions(options: FormatOptions): FormatOptions {
  const style = readStyle(
    (name) => options[name] ?? undefined,
    (name, choices) => {
      throw new RangeError(`${name} must be ${choices}.`);
    },
  );
  return options.lineEnding ? { ...style, lineEnding: options.lineEnding } : style;
}

/** How many columns some indentation takes; a tab counts as four. */
export function columnsOfIndentation(indentation: string): number {
  return indentation.replaceAll("\t", "    ").length;
}

export function indentText(indent: Indent = 4): string {
  return indent === "tab" ? "\t" : " ".repeat(indent);
}
