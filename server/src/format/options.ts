import type { LineEnding } from "../zon/text/lines";

export const WRAP_MODES = ["auto", "preserve", "fields", "always"] as const;

export type WrapMode = (typeof WRAP_MODES)[number];

/** A number of spaces, or tabs. */
export type Indent = number | "tab";

export const MAX_INDENT: number = 16;

export interface FormatOptions {
  /** Which containers get one item a line. Default `auto`; `preserve` is exactly `zig fmt`. */
  wrap?: WrapMode;
  /** Default 4, as `zig fmt`. */
  indent?: Indent;
  /** Default `"\n"`, as `zig fmt`. */
  lineEnding?: LineEnding;
}

export function asWrapMode(value: unknown): WrapMode | undefined {
  return WRAP_MODES.find((mode) => mode === value);
}

/** Also takes a number in a string, as command lines and some editors give it. */
export function asIndent(value: unknown): Indent | undefined {
  if (value === "tab") return value;
  const width = typeof value === "string" && /^\d+$/.test(value) ? Number(value) : value;
  return typeof width === "number" && Number.isInteger(width) && width >= 1 && width <= MAX_INDENT ? width : undefined;
}

export const WRAP_CHOICES: string = "auto, preserve, fields or always";
export const INDENT_CHOICES: string = `a number from 1 to ${MAX_INDENT}, or tab`;

export function indentText(indent: Indent = 4): string {
  return indent === "tab" ? "\t" : " ".repeat(indent);
}
