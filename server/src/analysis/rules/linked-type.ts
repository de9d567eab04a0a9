// A file must fit the Zig type that it is linked to.

import { describeLink, isGuess, type Loading, type Typed } from "../../config/link";
import { linkEdit, spellLink } from "../../config/type-comment";
import { fileName } from "../../files/uris";
import { checkAgainst, checkPart } from "../../types/checker";
import { ownersAt } from "../../types/lookup";
import { wrappedPartsOf } from "../../types/wrapped-parts";
import {
  excerpt,
  type Fix,
  isError,
  type Problem,
  type ProblemFilter,
  type ProblemSink,
  visible,
} from "../../zon/problems";
import { nodesAt, pathOf } from "../../zon/syntax/navigate";
import type { Tree } from "../../zon/syntax/tree";
import type { FileContext } from "../file-context";
import { type Rule, warningsInto } from "./rule";

export const checkLinkedType: Rule = (tree, context, problems) => {
  const { link } = context;
  if (link?.kind === "off" && link.failure) problems.add(link.failure);
  if (link?.kind !== "typed") return;
  const sink = isGuess(link)
    ? warningsInto(problems, context, (found) => asGuessed(found, tree, context, link))
    : problems;
  // Someone who only configures a program wants to hear of a field that it passes over.
  const showsIgnored = link.program !== undefined && link.parseOptions?.ignoresUnknownFields === true;
  const parseOptions = showsIgnored ? { ...link.parseOptions, ignoresUnknownFields: false } : link.parseOptions;
  const into = (target: ProblemSink): ProblemSink =>
    showsIgnored ? withIgnoredAsWarnings(target, tree, link) : target;
  for (const type of [link.type, link.fitting ?? []].flat()) checkAgainst(tree, type, into(sink), parseOptions);
  for (const { type, values } of wrappedPartsOf(tree, link.type, link.parseOptions)) {
    const note = `The type is a guess: comptime code builds the real one from ${excerpt(type.name)}.`;
    const warnings = warningsInto(problems, context, (found) => ({
      ...found,
      severity: "warning",
      message: `${found.message} (${note})`,
    }));
    for (const value of values) checkPart(tree, value, type, into(warnings), { ...parseOptions, isWrapped: true });
  }
  for (const other of link.how === "import" ? (link.others ?? []) : []) {
    const reported = new Set(problems.sorted().map(({ start }) => start));
    const change: ProblemFilter = (found) => (reported.has(found.start) ? undefined : asOtherImport(found, other));
    checkAgainst(tree, other.type, warningsInto(problems, context, change));
  }
};

/** A field that another of the program's types has is read after all, and passes. */
function withIgnoredAsWarnings(sink: ProblemSink, tree: Tree, { others = [] }: Typed): ProblemSink {
  const types = others.map(({ type }) => type);
  const isReadElsewhere = ({ start, rename }: Problem): boolean =>
    types.length > 0 && ownersAt(types, pathOf(tree, nodesAt(tree, start).slice(0, -1)), rename?.from ?? "").length > 0;
  return {
    add(found): void {
      if (found.code !== "unknown-field") sink.add(found);
      else if (!isReadElsewhere(found))
        sink.add({
          ...found,
          severity: "warning",
          message: `${found.message} The program ignores it, so its value has no effect.`,
        });
    },
    get overflowing(): boolean {
      return sink.overflowing;
    },
  };
}

/** A problem against a type that may be the wrong one. */
function asGuessed(found: Problem, tree: Tree, { uri }: FileContext, link: Typed): Problem {
  if (!isError(found)) return found;
  const reference = link.call?.reference;
  const name = excerpt(link.type.name);
  if (link.program) {
    const message = `${found.message} (The type ${name} is from the program ${excerpt(link.program.name)}.)`;
    return { ...found, severity: "warning", message };
  }
  const linkTo = (title: string, text: string): Fix => ({ title, edits: [linkEdit(tree, text)] });
  return {
    ...found,
    severity: "warning",
    message: `${found.message} (The type ${name} is ${describeLink(link)}.)`,
    laterFixes: (style) => [
      ...(found.laterFixes?.(style) ?? []),
      ...(uri && reference ? [linkTo(`Link this file to ${name}`, spellLink(uri, reference))] : []),
      linkTo("Turn type checking off for this file", "off"),
    ],
  };
}

/** Zig may never compile that import. A fix for it would break the nearest one, so there is none. */
function asOtherImport({ code, start, end, message, related }: Problem, { via, type }: Loading): Problem {
  const origin = `${visible(fileName(via))} also imports this file, as ${excerpt(type.name)}`;
  return { code, start, end, related, severity: "warning", message: `${message} (${origin}.)` };
}
