import { InnerCarriageReturnError } from "../errors";
import { spellNumber } from "../floats";
import { MAX_DEPTH } from "../limits";
import { LONE_CR } from "../text/lines";
import { StringWriter, type Writer } from "../writers";
import { checkValue, type DepthLimit } from "./check-value";
import { StructSerializer, TupleSerializer } from "./containers";
import type { Serializable, TupleLike, ValueOptions } from "./input";
import { type ContainerOptions, Layout, type SerializerOptions } from "./layout";
import { checkedCodePoint, checkedName, checkedText, refusal, shapeOf } from "./shape";
import { asTuple, writeValue } from "./write-value";

const PARSER_LIMIT: DepthLimit = { levels: MAX_DEPTH, countsLeaves: false };
const NO_LIMIT: DepthLimit = { levels: Number.POSITIVE_INFINITY, countsLeaves: false };

/**
 * Writes ZON piece by piece, byte for byte as Zig's `std.zon.Serializer` does. A method that throws
 * a `SerializeError` has written nothing of its value.
 */
export class Serializer {
  private readonly layout: Layout;

  constructor(writer: Writer, options: SerializerOptions = {}) {
    this.layout = new Layout(writer, options);
  }

  /** Writes any value. Throws `ExceededMaxDepthError` past the 1,000 levels that `parse` reads. */
  value<T>(value: T & Serializable<T>, options: ValueOptions = {}): void {
    this.write(value, options, PARSER_LIMIT);
  }

  /** Like `value`, with `depth` counted as in Zig: `1` has depth 1, and `[1]` and `"a"` have depth 2. */
  valueMaxDepth<T>(value: T & Serializable<T>, options: ValueOptions, depth: number): void {
    this.write(value, options, { levels: depth, countsLeaves: true });
  }

  /** Like `value`, at any depth. A cycle still throws `CycleError`. */
  valueArbitraryDepth<T>(value: T & Serializable<T>, options: ValueOptions = {}): void {
    this.write(value, options, NO_LIMIT);
  }

  /** Like `value`, but always as a tuple, so a string gives its bytes. */
  tuple<T extends TupleLike>(value: T & Serializable<T>, options: ValueOptions = {}): void {
    this.writeTuple(value, options, PARSER_LIMIT);
  }

  /** Like `tuple`, with the depth limit of `valueMaxDepth`. */
  tupleMaxDepth<T extends TupleLike>(value: T & Serializable<T>, options: ValueOptions, depth: number): void {
    this.writeTuple(value, options, { levels: depth, countsLeaves: true });
  }

  /** Like `tuple`, at any depth. */
  tupleArbitraryDepth<T extends TupleLike>(value: T & Serializable<T>, options: ValueOptions = {}): void {
    this.writeTuple(value, options, NO_LIMIT);
  }

  /** Writes an integer in decimal. Throws `UnserializableError` for a number with a fraction. */
  int(value: number | bigint): void {
    if (typeof value !== "bigint" && !Number.isInteger(value)) throw refusal(value, "an integer", this.layout.where);
    this.layout.printer.text(String(BigInt(value)));
  }

  /** Writes the shortest decimal that reads back as `value`, without an exponent, or `nan`, `inf` or `-inf`. */
  float(value: number): void {
    if (typeof value !== "number") throw refusal(value, "a float", this.layout.where);
    this.layout.printer.text(spellNumber(value));
  }

  /** Writes a char literal. Throws `InvalidCodepointError` unless it is a Unicode scalar value. */
  codePoint(codePoint: number): void {
    const { printer, where, escaping } = this.layout;
    printer.text(escaping.char(checkedCodePoint(codePoint, where)));
  }

  /** Writes `.name`, quoted when it must be. Throws `UnserializableError` when it is empty or holds NUL. */
  ident(name: string | Uint8Array): void {
    const { printer, where, escaping } = this.layout;
    printer.text(escaping.name(checkedName(name, where)));
  }

  /** Writes a quoted string. Throws `InvalidCodepointError` for a lone surrogate. */
  string(value: string | Uint8Array): void {
    const { printer, where, escaping } = this.layout;
    printer.text(escaping.string(checkedText(value, where)));
  }

  /**
   * Writes `\\` lines; `topLevel` leaves out the line breaks around them. As in Zig, CRLF becomes LF,
   * tabs pass although Zig cannot read them back, and a lone CR throws `InnerCarriageReturnError`.
   */
  multilineString(value: string | Uint8Array, { topLevel = false }: { topLevel?: boolean } = {}): void {
    const { where } = this.layout;
    const text = checkedText(value, where);
    const index = text.search(LONE_CR);
    if (index >= 0) {
      throw new InnerCarriageReturnError(
        where(),
        `a multiline string cannot hold the carriage return at index ${index}`,
      );
    }
    this.layout.multilineString(text.replaceAll("\r", ""), topLevel);
  }

  /** Opens a struct, to be written field by field. It wraps unless told otherwise. */
  beginStruct(options: ContainerOptions = { wrap: true }): StructSerializer {
    return new StructSerializer(this, this.layout, this.layout.begin(true, options));
  }

  /** Opens a tuple, to be written item by item. It wraps unless told otherwise. */
  beginTuple(options: ContainerOptions = { wrap: true }): TupleSerializer {
    return new TupleSerializer(this, this.layout, this.layout.begin(false, options));
  }

  private write(value: unknown, options: ValueOptions, limit: DepthLimit): void {
    checkValue(value, limit, this.layout.where);
    writeValue(this.layout, shapeOf(value, this.layout.where), options);
  }

  private writeTuple(value: unknown, options: ValueOptions, limit: DepthLimit): void {
    const { where } = this.layout;
    const shape = asTuple(shapeOf(value, where));
    if (shape.kind !== "container" || shape.names?.length) throw refusal(value, "a tuple", where);
    checkValue(value, limit, where);
    writeValue(this.layout, shape, options);
  }
}

export interface StringifyOptions extends SerializerOptions, ValueOptions {}

/** A value as ZON text, without a final line break. Throws a `SerializeError` for what ZON cannot hold. */
export function stringify<T>(value: T & Serializable<T>, options: StringifyOptions = {}): string {
  const writer = new StringWriter();
  const layout = new Layout(writer, options);
  const check = (): void => checkValue(value, PARSER_LIMIT, () => []);
  // A failure drops the text, so writing may find the faults itself. It never sees the fields that defaults leave out.
  if (options.defaults) check();
  writeValue(layout, shapeOf(value, layout.where), options, options.defaults ? undefined : check);
  return writer.toString();
}
