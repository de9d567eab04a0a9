// Where comptime code or a string connects the target's name to something that the types do not.

import { type InferredType, optionsOf, ownerIn } from "../inference/inferred-type";
import type { ResultTypes } from "../inference/result-types";
import { Form } from "../syntax/forms";
import { builtinsNamed, nodesNamed, type Syntax } from "../syntax/syntax";
import type { Ownership } from "./ownership";

/** A file without any of these words has no such code. */
export const REFLECTING_WORDS: readonly string[] = ["field", "stringToEnum", "parseFromSlice", "parseFromSliceLeaky"];

export interface Reflection {
  /** Other containers whose members are looked up by the target's names, or give the names to look it up by. */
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
    for (const option of optionsOf(type)) if (option.kind === "container") reflection.mirrors.add(option.at.node);
  };
  for (const root of roots) {
    for (const {
      items: [subject, name],
    } of builtinsNamed(root, "@field")) {
      if (!name || name.form === Form.String) continue;
      const [owner, source] = [ownerIn(await values.of(subject)), await values.of(name)];
      if (source.kind !== "typeInfo") reflection.isByString ||= await mayBeOwner(owner);
      // A generic function that copies a type's own fields connects none of its callers' types.
      else if (owner.kind === "oneOf" && source.of.kind === "oneOf") continue;
      else if (await mayBeOwner(source.of)) mirror(owner);
      else if (await mayBeOwner(owner)) mirror(source.of);
    }
    for (const { parent, role } of ["parseFromSlice", "parseFromSliceLeaky"].flatMap((name) => nodesNamed(root, name)))
      reflection.isInJson ||=
        role === "callee" && (await ownership.mayHold(await values.named(parent?.items[0]), true));
    for (const { parent, role } of nodesNamed(root, "stringToEnum")) {
      if (!parent || role !== "callee") continue;
      const [type, text] = parent.items;
      const [owner, source] = [await values.named(type), await values.of(text)];
      if (source.kind === "typeInfo" && (await mayBeOwner(source.of))) mirror(owner);
      else if (!(await mayBeOwner(owner))) continue;
      else if (source.kind === "typeInfo") mirror(source.of);
      else reflection.isByString = true;
    }
  }
  return reflection;
}
