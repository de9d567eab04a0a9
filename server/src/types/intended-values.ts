import { spellName } from "../zon/names";
import { quoteString } from "../zon/serializer/quote";
import { numberKind } from "../zon/syntax/check-numbers";
import { Kind } from "../zon/syntax/tree";
import { withoutOptional, type ZigType } from "./model";
import { areAlike, intendedAmong, suggestionFor } from "./typos";

/** Where no name is near, up to this many are offered. */
export const MAX_CHOICES: number = 5;

/** The values of a type that a word, a tag or a string may have been meant as, likeliest first. */
export function valuesMeantBy(word: string, declared: ZigType): string[] {
  const type = withoutOptional(declared);
  const spellings = new Map<string, string>();
  if (type.kind === "enum" || type.kind === "union")
    for (const { name, type: payload } of type.members.values())
      if (payload.kind === "void") spellings.set(name, spellName(name));
  const keywords = [
    ...(type.kind === "bool" ? ["true", "false"] : type.kind === "float" && !type.finiteOnly ? ["inf", "nan"] : []),
    ...(type === declared ? [] : ["null"]),
  ];
  for (const keyword of keywords) if (!spellings.has(keyword)) spellings.set(keyword, keyword);
  const names = [...spellings.keys()];
  const spelled = (some: readonly string[]): string[] => some.flatMap((name) => spellings.get(name) ?? []);
  const number = numberKind(word);
  if ((type.kind === "int" && number === Kind.Int) || (type.kind === "float" && number !== undefined)) return [word];
  const typo = spellings.has(word) ? word : intendedAmong(word, names);
  if (type.kind === "string" || (type.kind === "list" && type.takesString))
    return [...spelled(typo ? [typo] : []), quoteString(word, true)];
  if (type.kind === "int" || type.kind === "float") return spelled(typo ? [typo] : []);
  const near = typo ?? suggestionFor(word, names);
  return spelled(
    near && areAlike(word, near) ? [near] : names.length <= MAX_CHOICES && names[0] !== "null" ? names : [],
  );
}
