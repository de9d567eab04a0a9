import { CONFIG_NAME } from "../../files/project-entries";
import { fileName } from "../../files/uris";
import { checkManifest } from "../../manifest/rules";
import { MANIFEST, MANIFEST_NAME } from "../../manifest/shape";
import type { InheritedZig } from "../../manifest/versions";
import { checkAgainst } from "../../types/checker";
import type { FieldUsage } from "../../types/usage";
import { checkUsage } from "../../types/usage";
import { byPosition, excerpt, type Fix, isError, type Problem, ProblemList } from "../../zon/problems";
import { hasConflict } from "../../zon/syntax/conflicts";
import type { Tree } from "../../zon/syntax/tree";
import type { Severities } from "../style/read-config";
import { CONFIG_TYPE, readConfig } from "../style/read-config";
import { describeLink, isGuess, type Link } from "../typing/link";
import { linkEdit, spellLink } from "../typing/type-comment";
import { withoutIgnored } from "./ignore-comments";

/** Two file names have rules of their own; all other files are data. */
export type FileKind = "manifest" | "style" | "data";

/** What is known about a document beyond its text. */
export interface FileContext extends Link {
  kind: FileKind;
  uri?: string;
  /** For a manifest that names no Zig: the one that it is for. */
  inheritedZig?: InheritedZig;
  /** For an open manifest: the URL that stood beside each hash before the user began to edit it. */
  earlierUrls?: ReadonlyMap<string, string>;
  severities?: Severities;
  /** What the project's Zig reads of it, where no type says so. */
  usage?: FieldUsage;
}

/** All that a file's name tells; a data file's type has to be looked for. */
export function contextOfName(uri: string): FileContext {
  const name = fileName(uri);
  if (name === MANIFEST_NAME) return { uri, kind: "manifest", type: MANIFEST };
  return name === CONFIG_NAME ? { uri, kind: "style", type: CONFIG_TYPE } : { uri, kind: "data" };
}

/**
 * All problems of a document, in source order. `syntax` may come from the saved file instead of the text,
 * and `others` are those that took a look at other files.
 */
export function problemsOf(
  tree: Tree,
  context: FileContext,
  syntax: readonly Problem[] = tree.problems,
  others: readonly Problem[] = [],
): Problem[] {
  if (hasConflict(tree)) return [...syntax];
  const { severities } = context;
  const all = withoutIgnored(tree, [...syntax, ...checkContent(tree, context), ...others]);
  return byPosition(
    all.flatMap((found) => {
      const level = severities?.[found.code];
      if (level === "off") return isError(found) ? found : [];
      return level ? { ...found, severity: level } : found;
    }),
  );
}

export function checkContent(tree: Tree, context: FileContext): Problem[] {
  const { kind, type, parseOptions, failure, inheritedZig, usage } = context;
  if (kind === "style") return readConfig(tree).problems;
  const problems = new ProblemList();
  if (kind === "manifest") checkManifest(tree, inheritedZig, problems);
  else if (type) checkAgainst(tree, type, problems, parseOptions);
  if (failure) problems.add(failure);
  const typed = isGuess(context)
    ? problems.sorted().map((found) => asGuessed(found, tree, context))
    : problems.sorted();
  const isNew = ({ code, start }: Problem): boolean =>
    !typed.some((said) => said.start === start && (said.code === code || code !== "missing-field"));
  return usage ? [...typed, ...checkUsage(tree, type, usage).filter(isNew)] : typed;
}

/** A finding against a type that may be the wrong one. */
function asGuessed(found: Problem, tree: Tree, context: FileContext): Problem {
  if (!isError(found)) return found;
  const { uri, reference, type } = context;
  const name = excerpt(type?.name ?? "");
  const linkTo = (title: string, link: string): Fix => ({ title, edits: [linkEdit(tree, link)] });
  return {
    ...found,
    severity: "warning",
    message: `${found.message} (The type ${name} is ${describeLink(context)}.)`,
    laterFixes: (style) => [
      ...(found.laterFixes?.(style) ?? []),
      ...(uri && reference ? [linkTo(`Pin the link to ${name}`, spellLink(uri, reference))] : []),
      linkTo("Turn the link off for this file", "off"),
    ],
  };
}
