// The strings of one data file that name files.

import { pathBelow, resolveUri } from "../../files/uris";
import type { PlacedValue } from "../../types/places";
import type { Tree } from "../../zon/syntax/tree";
import type { QueryContext } from "../disk/query-context";
import { indexOf } from "../disk/scopes";
import { type Column, dataIndexAt } from "./data-index";
import { FileNames, fileNamesAt } from "./file-names";
import {
  findReferenceField,
  namesOldValue,
  type ReferenceField,
  readReference,
  spellReference,
} from "./reference-field";

/** Most columns stand for many files, and are worked out once. */
const fieldsByColumn = new WeakMap<FileNames, WeakMap<Column, ReferenceField | undefined>>();

/** The file that a string names. */
export interface NamedFile {
  uri: string;
  /** The URI of the folder that it is named from, and the part of the string that is the way from there. */
  folder: string;
  path: string;
  /** The string records what something was once called. */
  isOldName: boolean;
  respelled(path: string): string;
}

export class FileReferences {
  /** The file's path from the root of its project. */
  readonly path: string;

  constructor(
    readonly files: FileNames,
    uri: string,
    private readonly columnAt: (place: string) => Column,
  ) {
    this.path = pathBelow(files.root, uri) ?? "";
  }

  fieldAt(place: string): ReferenceField | undefined {
    const { files } = this;
    const column = this.columnAt(place);
    const known = fieldsByColumn.get(files) ?? new WeakMap<Column, ReferenceField | undefined>();
    fieldsByColumn.set(files, known);
    if (!known.has(column)) {
      const pathOf = (uri: string): string => pathBelow(files.root, uri) ?? "";
      const strings = new Map(Array.from(column.strings, ([text, uris]) => [text, uris.slice(0, 2).map(pathOf)]));
      known.set(column, findReferenceField(column.place, strings, files));
    }
    return known.get(column);
  }

  targetOf({ kind, text, place }: PlacedValue): NamedFile | undefined {
    const field = kind === "string" ? this.fieldAt(place) : undefined;
    const reference = field && readReference(text);
    const found = reference && field.resolve(reference, this.path);
    const { root } = this.files;
    return (
      found && {
        uri: resolveUri(root, found.path),
        folder: resolveUri(root, found.folder),
        path: reference.path,
        isOldName: namesOldValue(place),
        respelled: (path) => spellReference({ ...reference, path }),
      }
    );
  }

  /** The strings that could stand at a place. */
  choicesAt(place: string): string[] {
    return this.fieldAt(place)?.choices(this.path).map(spellReference) ?? [];
  }
}

/** Where a file was before a move. */
export type FormerUri = (uri: string) => string;

const namesBefore = new WeakMap<FormerUri, WeakMap<FileNames, FileNames>>();

/** With `formerUri`, strings are read as they were before a move. */
export async function referencesOf(
  query: QueryContext,
  uri: string,
  tree: Tree,
  formerUri?: FormerUri,
): Promise<FileReferences> {
  const { root } = await indexOf(query, uri);
  const columns = (await dataIndexAt(query, root)).columnsFor(uri, tree);
  const files = await fileNamesAt(query, root);
  if (!formerUri) return new FileReferences(files, uri, columns);
  const known = namesBefore.get(formerUri) ?? new WeakMap<FileNames, FileNames>();
  const before =
    known.get(files) ??
    new FileNames(
      root,
      files.paths.flatMap((path) => pathBelow(root, formerUri(resolveUri(root, path))) ?? []),
      files.isComplete,
    );
  namesBefore.set(formerUri, known.set(files, before));
  return new FileReferences(before, formerUri(uri), columns);
}
