export enum Char {
  None = -1,
  Nul = 0,
  Tab = 0x09,
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
  Space = 0x20,
  Bang = 0x21,
  Quote = 0x22,
  Hash = 0x23,
  Dollar = 0x24,
  Apostrophe = 0x27,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
  Equals = 0x3d,
  At = 0x40,
  Backslash = 0x5c,
  Underscore = 0x5f,
  A = 0x61,
  E = 0x65,
  F = 0x66,
  N = 0x6e,
  P = 0x70,
  R = 0x72,
  T = 0x74,
  X = 0x78,
  Z = 0x7a,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
  Delete = 0x7f,
  ByteOrderMark = 0xfeff,
}

/** OR-ed into a letter, gives its lower case. */
export const LOWER_CASE_BIT: number = 0x20;

/** One read past the end makes V8 stop inlining `charCodeAt` at that place, so hot code asks here. */
export function charAt(text: string, index: number): number {
  return index < text.length ? text.charCodeAt(index) : Char.None;
}

export function isDigit(code: number): boolean {
  return code >= Char.Zero && code <= Char.Nine;
}

export function isHexDigit(code: number): boolean {
  const lower = code | LOWER_CASE_BIT;
  return isDigit(code) || (lower >= Char.A && lower <= Char.F);
}

export function isWordStart(code: number): boolean {
  const lower = code | LOWER_CASE_BIT;
  return (lower >= Char.A && lower <= Char.Z) || code === Char.Underscore;
}

export function isWordPart(code: number): boolean {
  return isWordStart(code) || isDigit(code);
}

export function isWhitespace(code: number): boolean {
  return code === Char.Space || code === Char.LineFeed || code === Char.Tab || code === Char.CarriageReturn;
}

export function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code <= 0xdfff;
}

export function isScalarValue(code: number): boolean {
  return Number.isInteger(code) && code >= 0 && code <= 0x10ffff && !isSurrogate(code);
}

export function codePointLabel(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}
