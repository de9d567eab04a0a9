import { ZonSyntaxError } from "./errors";
import { isError, type Problem } from "./problems";
import { markChoices } from "./safe-fixes";
import type { Source } from "./source";
import { codePointOf, integerOf, isNegative, nameOf, numberSpelling, stringOf } from "./syntax/literals";
import { parseInZigEncoding } from "./syntax/parser";
import { Flag, Kind, type Node, ROOT, type Tree } from "./syntax/tree";
import type { Span } from "./text/edits";
import { encodeText } from "./text/utf8";
import {
  BoolValue,
  CharValue,
  EnumValue,
  type Field,
  FloatValue,
  InfValue,
  IntValue,
  InvalidValue,
  NanValue,
  NullValue,
  StringValue,
  StructValue,
  TupleValue,
  type ZonValue,
} from "./values";

export interface Comment extends Span {
  /** With its `//`. */
  text: string;
}

/** What `parse` found. */
export class ParseResult {
  readonly #tree: Tree;
  #value: ZonValue | undefined;
  /** True when Zig accepts the document; there may still be warnings. */
  readonly ok: boolean;
  /** In source order. */
  readonly problems: readonly Problem[];

  /** @internal */
  constructor(tree: Tree) {
    this.#tree = tree;
    this.ok = !tree.hasErrors;
    this.problems = tree.problems;
    markChoices(tree.text, tree.problems);
  }

  /** The decoded source, to which all spans refer. */
  get text(): string {
    return this.#tree.text;
  }

  /** The document's value, with an `invalid` hole for each faulty one. Built on first use. */
  get value(): ZonValue {
    this.#value ??= readValue(this.#tree, ROOT);
    return this.#value;
  }

  get comments(): Comment[] {
    const all = this.#tree.commentsIn({ start: 0, end: this.text.length });
    return Array.from(all, (span) => ({ ...span, text: this.text.slice(span.start, span.end) }));
  }

  /** The value, for callers that want no holes: throws `ZonSyntaxError` unless the document is `ok`. */
  valueOrThrow(): ZonValue {
    if (!this.ok) throw new ZonSyntaxError(this.text, this.problems.filter(isError));
    return this.value;
  }
}

/** Parses ZON from text or from a file's bytes. It never throws; look at `ok` and `problems`. */
export function parse(source: Source): ParseResult {
  return new ParseResult(parseInZigEncoding(source));
}

function readValue(tree: Tree, node: Node): ZonValue {
  const span = tree.span(node);
  const kind = tree.kind(node);
  if (kind === Kind.Tuple) {
    return new TupleValue(
      Array.from(tree.items(node), (item) => readValue(tree, item)),
      span,
    );
  }
  if (kind === Kind.Struct)
    return new StructValue(
      Array.from(tree.items(node), (item) => readField(tree, item)),
      span,
    );
  switch (tree.has(node, Flag.Faulty) ? Kind.Invalid : kind) {
    case Kind.Null:
      return new NullValue(span);
    case Kind.True:
    case Kind.False:
      return new BoolValue(kind === Kind.True, span);
    case Kind.Int:
      return new IntValue(integerOf(tree, node), span);
    case Kind.Float:
      return new FloatValue(numberSpelling(tree, node), span);
    case Kind.Inf:
      return new InfValue(isNegative(tree, node), span);
    case Kind.Nan:
      return new NanValue(span);
    case Kind.Char:
      return new CharValue(codePointOf(tree, node), span);
    case Kind.Enum:
      return new EnumValue(nameOf(tree, node), span);
    case Kind.String:
    case Kind.Multiline:
      return new StringValue(encodeText(stringOf(tree, node)), span);
    default:
      return new InvalidValue(span);
  }
}

function readField(tree: Tree, item: Node): Field {
  if (tree.kind(item) !== Kind.Field) return { name: "", value: new InvalidValue(tree.span(item)) };
  return { name: nameOf(tree, item), value: readValue(tree, tree.valueOf(item)), nameSpan: tree.nameSpan(item) };
}
