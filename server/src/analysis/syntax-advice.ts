// The parser knows neither types nor file names. These functions improve its advice with them.

import { toPackageName } from "../manifest/identity";
import { valuesMeantBy } from "../types/intended-values";
import { expectedAt } from "../types/lookup";
import { hasMembers, withoutOptional } from "../types/model";
import { intendedAmong } from "../types/typos";
import { takesKind } from "../types/walk";
import { describeType } from "../types/wording";
import { spellName } from "../zon/names";
import { changeTo, excerpt, type Problem } from "../zon/problems";
import { nodesAt, pathOf } from "../zon/syntax/navigate";
import { parseText } from "../zon/syntax/parser";
import { Kind, ROOT, type Tree } from "../zon/syntax/tree";
import type { FileContext } from "./file-context";

/** The problem with the message and the fixes that suit the value's type. */
export function withAdviceOfType(found: Problem, tree: Tree, { kind, type }: FileContext): Problem {
  if (!type || (found.code !== "bare-identifier" && found.code !== "invalid-name")) return found;
  const chain = nodesAt(tree, found.start);
  const node = chain.at(-1);
  if (node === undefined) return found;
  const typed = tree.text.slice(found.start, found.end);
  const advise = (cause: string, values: readonly string[], otherwise = ""): Problem => ({
    ...found,
    message: `${cause} ${values.length > 0 ? `Write ${values.map(excerpt).join(" or ")}.` : otherwise}`,
    fixes: values.map((value) => changeTo(found, value)),
  });
  const path = pathOf(tree, chain);
  const isName = kind === "manifest" && path.length === 1 && path[0] === "name" && tree.kind(node) !== Kind.Field;
  if (found.code === "invalid-name") {
    if (!isName && !typed.includes("-")) return found;
    const name = typed.slice(1).trim();
    const owner = withoutOptional(expectedAt(type, tree.kind(node) === Kind.Field ? path.slice(0, -1) : path).type);
    const members = hasMembers(owner) && !owner.members.has(name) ? [...owner.members.keys()] : [];
    const meant = isName ? toPackageName(name) : intendedAmong(name, members);
    return meant ? advise(`${excerpt(name)} is not a plain identifier.`, [spellName(meant)]) : found;
  }
  const expected = expectedAt(type, path).type;
  const safe = found.fixes?.find((fix) => fix.safe)?.edits[0].text;
  if (withoutOptional(expected).kind === "unknown" || (safe && takesKind(parseText(safe), ROOT, expected)))
    return found;
  const cause = `The bare identifier ${excerpt(typed)} is not a ZON value.`;
  return advise(cause, valuesMeantBy(typed, expected), `Write ${describeType(expected)}.`);
}
