import type { Analysis } from "../analysis/analysis";
import type { AnalysedFile } from "../analysis/file-context";
import { describeLink } from "../config/link";
import { CONFIG_NAME } from "../files/project-entries";
import { fileName, isInFolder } from "../files/uris";
import { MANIFEST_NAME } from "../manifest/shape";
import { type MemberedType, membersByName, sharesMembers, typesWithin, UNKNOWN, type ZigType } from "../types/model";
import { placeOf } from "../types/places";
import type { Target } from "../types/verdict";
import { spellIdentifier } from "../zig/syntax/locations";
import { unquoted } from "../zig/syntax/syntax";
import type { Occurrence } from "../zig/uses/occurrences";
import { spellName, whyUnwritable } from "../zon/names";
import { excerpt, visible } from "../zon/problems";
import { escapeString, quoteString } from "../zon/serializer/quote";
import { fieldValue } from "../zon/syntax/navigate";
import { type Edit, replace, type Span } from "../zon/text/edits";
import { memberAt, type NamedMember } from "./member-at";
import { usesOfMember } from "./member-uses";
import { ProjectEdit } from "./project-edit";
import { similarFilesWith } from "./similar-files";

// F2 on a field or tag: one edit of its declaration, of all ZON files of that type, and of its uses in Zig.

/** Its message is a whole sentence for the user. */
export class RenameRefused extends Error {}

const MAX_FILES_NAMED = 5;

/** Throws `RenameRefused` unless the name at the position can be renamed. */
export async function memberToRename(
  analysis: Analysis,
  file: AnalysedFile,
  offset: number,
): Promise<NamedMember & { span: Span }> {
  const { context } = file;
  const found = memberAt(file, offset);
  if (!found) throw new RenameRefused("Only the name of a field or a tag can be renamed.");
  const refusal = (reason: string): RenameRefused =>
    new RenameRefused(`${excerpt(spellName(found.name))} cannot be renamed: ${reason}.`);
  if (context.kind === "manifest") throw refusal(`the names in ${MANIFEST_NAME} are Zig's own or those of packages`);
  if (context.kind === "style") throw refusal(`the names in ${CONFIG_NAME} are fixed`);
  const program = context.link?.program;
  if (program && !program.isOwn) throw refusal(`its type belongs to the program ${excerpt(program.name)}`);
  if (!context.type) {
    const { link } = context;
    // These files have a type, which we cannot see.
    const isHidden =
      link?.kind === "untyped" ? link.unknown?.why || link.isHandedOver : link?.kind === "off" && link.failure;
    if (!link || isHidden || !isInFolder(context.uri))
      throw refusal(`this file has no Zig type${link ? `, because ${describeLink(link)}` : ""}`);
    const { files, place, names, typed } = await similarFilesWith(analysis, file, found.name, found.path);
    if (typed?.context.type) {
      const other = visible(fileName(typed.context.uri));
      throw refusal(
        `the similar file ${other} has the type ${excerpt(typed.context.type.name)}. Link this file to it first`,
      );
    }
    const uris = new Set(files.map((one) => one.context.uri));
    const isAt: Target["isAt"] = (uri, tree, path) => uris.has(uri) && placeOf(tree, path) === place;
    const members = membersByName([...names].map((name) => ({ name, type: UNKNOWN, required: false })));
    return { ...found, isAt, owner: { kind: "struct", name: "", open: true, members } };
  }
  const owner = found.owner ?? (await analysis.inferredOwnerAt(context, found.path, found.name));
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
  folder?: string,
): Promise<ProjectEdit> {
  const { owner, name } = member;
  const edit = new ProjectEdit(analysis, folder ?? (await analysis.folderOf(own.context.uri)));
  const { data, zig } = await usesOfMember(analysis, own, member);
  if (!member.isAt && (owner.members.has(to) || zig.declaredNames.has(to)))
    throw notRenamed(name, `${excerpt(owner.name)} already has the name ${excerpt(to)}`);
  if (!member.isAt && !zig.files.some(({ uses }) => uses.some(({ container }) => container)))
    throw notRenamed(name, `the declaration of ${excerpt(owner.name)} has a syntax error, or has just changed`);
  for (const { file, uses, isBroken } of data) {
    const { tree, context } = file;
    const { uri } = context;
    const [certain, doubtful] = splitByCertainty(uses, ({ isString }) =>
      isString ? quoteString(to, true) : spellName(to),
    );
    const other = uses.find(({ otherOwner }) => otherOwner)?.otherOwner;
    const place =
      other?.declaration && ` (${edit.pathOf(other.declaration.uri)}:${other.declaration.range.start.line + 1})`;
    const isOfType = certain.length > 0 || holds(context.type ?? UNKNOWN, owner);
    if (isBroken && isOfType) edit.leaveOut(uri, "has a syntax error there");
    else if (other)
      edit.leaveOut(uri, `is also loaded as ${excerpt(other.name)}${place ?? ""}, which would keep the old name`);
    else if (
      uses.some(
        ({ holder, isCertain }) => isCertain && holder !== undefined && fieldValue(tree, holder, to) !== undefined,
      )
    )
      edit.leaveOut(uri, `already has ${excerpt(spellName(to))} beside it`);
    else if (file === own || certain.length === 0 || !(await edit.leavesOutIfOffLimits(uri)))
      await edit.add(uri, tree, certain, doubtful);
    if (isBroken && !context.type) edit.notes.push(`${edit.pathOf(uri)} has a syntax error that may hide a use`);
  }
  for (const { uri, text, uses } of zig.files)
    await edit.add(uri, text, ...splitByCertainty(uses, ({ kind }) => spellInZig(to, kind)));
  for (const uri of await analysis.unreadableAround(own.context.uri))
    edit.notes.push(`${edit.pathOf(uri)} cannot be read`);
  return edit;
}

function splitByCertainty<Use extends Span & { isCertain: boolean }>(
  uses: readonly Use[],
  spell: (use: Use) => string,
): [certain: Edit[], doubtful: Edit[]] {
  const editsOf = (isCertain: boolean): Edit[] =>
    uses.filter((use) => use.isCertain === isCertain).map((use) => replace(use, spell(use)));
  return [editsOf(true), editsOf(false)];
}

function spellInZig(name: string, kind: Occurrence["kind"]): string {
  if (kind === "word") return spellIdentifier(name);
  return kind === "string"
    ? quoteString(name, true)
    : escapeString(kind === "code" ? spellName(name).slice(1) : name, true);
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

/** Whether a value of `type` can hold one of `owner`. */
function holds(type: ZigType, owner: MemberedType): boolean {
  return [...typesWithin(type)].some((one) => sharesMembers(one, owner));
}
