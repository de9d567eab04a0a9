// The narrowest plain type that holds some values.

import { describeValue } from "../../types/wording";
import { canonicalFloat } from "../../zon/floats";
import { spellName } from "../../zon/names";
import { excerpt } from "../../zon/problems";
import { isWellFormedNumber } from "../../zon/syntax/check-numbers";
import { integerOf, isString, nameOf, numberSpelling, significantDigits } from "../../zon/syntax/literals";
import { Kind, type Node, type Tree } from "../../zon/syntax/tree";
import { addTo } from "../../zon/tables";

/** Tuples are tried as lists first and then position by position; hostile nesting could make that endless. */
const RETRIES = 2000;
/** A float holds every integer up to this many bits. */
const [F64_BITS, F128_BITS] = [53, 113];
const MAX_INT_BITS = 65535;

export interface Sample {
  tree: Tree;
  /** Whether an empty container was written as a list, which only JSON can tell. */
  isList?(node: Node): boolean;
}

export interface Value {
  sample: Sample;
  node: Node;
}

export interface InferredMember {
  name: string;
  /** Absent for a tag without a payload. */
  type?: Inferred;
  isSometimesAbsent?: boolean;
  values: Value[];
}

export type Inferred =
  | { kind: "bool" | "string" }
  /** Only `null` or an empty list was seen here. */
  | { kind: "anything" }
  | { kind: "number"; needs: NumberNeeds }
  | { kind: "optional" | "slice"; child: Inferred }
  | { kind: "tuple"; items: Inferred[] }
  | Named;

export interface Named {
  kind: "struct" | "enum" | "union";
  members: InferredMember[];
}

export interface NumberNeeds {
  /** Without the sign. */
  bits: number;
  isSigned: boolean;
  isFloat: boolean;
  isWideFloat: boolean;
  isChar: boolean;
}

/** A value that no type can hold together with the others in its place. */
export class Conflict extends Error {
  constructor(
    readonly value: Value,
    reason: string,
  ) {
    super(reason);
  }
}

const ANYTHING: Inferred = { kind: "anything" };
/** A tuple of scalars that is longer than this is a list, whatever stands in it. */
const MAX_COLUMNS = 12;

type Family = "bool" | "number" | "string" | "named" | "tuple" | "empty";

function kindOf({ sample, node }: Value): Kind {
  return sample.tree.kind(node);
}

function familyOf(value: Value): Family {
  const { tree } = value.sample;
  const kind = kindOf(value);
  if (kind === Kind.True || kind === Kind.False) return "bool";
  if (tree.isNumber(value.node) || kind === Kind.Char) return "number";
  if (isString(tree, value.node)) return "string";
  if (kind === Kind.Struct && tree.isEmpty(value.node)) return "empty";
  return kind === Kind.Tuple ? "tuple" : "named";
}

function itemsOf({ sample, node }: Value): Value[] {
  return Array.from(sample.tree.items(node), (item) => ({ sample, node: item }));
}

function conflict(value: Value, other: Value): Conflict {
  const describe = ({ sample, node }: Value): string => describeValue(sample.tree, node);
  return new Conflict(
    value,
    `no one Zig type holds both ${describe(value)} and ${describe(other)}, which stands in the same place elsewhere.`,
  );
}

/** The largest group of values with the same key. */
function commonest(values: readonly Value[], keyOf: (value: Value) => string): Value[] | undefined {
  const groups = new Map<string, Value[]>();
  for (const value of values) addTo(groups, keyOf(value), value);
  return [...groups.values()].sort((first, second) => second.length - first.length)[0];
}

/** Whether the items are rows of one table, so that one which differs is a mistake and no column of its own. */
function isListOfLikes(items: readonly Value[]): boolean {
  const shapeOf = (value: Value): string => {
    const { tree } = value.sample;
    if (familyOf(value) === "tuple") return `[${tree.count(value.node)}]`;
    return kindOf(value) === Kind.Struct
      ? `{${nameOf(tree, tree.isEmpty(value.node) ? value.node : value.node + 1)}`
      : familyOf(value);
  };
  const most = commonest(items, shapeOf) ?? [];
  const areContainers = most[0].sample.tree.isContainer(most[0].node);
  return areContainers
    ? most.length >= 3 && most.length >= items.length * 0.75
    : items.length > MAX_COLUMNS && most.length >= items.length * 0.9;
}

export class Inference {
  private retriesLeft = RETRIES;

