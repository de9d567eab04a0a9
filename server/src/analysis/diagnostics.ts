// The one pipeline for diagnostics: check, drop what is ignored, set severities, cap.

import { fileName, parentUri } from "../files/uris";
import { checkEditedUrls } from "../manifest/hashes";
import { checkPackageFiles } from "../manifest/package-files";
import { checkLazyRequests, checkRequests } from "../manifest/requests";
import { checkManifest, zigOf } from "../manifest/rules";
import type { EditorState } from "../project/disk/overlays";
import type { QueryContext } from "../project/disk/query-context";
import { buildScriptIn } from "../project/sources/modules";
import { needsOfPackage } from "../project/sources/package-needs";
import { readConfig } from "../project/style/read-config";
import { describeLink, isGuess, type Loading, type Typed } from "../project/typing/link";
import { linkEdit, spellLink } from "../project/typing/type-comment";
import { checkAgainst, checkPart } from "../types/checker";
import { checkUsage } from "../types/usage";
import { wrappedPartsOf } from "../types/wrapped-parts";
import {
  byPosition,
  excerpt,
  type Fix,
  isError,
  type Problem,
  type ProblemFilter,
  ProblemList,
  type ProblemSink,
  visible,
} from "../zon/problems";
import { hasConflict } from "../zon/syntax/conflicts";
import { parseText } from "../zon/syntax/parser";
import type { Tree } from "../zon/syntax/tree";
import type { FileContext } from "./file-context";
import { IgnoreComments } from "./ignore-comments";
import { withAdviceOfType } from "./syntax-advice";

/** What a check takes from outside the text and its context. */
export interface Surroundings {
  /** These count instead of the tree's own problems. */
  syntax?: readonly Problem[];
  /** Adds the problems that took a look at other files. */
  addOthers?(problems: ProblemList): void;
}

/** All problems of a document, in source order. */
export function problemsOf(
  tree: Tree,
  context: FileContext,
  { syntax = tree.problems, addOthers }: Surroundings = {},
): Problem[] {
  if (hasConflict(tree)) return [...syntax];
  const ignores = new IgnoreComments(tree);
  const filter: ProblemFilter = (found) => {
    const level = context.severities?.[found.code];
    if (ignores.covers(found) || (level === "off" && !isError(found))) return undefined;
    return level && level !== "off" ? { ...found, severity: level } : found;
  };
  const problems = new ProblemList({ filter });
  checkContent(tree, context, problems);
  addOthers?.(problems);
  for (const fault of ignores.faults) problems.add(fault);
  const advised = listedSyntax(tree, syntax, filter).map((found) => withAdviceOfType(found, tree, context));
  return byPosition([...advised, ...problems.sorted()]);
}

/** The parser has a cap of its own. Where warnings that nobody wants have filled it, the text is parsed without them. */
function listedSyntax(tree: Tree, syntax: readonly Problem[], filter: ProblemFilter): Problem[] {
  const isCrowded =
    syntax === tree.problems && syntax.some(({ omits }) => omits === "warnings") && !syntax.every(filter);
  const all = isCrowded ? parseText(tree.text, (found) => filter(found) && found).problems : syntax;
  return all.flatMap((found) => filter(found) ?? []);
}

/** All checks but that of the syntax, as far as they need no other file. */
export function checkContent(tree: Tree, context: FileContext, problems: ProblemList): void {
  const { kind, type, link, inheritedZig, usage } = context;
  if (kind === "style") for (const found of readConfig(tree).problems) problems.add(found);
  else if (kind === "manifest") checkManifest(tree, inheritedZig, problems);
  else if (link?.kind === "typed") checkType(tree, context, link, problems);
  else if (link?.kind === "off" && link.failure) problems.add(link.failure);
  if (!usage) return;
  const said = problems.sorted();
  const isNew = ({ code, start }: Problem): boolean =>
    !said.some((other) => other.start === start && (other.code === code || code !== "missing-field"));
  checkUsage(
    tree,
    type,
    usage,
    warningsInto(problems, context, (found) => (isNew(found) ? found : undefined)),
  );
}

function checkType(tree: Tree, context: FileContext, link: Typed, problems: ProblemList): void {
  const sink = isGuess(link)
    ? warningsInto(problems, context, (found) => asGuessed(found, tree, context, link))
    : problems;
  for (const type of [link.type, link.fitting ?? []].flat()) checkAgainst(tree, type, sink, link.parseOptions);
  for (const { type, values } of wrappedPartsOf(tree, link.type, link.parseOptions)) {
    const note = `The type is a guess: comptime code builds the real one from ${excerpt(type.name)}.`;
    const warnings = warningsInto(problems, context, (found) => ({
      ...found,
      severity: "warning",
      message: `${found.message} (${note})`,
    }));
    for (const value of values) checkPart(tree, value, type, warnings, { ...link.parseOptions, isWrapped: true });
  }
  for (const other of link.how === "import" ? (link.others ?? []) : []) {
    const said = new Set(problems.sorted().map(({ start }) => start));
    checkAgainst(
      tree,
      other.type,
      warningsInto(problems, context, (found) => (said.has(found.start) ? undefined : asOtherImport(found, other))),
    );
  }
}

/** For a check that gives only warnings. It may stop at their cap, unless a style file makes errors of some. */
function warningsInto(problems: ProblemList, { severities = {} }: FileContext, change: ProblemFilter): ProblemSink {
  const mayRaise = Object.values(severities).includes("error");
  return {
    add(found): void {
      const changed = change(found);
      if (changed) problems.add(changed);
    },
    get overflowing(): boolean {
      return problems.overflowing || (problems.enoughWarnings && !mayRaise);
    },
  };
}

/** A problem against a type that may be the wrong one. */
function asGuessed(found: Problem, tree: Tree, { uri }: FileContext, link: Typed): Problem {
  if (!isError(found)) return found;
  const reference = link.call?.reference;
  const name = excerpt(link.type.name);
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

/** The checks of a manifest against the files around it. */
export async function checkPackage(
  query: QueryContext,
  uri: string,
  tree: Tree,
  { inheritedZig }: FileContext,
  earlierUrls: EditorState["earlierUrls"],
): Promise<Surroundings["addOthers"]> {
  const folder = parentUri(uri);
  const script = await buildScriptIn(query, folder);
  const found = [
    // Zig packs what is on disk.
    ...(await checkPackageFiles(tree, uri, query.saved, (isIncluded) => needsOfPackage(query, folder, isIncluded))),
    ...(script ? checkLazyRequests(tree, script, zigOf(tree, inheritedZig)) : []),
    ...(earlierUrls ? checkEditedUrls(tree, earlierUrls) : []),
  ];
  return (problems) => {
    if (script) checkRequests(tree, script, problems);
    for (const one of found) problems.add(one);
  };
}
