// The value model: what a ZON document means, apart from how it is laid out.

import { canonicalFloat } from "./floats";
import type { Span } from "./text/edits";
import { decodeBytes } from "./text/utf8";

/** Tells values of the model from a caller's own objects, which may well have a `kind` too. */
export abstract class ModelValue {
  declare protected readonly isModelValue: true;

  /** Where the value stands in the parsed text; absent for one that was built by hand. */
  constructor(readonly span?: Span) {}
}

export class NullValue extends ModelValue {
  readonly kind = "null";
}

export class BoolValue extends ModelValue {
  readonly kind = "bool";

  constructor(
    readonly value: boolean,
    span?: Span,
  ) {
    super(span);
  }
}

export class IntValue extends ModelValue {
  readonly kind = "int";

  constructor(
    readonly value: bigint,
    span?: Span,
  ) {
    super(span);
  }
}

export class FloatValue extends ModelValue {
  readonly kind = "float";

  /** `literal` is the ZON spelling, which may be more precise than a JavaScript number. */
  constructor(
    readonly literal: string,
    span?: Span,
  ) {
    super(span);
  }

  /** The nearest JavaScript number. */
  get value(): number {
    return Number(canonicalFloat(this.literal).replace("inf", "Infinity"));
  }
}

export class InfValue extends ModelValue {
  readonly kind = "inf";

  constructor(
    readonly negative: boolean,
    span?: Span,
  ) {
    super(span);
  }
}

export class NanValue extends ModelValue {
  readonly kind = "nan";
}

export class CharValue extends ModelValue {
  readonly kind = "char";

  constructor(
    readonly codePoint: number,
    span?: Span,
  ) {
    super(span);
  }
}

export class EnumValue extends ModelValue {
  readonly kind = "enum";

  constructor(
    readonly name: string,
    span?: Span,
  ) {
    super(span);
  }
}

export class StringValue extends ModelValue {
  readonly kind = "string";

  constructor(
    readonly bytes: Uint8Array,
    span?: Span,
  ) {
    super(span);
  }

  /** The bytes as UTF-8; one that is not valid there appears as a lone surrogate, U+DC80 to U+DCFF. */
  get text(): string {
    return decodeBytes(this.bytes);
  }
}

export class TupleValue extends ModelValue {
  readonly kind = "tuple";

  constructor(
    readonly items: readonly ZonValue[],
    span?: Span,
  ) {
    super(span);
  }
}

export interface Field {
  name: string;
  value: ZonValue;
  nameSpan?: Span;
}

/** Also stands for `.{}`. */
export class StructValue extends ModelValue {
  readonly kind = "struct";

  constructor(
    readonly fields: readonly Field[],
    span?: Span,
  ) {
    super(span);
  }

  get(name: string): ZonValue | undefined {
    return this.fields.find((field) => field.name === name)?.value;
  }
}

/** The hole that a fault leaves. It cannot be written. */
export class InvalidValue extends ModelValue {
  readonly kind = "invalid";
}

export type ZonValue =
  | NullValue
  | BoolValue
  | IntValue
  | FloatValue
  | InfValue
  | NanValue
  | CharValue
  | EnumValue
  | StringValue
  | TupleValue
  | StructValue
  | InvalidValue;
