// What a project's data files have at each place. Where there is no type, that is the evidence for what belongs there.

import { Pacer } from "../../files/pacer";
import { firstNamesIn, keyOfValue, type PlacedValue, placedValuesOf } from "../../types/places";
import { untypedStructsOf } from "../../types/untyped-parts";
import type { Tree } from "../../zon/syntax/tree";
import { addTo } from "../../zon/tables";
import { isAmong, Key } from "../disk/file-index";
import { memoize, type QueryContext } from "../disk/query-context";
import { indexAt } from "../disk/scopes";
import { FolderGroups } from "./folder-groups";
import { StructTable } from "./similar-structs";

/** Comparing a larger file would take longer than all else that follows a keystroke. */
export const MAX_COMPARED_SIZE: number = 256 * 1024;

/** The values that similar files have at one place. */
export class Column {
  /** The files that have each string, and each tag. */
  readonly strings = new Map<string, string[]>();
  readonly tags = new Map<string, string[]>();
  readonly withNumbers = new Set<string>();
  readonly withOthers = new Set<string>();

  constructor(readonly place: string) {}

  add(uri: string, value: PlacedValue): void {
    if (value.kind === "number") this.withNumbers.add(uri);
    else if (value.kind === "other") this.withOthers.add(uri);
    else {
      const table = value.kind === "string" ? this.strings : this.tags;
      const files = table.get(value.text);
      if (!files) table.set(value.text, [uri]);
      else if (files[files.length - 1] !== uri) files.push(uri);
    }
  }

  /** A copy in which one file has other values. */
  with(uri: string, values: readonly PlacedValue[]): Column {
    const column = new Column(this.place);
    for (const part of ["withNumbers", "withOthers"] as const)
      for (const file of this[part]) if (file !== uri) column[part].add(file);
    for (const part of ["strings", "tags"] as const) {
      for (const [text, files] of this[part]) {
        const others = files.filter((file) => file !== uri);
        if (others.length > 0) column[part].set(text, others);
      }
    }
    for (const value of values) column.add(uri, value);
    return column;
  }
}

/** `.texture0` and `.texture1` hold the same as `.texture`. */
function withoutNumber(place: string): string {
  const last = place.charCodeAt(place.length - 1);
  return last >= 48 && last <= 57 ? place.replace(/(?<=[a-z]{3})_?\d+$/i, "") : place;
}

/** Each part is built when it is first asked for. */
export class DataIndex {
  private structTable?: StructTable;
  private folderGroups?: FolderGroups;
  private filesByGroup?: Map<string, string[]>;
  private wordFiles?: Map<string, string | undefined>;
  private readonly columns = new Map<string, Map<string, Column>>();

  constructor(
    readonly root: string,
    readonly trees: ReadonlyMap<string, Tree>,
  ) {}

  get structs(): StructTable {
    this.structTable ??= [...this.trees].reduce(
      (table, [uri, tree]) => table.add(uri, untypedStructsOf(tree)),
      new StructTable(),
    );
    return this.structTable;
  }

  /** Equal for files in folders that hold the same sort of data. */
  groupOf(uri: string): string {
    this.folderGroups ??= new FolderGroups(
      this.root,
      Array.from(this.trees, ([file, tree]) => [file, firstNamesIn(tree).map(withoutNumber)]),
    );
    return this.folderGroups.of(uri);
  }

  /** The columns of a file's group, by place. The file counts as `tree` has it, whether that is saved or not. */
  columnsFor(uri: string, tree: Tree): (place: string) => Column {
    const saved = this.columnsOf(this.groupOf(uri));
    const at = (place: string): Column => saved.get(withoutNumber(place)) ?? new Column(withoutNumber(place));
    const savedTree = this.trees.get(uri);
    if (savedTree === tree) return at;
    const [before, now] = [savedTree, tree].map((one) => {
      const byPlace = new Map<string, PlacedValue[]>();
      for (const value of one ? placedValuesOf(one) : []) addTo(byPlace, withoutNumber(value.place), value);
      return (place: string): PlacedValue[] => byPlace.get(place) ?? [];
    });
    const isSame = (place: string): boolean =>
      before(place).map(keyOfValue).join() === now(place).map(keyOfValue).join();
    const changed = new Map<string, Column>();
    return (given) => {
      const place = withoutNumber(given);
      const column = changed.get(place) ?? (isSame(place) ? at(place) : at(place).with(uri, now(place)));
      changed.set(place, column);
      return column;
    };
  }

  /** Whether another file has a word as a tag, as the name of one of its first fields, or as its own `.name` or `.id`. */
  isKnownBeyond(uri: string, word: string): boolean {
    if (!this.wordFiles) {
      this.wordFiles = new Map();
      for (const [file, tree] of this.trees) {
        const values = placedValuesOf(tree).filter(
          ({ kind, place }) => kind === "tag" || /^(?:\[\])?\.(?:name|id)$/.test(place),
        );
        // Undefined stands for several files.
        for (const known of new Set([...firstNamesIn(tree), ...values.map(({ text }) => text)]))
          this.wordFiles.set(known, this.wordFiles.has(known) ? undefined : file);
      }
    }
    return this.wordFiles.has(word) && this.wordFiles.get(word) !== uri;
  }

  private columnsOf(group: string): Map<string, Column> {
    let columns = this.columns.get(group);
    if (columns) return columns;
    if (!this.filesByGroup) {
      this.filesByGroup = new Map();
      for (const uri of this.trees.keys()) addTo(this.filesByGroup, this.groupOf(uri), uri);
    }
    columns = new Map();
    this.columns.set(group, columns);
    for (const uri of this.filesByGroup.get(group) ?? []) {
      for (const value of placedValuesOf(this.trees.get(uri) as Tree)) {
        const place = withoutNumber(value.place);
        if (!columns.has(place)) columns.set(place, new Column(place));
        columns.get(place)?.add(uri, value);
      }
    }
    return columns;
  }
}

/** Of the files as they are saved, so that a keystroke in one does not have all others checked again. */
export const dataIndexAt: (query: QueryContext, root: string) => Promise<DataIndex> = memoize(
  async (query, root: string) => {
    const trees = new Map<string, Tree>();
    const pacer = new Pacer();
    for (const uri of (await indexAt(query, root)).filesWith(Key.Zon)) {
      const tree = await query.savedTree(uri, MAX_COMPARED_SIZE);
      if (tree) trees.set(uri, tree);
      await pacer.pause();
    }
    return new DataIndex(root, trees);
  },
);

/** Which names stand together, with open files as they are now. */
export const structsBelow: (query: QueryContext, root: string) => Promise<StructTable> = memoize(
  async (query, root: string) => {
    const saved = await dataIndexAt(query, root);
    const files = (await indexAt(query, root)).filesWith(Key.Zon);
    const open = [...query.shared.overlays.uris].filter((uri) => isAmong(files, uri));
    if (open.length === 0) return saved.structs;
    const trees = new Map(saved.trees);
    for (const uri of open) {
      const tree = await query.tree(uri, MAX_COMPARED_SIZE);
      if (tree) trees.set(uri, tree);
      else trees.delete(uri);
    }
    return new DataIndex(root, trees).structs;
  },
);
