// What a string that names no file was meant to be.

import { areAlike, intendedAmong, NearNames, suggestionFor } from "../../types/typos";
import { addTo } from "../../zon/tables";
import { folderOfPath, nameOfPath, stemOf } from "./file-names";
import { type Reference, type ReferenceField, spellReference } from "./reference-field";

/** A name that is more than a typo away is only looked for among so many. */
const MAX_COMPARED = 1500;

function withoutExtension(path: string): string {
  return folderOfPath(path) + stemOf(nameOfPath(path));
}

function sortedWords(path: string): string {
  return path.split(/[/_-]/).sort().join(" ");
}

class Choices {
  private readonly byName: Map<string, Reference>;
  private readonly near: NearNames;
  /** A file that has moved keeps its own name, or its words, as `palm_branch` does in `branch/palm`. */
  private readonly moved = new Map<string, string[]>();

  constructor(choices: readonly Reference[]) {
    this.byName = new Map(choices.map((choice) => [withoutExtension(choice.path), choice]));
    this.near = new NearNames(this.byName.keys());
    for (const name of this.byName.keys())
      for (const key of [sortedWords(name), `/${nameOfPath(name)}`]) addTo(this.moved, key, name);
  }

  nearestTo(path: string): Reference | undefined {
    const typed = withoutExtension(path);
    const moved = [sortedWords(typed), `/${nameOfPath(typed)}`]
      .map((key) => this.moved.get(key))
      .find((names) => names?.length === 1);
    const meant = this.byName.has(typed)
      ? typed
      : (intendedAmong(typed, this.near.to(typed)) ?? moved?.[0] ?? this.alike(typed));
    return meant === undefined ? undefined : this.byName.get(meant);
  }

  private alike(typed: string): string | undefined {
    const name = this.byName.size <= MAX_COMPARED ? suggestionFor(typed, [...this.byName.keys()]) : undefined;
    return name !== undefined && areAlike(typed, name) ? name : undefined;
  }
}

/** By the folders that are listed. */
const known = new WeakMap<ReferenceField, Map<string, Choices>>();

/** `from` is the path of the file that has the string. */
export function nearestName(field: ReferenceField, reference: Reference, from: string): string | undefined {
  if (field.resolve(reference, from)) return spellReference({ ...reference, prefix: field.prefix });
  const byFolders = known.get(field) ?? new Map<string, Choices>();
  const key = field.foldersBeside(from).join("\n");
  const choices = byFolders.get(key) ?? new Choices(field.choices(from));
  known.set(field, byFolders.set(key, choices));
  const choice = choices.nearestTo(reference.path);
  return choice && spellReference({ ...reference, prefix: choice.prefix, path: choice.path });
}
