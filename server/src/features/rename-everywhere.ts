// The fix for an unknown name, applied wherever that name stands in that type, or is the same typo.

import type { TextEdit } from "vscode-languageserver";
import type { Loaders } from "../analysis/analysis";
import { typedOf } from "../analysis/analysis";
import { problemsOf } from "../analysis/diagnostics";
import type { FileContext } from "../analysis/file-context";
import { IgnoreComments } from "../analysis/ignore-comments";
import { UNKNOWN } from "../types/model";
import type { Rename } from "../types/problem-details";
import { usesOf } from "../types/walk";
import { countOf, listSome } from "../types/wording";
import { spellName } from "../zon/names";
import type { Problem } from "../zon/problems";
import { excerpt } from "../zon/problems";
import { fieldValue, nodesAt, pathOf } from "../zon/syntax/navigate";
import type { Tree } from "../zon/syntax/tree";
import type { Span } from "../zon/text/edits";
import type { ProjectFile } from "./document";
import type { EditableFile } from "./rename-edits";
import { holdersAt, renameInFiles } from "./rename-edits";

export interface Renaming {
  title: string;
  changes: Record<string, TextEdit[]>;
  /** Each file that has the name and keeps it, with the reason. */
  leftOut: string[];
}

/** Whether the name has a second use. The search ends at that one, and builds no edit. */
export async function isRepeated(
  rename: Rename,
  own: ProjectFile,
  others: AsyncIterable<ProjectFile>,
): Promise<boolean> {
  const countIn = ({ document, context }: ProjectFile): number =>
    usesToRename(document.tree, context, rename, rename.to[0]).length;
  if (countIn(own) > 1) return true;
  for await (const file of others) if (countIn(file) > 0) return true;
  return false;
}

export function renameTitle(from: string, to: string, where: string): string {
  return `Change ${excerpt(spellName(from))} to ${excerpt(spellName(to))} ${where}`;
}

/** Undefined where the fix of that one name does the same. */
export function renameEverywhere(rename: Rename, to: string, files: readonly EditableFile[]): Renaming | undefined {
  const { from } = rename;
  const { changes, leftOut } = renameInFiles(files, to, ({ document: { tree }, context, loaders }) => {
    const uses = usesToRename(tree, context, rename, to);
    if (uses.some((use) => isReadAt(loaders, tree, use, from)))
      return { uses, obstacle: `is read by other code as ${excerpt(spellName(from))}` };
    const isIgnored =
      typedOf(context.link)?.parseOptions?.ignoresUnknownFields && uses.some(({ code }) => code === "unknown-field");
    return { uses, obstacle: isIgnored ? "is parsed with unknown fields ignored" : undefined };
  });
  const edited = Object.values(changes);
  if (edited.length === 0 || edited.flat().length + leftOut.length < 2) return undefined;
  const names = leftOut.map(({ name }) => name);
  const where =
    leftOut.length > 0
      ? `in ${countOf(edited.length, "file")}, leaving out ${listSome(names, names.length, 3, String)}`
      : edited.length > 1
        ? `in all ${edited.length} files`
        : "everywhere in the file";
  return {
    title: renameTitle(from, to, where),
    changes,
    leftOut: leftOut.map(({ name, reason }) => `${name} ${reason}`),
  };
}

/** The places where a file has that very problem, or would have it but for `.ignore_unknown_fields`. */
function usesToRename(tree: Tree, context: FileContext, { owner, from }: Rename, to: string): Problem[] {
  const link = typedOf(context.link);
  const strict = link
    ? { ...context, link: { ...link, parseOptions: { ...link.parseOptions, ignoresUnknownFields: false } } }
    : context;
  const shown = problemsOf(tree, strict, { syntax: [] }).filter(({ rename }) => rename?.from === from);
  if (!owner) return shown.filter(({ rename }) => !rename?.owner && rename?.to[0] === to);
  if (shown.length === 0) return [];
  // A file lists only so many problems, so the places are looked for anew.
  const ignores = new IgnoreComments(tree);
  return usesOf(tree, context.type ?? UNKNOWN, owner, from)
    .filter(({ holder }) => holder === undefined || fieldValue(tree, holder, to) === undefined)
    .map(({ start, end }) => ({ ...shown[0], start, end }))
    .filter((use) => !ignores.covers(use));
}

function isReadAt({ types, uses }: Loaders = { types: [], uses: [] }, tree: Tree, use: Span, name: string): boolean {
  const isField = pathOf(tree, nodesAt(tree, use.start)).at(-1) === name;
  return holdersAt(types, tree, use, name).length > 0 || (isField && uses.some(({ path }) => path.includes(name)));
}
