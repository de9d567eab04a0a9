import { parentUri } from "../../files/uris";
import { isTypoOf, NearNames } from "../../types/typos";
import type { UntypedStruct } from "../../types/untyped-parts";

/** It takes so many structs at a place to tell what is usual there. */
const MIN_USUAL = 10;
const USUAL_SHARE = 0.8;

/** The structs that have one name at one place. */
export class Holders {
  readonly structs: (readonly string[])[] = [];
  /** The files of one folder come in a row, so few stand here twice. */
  readonly folders: string[] = [];
  private beside?: Set<string>;

  /** The names that any of them has. */
  get names(): ReadonlySet<string> {
    this.beside ??= new Set(this.structs.flat());
    return this.beside;
  }
}

interface Place {
  total: number;
  byName: Map<string, Holders>;
  near?: NearNames;
}

/** Which names stand together at which place. */
export class StructTable {
  private readonly places = new Map<string, Place>();
  readonly files = new Set<string>();

  add(uri: string, structs: readonly UntypedStruct[]): this {
    const folder = parentUri(uri);
    this.files.add(uri);
    for (const { path, siblingPath, names } of structs) {
      this.count(path, names, folder);
      if (siblingPath !== path) this.count(siblingPath, names, folder);
    }
    return this;
  }

  holders(path: string, name: string): Holders | undefined {
    return this.places.get(path)?.byName.get(name);
  }

  /** The names at a place that this one may be a typo of. */
  namesNear(where: string, name: string): readonly string[] {
    const place = this.places.get(where);
    if (!place) return [];
    place.near ??= new NearNames(place.byName.keys());
    const isUsual = (other: string): boolean =>
      place.total >= MIN_USUAL && (place.byName.get(other)?.structs.length ?? 0) >= place.total * USUAL_SHARE;
    return place.near.to(name).filter((other) => isTypoOf(name, other, other.length < 4 && isUsual(other)));
  }

  private count(where: string, names: readonly string[], folder: string): void {
    const place: Place = this.places.get(where) ?? { total: 0, byName: new Map() };
    if (place.total++ === 0) this.places.set(where, place);
    for (const name of names) {
      const holders = place.byName.get(name) ?? new Holders();
      if (holders.structs.push(names) === 1) place.byName.set(name, holders);
      if (holders.folders[holders.folders.length - 1] !== folder) holders.folders.push(folder);
    }
  }
}
