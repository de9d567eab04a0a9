import { expectedAt } from "../../types/lookup";
import { type Member, withoutOptional, type ZigType } from "../../types/model";
import { spellName } from "../../zon/names";
import { signatureOf } from "../hover";
import { escapeSnippet, fieldProposal, keywordProposals, type Proposal, tagProposal } from "./proposal";
import type { Site } from "./site";

function described(proposal: Proposal, member: Member): Proposal {
  return { ...proposal, detail: signatureOf(member), doc: member.doc };
}

/** What the type allows at the site; undefined where the type does not say. */
export function proposalsFromType(root: ZigType, site: Site): Proposal[] | undefined {
  const declared = expectedAt(root, site.path).type;
  if (site.slot === "value") return valuesOf(declared);
  const type = withoutOptional(declared);
  if (type.kind !== "struct" && type.kind !== "union") return valuesOf(expectedAt(type, [site.index]).type);
  if (type.kind === "union" && site.fieldNames.size > 0) return [];
  return [...type.members.values()]
    .filter((member) => !site.fieldNames.has(member.name) && member.type.kind !== "void")
    .sort((first, second) => Number(second.required) - Number(first.required))
    .map((member) => described(fieldProposal(member.name, site.beforeEquals), member));
}

function valuesOf(type: ZigType): Proposal[] | undefined {
  switch (type.kind) {
    case "unknown":
      return undefined;
    case "bool":
      return keywordProposals("true", "false");
    case "float":
      return type.finiteOnly ? [] : keywordProposals("inf", "nan");
    case "optional": {
      const values = valuesOf(type.child);
      return values && [...values, ...keywordProposals("null")];
    }
    case "enum":
    case "union":
      return [...type.members.values()].map((member) => described(caseProposal(member), member));
    default:
      return [];
  }
}

function caseProposal({ name, type }: Member): Proposal {
  if (type.kind === "void") return tagProposal(name);
  const opening = `.{ ${spellName(name)} = `;
  return { ...tagProposal(name), text: `${opening} }`, snippet: `${escapeSnippet(opening)}$0 }` };
}
