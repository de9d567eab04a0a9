import type { Analysis } from "../analysis/analysis";
import type { AnalysedFile } from "../analysis/file-context";
import { describeLink } from "../config/link";
import { CONFIG_NAME } from "../files/project-entries";
import { unsafeRangesIn } from "../format/unsafe-ranges";
import { MANIFEST_NAME } from "../manifest/shape";
import { coreOf, hasMembers, type MemberedType, sharesMembers, UNKNOWN, type ZigType } from "../types/model";
import type { Use } from "../types/walk";
import { spellIdentifier } from "../zig/syntax/locations";
import { locationsOfName } from "../zig/syntax/mentions";
import { unquoted } from "../zig/syntax/syntax";
import { MAX_SIZE } from "../zon/limits";
import { spellName, whyUnwritable } from "../zon/names";
import { excerpt } from "../zon/problems";
import { quoteString } from "../zon/serializer/quote";
import { fieldValue } from "../zon/syntax/navigate";
import type { Tree } from "../zon/syntax/tree";
import { replace, type Span } from "../zon/text/edits";
import { holdersAt, memberAt, type NamedMember, otherTypesOf, usesInFile } from "./member-at";
import { ProjectEdit } from "./project-edit";

// F2 on a field or tag: one edit of its declaration, of all ZON files of that type, and of its uses in Zig.

/** Its message is a whole sentence for the user. */
export class RenameRefused extends Error {}

const MAX_FILES_NAMED = 5;

/** Throws `RenameRefused` unless the name at the position can be renamed. */
export async function memberToRename(analysis: Analysis, file: AnalysedFile, offset: number): Promise<NamedMember> {
  const { context } = file;
  const found = memberAt(file, offset);
  if (!found) throw new RenameRefused("Only the name of a field or a tag can be renamed.");
  const refusal = (reason: string): RenameRefused =>
    new RenameRefused(`${excerpt(spellName(found.name))} cannot be renamed: ${reason}.`);
  if (context.kind === "manifest") throw refusal(`the names in ${MANIFEST_NAME} are Zig's own or those of packages`);
  if (context.kind === "style") throw refusal(`the names in ${CONFIG_NAME} are fixed`);
  if (!context.type)
    throw refusal(`this file has no Zig type${context.link ? `, because ${describeLink(context.link)}` : ""}`);
  const { owner } = found;
  if (!owner) throw refusal("the Zig type of this value is not known");
  const declaration = owner.members.get(found.name)?.declaration;
  if (!declaration) throw refusal(`${excerpt(owner.name)} does not declare it`);
  for (const { declaration: { uri } = declaration } of owner.tagType ? [owner, owner.tagType] : [owner]) {
    const why = await analysis.whyForeign(context.uri, uri);
    if (why) throw refusal(`${excerpt(owner.name)} ${why}`);
  }
  return { ...found, owner };
}

/** The name that the user has typed, with or without its dot and its `@"..."`. */
export function nameAsTyped(typed: string): string {
  const name = unquoted(typed.trim().replace(/^\.(?=\w+$|@".*"$)/, ""));
  const why = whyUnwritable(name);
  if (why) throw new RenameRefused(`Nothing was renamed: ${why}.`);
  return name;
}

