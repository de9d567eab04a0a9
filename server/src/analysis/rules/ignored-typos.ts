// A typo that `.ignore_unknown_fields` would hide. A name that any code reads may be for another type, and passes.

import { ignoredFieldsOf } from "../../types/ignored-fields";
import { declaredHere, keyOfType } from "../../types/model";
import { spellName } from "../../zon/names";
import { changeTo, excerpt, problem } from "../../zon/problems";
import { nameOf } from "../../zon/syntax/literals";
import { newWarningsInto, type Rule } from "./rule";

export const checkIgnoredTypos: Rule = (tree, context, problems) => {
  const { type, usage } = context;
  if (!type || !usage?.ignoredTypos.length) return;
  const warnings = newWarningsInto(problems, context);
  for (const { field, owner, meant } of ignoredFieldsOf(tree, type)) {
    const name = nameOf(tree, field);
    if (warnings.overflowing) return;
    if (meant === undefined || !usage.ignoredTypos.includes(name)) continue;
    const span = tree.nameSpan(field);
    const message = `${excerpt(spellName(name))} is not a field of ${excerpt(owner.name)}, so its value is ignored. Did you mean ${excerpt(spellName(meant))}?`;
    const related = declaredHere(owner.members.get(meant) ?? owner);
    warnings.add({
      ...problem("misspelled-field", span, message, { fixes: [changeTo(span, spellName(meant))], related }),
      rename: { owner: keyOfType(owner), from: name, to: [meant] },
    });
  }
};
