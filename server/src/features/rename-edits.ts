import type { TextEdit } from "vscode-languageserver";
import type { Loaders } from "../analysis/analysis";
import { fileName } from "../files/uris";
import { areSound } from "../format/edit-gate";
import { expectedAt } from "../types/lookup";
import type { MemberedType, ZigType } from "../types/model";
import { hasMembers, withoutOptional } from "../types/model";
import { spellName } from "../zon/names";
import { visible } from "../zon/problems";
import { nodesAt, pathOf } from "../zon/syntax/navigate";
import { Kind, type Tree } from "../zon/syntax/tree";
import type { Span } from "../zon/text/edits";
import { replace } from "../zon/text/edits";
import type { ProjectFile } from "./document";

// The edits that give a field or tag a new name in ZON files, for F2 and for the fix in all files.

/** A file that an edit may reach, or why it may not. */
export interface EditableFile extends ProjectFile {
  obstacle?: string;
  loaders?: Loaders;
}

export interface Renamed {
  changes: Record<string, TextEdit[]>;
  /** Each file that has the name and keeps it. The reason is a clause that follows the file's name. */
  leftOut: { name: string; reason: string }[];
}

/** `placesIn` gives the names to replace in a file, and why they must stay if they must. */
export function renameInFiles(
  files: readonly EditableFile[],
  to: string,
  placesIn: (file: EditableFile) => { uses: readonly Span[]; obstacle?: string },
): Renamed {
  const renamed: Renamed = { changes: {}, leftOut: [] };
  for (const file of files) {
    const { document } = file;
    const { uses, obstacle = uses.length > 0 ? file.obstacle : undefined } = placesIn(file);
    if (uses.length === 0 && !obstacle) continue;
    const edits = uses.map((use) => replace(use, spellName(to))).sort((first, second) => first.start - second.start);
    const placed = !obstacle && areSound(document.tree, edits) && document.textEdits(edits);
    if (placed) renamed.changes[document.uri] = placed;
    else
      renamed.leftOut.push({ name: visible(fileName(document.uri)), reason: obstacle ?? "has a syntax error there" });
  }
  return renamed;
}

/** Those of the types that have the field or tag which stands at `use`. */
export function holdersAt(types: readonly ZigType[], tree: Tree, use: Span, name: string): MemberedType[] {
  const chain = nodesAt(tree, use.start);
  const path = pathOf(tree, tree.kind(chain[chain.length - 1]) === Kind.Field ? chain.slice(0, -1) : chain);
  return types
    .map((type) => withoutOptional(expectedAt(type, path).type))
    .filter(hasMembers)
    .filter(({ members }) => members.has(name));
}
