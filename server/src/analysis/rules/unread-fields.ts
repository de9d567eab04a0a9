// A field without a type that no Zig code mentions, among others that it reads.

import { untypedStructsOf } from "../../types/untyped-parts";
import { keyOfField } from "../../types/usage";
import { spellName } from "../../zon/names";
import { excerpt, problem } from "../../zon/problems";
import { misspelledField } from "./import-uses";
import { newWarningsInto, type Rule } from "./rule";

export const checkUnreadFields: Rule = (tree, context, problems) => {
  const unread = context.usage?.unread ?? {};
  const names = new Set(Object.values(unread).map(({ name }) => name));
  if (names.size === 0) return;
  const warnings = newWarningsInto(problems, context);
  for (const struct of untypedStructsOf(tree, context.type)) {
    for (const [index, name] of struct.names.entries()) {
      const field = struct.fields[index];
      const found = names.has(name) && unread[keyOfField(struct, name)];
      if (!found) continue;
      const message = `No Zig code in this project mentions ${excerpt(spellName(name))}.`;
      warnings.add(
        found.meant
          ? misspelledField(tree, field, found.meant.name, found.meant.location)
          : problem("unread-field", tree.nameSpan(field), message),
      );
    }
  }
};
