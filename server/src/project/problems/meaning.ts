import { CONFIG_NAME } from "../../files/project-entries";
import { fileName } from "../../files/uris";
import { checkManifest } from "../../manifest/rules";
import { MANIFEST, MANIFEST_NAME } from "../../manifest/shape";
import type { InheritedZig } from "../../manifest/versions";
import { checkAgainst } from "../../types/checker";
import type { Finding } from "../../types/finding";
import type { Reads } from "../../types/reads";
import { checkReads } from "../../types/reads";
import { byPosition, excerpt, type Fix, isError, type Problem, ProblemList } from "../../zon/problems";
import { hasConflict } from "../../zon/syntax/conflicts";
import type { Tree } from "../../zon/syntax/tree";
import type { Levels } from "../style/read-config";
import { CONFIG_TYPE, readConfig } from "../style/read-config";
import { describeLink, isGuess, type Link } from "../typing/link";
import { linkEdit, spellLink } from "../typing/type-comment";
import { withoutIgnored } from "./ignore-comments";

/** Two file names have rules of their own; all other files are data. */
export type Role = "manifest" | "style" | "data";

/** What is known about a document beyond its text. */
export interface Meaning extends Link {
  role: Role;
  uri?: string;
  /** For a manifest that names no Zig: the one that it is for. */
  inheritedZig?: InheritedZig;
  /** For an open manifest: the URL that stood beside each hash before the user began to edit it. */
  earlierUrls?: ReadonlyMap<string, string>;
  levels?: Levels;
  /** What the project's Zig reads of it, where no type says so. */
  reads?: Reads;
}

/** All that a file's name tells; a data file's type has to be looked for. */
export function meaningOfName(uri: string): Meaning {
  const name = fileName(uri);
  if (name === MANIFEST_NAME) return { uri, role: "manifest", type: MANIFEST };
  return name === CONFIG_NAME ? { uri, role: "style", type: CONFIG_TYPE } : { uri, role: "data" };
}

/**
 * All problems of a document, in source order. `syntax` may come from the saved file instead of the text,
 * and `others` are those that took a look at other files.
 */
export function problemsOf(
  tree: Tree,
  meaning: Meaning,
  syntax: readonly Problem[] = tree.problems,
  others: readonly Finding[] = [],
): Finding[] {
  if (hasConflict(tree)) return [...syntax];
  const { levels } = meaning;
  const all = withoutIgnored(tree, [...syntax, ...checkMeaning(tree, meaning), ...others]);
  return byPosition(
    all.flatMap((found) => {
      const level = levels?.[found.code];
      if (level === "off") return isError(found) ? found : [];
      return level ? { ...found, severity: level } : found;
    }),
  );
}

export function checkMeaning(tree: Tree, meaning: Meaning): Finding[] {
  const { role, type, reading, failure, inheritedZig, reads } = meaning;
  if (role === "style") return readConfig(tree).problems;
  const problems = new ProblemList();
  if (role === "manifest") checkManifest(tree, inheritedZig, problems);
  else if (type) checkAgainst(tree, type, problems, reading);
  if (failure) problems.add(failure);
  const typed = isGuess(meaning)
    ? problems.sorted().map((found) => asGuessed(found, tree, meaning))
    : problems.sorted();
  const isNew = ({ code, start }: Finding): boolean =>
    !typed.some((said) => said.start === start && (said.code === code || code !== "missing-field"));
  return reads ? [...typed, ...checkReads(tree, type, reads).filter(isNew)] : typed;
}

/** A finding against a type that may be the wrong one. */
function asGuessed(found: Finding, tree: Tree, meaning: Meaning): Finding {
  if (!isError(found)) return found;
  const { uri, reference, type } = meaning;
  const name = excerpt(type?.name ?? "");
  const linkTo = (title: string, link: string): Fix => ({ title, edits: [linkEdit(tree, link)] });
  return {
    ...found,
    severity: "warning",
    message: `${found.message} (The type ${name} is ${describeLink(meaning)}.)`,
    laterFixes: (style) => [
      ...(found.laterFixes?.(style) ?? []),
      ...(uri && reference ? [linkTo(`Pin the link to ${name}`, spellLink(uri, reference))] : []),
      linkTo("Turn the link off for this file", "off"),
    ],
  };
}