  /** Throws `Conflict` when there is none. */
  typeOf(all: readonly Value[]): Inferred {
    const values = all.filter((value) => kindOf(value) !== Kind.Null);
    if (values.length < all.length)
      return { kind: "optional", child: values.length === 0 ? ANYTHING : this.typeOf(values) };
    const first = commonest(
      values.filter((value) => familyOf(value) !== "empty"),
      familyOf,
    )?.[0];
    if (!first) {
      const isList = values.some(({ sample, node }) => sample.isList?.(node));
      return isList ? { kind: "slice", child: ANYTHING } : { kind: "struct", members: [] };
    }
    const family = familyOf(first);
    // `.{}` is also an empty string to Zig.
    const takesEmpty = family !== "bool" && family !== "number";
    const odd = values.find((value) => familyOf(value) !== family && !(takesEmpty && familyOf(value) === "empty"));
    if (odd) throw conflict(odd, first);
    if (family === "bool" || family === "string") return { kind: family };
    if (family === "number") return { kind: "number", needs: needsOf(values) };
    return family === "tuple" ? this.listOrTuple(values) : this.named(values);
  }

  private listOrTuple(values: readonly Value[]): Inferred {
    const rows = values.map(itemsOf);
    try {
      return { kind: "slice", child: this.typeOf(rows.flat()) };
    } catch (error) {
      const { length } = rows[0];
      const hasColumns = length > 1 && rows.every((row) => row.length === length) && !isListOfLikes(rows[0]);
      if (!(error instanceof Conflict) || !hasColumns || this.retriesLeft-- <= 0) throw error;
      return { kind: "tuple", items: rows[0].map((_, column) => this.typeOf(rows.map((row) => row[column]))) };
    }
  }

  /** Structs and enum literals. */
  private named(values: readonly Value[]): Inferred {
    const byName = new Map<string, Value[]>();
    for (const value of values) {
      for (const use of kindOf(value) === Kind.Enum ? [value] : itemsOf(value)) {
        const name = nameOf(use.sample.tree, use.node);
        addTo(byName, name, use);
      }
    }
    const tag = values.find((value) => kindOf(value) === Kind.Enum);
    const record = values.find((value) => kindOf(value) === Kind.Struct && value.sample.tree.count(value.node) !== 1);
    if (tag && record) throw conflict(record, tag);
    const members = Array.from(byName, ([name, uses]): InferredMember => {
      const [bare, field] = [Kind.Enum, Kind.Field].map((kind) => uses.find((use) => kindOf(use) === kind));
      if (bare && field)
        throw new Conflict(
          bare,
          `the case ${excerpt(spellName(name))} stands here without a value, and elsewhere with one.`,
        );
      const type = field && this.typeOf(uses.map(({ sample, node }) => ({ sample, node: sample.tree.valueOf(node) })));
      return { name, type, values: uses, isSometimesAbsent: record !== undefined && uses.length < values.length };
    });
    if (members.every(({ type }) => !type)) return { kind: "enum", members };
    return { kind: !record && members.length > 1 ? "union" : "struct", members };
  }
}

function needsOf(values: readonly Value[]): NumberNeeds {
  let bits = 0;
  let widest = values[0];
  let isSigned = false;
  let isFloat = false;
  let needsWideFloat = false;
  for (const value of values) {
    const { tree } = value.sample;
    if (kindOf(value) !== Kind.Int && kindOf(value) !== Kind.Char) {
      isFloat = true;
      const literal = kindOf(value) === Kind.Float ? numberSpelling(tree, value.node) : "0";
      if (!isWellFormedNumber(literal)) throw new Conflict(value, `${excerpt(literal)} has no defined value.`);
      needsWideFloat ||= /[ep][-+]?\d{3}/i.test(literal) && !Number.isFinite(Number(canonicalFloat(literal)));
      continue;
    }
    const isHuge = kindOf(value) === Kind.Int && significantDigits(tree, value.node) > MAX_INT_BITS;
    const integer = isHuge ? 1n << BigInt(MAX_INT_BITS) : integerOf(tree, value.node);
    const length = (integer < 0n ? -integer - 1n : integer).toString(2).length;
    isSigned ||= integer < 0n;
    if (length > bits) [bits, widest] = [length, value];
  }
  const needs = {
    bits,
    isSigned,
    isFloat,
    isWideFloat: needsWideFloat,
    isChar: values.every((value) => kindOf(value) === Kind.Char),
  };
  if (spellNumber(needs)) return needs;
  throw new Conflict(
    widest,
    `no Zig ${isFloat ? "float, which the others in its place need," : "integer"} holds this number exactly.`,
  );
}

/** Undefined where no type is wide enough. */
export function spellNumber({ bits, isSigned, isFloat, isWideFloat, isChar }: NumberNeeds): string | undefined {
  const needed = bits + Number(isSigned);
  if (needed > (isFloat ? F128_BITS : MAX_INT_BITS)) return undefined;
  if (isFloat) return isWideFloat || bits > F64_BITS ? "f128" : "f64";
  if (isChar) return bits <= 8 ? "u8" : "u21";
  return `${isSigned ? "i" : "u"}${[32, 64, 128].find((usual) => usual >= needed) ?? needed}`;
}
