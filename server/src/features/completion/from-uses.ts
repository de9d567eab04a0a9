import { UNKNOWN } from "../../types/model";
import type { ImportUse } from "../../types/usage";
import { usesAt, valueFor } from "../../types/usage";
import type { Proposal } from "./proposal";
import { fieldProposal } from "./proposal";
import type { Site } from "./site";

/** The fields that the code reads from an import of this very file. */
export function proposalsFromUses(
  uses: readonly ImportUse[],
  { slot, takesField, inString, path, fieldNames }: Site,
): Proposal[] {
  if (slot !== "item" || !takesField || inString) return [];
  const names = new Set(usesAt(uses, path).map((use) => use.path[path.length]));
  return [...names].flatMap((name) =>
    typeof name !== "string" || name === "len" || fieldNames.has(name)
      ? []
      : {
          ...fieldProposal(name, () => ({ value: valueFor(uses, [...path, name]), type: UNKNOWN })),
          detail: "read by the code",
        },
  );
}
