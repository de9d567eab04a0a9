import { spellName } from "../names";
import { excerpt, type ProblemList, problem } from "../problems";
import { IntList } from "../text/int-list";
import { nameOf } from "./literals";
import type { Node, Tree } from "./tree";

/** Up to this many fields, comparing every pair is quicker than building a table. */
const PAIRWISE_LIMIT = 16;

/** Finds fields that share a name, for all structs that are open at once. */
export class DuplicateFinder {
  private readonly hashes = new IntList();
  private readonly fields = new IntList();

  constructor(
    private readonly tree: Tree,
    private readonly problems: ProblemList,
  ) {}

  /** Marks the start of a struct's fields. */
  open(): number {
    return this.fields.length;
  }

  add(field: Node, hash: number): void {
    this.fields.push(field);
    this.hashes.push(hash);
  }

  close(mark: number): void {
    const stop = this.fields.length;
    if (stop - mark > PAIRWISE_LIMIT) this.searchTable(mark, stop);
    else {
      const hashes = this.hashes.items;
      for (let later = mark + 1; later < stop; later++) {
        for (let earlier = mark; earlier < later; earlier++) {
          if (hashes[earlier] === hashes[later] && this.reportIfSame(earlier, later)) break;
        }
      }
    }
    this.fields.length = mark;
    this.hashes.length = mark;
  }

  private searchTable(mark: number, stop: number): void {
    const hashes = this.hashes.items;
    const shift = Math.clz32(stop - mark) - 1;
    const table = new Int32Array(1 << (32 - shift)).fill(-1);
    for (let later = mark; later < stop && !this.problems.overflowing; later++) {
      let slot = Math.imul(hashes[later], 0x9e3779b1) >>> shift;
      while (table[slot] >= 0) {
        if (hashes[table[slot]] === hashes[later] && this.reportIfSame(table[slot], later)) break;
        slot = (slot + 1) & (table.length - 1);
      }
      if (table[slot] < 0) table[slot] = later;
    }
  }

  private reportIfSame(earlier: number, later: number): boolean {
    const { tree } = this;
    const first = this.fields.items[earlier];
    const second = this.fields.items[later];
    const name = nameOf(tree, second);
    if (name !== nameOf(tree, first)) return false;
    const message = `Duplicate field ${excerpt(spellName(name))}. Remove or rename one of the two.`;
    const related = { ...tree.nameSpan(first), message: "The other field of this name" };
    this.problems.add(problem("duplicate-field", tree.nameSpan(second), message, { related }));
    return true;
  }
}
