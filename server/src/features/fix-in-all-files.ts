// After a type has changed in Zig, one fix for all of its files. The same goes for a typo that many files have.

import type { Analysis, Loaders } from "../analysis/analysis";
import type { AnalysedFile } from "../analysis/file-context";
import { typedOf } from "../config/link";
import { styleShownBy } from "../format/detect";
import { removeItem } from "../format/items";
import { ownersAt } from "../types/lookup";
import { countOf, listSome } from "../types/wording";
import { MAX_SIZE } from "../zon/limits";
import { spellName } from "../zon/names";
import { excerpt, type Problem } from "../zon/problems";
import { fieldValue, nodesAt, pathOf } from "../zon/syntax/navigate";
import { Kind, type Tree } from "../zon/syntax/tree";
import { type Edit, replace, type Span } from "../zon/text/edits";
import { ProjectEdit } from "./project-edit";

/** What is done wherever a type, or else an untyped struct, has the same problem with the name `name`. */
export interface Repair {
  action: "change" | "remove" | "add";
  owner?: string;
  name: string;
  /** For `change`. */
  to?: string;
}

/** In the order of the problem's own fixes. */
export function repairsOf({ rename, removal, lacks }: Problem): Repair[] {
  if (lacks) return [{ action: "add", owner: lacks.owner, name: lacks.names[0] }];
  if (!rename) return [];
  const { owner, from: name } = rename;
  const changes = rename.to.map((to): Repair => ({ action: "change", owner, name, to }));
  const removals: Repair[] = removal ? [{ action: "remove", owner, name }] : [];
  return removal === "first" ? [...removals, ...changes] : [...changes, ...removals];
}

/** Whether the problem stands in a second place. The search ends at that one, and builds no edit. */
export async function isRepeated(analysis: Analysis, own: AnalysedFile, repair: Repair): Promise<boolean> {
  if (problemsFor(analysis, own, repair).length > 1) return true;
  for await (const file of candidatesFor(analysis, own, repair))
    if (problemsFor(analysis, file, repair).length > 0) return true;
  return false;
}

export async function fixInAllFiles(analysis: Analysis, own: AnalysedFile, repair: Repair): Promise<ProjectEdit> {
  const { action, name, to = "" } = repair;
  const edit = new ProjectEdit(analysis, await analysis.folderOf(own.context.uri));
  const add = async (file: AnalysedFile): Promise<void> => {
    const { tree, context } = file;
    const { uri } = context;
    const problems = problemsFor(analysis, file, repair);
    if (problems.length === 0 || (file !== own && (await edit.leavesOutIfOffLimits(uri)))) return;
    const loaders = await analysis.loadersOf(uri, tree);
    const isIgnored =
      typedOf(context.link)?.parseOptions?.ignoresUnknownFields && !context.usage?.ignoredTypos.includes(name);
    if (action !== "add" && problems.some((found) => isReadAt(loaders, tree, found, name)))
      return edit.leaveOut(uri, `is read by other code as ${excerpt(spellName(name))}`);
    if (isIgnored && problems.some(({ code }) => code === "unknown-field"))
      return edit.leaveOut(uri, "is parsed with unknown fields ignored");
    const style = { ...styleShownBy(tree), ...(await analysis.styleOf(uri)).style };
    const edits = problems.map((found): Edit[] | undefined => {
      if (action === "change") return [replace(found, spellName(to))];
      const [container, item] = nodesAt(tree, found.start).slice(-2);
      return action === "add"
        ? analysis.fixesOf(file, found, style).fixes[0]?.edits
        : removeItem(tree, container, item);
    });
    if (edits.includes(undefined)) edit.leaveOut(uri, "needs a value that has no placeholder");
    else
      await edit.add(
        uri,
        tree,
        edits.flatMap((some) => some ?? []),
      );
  };
  await add(own);
  for await (const file of candidatesFor(analysis, own, repair, MAX_SIZE)) await add(file);
  for (const uri of await analysis.unreadableAround(own.context.uri))
    if (!uri.endsWith(".zig")) edit.leaveOut(uri, "cannot be read");
  return edit;
}

/** `edit` is absent while it is not worked out yet. */
export function titleInAllFiles({ action, name, to = "" }: Repair, edit?: ProjectEdit): string {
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
  const field = excerpt(spellName(name));
  const what = {
    change: `Change ${field} to ${excerpt(spellName(to))}`,
    remove: `Remove ${field}`,
    add: `Add ${field}`,
  };
  return `${what[action]} ${where}`;
}

function candidatesFor(
  analysis: Analysis,
  own: AnalysedFile,
  { action, name }: Repair,
  maxSize?: number,
): AsyncGenerator<AnalysedFile> {
  return analysis.otherFilesWith(own.context.uri, action === "add" ? "" : name, { maxSize });
}

/** The places where a file has that very problem, and does not have the new name already. */
function problemsFor(analysis: Analysis, file: AnalysedFile, { action, owner, name, to }: Repair): Problem[] {
  const { tree } = file;
  return analysis.strictProblemsOf(file).filter(({ rename, lacks, start }) => {
    if (action === "add") return lacks?.owner === owner && lacks?.names.includes(name);
    if (rename?.from !== name || rename.owner !== owner) return false;
    const [holder, item] = nodesAt(tree, start).slice(-2);
    const isField = item !== undefined && tree.kind(item) === Kind.Field;
    if (to === undefined) return isField;
    return !(isField && fieldValue(tree, holder, to) !== undefined) && (owner !== undefined || rename.to[0] === to);
  });
}

function isReadAt({ types, uses }: Loaders, tree: Tree, { start }: Span, name: string): boolean {
  if (types.length + uses.length === 0) return false;
  const chain = nodesAt(tree, start);
  const isField = tree.kind(chain[chain.length - 1]) === Kind.Field;
  const path = pathOf(tree, isField ? chain.slice(0, -1) : chain);
  return ownersAt(types, path, name).length > 0 || (isField && uses.some((use) => use.path.includes(name)));
}
