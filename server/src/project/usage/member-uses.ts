import { Pacer } from "../../files/pacer";
import { fileName, isWithin, parentUri } from "../../files/uris";
import { type MemberedType, sharesMembers } from "../../types/model";
import { Form } from "../../zig/syntax/forms";
import type { SourceFile } from "../../zig/syntax/syntax";
import { memberUsesIn } from "../../zig/types/member-uses";
import type { TypeOfZon } from "../../zig/types/value-type";
import { isBareName } from "../../zon/names";
import { excerpt, visible } from "../../zon/problems";
import { decodeSource } from "../../zon/source";
import type { Span } from "../../zon/text/edits";
import { isAmong, Key } from "../disk/file-index";
import type { QueryContext } from "../disk/query-context";
import { indexOf } from "../disk/scopes";
import { dependencyWith, packageAround } from "../sources/dependencies";
import { typeReader } from "../sources/zig-files";

// Where the project's Zig names one field or tag.

/** A use in Zig. It is certain where the declared types lead to the member, and doubtful where they lead nowhere. */
export interface ZigUse extends Span {
  isString: boolean;
  isDeclaration: boolean;
  isCertain: boolean;
}

export interface ZigUses extends SourceFile {
  uses: ZigUse[];
  /** What the types that have the member declare beside their fields. */
  declaredNames: string[];
}

/** A use may lead through all of a large project. */
const MAX_FILES_FOLLOWED = 2000;

/** In the project of the ZON file at `uri`. */
export async function zigUsesOf(
  query: QueryContext,
  uri: string,
  owner: MemberedType,
  name: string,
  typeOfZon: TypeOfZon,
): Promise<ZigUses[]> {
  const index = await indexOf(query, uri);
  const files: ZigUses[] = [];
  const pacer = new Pacer();
  // The index has a name as it is spelled, and a quoted one can be spelled with escapes.
  for (const zig of isBareName(name) ? index.mentioning(name) : index.filesWith(Key.Zig)) {
    await pacer.pause();
    const reader = typeReader(query, MAX_FILES_FOLLOWED);
    const root = await reader.definitions.rootOf(zig);
    const text = root?.file.text ?? decodeSource((await query.read(zig)) ?? new Uint8Array()).text;
    const found = (await memberUsesIn({ uri: zig, text }, root, name, reader, typeOfZon)).filter((use) =>
      use.owner.kind === "unknown" ? !use.owner.isUnrelated && !use.isDeclaration : sharesMembers(use.owner, owner),
    );
    if (found.length === 0) continue;
    files.push({
      uri: zig,
      text,
      uses: found.map(({ start, end, isString, isDeclaration, owner: { kind } }) => ({
        start,
        end,
        isString,
        isDeclaration,
        isCertain: kind !== "unknown",
      })),
      declaredNames: found
        .flatMap(({ container }) => container?.items ?? [])
        .flatMap(({ form, name }) => (form >= Form.Constant && form <= Form.Function ? name : [])),
    });
  }
  return files;
}

/** Why the Zig file that declares a type is not the project's to edit, as a clause. `uri` is a ZON file of that type. */
export async function whyForeign(query: QueryContext, uri: string, declaredIn: string): Promise<string | undefined> {
  const around = await packageAround(query, parentUri(uri));
  const dependency = dependencyWith(around, declaredIn);
  // An example may depend on the library that it is part of.
  if (dependency !== undefined && !isWithin(around.fetched.get(dependency) ?? "", uri))
    return `belongs to the dependency ${excerpt(dependency)}`;
  const isOwn = isAmong((await indexOf(query, uri)).filesWith(Key.Zig), declaredIn);
  return isOwn ? undefined : `is declared outside this project, in ${visible(fileName(declaredIn))}`;
}
