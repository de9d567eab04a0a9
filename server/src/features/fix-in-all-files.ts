// The fix for an unknown name, applied wherever that name stands in that type, or is the same typo.
import type { Analysis, Loaders } from "../analysis/analysis";
import type { AnalysedFile } from "../analysis/file-context";
import { typedOf } from "../config/link";
import { countOf, listSome } from "../types/wording";
import { MAX_SIZE } from "../zon/limits";
import { spellName } from "../zon/names";
import { excerpt, type Problem, type Rename } from "../zon/problems";
import { fieldValue, nodesAt, pathOf } from "../zon/syntax/navigate";
import { Kind, type Tree } from "../zon/syntax/tree";
import { replace, type Span } from "../zon/text/edits";
import { holdersAt } from "./member-at";
import { ProjectEdit } from "./project-edit";

/** Whether the name has a second use. The search ends at that one, and builds no edit. */
export async function isRepeated(analysis: Analysis, own: AnalysedFile, rename: Rename): Promise<boolean> {
  const countIn = (file: AnalysedFile): number => problemsLike(analysis, file, rename, rename.to[0]).length;
  if (countIn(own) > 1) return true;
  for await (const file of analysis.otherFilesWith(own.context.uri, rename.from)) if (countIn(file) > 0) return true;
  return false;
}

export async function fixInAllFiles(
  analysis: Analysis,
  own: AnalysedFile,
  rename: Rename,
  to: string,
): Promise<ProjectEdit> {
  const edit = new ProjectEdit(analysis, await analysis.folderOf(own.context.uri));
  const add = async (file: AnalysedFile): Promise<void> => {
    const { tree, context } = file;
    const { uri } = context;
    const problems = problemsLike(analysis, file, rename, to);
    if (problems.length === 0 || (file !== own && (await edit.leavesOutIfOffLimits(uri)))) return;
    const loaders = await analysis.loadersOf(uri, tree);
    const ignores = typedOf(context.link)?.parseOptions?.ignoresUnknownFields;
    if (problems.some((found) => isReadAt(loaders, tree, found, rename.from)))
      edit.leaveOut(uri, `is read by other code as ${excerpt(spellName(rename.from))}`);
    else if (
      ignores &&
      problems.some(({ code }) => code === "unknown-field") &&
      !context.usage?.ignoredTypos.includes(rename.from)
    )
      edit.leaveOut(uri, "is parsed with unknown fields ignored");
    else
      await edit.add(
        uri,
        tree,
        problems.map((found) => replace(found, spellName(to))),
      );
  };
  await add(own);
  for await (const file of analysis.otherFilesWith(own.context.uri, rename.from, MAX_SIZE)) await add(file);
  return edit;
}

/** `edit` is absent while it is not worked out yet. */
export function titleInAllFiles(from: string, to: string, edit?: ProjectEdit): string {
  const names = edit?.leftOut.map(({ uri }) => edit.pathOf(uri)) ?? [];
  const count = edit?.files.length;
  const where =
    count === undefined
      ? "in all files"
      : names.length > 0
        ? `in ${countOf(count, "file")}, leaving out ${listSome(names, names.length, 3, String)}`
        : count > 1
          ? `in all ${count} files`
          : "everywhere in the file";
  return `Change ${excerpt(spellName(from))} to ${excerpt(spellName(to))} ${where}`;
}

/** The places where a file has that very problem, and does not have the new name already. */
function problemsLike(analysis: Analysis, file: AnalysedFile, { owner, from }: Rename, to: string): Problem[] {
  const { tree } = file;
  return analysis.strictProblemsOf(file).filter(({ rename, start }) => {
    if (rename?.from !== from || rename.owner !== owner) return false;
    const [holder, item] = nodesAt(tree, start).slice(-2);
    const isTaken = item !== undefined && tree.kind(item) === Kind.Field && fieldValue(tree, holder, to) !== undefined;
    return !isTaken && (owner !== undefined || rename.to[0] === to);
  });
}

function isReadAt({ types, uses }: Loaders, tree: Tree, use: Span, name: string): boolean {
  const isField = pathOf(tree, nodesAt(tree, use.start)).at(-1) === name;
  return holdersAt(types, tree, use, name).length > 0 || (isField && uses.some(({ path }) => path.includes(name)));
}
