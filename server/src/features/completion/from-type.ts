import { CompletionItemKind } from "vscode-languageserver";
import { checkAgainst } from "../../types/checker";
import { expectedAt, stepInto } from "../../types/lookup";
import { isDeprecated, type Member, type MemberedType, withoutOptional, type ZigType } from "../../types/model";
import { FIX_BUDGET, Placeholders } from "../../types/placeholders";
import { MAX_EXAMPLE_SIZE } from "../../zon/limits";
import { spellName, whyUnwritable } from "../../zon/names";
import { ProblemList, visible } from "../../zon/problems";
import { quoteString } from "../../zon/serializer/quote";
import { stringOf } from "../../zon/syntax/literals";
import { parseText } from "../../zon/syntax/parser";
import { Kind, ROOT } from "../../zon/syntax/tree";
import { signatureOf } from "../hover";
import { fieldProposal, keywordProposals, type Proposal, type Skeleton, tagProposal } from "./proposal";
import type { Site } from "./site";

/** How many values one proposal may write; there may be hundreds of proposals. */
const BUDGET = 300;

function described(proposal: Proposal, member: Member): Proposal {
  return { ...proposal, detail: signatureOf(member), doc: member.doc, isDeprecated: isDeprecated(member) };
}

/** Someone who picks an optional field means to give it a value. */
function plainValue(type: ZigType): string {
  const given = new Placeholders(BUDGET).valueOf(withoutOptional(type));
  return given ?? (type.kind === "optional" ? "null" : ".{}");
}

/** A member's default, if that is a ZON value which fits. Where a type is unknown, `.empty` may be a declaration. */
function defaultOf({ defaultText, type }: Member): string | undefined {
  if (defaultText === undefined || defaultText === "null" || defaultText.length > MAX_EXAMPLE_SIZE) return undefined;
  const tree = parseText(defaultText);
  if (
    tree.hasErrors ||
    tree.isContainer(ROOT) ||
    (tree.kind(ROOT) === Kind.Enum && withoutOptional(type).kind === "unknown")
  )
    return undefined;
  const problems = new ProblemList();
  checkAgainst(tree, type, problems);
  if (problems.errorCount > 0) return undefined;
  // An editor indents the lines that it inserts, and the comma would become part of the last.
  if (tree.kind(ROOT) === Kind.Multiline) return quoteString(stringOf(tree, ROOT), true);
  return tree.commentCount === 0 ? defaultText : undefined;
}

/** What the type allows at the site; undefined where the type does not say. */
export function proposalsFromType(root: ZigType, site: Site): Proposal[] | undefined {
  const declared = expectedAt(root, site.path).type;
  if (site.slot === "value") return valuesOf(declared, site);
  const type = withoutOptional(declared);
  if (type.kind === "unknown") return undefined;
  if (type.kind !== "struct" && type.kind !== "union")
    return site.takesValue ? valuesOf(stepInto(type, site.index).type, site) : [];
  if (!site.takesField || (type.kind === "union" && site.fieldNames.size > 0)) return [];
  return [...type.members.values()]
    .filter((member) => !site.fieldNames.has(member.name) && member.type.kind !== "void" && !whyUnwritable(member.name))
    .sort((first, second) => Number(second.required) - Number(first.required))
    .map((member) =>
      described(
        fieldProposal(member.name, () => ({ value: defaultOf(member) ?? plainValue(member.type), type: member.type })),
        member,
      ),
    );
}

function valuesOf(type: ZigType, site: Site): Proposal[] | undefined {
  if (site.inString) return withoutOptional(type).kind === "unknown" ? undefined : [];
  switch (type.kind) {
    case "unknown":
      return undefined;
    case "bool":
      return keywordProposals("true", "false");
    case "float":
      return type.finiteOnly ? [] : keywordProposals("inf", "nan");
    case "optional": {
      const values = valuesOf(type.child, site);
      return values && [...values, ...keywordProposals("null")];
    }
    case "enum":
    case "union":
      return [...type.members.values()].map((member) => described(caseProposal(type, member), member));
    case "struct":
      return [wholeValue(type), ...(site.container === undefined ? withAllFields(type) : [])];
    case "list":
      return type.takesString ? [] : [wholeValue(type)];
    case "tuple":
      return [wholeValue(type)];
    default:
      return [];
  }
}

function wholeValue(type: ZigType): Proposal {
  const skeleton = (): Skeleton => {
    const item =
      type.kind === "list" && type.length === undefined ? new Placeholders(BUDGET).valueOf(type.item) : undefined;
    return { value: item === undefined ? plainValue(type) : `.{${item}}`, type };
  };
  return {
    label: ".{…}",
    filter: ".{",
    kind: CompletionItemKind.Struct,
    detail: visible(type.name),
    doc: type.doc,
    skeleton,
  };
}

/** For an empty file: also the fields whose defaults ZON can spell. */
function withAllFields(type: MemberedType): Proposal[] {
  const members = [...type.members.values()].slice(0, BUDGET);
  const defaults = new Map(
    members.map((member) => [member, member.defaultText === "null" ? "null" : defaultOf(member)]),
  );
  if (members.length < type.members.size || members.every((member) => defaults.get(member) === undefined)) return [];
  const skeleton = (): Skeleton => {
    const placeholders = new Placeholders(FIX_BUDGET);
    const fields = members.flatMap((member) => {
      const value = member.required ? (placeholders.valueOf(member.type) ?? ".{}") : defaults.get(member);
      return value === undefined ? [] : `${spellName(member.name)} = ${value}`;
    });
    return { value: `.{ ${fields.join(", ")} }`, type };
  };
  return [{ ...wholeValue(type), label: ".{…} with defaults", skeleton }];
}

function caseProposal(type: MemberedType, member: Member): Proposal {
  if (member.type.kind === "void") return tagProposal(member.name);
  const skeleton = (): Skeleton => ({
    value: `.{ ${spellName(member.name)} = ${plainValue(member.type)} }`,
    type,
    isChosen: true,
  });
  return { ...tagProposal(member.name), skeleton };
}
