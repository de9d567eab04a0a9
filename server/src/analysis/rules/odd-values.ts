// A value that goes against what similar files have: a name of no file, a string among numbers, a misspelled tag.

import { keyOfValue, type PlacedValue, placedValuesOf } from "../../types/places";
import type { OddValue } from "../../types/usage";
import { spellName } from "../../zon/names";
import { changeTo, codeSpan, excerpt, problem } from "../../zon/problems";
import { quoteString } from "../../zon/serializer/quote";
import { parseText } from "../../zon/syntax/parser";
import { ROOT } from "../../zon/syntax/tree";
import { newWarningsInto, type Rule } from "./rule";

export const checkOddValues: Rule = (tree, context, problems) => {
  const { oddValues } = context;
  if (!oddValues) return;
  const warnings = newWarningsInto(problems, context);
  for (const value of placedValuesOf(tree)) {
    const odd = oddValues[keyOfValue(value)];
    if (!odd || warnings.overflowing) continue;
    const span = tree.span(value.node);
    const [message, replacement] = describe(odd, value, excerpt(tree.source(value.node)));
    const fixes = replacement === undefined ? [] : [changeTo(span, replacement)];
    warnings.add({ ...problem(odd.code, span, message, { fixes }), severity: "warning" });
  }
};

function describe(odd: OddValue, { text }: PlacedValue, source: string): [message: string, replacement?: string] {
  if (odd.code === "wrong-kind") {
    const number = parseText(text.trim());
    const message = `${source} is a string, but ${odd.files} similar files have a number here.`;
    return [message, !number.hasErrors && number.isNumber(ROOT) && number.commentCount === 0 ? text.trim() : undefined];
  }
  if (odd.code === "unknown-tag") {
    const meant = spellName(odd.meant);
    return [
      `No other file and no code has ${source}. Did you mean ${excerpt(meant)}, which ${odd.files} similar files have here?`,
      meant,
    ];
  }
  const meant = odd.meant === undefined ? undefined : quoteString(odd.meant, true);
  const folder = odd.folder === "" ? "the project's root" : codeSpan(odd.folder);
  return [
    `${source} names no file, but the other strings of this field name files in ${folder}.${meant ? ` Did you mean ${excerpt(meant)}?` : ""}`,
    meant,
  ];
}
