import type { Position, Range, TextEdit } from "vscode-languageserver";
import type { Analysis, ZigUses } from "../analysis/analysis";
import { describeLink } from "../analysis/analysis";
import { CONFIG_NAME } from "../files/project-entries";
import { fileName } from "../files/uris";
import { unsafeRangesIn } from "../format/unsafe-ranges";
import { MANIFEST_NAME } from "../manifest/shape";
import type { MemberedType, ZigType } from "../types/model";
import { coreOf, hasMembers, sharesMembers, UNKNOWN } from "../types/model";
import type { Use } from "../types/walk";
import { spellIdentifier } from "../zig/syntax/locations";
import { locationsOfName } from "../zig/syntax/mentions";
import { unquoted } from "../zig/syntax/syntax";
import { spellName, whyUnwritable } from "../zon/names";
import { excerpt, visible } from "../zon/problems";
import { quoteString } from "../zon/serializer/quote";
import { fieldValue } from "../zon/syntax/navigate";
import type { Tree } from "../zon/syntax/tree";
import type { Span } from "../zon/text/edits";
import { replace } from "../zon/text/edits";
import type { ProjectFile, ZonDocument } from "./document";
import type { NamedMember } from "./member-at";
import { memberAt, otherTypesOf, usesInFile } from "./member-at";
import type { EditableFile } from "./rename-edits";
import { holdersAt, renameInFiles } from "./rename-edits";

// F2 on a field or tag: one edit of its declaration, of all ZON files of that type, and of its uses in Zig.

/** Its message is a whole sentence for the user. */
export class RenameRefused extends Error {}

/** A Zig file as the editor has it, with the places in it. */
export interface EditableZig extends Omit<ZigUses, "uri" | "text"> {
  document: ZonDocument;
  obstacle?: string;
}

export interface RenameEdits {
  certain: Record<string, TextEdit[]>;
  /** The places in Zig with that name, whose type could not be worked out. */
  doubtful: Record<string, TextEdit[]>;
}

const MAX_FILES_NAMED = 5;

/** Throws `RenameRefused` unless the name at the position can be renamed. */
export async function memberToRename(analysis: Analysis, file: ProjectFile, position: Position): Promise<NamedMember> {
  const { context, document } = file;
  const found = memberAt(file, position);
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
    const why = await analysis.whyForeign(context.uri ?? document.uri, uri);
    if (why) throw refusal(`${excerpt(owner.name)} ${why}`);
  }
  return { ...found, owner };
}

/** What the editor selects and offers to change: the name without its dot. */
export function prepareRename(
  document: ZonDocument,
  { name, span }: NamedMember,
): { range: Range; placeholder: string } {
  return { range: document.rangeOf({ start: span.start + 1, end: span.end }), placeholder: name };
}

/** The name that the user has typed, with or without its dot and its `@"..."`. */
export function nameAsTyped(typed: string): string {
  const name = unquoted(typed.trim().replace(/^\.(?=\w+$|@".*"$)/, ""));
  const why = whyUnwritable(name);
  if (why) throw new RenameRefused(`Nothing was renamed: ${why}.`);
  return name;
}

/** Throws `RenameRefused` unless every file that has the member can follow. */
export function renameEdits(
  member: NamedMember,
  to: string,
  zonFiles: readonly EditableFile[],
  zigFiles: readonly EditableZig[],
): RenameEdits {
  const { owner, name } = member;
  const refusal = (reason: string): RenameRefused =>
    new RenameRefused(`${excerpt(spellName(name))} was not renamed: ${reason}.`);
  if (owner.members.has(to) || zigFiles.some(({ declaredNames }) => declaredNames.includes(to)))
    throw refusal(`${excerpt(owner.name)} already has the name ${excerpt(to)}`);
  if (!zigFiles.some(({ uses }) => uses.some(({ isDeclaration }) => isDeclaration)))
    throw refusal(`the declaration of ${excerpt(owner.name)} has a syntax error, or has just changed`);

  const { changes: certain, leftOut } = renameInFiles(zonFiles, to, (file) => placesIn(file, member, to));
  const doubtful: RenameEdits["doubtful"] = {};
  for (const { document, uses, obstacle } of zigFiles) {
    const edits = obstacle
      ? undefined
      : document.textEdits(uses.map((use) => replace(use, use.isString ? quoteString(to, true) : spellIdentifier(to))));
    if (!edits)
      leftOut.push({ name: visible(fileName(document.uri)), reason: obstacle ?? "has a lone carriage return" });
    for (const [index, edit] of edits?.entries() ?? []) {
      const group = uses[index].isCertain ? certain : doubtful;
      group[document.uri] ??= [];
      group[document.uri].push(edit);
    }
  }
  if (leftOut.length === 0) return { certain, doubtful };
  const more = leftOut.length > MAX_FILES_NAMED ? `; and ${leftOut.length - MAX_FILES_NAMED} more` : "";
  throw refusal(
    leftOut
      .slice(0, MAX_FILES_NAMED)
      .map(({ name, reason }) => `${name} ${reason}`)
      .join("; ") + more,
  );
}

function placesIn(file: EditableFile, member: NamedMember, to: string): { uses: Use[]; obstacle?: string } {
  const { tree } = file.document;
  const { owner, name } = member;
  const loadedAs = file.loaders?.types ?? [];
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
