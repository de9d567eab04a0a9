// Turns a value into a snippet, with a stop at each thing that the user will want to change.

import { formatTree } from "../../format/format";
import { stepInto } from "../../types/lookup";
import { withoutOptional, type ZigType } from "../../types/model";
import { Placeholders } from "../../types/placeholders";
import type { Style } from "../../zon/style";
import { nameOf } from "../../zon/syntax/literals";
import { insideOf } from "../../zon/syntax/navigate";
import { parseText } from "../../zon/syntax/parser";
import { Kind, type Node, ROOT } from "../../zon/syntax/tree";
import type { Span } from "../../zon/text/edits";
import { MAX_PROPOSALS, type Skeleton } from "./proposal";

const MAX_STOPS = 50;
/** A case with more values than this is not spelled out in a list of choices. */
const CHOICE_BUDGET = 8;

export function escapeSnippet(text: string): string {
  return text.replace(/[$}\\]/g, "\\$&");
}

/** What a template of ours inserts where snippets are not understood. */
export function withoutStops(template: string): string {
  return template.replace(/\$\{\d:([^}]*)\}|\$\d/g, "$1");
}

function choicesOf(declared: ZigType, style: Style): string[] {
  const type = withoutOptional(declared);
  const none = type === declared ? [] : ["null"];
  if (type.kind === "bool") return ["true", "false", ...none];
  if (type.kind !== "enum" && type.kind !== "union") return [];
  const cases = [...type.members.values()].slice(0, MAX_PROPOSALS).flatMap((member) => {
    const value = new Placeholders(CHOICE_BUDGET).caseOf(member);
    if (value === undefined || member.type.kind === "void") return value ?? [];
    return formatTree(parseText(value), { ...style, wrap: "never" }).trimEnd();
  });
  return [...cases, ...none];
}

/** `text` is the skeleton's value as it is laid out. */
export function snippetOf(text: string, { type, isChosen }: Skeleton, style: Style, hasChoices: boolean): string {
  const tree = parseText(text);
  const pieces: string[] = [];
  let from = 0;
  let stops = 0;
  const stop = ({ start, end }: Span, spell: (number: number, typed: string) => string): void => {
    pieces.push(escapeSnippet(text.slice(from, start)), spell(++stops, text.slice(start, end)));
    from = end;
  };
  const placeholder = (number: number, typed: string): string =>
    typed === "" ? `$${number}` : `\${${number}:${escapeSnippet(typed)}}`;
  const visit = (node: Node, expected: ZigType): void => {
    if (stops === MAX_STOPS) return;
    const choices = !hasChoices || (isChosen && node === ROOT) ? [] : choicesOf(expected, style);
    if (choices.includes(tree.source(node)) && choices.length > 1) {
      const listed = [...new Set([tree.source(node), ...choices])].map((choice) => choice.replace(/[,|\\]/g, "\\$&"));
      stop(tree.span(node), (number) => `\${${number}|${listed.join(",")}|}`);
    } else if (tree.kind(node) === Kind.String)
      stop({ start: tree.start(node) + 1, end: tree.end(node) - 1 }, placeholder);
    else if (!tree.isContainer(node)) stop(tree.span(node), placeholder);
    else if (tree.isEmpty(node)) stop(insideOf(tree, node), placeholder);
    else {
      let index = 0;
      for (const item of tree.items(node)) {
        visit(
          tree.valueOf(item),
          stepInto(expected, tree.kind(item) === Kind.Field ? nameOf(tree, item) : index++).type,
        );
      }
    }
  };
  visit(ROOT, type);
  return pieces.join("") + escapeSnippet(text.slice(from));
}
