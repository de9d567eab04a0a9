// Zig reads a float literal as a 128-bit float. These functions do the same with big integers, so
// that no digit is lost to JavaScript's 64-bit numbers.

/** `significand * 2 ** exponent`, without a sign. */
interface Binary {
  significand: bigint;
  exponent: number;
}

/** `digits * 10 ** exponent`; `digits` has no zero at either end, and is empty for zero. */
interface Decimal {
  digits: string;
  exponent: number;
}

const PRECISION = 113;
const LOWEST_EXPONENT = -16494;
const HIGHEST_BIT = 16384;
/** Up to this many digits, a decimal survives the trip through a 128-bit float unchanged. */
const SAFE_DIGITS = 33;
/** Decimals whose first digit lies outside `10 ** ±SAFE_MAGNITUDE` come near the float's range limits. */
const SAFE_MAGNITUDE = 4900;
/** Digits after these can only tip a tie, for which one non-zero digit stands in. */
const DECISIVE_DIGITS = 12000;
const ZERO: Binary = { significand: 0n, exponent: 0 };

function bitLength(value: bigint): number {
  return value.toString(2).length;
}

/** Rounds `numerator / denominator * 2 ** scale` to the nearest float, ties to even; undefined is infinity. */
function round(numerator: bigint, denominator: bigint, scale: number): Binary | undefined {
  const estimate = bitLength(numerator) - bitLength(denominator) + scale;
  if (numerator === 0n || estimate < LOWEST_EXPONENT - 2) return ZERO;
  if (estimate > HIGHEST_BIT + 1) return undefined;
  for (let exponent = Math.max(estimate - PRECISION, LOWEST_EXPONENT); ; exponent++) {
    const shift = BigInt(scale - exponent);
    const top = shift > 0n ? numerator << shift : numerator;
    const bottom = shift < 0n ? denominator << -shift : denominator;
    let significand = top / bottom;
    if (bitLength(significand) > PRECISION) continue;
    const twiceRest = (top % bottom) * 2n;
    if (twiceRest > bottom || (twiceRest === bottom && significand % 2n === 1n)) significand++;
    if (bitLength(significand) > PRECISION) return round(significand, 1n, exponent);
    if (significand === 0n) return ZERO;
    return bitLength(significand) + exponent > HIGHEST_BIT ? undefined : { significand, exponent };
  }
}

function normalize(digits: string, exponent: number): Decimal {
  let end = digits.length;
  while (end > 0 && digits[end - 1] === "0") end--;
  return { digits: digits.slice(0, end).replace(/^0+/, ""), exponent: exponent + digits.length - end };
}

/** The digits of an unsigned literal without its point, how many follow the point, and its exponent. */
function split(literal: string): { isHex: boolean; digits: string; fraction: number; exponent: number } {
  const isHex = literal.startsWith("0x");
  const [mantissa, exponent = "0"] = literal
    .slice(isHex ? 2 : 0)
    .replaceAll("_", "")
    .split(isHex ? /p/i : /e/i);
  const [whole, fraction = ""] = mantissa.split(".");
  return { isHex, digits: whole + fraction, fraction: fraction.length, exponent: Number(exponent) || 0 };
}

function decimalToBinary({ digits, exponent }: Decimal): Binary | undefined {
  const magnitude = digits.length + exponent;
  if (digits === "" || magnitude < -5000) return ZERO;
  if (magnitude > 5000) return undefined;
  const kept = digits.length > DECISIVE_DIGITS ? `${digits.slice(0, DECISIVE_DIGITS)}1` : digits;
  const power = BigInt(magnitude - kept.length);
  return power < 0n ? round(BigInt(kept), 10n ** -power, 0) : round(BigInt(kept) * 10n ** power, 1n, 0);
}

function toBinary(literal: string): Binary | undefined {
  const { isHex, digits, fraction, exponent } = split(literal);
  if (isHex) return round(BigInt(`0x0${digits}`), 1n, exponent - 4 * fraction);
  return decimalToBinary(normalize(digits, exponent - fraction));
}

function exactDecimal({ significand, exponent }: Binary): Decimal {
  if (exponent >= 0) return normalize((significand << BigInt(exponent)).toString(), 0);
  return normalize((significand * 5n ** BigInt(-exponent)).toString(), exponent);
}

/** The fewest digits that read back as the same float. */
function shortestDecimal(value: Binary): Decimal {
  const exact = exactDecimal(value);
  for (let length = 1; length < exact.digits.length; length++) {
    const below = BigInt(exact.digits.slice(0, length));
    const rest = exact.digits.slice(length);
    const roundsUp = rest === "5" ? below % 2n === 1n : rest > "5";
    const nearestFirst = roundsUp ? [below + 1n, below] : [below, below + 1n];
    for (const digits of nearestFirst) {
      const candidate = normalize(digits.toString(), exact.exponent + exact.digits.length - length);
      const readBack = decimalToBinary(candidate);
      if (readBack?.significand === value.significand && readBack.exponent === value.exponent) return candidate;
    }
  }
  return exact;
}

function plain({ digits, exponent }: Decimal): string {
  if (digits === "") return "0";
  if (exponent >= 0) return digits + "0".repeat(exponent);
  const padded = digits.padStart(1 - exponent, "0");
  return `${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
}

function unsigned(literal: string): [sign: string, rest: string] {
  return literal.startsWith("-") ? ["-", literal.slice(1)] : ["", literal];
}

/** A float literal as Zig's Serializer writes its value: the shortest plain decimal, or `inf`. */
export function canonicalFloat(literal: string): string {
  const [sign, rest] = unsigned(literal);
  const { isHex, digits, fraction, exponent } = split(rest);
  let decimal = normalize(digits, exponent - fraction);
  if (isHex || decimal.digits.length > SAFE_DIGITS || Math.abs(decimal.exponent) > SAFE_MAGNITUDE - SAFE_DIGITS) {
    const value = toBinary(rest);
    if (!value) return `${sign}inf`;
    decimal = shortestDecimal(value);
  }
  return sign && decimal.digits === "" ? "-0.0" : sign + plain(decimal);
}

/** Every decimal digit of a float literal's value, or undefined when that is infinite. */
export function exactFloat(literal: string): string | undefined {
  const [sign, rest] = unsigned(literal);
  const value = toBinary(rest);
  return value && sign + plain(exactDecimal(value));
}

/** A JavaScript number as Zig's Serializer writes the same `f64`. */
export function spellNumber(value: number): string {
  if (Number.isNaN(value)) return "nan";
  if (!Number.isFinite(value)) return value < 0 ? "-inf" : "inf";
  if (Object.is(value, -0)) return "-0.0";
  const spelled = String(value);
  return spelled.includes("e") ? canonicalFloat(spelled) : spelled;
}
