// A document and its type, side by side.

import type { Guide } from "../json/guide";
import { isString, nameOf } from "../zon/syntax/literals";
import { Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { type Expectation, stepInto } from "./lookup";
import { type MemberedType, withoutOptional, type ZigType } from "./model";

/** Whether a value is of a kind that the type takes, whatever finer faults it has. */
export function takesKind(tree: Tree, node: Node, declared: ZigType): boolean {
  const kind = tree.kind(node);
  const isLiteralNumber = kind === Kind.Int || kind === Kind.Float || kind === Kind.Char;
  const isList = kind === Kind.Tuple || (kind === Kind.Struct && tree.isEmpty(node));
  switch (declared.kind) {
    case "unknown":
      return true;
    case "optional":
      return kind === Kind.Null || takesKind(tree, node, declared.child);
    case "bool":
      return kind === Kind.True || kind === Kind.False;
    case "string":
      return isString(tree, node);
    case "float":
      return isLiteralNumber || (!declared.finiteOnly && tree.isNumber(node));
    case "int":
      return isLiteralNumber;
    case "list":
      return isList || (declared.takesString && isString(tree, node));
    case "tuple":
      return isList;
    case "struct":
      return kind === Kind.Struct;
    case "enum":
      return kind === Kind.Enum;
    case "union":
      return kind === Kind.Enum || kind === Kind.Struct;
    case "void":
      return false;
  }
}

/** Visits each value whose type is known, in source order, among the first `limit` nodes. `root` is the type of `from`. */
export function walkTyped(
  tree: Tree,
  root: ZigType,
  visit: (node: Node, expected: Expectation) => void,
  limit: number = tree.size,
  from: Node = ROOT,
): void {
  const walk = (node: Node, expected: Expectation): void => {
    if (expected.type.kind === "unknown") return;
    visit(node, expected);
    if (!tree.isContainer(node)) return;
    let index = 0;
    for (const item of tree.items(node)) {
      if (item >= limit) return;
      walk(tree.valueOf(item), stepInto(expected.type, tree.kind(item) === Kind.Field ? nameOf(tree, item) : index++));
    }
  };
  walk(from, { type: root });
}

/** What a type tells a conversion to or from JSON. */
export function guideOf(declared: ZigType): Guide | undefined {
  const type = withoutOptional(declared);
  if (type.kind === "unknown") return undefined;
  const tagOf = type.kind === "enum" ? (text: string) => tagNamedBy(type, text) : undefined;
  return { kind: guideKindOf(type), tagOf, at: (step) => guideOf(stepInto(type, step).type) };
}

function tagNamedBy({ members }: MemberedType, text: string): string | undefined {
  if (members.has(text)) return text;
  const integer = /^[+-]?\d(?:_*\d){0,40}$/.test(text) ? BigInt(text.replaceAll("_", "")) : undefined;
  return integer === undefined ? undefined : [...members.values()].find(({ value }) => value === integer)?.name;
}

function guideKindOf(type: ZigType): Guide["kind"] {
  switch (type.kind) {
    case "list":
      return type.item.name !== "u8" ? "list" : type.takesString && !type.isMutable ? "text" : "bytes";
    case "tuple":
      return "list";
    case "enum":
    case "union":
    case "void":
    case "int":
    case "float":
      return type.kind;
    default:
      return "other";
  }
}
