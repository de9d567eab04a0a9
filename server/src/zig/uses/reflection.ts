// Where comptime code or a string connects the target's name to something that the types do not.

import { type InferredType, optionsOf, ownerIn } from "../inference/inferred-type";
import type { ResultTypes } from "../inference/result-types";
import { Form } from "../syntax/forms";
import { builtinsNamed, nodesNamed, type Syntax } from "../syntax/syntax";
import type { Ownership } from "./ownership";

/** These look up their second argument in their first. */
const LOOKUP_BUILTINS = ["@field", "@hasField", "@hasDecl", "@FieldType", "@unionInit"];
const LOOKUP_FUNCTIONS = ["stringToEnum", "nameCast"];
const JSON_PARSERS = ["parseFromSlice", "parseFromSliceLeaky"];
/** These compare an argument with another string, or with the keys of a map. */
const COMPARISONS = ["eql", "eqlIgnoreCase", "get", "has", "contains"];

/** A file without any of these words has no such code. */
export const REFLECTING_WORDS: readonly string[] = [
  ...LOOKUP_BUILTINS.map((name) => name.slice(1)),
  ...LOOKUP_FUNCTIONS,
  ...JSON_PARSERS,
  "tagName",
  "fields",
  "fieldNames",
];

export interface Reflection {
  /** Other containers and literals whose members are looked up by the target's names, or give the names to look it up by. */
  mirrors: Set<Syntax>;
  /** A string may select the target. */
  isByString: boolean;
  /** `std.json` reads a type that holds the target. */
  isInJson: boolean;
}

export async function reflectionIn(
  roots: readonly Syntax[],
  { values }: ResultTypes,
  ownership: Ownership,
): Promise<Reflection> {
  const reflection: Reflection = { mirrors: new Set(), isByString: false, isInJson: false };
  const mayBeOwner = async (type: InferredType): Promise<boolean> => {
    for (const option of optionsOf(type)) if ((await ownership.of(option)) === "yes") return true;
    return false;
  };
  const mirror = (type: InferredType): void => {
    for (const option of optionsOf(type))
      if (option.kind === "container" || option.kind === "literal") reflection.mirrors.add(option.at.node);
  };
  for (const root of roots) {
    const callsOf = (names: readonly string[]): Syntax[] =>
      names
        .flatMap((name) => nodesNamed(root, name))
        .flatMap(({ parent, role }) => (role === "callee" && parent) || []);
    for (const lookup of [
      ...LOOKUP_BUILTINS.flatMap((name) => builtinsNamed(root, name)),
      ...callsOf(LOOKUP_FUNCTIONS),
    ]) {
      const [subject, name] = lookup.items;
      if (!name || name.form === Form.String) continue;
      const [owner, given] = [ownerIn(await values.of(subject)), await values.of(name)];
      // `nameCast` takes a tag of another enum.
      const source = given.kind === "typeInfo" ? given.of : given.kind === "container" ? given : undefined;
      if (!source) reflection.isByString ||= await mayBeOwner(owner);
      // A generic function that copies a type's own fields connects none of its callers' types.
      else if (owner.kind === "oneOf" && source.kind === "oneOf") continue;
      else if (await mayBeOwner(source)) mirror(owner);
      else if (await mayBeOwner(owner)) mirror(source);
    }
    for (const { items } of callsOf(JSON_PARSERS))
      reflection.isInJson ||= await ownership.mayHold(await values.named(items[0]), true);
    // A comparison with a literal concerns that literal alone, and is judged there.
    for (const { items } of callsOf(COMPARISONS).filter(({ items }) =>
      items.every(({ form }) => form !== Form.String),
    )) {
      for (const argument of items) {
        const type = await values.of(argument);
        reflection.isByString ||= type.kind === "typeInfo" && (await mayBeOwner(type.of));
      }
    }
  }
  return reflection;
}
