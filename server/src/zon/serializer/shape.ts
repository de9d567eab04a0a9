// Sorts plain JavaScript values and values of the model into the few shapes that ZON has.

import { InvalidCodepointError, UnserializableError } from "../errors";
import { canonicalFloat } from "../floats";
import { type Path, whyUnwritable } from "../names";
import { ParseResult } from "../parse";
import { excerpt } from "../problems";
import { isWellFormedNumber } from "../syntax/check-numbers";
import { codePointLabel, isScalarValue } from "../text/chars";
import { decodeBytes, findLoneSurrogate } from "../text/utf8";
import { ModelValue, type ZonValue } from "../values";
import { TaggedUnion } from "./input";
import { isPlainAscii } from "./quote";

export type Shape =
  | { kind: "word"; text: string }
  | { kind: "int"; value: number | bigint }
  | { kind: "float"; value: number }
  | { kind: "char"; value: number }
  | { kind: "enum"; text: string }
  | { kind: "string"; text: string }
  | ContainerShape;

export interface ContainerShape {
  kind: "container";
  /** Absent for a tuple. */
  names?: readonly string[];
  values: ArrayLike<unknown>;
  /** A union's one field is never left out as a default. */
  isUnion?: boolean;
}

/** Gives the path of the value in hand; called only for an error. */
export type Where = () => Path;

export function checkedText(value: string | Uint8Array, where: Where): string {
  if (value instanceof Uint8Array) return decodeBytes(value);
  if (typeof value !== "string") throw refusal(value, "a string", where);
  const index = isPlainAscii(value) ? -1 : findLoneSurrogate(value);
  if (index < 0) return value;
  const label = codePointLabel(value.charCodeAt(index));
  throw new InvalidCodepointError(where(), `the lone surrogate ${label} at index ${index} has no UTF-8 form`);
}

export function checkedName(name: string | Uint8Array, where: Where): string {
  return writableName(checkedText(name, where), where);
}

function writableName(name: string, where: Where): string {
  const reason = whyUnwritable(name);
  if (reason) throw new UnserializableError(where(), `${reason} in ZON`);
  return name;
}

export function checkedCodePoint(codePoint: number, where: Where): number {
  if (isScalarValue(codePoint)) return codePoint;
  const isCode = Number.isInteger(codePoint) && codePoint >= 0;
  const reason = Number.isNaN(codePoint)
    ? "a char must be exactly one code point"
    : `${isCode ? codePointLabel(codePoint) : String(codePoint)} is not a Unicode scalar value`;
  throw new InvalidCodepointError(where(), reason);
}

export function refusal(value: unknown, notation: string, where: Where): UnserializableError {
  return new UnserializableError(where(), `${describe(value)} cannot be written as ${notation}`);
}

function describe(value: unknown): string {
  if (value === undefined || value === null || typeof value === "number") return String(value);
  const type = typeof value === "object" ? Object.prototype.toString.call(value).slice(8, -1) : typeof value;
  return `${/^[aeio]/i.test(type) ? "an" : "a"} ${type}`;
}

export function shapeOf(value: unknown, where: Where): Shape {
  if (value === null || typeof value === "boolean") return { kind: "word", text: String(value) };
  if (typeof value === "bigint") return { kind: "int", value };
  if (typeof value === "number") {
    const isInteger = Number.isSafeInteger(value) && !Object.is(value, -0);
    return { kind: isInteger ? "int" : "float", value };
  }
  if (typeof value === "string" || value instanceof Uint8Array)
    return { kind: "string", text: checkedText(value, where) };
  if (Array.isArray(value)) return { kind: "container", values: value };
  if (value instanceof ModelValue) return shapeOfModel(value as ZonValue, where);
  if (value instanceof ParseResult) return shapeOfModel(value.valueOrThrow(), where);
  if (value instanceof TaggedUnion) return { ...struct([value.tag], [value.payload], where), isUnion: true };
  if (value instanceof Map) return struct([...value.keys()], [...value.values()], where);
  // Dates, sets, promises and their like keep their content where a list of fields would miss it.
  if (Object.prototype.toString.call(value) !== "[object Object]") throw refusal(value, "ZON", where);
  return struct(Object.keys(value as object), Object.values(value as object), where);
}

function struct(keys: readonly unknown[], values: readonly unknown[], where: Where): ContainerShape {
  for (const key of keys) {
    if (typeof key !== "string") throw refusal(key, "a field name", where);
    if (key === "" || !isPlainAscii(key)) checkedName(key, () => [...where(), key]);
  }
  return { kind: "container", names: keys as readonly string[], values };
}

function shapeOfModel(value: ZonValue, where: Where): Shape {
  // Parsed names may hold raw bytes and parsed chars a surrogate; Zig accepted them, so they go back out.
  const nameOf = value.span ? writableName : checkedName;
  switch (value.kind) {
    case "null":
    case "nan":
      return { kind: "word", text: value.kind };
    case "bool":
      return { kind: "word", text: String(value.value) };
    case "inf":
      return { kind: "word", text: value.negative ? "-inf" : "inf" };
    case "int":
      return { kind: "int", value: value.value };
    case "float":
      if (!isWellFormedNumber(value.literal)) {
        throw new UnserializableError(where(), `${excerpt(value.literal)} is not a well-formed float`);
      }
      return { kind: "word", text: canonicalFloat(value.literal) };
    case "char":
      return { kind: "char", value: value.span ? value.codePoint : checkedCodePoint(value.codePoint, where) };
    case "enum":
      return { kind: "enum", text: nameOf(value.name, where) };
    case "string":
      return { kind: "string", text: value.text };
    case "tuple":
      return { kind: "container", values: value.items };
    case "struct": {
      const names = value.fields.map(({ name }) => nameOf(name, where));
      if (new Set(names).size < names.length) throw new UnserializableError(where(), "two fields share a name");
      return { kind: "container", names, values: value.fields.map((field) => field.value) };
    }
    case "invalid":
      throw new UnserializableError(where(), "a value with a syntax error cannot be written as ZON");
  }
}
