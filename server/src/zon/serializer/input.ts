// What callers may hand to the Serializer.
import type { ParseResult } from "../parse";
import { CharValue, EnumValue, type ZonValue } from "../values";

/** One case of a tagged union, with its payload. */
export class TaggedUnion<Payload = unknown> {
  declare protected readonly isTaggedUnion: true;

  constructor(
    readonly tag: string,
    readonly payload: Payload,
  ) {}
}

/** The enum literal `.name`. */
export function enumLiteral(name: string): EnumValue {
  return new EnumValue(name);
}

/** The char literal for a code point, or for a string of exactly one. */
export function char(character: string | number): CharValue {
  if (typeof character === "number") return new CharValue(character);
  const codePoints = Array.from(character, (one) => one.codePointAt(0) ?? 0);
  // The Serializer refuses NaN, and can then say where in the caller's data it stands.
  return new CharValue(codePoints.length === 1 ? codePoints[0] : Number.NaN);
}

/** `.{ .tag = payload }`, or `.tag` for a case without a payload. */
export function taggedUnion(tag: string): EnumValue;
export function taggedUnion<Payload>(tag: string, payload: Payload & Serializable<Payload>): TaggedUnion<Payload>;
export function taggedUnion(tag: string, ...payload: unknown[]): EnumValue | TaggedUnion {
  return payload.length === 0 ? new EnumValue(tag) : new TaggedUnion(tag, payload[0]);
}

type Scalar = null | boolean | number | bigint | string | Uint8Array;

type Refused =
  | undefined
  | symbol
  | ((...parameters: never[]) => unknown)
  | Date
  | RegExp
  | ReadonlySet<unknown>
  | PromiseLike<unknown>;

/** `T` itself when it can be written as ZON; what cannot becomes `never`, so the type checker refuses it. */
export type Serializable<T> = unknown extends T
  ? T
  : T extends Scalar | ZonValue | TaggedUnion | ParseResult
    ? T
    : T extends ReadonlyMap<infer Key, infer Value>
      ? ReadonlyMap<Key & string, Serializable<Value>>
      : T extends Refused
        ? never
        : T extends readonly (infer Item)[]
          ? readonly Serializable<Item>[]
          : { [Key in keyof T]: Serializable<T[Key]> };

/** What can be written as a tuple; a string gives its bytes. */
export type TupleLike = readonly unknown[] | Uint8Array | string | Extract<ZonValue, { kind: "tuple" | "string" }>;

export interface ValueOptions {
  /**
   * When integers become char literals: `printable_ascii` from 32 to 126, `always` for every Unicode
   * scalar value. Default `never`.
   */
  emitCodepointLiterals?: "never" | "printable_ascii" | "always";
  /** Write strings as tuples of their bytes. */
  emitStringsAsContainers?: boolean;
  /**
   * Fields equal to their entry here are left out. An object here also gives the defaults for the
   * struct in that place, or for each struct of a tuple in that place.
   */
  defaults?: object;
}
