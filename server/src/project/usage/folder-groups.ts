// Which folders hold the same sort of data, such as `blocks`, `blocks/glass` and the `blocks` of a mod.

import { nameOfPath } from "./file-names";

/** How alike a folder and those beside it must be, from 0 to 1, where no file above them shows what belongs there. */
const MIN_LIKENESS = 0.8;

/** How many files have each name. */
type Counts = Map<string, number>;

interface Folder {
  /** Of the files that lie directly in it. */
  own: Counts;
  /** Of all files below it, and the sum of their squares. */
  all: Counts;
  squares: number;
  files: number;
}

export class FolderGroups {
  private readonly folders = new Map<string, Folder>();
  /** The most files that lie directly in one folder of each name. */
  private readonly sizes = new Map<string, number>();
  private readonly groups = new Map<string, string>();

  /** `files` has the names that each file begins with. */
  constructor(
    private readonly root: string,
    files: Iterable<[uri: string, names: readonly string[]]>,
  ) {
    const sizes = new Map<string, number>();
    for (const [uri, names] of files) {
      const direct = uri.slice(0, uri.lastIndexOf("/"));
      sizes.set(direct, (sizes.get(direct) ?? 0) + 1);
      const { own } = this.folderAt(direct);
      for (const name of names) own.set(name, (own.get(name) ?? 0) + 1);
    }
    for (const [direct, size] of sizes) {
      const name = nameOfPath(direct);
      this.sizes.set(name, Math.max(size, this.sizes.get(name) ?? 0));
      const { own } = this.folderAt(direct);
      for (let uri: string | undefined = direct; uri; uri = this.parentOf(uri)) {
        const folder = this.folderAt(uri);
        folder.files += size;
        for (const [name, count] of own) {
          const before = folder.all.get(name) ?? 0;
          folder.all.set(name, before + count);
          folder.squares += (before + count) ** 2 - before ** 2;
        }
      }
    }
  }

  /** The name of the outermost folder that is still like a file's own. Folders of one name are one group wherever they lie. */
  of(file: string): string {
    const folder = file.slice(0, file.lastIndexOf("/"));
    let group = this.groups.get(folder);
    if (group !== undefined) return group;
    group = nameOfPath(folder);
    let child = this.folders.get(folder);
    for (let outer = this.parentOf(folder); outer; outer = this.parentOf(outer)) {
      const parent = this.folders.get(outer);
      if (!parent) continue;
      const isAlone = child?.files === parent.files;
      if (!isAlone && !(child ? isLike(child, parent) : parent.own.size > 0 && !this.sizes.has(group))) continue;
      child = parent;
      // A folder with nothing else in it tells nothing, unless a larger one has its name.
      if (!isAlone || (this.sizes.get(nameOfPath(outer)) ?? 0) > (this.sizes.get(group) ?? 0))
        group = nameOfPath(outer);
    }
    this.groups.set(folder, group);
    return group;
  }

  private parentOf(folder: string): string | undefined {
    return folder.length > this.root.length ? folder.slice(0, folder.lastIndexOf("/")) : undefined;
  }

  private folderAt(uri: string): Folder {
    const folder = this.folders.get(uri) ?? { own: new Map(), all: new Map(), squares: 0, files: 0 };
    this.folders.set(uri, folder);
    return folder;
  }
}

/** Whether the files above the child have most of its names, or all else below the parent has them in the same measure. */
function isLike(child: Folder, parent: Folder): boolean {
  let [total, inOwn, product, otherSquares] = [0, 0, 0, parent.squares];
  for (const [name, count] of child.all) {
    const inAll = parent.all.get(name) ?? 0;
    total += count;
    if (parent.own.has(name)) inOwn += count;
    product += count * (inAll - count);
    otherSquares += (inAll - count) ** 2 - inAll ** 2;
  }
  return inOwn * 2 > total || product > MIN_LIKENESS * Math.sqrt(child.squares * otherSquares);
}
