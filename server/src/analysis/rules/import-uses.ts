// A file that is imported without a type must have each field that the code reads of it.

import { fileName } from "../../files/uris";
import { addingItems } from "../../format/items";
import { isTypoOf } from "../../types/typos";
import { followPath, usesAt, valueFor } from "../../types/usage";
import { shortPath, spellName } from "../../zon/names";
import {
  changeTo,
  codeSpan,
  excerpt,
  type Fix,
  type Location,
  type Problem,
  problem,
  problemWithFixes,
  type Related,
  visible,
} from "../../zon/problems";
import type { Style } from "../../zon/style";
import { nameOf } from "../../zon/syntax/literals";
import { fieldsOf, headOf } from "../../zon/syntax/navigate";
import { Flag, Kind, type Node, type Tree } from "../../zon/syntax/tree";
import { newWarningsInto, type Rule } from "./rule";

export const checkImportUses: Rule = (tree, context, problems) => {
  const uses = context.usage?.uses ?? [];
  if (uses.length === 0) return;
  const warnings = newWarningsInto(problems, context);
  const reported = new Set<string>();
  for (const { path, locations, isConditional } of uses) {
    if (warnings.overflowing) return;
    const { node, depth } = followPath(tree, path);
    const [name, location] = [path[depth], locations[depth]];
    const key = `${node} ${name}`;
    if (isConditional || typeof name !== "string" || !location || reported.has(key)) continue;
    if (tree.kind(node) !== Kind.Struct || tree.has(node, Flag.Faulty) || (tree.isEmpty(node) && name === "len"))
      continue;
    const used = new Set(usesAt(uses, path.slice(0, depth)).map((use) => use.path[depth]));
    const typo = [...fieldsOf(tree, node)].find(
      (field) => !used.has(nameOf(tree, field)) && isTypoOf(nameOf(tree, field), name),
    );
    const whole = path.slice(0, depth + 1);
    const message = `${describeLocation(location)} reads ${codeSpan(shortPath(whole))}, which this file does not have.`;
    const adding = (style: Style): Fix[] => [
      addingItems(`Add ${excerpt(spellName(name))}`, tree, node, [{ name, value: valueFor(uses, whole) }], style),
    ];
    reported.add(key);
    warnings.add(
      typo === undefined
        ? {
            ...problemWithFixes("missing-field", headOf(tree, node), message, adding),
            severity: "warning",
            related: readHere(name, location),
          }
        : misspelledField(tree, typo, name, location),
    );
  }
};

/** For a field that no code reads, where the code at `location` reads `meant`. */
export function misspelledField(tree: Tree, field: Node, meant: string, location: Location): Problem {
  const span = tree.nameSpan(field);
  const from = nameOf(tree, field);
  const message = `The code does not read ${excerpt(spellName(from))}. Did you mean ${excerpt(spellName(meant))}, which ${describeLocation(location)} reads?`;
  const details = { fixes: [changeTo(span, spellName(meant))], related: readHere(meant, location) };
  return { ...problem("misspelled-field", span, message, details), rename: { from, to: [meant] } };
}

/** As in `main.zig:12`. */
function describeLocation({ uri, range }: Location): string {
  return `${visible(fileName(uri))}:${range.start.line + 1}`;
}

function readHere(name: string, file: Location): Related {
  return { start: 0, end: 0, message: `${excerpt(name)} is read here`, file };
}
