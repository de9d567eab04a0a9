// `std.json` reads a number from a string too, in every notation of `std.fmt.parseFloat`.

import { exactFloat } from "../zon/floats";
import { numberKind } from "../zon/syntax/check-numbers";
import { Kind } from "../zon/syntax/tree";

const FLOAT = /^([+-]?)(?:(nan)|(inf|infinity)|(0x)?([\da-f]*?)(?:\.([\da-f]*?))?((?:e|p)[+-]?\d+)?)$/;

/** The ZON for such a string, if the type would read it. */
export function numberInString(text: string, kind: "int" | "float"): string | undefined {
  const plain = text.length > 1000 ? "" : text.toLowerCase().replace(/(?<=[\da-f])_(?=[\da-f])/g, "");
  const [, sign, nan, infinity, prefix = "", whole = "", fraction = "", exponent = ""] = FLOAT.exec(plain) ?? [];
  const minus = sign === "-" ? "-" : "";
  if (nan || infinity) return kind === "int" ? undefined : nan ? "nan" : `${minus}inf`;
  const digits = prefix + (whole.replace(/^0+/, "") || "0");
  const isInteger = fraction + exponent === "";
  const literal = digits + (fraction ? `.${fraction}` : isInteger ? ".0" : "") + exponent;
  if (whole + fraction === "" || numberKind(literal) !== Kind.Float) return undefined;
  if (kind === "float") return minus + literal;
  const exact = isInteger ? digits : exactFloat(literal);
  return exact === undefined || exact.includes(".") ? undefined : (exact === "0" ? "" : minus) + exact;
}
