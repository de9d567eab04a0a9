// Whether a string that names no file is a mistake. Only strong evidence says so.

import { pathBelow } from "../../files/uris";
import type { PlacedValue } from "../../types/places";
import { isTypoOf } from "../../types/typos";
import type { Column } from "./data-index";
import { folderOfPath, nameOfPath } from "./file-names";
import type { FileReferences } from "./file-references";
import { nearestName } from "./nearest-name";
import { namesOldValue, type Reference, type ReferenceField, readReference, spellReference } from "./reference-field";

/** So many different strings of the field must name a file, and this share of those that should. */
export const MIN_RESOLVED: number = 8;
const MIN_SHARE = 0.9;
const MAX_FOLDERS_TRIED = 200;

/** In the name of a file, of its folder or of a field. */
const TABLE_OF_OLD_NAMES = /migrat|legacy|alias|renam|deprecat|obsolete|old[_-]?(?:names|ids)/i;

export interface ReferenceEvidence {
  references: FileReferences;
  /** Whether the code or another record gives a word a meaning of its own. */
  isKnownWord(word: string): boolean;
}

const counts = new WeakMap<ReferenceField, { resolved: number; unresolved: [Reference, string][] }>();

/** The message and the nearest name, for a string that should name a file and does not. */
export function brokenReference(
  { place, text }: PlacedValue,
  column: Column,
  { references, isKnownWord }: ReferenceEvidence,
): { folder: string; meant?: string } | undefined {
  const field = references.fieldAt(place);
  const reference = field?.suspects.has(text) && readReference(text);
  const { files, path } = references;
  if (!field || !reference || !files.isComplete) return undefined;
  if (namesOldValue(place) || TABLE_OF_OLD_NAMES.test(place + path.split("/").slice(-2).join("/"))) return undefined;
  const hasPrefixTypo = (one: Reference): boolean =>
    !field.knowsPrefix(one.prefix) && isTypoOf(one.prefix, field.prefix);
  if (field.resolve(reference, path) && !hasPrefixTypo(reference)) return undefined;
  const isExcused = (one: Reference, from: string): boolean =>
    (!field.knowsPrefix(one.prefix) && !hasPrefixTypo(one)) ||
    (!hasPrefixTypo(one) &&
      (isElsewhere(field, one, from) || isKnownWord(one.path) || isKnownWord(spellReference(one))));
  if (isExcused(reference, path)) return undefined;

  const { resolved, unresolved } = countOutcomes(field, column);
  if (resolved < MIN_RESOLVED) return undefined;
  // The string in question is no evidence against itself.
  const allowed = Math.floor(resolved / MIN_SHARE - resolved + 1e-9) + 1;
  let broken = 0;
  for (const [one, from] of unresolved.slice(0, allowed * 4)) if (!isExcused(one, from)) broken++;
  if (broken + Math.max(unresolved.length - allowed * 4, 0) > allowed) return undefined;
  return { folder: field.folders[0], meant: nearestName(field, reference, path) };
}

function countOutcomes(field: ReferenceField, column: Column): { resolved: number; unresolved: [Reference, string][] } {
  const known = counts.get(field);
  if (known) return known;
  const named = new Set<string>();
  const unresolved: [Reference, string][] = [];
  for (const [text, [uri]] of column.strings) {
    const [reference, from] = [readReference(text), pathBelow(field.files.root, uri) ?? ""];
    const found = reference && field.resolve(reference, from);
    if (found) named.add(found.path);
    else if (reference) unresolved.push([reference, from]);
  }
  const outcomes = { resolved: named.size, unresolved };
  counts.set(field, outcomes);
  return outcomes;
}

/** It is a path from its own file or from the root, names a folder, or names a record that lies in another folder. */
function isElsewhere({ files, folders, extensions }: ReferenceField, { path }: Reference, from: string): boolean {
  const isRecord = (folder: string): boolean => files.at(folder + path).some((file) => file.endsWith(".zon"));
  // A mod may be laid over the game, and then has a folder of the same name.
  const name = `/${nameOfPath(folders[0].slice(0, -1))}/`;
  const namesake = from.includes(name) ? from.slice(0, from.lastIndexOf(name) + name.length) : folders[0];
  return (
    files.at(namesake + path).length > 0 ||
    [folderOfPath(from), ""].some((folder) => files.at(folder + path).some((file) => folder + path === file)) ||
    folders.some((folder) => files.hasFolder(`${folder}${path}/`) && !extensions[0].endsWith(".zon")) ||
    (extensions[0].endsWith(".zon") &&
      files.foldersWith(path, MAX_FOLDERS_TRIED).some((folder) => isRecord(folder) && !folder.startsWith(folders[0])))
  );
}
