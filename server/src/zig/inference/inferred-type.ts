// What inference knows of an expression's type. Pointers, optionals and error unions count as what they hold, and a
// container's fields are only looked at when a step leads into them.

import type { Path } from "../../zon/names";
import type { Expression } from "../types/definitions";

export type InferredType = { /** The type as the source spells it. */ spelled?: Expression } & (
  | { kind: "unknown" }
  /** No type of its own: `null`, an enum literal, or a branch that never ends. */
  | { kind: "none" }
  | Foreign
  /** `literal` is a struct or tuple literal without a type. */
  | { kind: "container" | "literal" | "function"; at: Expression }
  | { kind: "list"; item: InferredType }
  /** A struct that no source declares, such as an entry of a map. */
  | { kind: "record"; members: ReadonlyMap<string, InferredType> }
  /** A type whose members are named as those of another, such as `std.meta.FieldEnum(T)`. */
  | { kind: "names"; of: InferredType; item: InferredType; others?: ReadonlyMap<string, InferredType> }
  /** The expression is a type itself; or it describes one, as `@typeInfo` and `@tagName` do. */
  | { kind: "type" | "typeInfo"; of: InferredType }
  /** A part of a ZON file that is imported without a type. */
  | { kind: "zon"; uri: string; path: Path }
  /** Comptime code or the caller picks one. */
  | { kind: "oneOf"; options: readonly InferredType[] }
);

/** From code that is not read: `std`, C or an absent dependency. It knows only the project's types that it was given. */
export interface Foreign {
  kind: "foreign";
  /** It may be, or hold, any part of these. */
  given: readonly InferredType[];
  /** For a namespace or function of `std`: the names after `std`. */
  inStd?: readonly string[];
  /** For a generic container of `std` that we know: its name. `given` are its arguments. */
  container?: string;
}

export const NOT_KNOWN: InferredType = { kind: "unknown" };
export const NONE: InferredType = { kind: "none" };
/** A number, a string, or anything else that has nothing of the project's types. */
export const PLAIN: Foreign = { kind: "foreign", given: [] };

/** C has no generic code, so nothing in it takes or gives a type of the project. */
export const C_CODE: Foreign = { ...PLAIN };

/** A choice among more counts as unknown. */
const MAX_OPTIONS = 200;

export function foreign(given: readonly InferredType[]): Foreign {
  const parts = given.flatMap((one) => (one.kind === "foreign" ? one.given : one.kind === "none" ? [] : one));
  return parts.length === 0 ? PLAIN : { kind: "foreign", given: [...new Set(parts)] };
}

export function oneOf(all: readonly InferredType[]): InferredType {
  const options = new Map<unknown, InferredType>();
  for (const one of all.flatMap(optionsOf)) {
    const key =
      one.kind === "container" && !one.at.bindings
        ? one.at.node
        : one.kind === "foreign" && one.given.length === 0
          ? PLAIN
          : one;
    if (one.kind !== "none") options.set(key, one);
  }
  if (options.size > MAX_OPTIONS) return NOT_KNOWN;
  return options.size > 1 ? { kind: "oneOf", options: [...options.values()] } : ([...options.values()][0] ?? NONE);
}

export function optionsOf(type: InferredType): readonly InferredType[] {
  return type.kind === "oneOf" ? type.options : [type];
}

/** The types that a function gives for each item, as a choice. Inference is sequential, so it takes them in turn. */
export async function oneOfEach<Item>(
  items: Iterable<Item>,
  typeOf: (item: Item) => Promise<InferredType> | InferredType,
): Promise<InferredType> {
  const types: InferredType[] = [];
  for (const item of items) types.push(await typeOf(item));
  return oneOf(types);
}

export function listWith(item: InferredType): InferredType {
  return { kind: "list", item };
}

export function recordOf(members: Record<string, InferredType>): InferredType {
  return { kind: "record", members: new Map(Object.entries(members)) };
}

/** The type that an expression stands for, given that expression's own. */
export function instanceOf(type: InferredType): InferredType {
  if (type.kind === "oneOf") return oneOf(type.options.map(instanceOf));
  return type.kind === "type"
    ? type.of
    : type.kind === "foreign"
      ? type === C_CODE
        ? type
        : foreign([type])
      : type.kind === "function" || type.kind === "none"
        ? type
        : NOT_KNOWN;
}

/** The type in which a member of this expression is looked up: that of a value, or the type that it is. */
export function ownerIn(type: InferredType): InferredType {
  return oneOf(optionsOf(type).map((one) => (one.kind === "type" ? one.of : one)));
}

/** The containers and unknown types that a type is made of, without a look at any container's fields. */
export function partsOf(type: InferredType): InferredType[] {
  switch (type.kind) {
    case "oneOf":
      return type.options.flatMap(partsOf);
    case "foreign":
      return type.given.flatMap(partsOf);
    case "list":
      return partsOf(type.item);
    case "record":
      return [...type.members.values()].flatMap(partsOf);
    case "names":
      return [type.of, type.item].flatMap(partsOf);
    case "type":
      return partsOf(type.of);
    case "none":
    case "typeInfo":
      return [];
    default:
      return [type];
  }
}
