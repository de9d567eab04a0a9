// The fix for an unknown name, applied wherever that name stands in that type, or is the same slip.

import type { TextEdit } from "vscode-languageserver";
import { fileName } from "../files/uris";
import { areSound } from "../format/edit-gate";
import type { Rename } from "../types/finding";
import { UNKNOWN } from "../types/model";
import { checkReads } from "../types/reads";
import { usesOf } from "../types/walk";
import { countOf } from "../types/wording";
import { spellName } from "../zon/names";
import { excerpt, visible } from "../zon/problems";
import { fieldValue } from "../zon/syntax/navigate";
import type { Span } from "../zon/text/edits";
import { replace } from "../zon/text/edits";
import type { ProjectFile } from "./document";

const MAX_NAMED = 3;

/** A file that an edit may reach, or why it may not. */
export interface EditableFile extends ProjectFile {
  obstacle?: string;
}

export interface Renaming {
  title: string;
  changes: Record<string, TextEdit[]>;
  /** Each file that has the name and keeps it, with the reason. */
  leftOut: string[];
}

/** Undefined where the fix of that one name does the same. */
export function renameEverywhere(
  { owner, from }: Rename,
  to: string,
  files: readonly EditableFile[],
): Renaming | undefined {
  const changes: Renaming["changes"] = {};
  const leftOut: { name: string; reason: string }[] = [];
  for (const { document, meaning, obstacle } of files) {
    const { tree, uri } = document;
    const { type, reads } = meaning;
    const uses: Span[] = owner
      ? usesOf(tree, type ?? UNKNOWN, owner, from).filter(
          ({ holder }) => holder === undefined || fieldValue(tree, holder, to) === undefined,
        )
      : (reads ? checkReads(tree, type, reads) : []).filter(
          ({ rename }) => rename?.from === from && rename.to[0] === to,
        );
    const edits = uses.map((use) => replace(use, spellName(to))).sort((first, second) => first.start - second.start);
    if (edits.length === 0) continue;
    const placed = !obstacle && areSound(tree, edits) && document.textEdits(edits);
    if (placed) changes[uri] = placed;
    else leftOut.push({ name: visible(fileName(uri)), reason: obstacle ?? "has a syntax error there" });
  }
  const edited = Object.values(changes);
  if (edited.length === 0 || edited.flat().length + leftOut.length < 2) return undefined;
  const more = leftOut.length > MAX_NAMED ? ` and ${leftOut.length - MAX_NAMED} more` : "";
  const where =
    leftOut.length > 0
      ? `in ${countOf(edited.length, "file")}, leaving out ${leftOut
          .slice(0, MAX_NAMED)
          .map(({ name }) => name)
          .join(", ")}${more}`
      : edited.length > 1
        ? `in all ${edited.length} files`
        : "everywhere in the file";
  return {
    title: `Change ${excerpt(spellName(from))} to ${excerpt(spellName(to))} ${where}`,
    changes,
    leftOut: leftOut.map(({ name, reason }) => `${name} ${reason}`),
  };
}
