import { Pacer } from "../../files/pacer";
import { parentUri } from "../../files/uris";
import { MAX_NAMES } from "../../types/reads";
import type { LooseStruct } from "../../types/untyped-parts";
import { looseStructsOf } from "../../types/untyped-parts";
import type { FileIndex } from "../disk/file-index";
import { Key } from "../disk/file-index";
import type { TrackedFiles } from "../disk/tracked-files";
import type { Fact } from "../facts";
import { Memo } from "../facts";

const MAX_FILES = 5000;
const MAX_FILE_SIZE = 256 * 1024;

/** The structs that have the same names at the same place, in any file. */
export interface Alike {
  names: readonly string[];
  count: number;
  folders: Set<string>;
}

/** By place, and there by their names. */
export type StructTable = Map<string, Map<string, Alike>>;

export function addStructs(table: StructTable, uri: string, structs: readonly LooseStruct[]): StructTable {
  const folder = parentUri(uri);
  for (const { place, siblingPlace, names } of structs) {
    if (names.length > MAX_NAMES) continue;
    const key = names.join(" ");
    for (const where of place === siblingPlace ? [place] : [place, siblingPlace]) {
      const byNames = table.get(where) ?? new Map<string, Alike>();
      const alike = byNames.get(key) ?? { names, count: 0, folders: new Set() };
      alike.count++;
      alike.folders.add(folder);
      table.set(where, byNames.set(key, alike));
    }
  }
  return table;
}

/** Which names stand together at which place, in the saved data files of a project. */
export class SimilarStructs {
  private readonly tables = new Memo<Promise<StructTable>>(this.files.memory);

  constructor(private readonly files: TrackedFiles) {}

  in(index: FileIndex, user: Fact | undefined): Promise<StructTable> {
    return this.tables.get(index.root, user, async (fact) => {
      const table: StructTable = new Map();
      const pacer = new Pacer();
      for (const uri of index.filesWith(Key.Zon, fact).slice(0, MAX_FILES)) {
        const tree = await this.files.tree(uri, MAX_FILE_SIZE, fact);
        if (tree) addStructs(table, uri, looseStructsOf(tree));
        await pacer.giveWay();
      }
      return table;
    });
  }
}
