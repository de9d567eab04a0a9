import { Pacer } from "../../files/pacer";
import { parentUri } from "../../files/uris";
import { MAX_NAMES } from "../../types/reads";
import { isSlipOf } from "../../types/slips";
import type { LooseStruct } from "../../types/untyped-parts";
import { looseStructsOf } from "../../types/untyped-parts";
import type { Tree } from "../../zon/syntax/tree";
import { addTo } from "../../zon/tables";
import type { FileIndex } from "../disk/file-index";
import { Key } from "../disk/file-index";
import type { TrackedFiles } from "../disk/tracked-files";
import type { Fact } from "../facts";
import { Memo } from "../facts";

const MAX_FILES = 5000;
/** It takes so many structs at a place to tell what is usual there. */
const MIN_USUAL = 10;
const USUAL_SHARE = 0.8;
const MAX_FILE_SIZE = 256 * 1024;

/** The structs that have the same names at the same place, in any file. */
export interface Alike {
  names: readonly string[];
  count: number;
  folders: Set<string>;
}

export function countOfAll(some: readonly Alike[]): number {
  return some.reduce((sum, { count }) => sum + count, 0);
}

interface Place {
  total: number;
  byNames: Map<string, Alike>;
  holders: Map<string, Alike[]>;
  near: Map<string, string[]>;
}

/** Which names stand together at which place. */
export class StructTable {
  private readonly places = new Map<string, Place>();
  /** The documents that were added whole. */
  readonly trees = new WeakSet<Tree>();

  add(uri: string, structs: readonly LooseStruct[]): this {
    const folder = parentUri(uri);
    for (const { place, siblingPlace, names } of structs) {
      if (names.length > MAX_NAMES) continue;
      const key = names.join(" ");
      this.count(place, key, names, folder);
      if (siblingPlace !== place) this.count(siblingPlace, key, names, folder);
    }
    return this;
  }

  holders(place: string, name: string): readonly Alike[] {
    return this.places.get(place)?.holders.get(name) ?? [];
  }

  /** The other names at a place that this one may be a slip of. */
  namesNear(where: string, name: string): readonly string[] {
    const place = this.places.get(where);
    if (!place) return [];
    const isUsual = (other: string): boolean =>
      place.total >= MIN_USUAL && countOfAll(this.holders(where, other)) >= place.total * USUAL_SHARE;
    const near =
      place.near.get(name) ??
      [...place.holders.keys()].filter(
        (other) => other !== name && isSlipOf(name, other, other.length < 4 && isUsual(other)),
      );
    place.near.set(name, near);
    return near;
  }

  private count(where: string, key: string, names: readonly string[], folder: string): void {
    const place: Place = this.places.get(where) ?? {
      total: 0,
      byNames: new Map(),
      holders: new Map(),
      near: new Map(),
    };
    if (place.total++ === 0) this.places.set(where, place);
    const alike = place.byNames.get(key) ?? { names, count: 0, folders: new Set() };
    alike.folders.add(folder);
    if (alike.count++ > 0) return;
    place.byNames.set(key, alike);
    for (const name of names) addTo(place.holders, name, alike);
  }
}

/** The table of a project's saved data files. */
export class SimilarStructs {
  private readonly tables = new Memo<Promise<StructTable>>(this.files.memory);

  constructor(private readonly files: TrackedFiles) {}

  in(index: FileIndex, user: Fact | undefined): Promise<StructTable> {
    return this.tables.get(index.root, user, async (fact) => {
      const table = new StructTable();
      const pacer = new Pacer();
      for (const uri of index.filesWith(Key.Zon, fact).slice(0, MAX_FILES)) {
        const tree = await this.files.tree(uri, MAX_FILE_SIZE, fact);
        if (tree) table.add(uri, looseStructsOf(tree)).trees.add(tree);
        await pacer.giveWay();
      }
      return table;
    });
  }
}