/** The edit that renames a member of the type of `own`. Pass it to `requireComplete` before making it. */
export async function renameEdit(
  analysis: Analysis,
  own: AnalysedFile,
  member: NamedMember,
  to: string,
): Promise<ProjectEdit> {
  const { owner, name } = member;
  const edit = new ProjectEdit(analysis, await analysis.folderOf(own.context.uri));
  const zigFiles = await analysis.zigUsesOf(own.context.uri, owner, name);
  if (owner.members.has(to) || zigFiles.some(({ declaredNames }) => declaredNames.includes(to)))
    throw notRenamed(name, `${excerpt(owner.name)} already has the name ${excerpt(to)}`);
  // Of the names that links give to one file, that by which the type is declared counts.
  const declares = ({ uses }: (typeof zigFiles)[number]): number =>
    Number(uses.some(({ isDeclaration }) => isDeclaration));
  if (!zigFiles.some(declares))
    throw notRenamed(name, `the declaration of ${excerpt(owner.name)} has a syntax error, or has just changed`);
  const add = async (file: AnalysedFile): Promise<void> => {
    const { uri } = file.context;
    const { uses, obstacle } = placesIn(file, member, to, (await analysis.loadersOf(uri, file.tree)).types);
    if (obstacle) edit.leaveOut(uri, obstacle);
    else if (uses.length > 0 && (file === own || !(await edit.leavesOutIfOffLimits(uri))))
      await edit.add(
        uri,
        file.tree,
        uses.map((use) => replace(use, spellName(to))),
      );
  };
  await add(own);
  for await (const file of analysis.otherFilesWith(own.context.uri, name, MAX_SIZE)) await add(file);
  for (const { uri, text, uses } of zigFiles.sort((first, second) => declares(second) - declares(first))) {
    const [certain, doubtful] = [true, false].map((isCertain) =>
      uses
        .filter((use) => use.isCertain === isCertain)
        .map((use) => replace(use, use.isString ? quoteString(to, true) : spellIdentifier(to))),
    );
    await edit.add(uri, text, certain, doubtful);
  }
  return edit;
}

/** Throws `RenameRefused` if the edit has left a file out, since half a rename breaks the project. */
export function requireComplete(edit: ProjectEdit, name: string): void {
  const reasons = edit.describeLeftOut();
  const more = reasons.length > MAX_FILES_NAMED ? `; and ${reasons.length - MAX_FILES_NAMED} more` : "";
  if (reasons.length > 0) throw notRenamed(name, reasons.slice(0, MAX_FILES_NAMED).join("; ") + more);
}

function notRenamed(name: string, reason: string): RenameRefused {
  return new RenameRefused(`${excerpt(spellName(name))} was not renamed: ${reason}.`);
}

function placesIn(
  file: AnalysedFile,
  member: NamedMember,
  to: string,
  loadedAs: readonly ZigType[],
): { uses: Use[]; obstacle?: string } {
  const { tree } = file;
  const { owner, name } = member;
  const types = [file.context.type ?? UNKNOWN, ...otherTypesOf(file, loadedAs)];
  const uses = usesInFile(file, member, loadedAs);
  if (types.some((type) => holds(type, owner)) && isInBrokenText(tree, name))
    return { uses, obstacle: "has a syntax error there" };
  for (const use of uses) {
    if (use.holder !== undefined && fieldValue(tree, use.holder, to) !== undefined)
      return { uses, obstacle: `already has ${excerpt(spellName(to))} beside it` };
    const other = types.length > 1 && holdersAt(types, tree, use, name).find((holder) => !sharesMembers(holder, owner));
    if (other) return { uses, obstacle: `is also loaded as ${excerpt(other.name)}, which would keep the old name` };
  }
  return { uses };
}

/** Whether a value of `type` can hold one of `owner`. */
function holds(type: ZigType, owner: MemberedType): boolean {
  const found = new Set([coreOf(type)]);
  for (const one of found) {
    if (sharesMembers(one, owner)) return true;
    const inner = hasMembers(one)
      ? Array.from(one.members.values(), ({ type }) => type)
      : one.kind === "tuple"
        ? one.items
        : [];
    for (const part of inner) found.add(coreOf(part.kind === "unknown" ? (part.wraps ?? part) : part));
  }
  return false;
}

/** A syntax error can hide a use, or put it in the wrong struct. */
function isInBrokenText(tree: Tree, name: string): boolean {
  const isThere = ({ start, end }: Span): boolean => locationsOfName("", tree.text.slice(start, end), name).length > 0;
  return tree.hasErrors && unsafeRangesIn(tree, () => false).some(isThere);
}
