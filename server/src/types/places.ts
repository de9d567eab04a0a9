// A place is a path that many values share: `.drops[].chance` stands for the chance of every drop, in every file.

import type { Path } from "../zon/names";
import { nameOf, stringOf } from "../zon/syntax/literals";
import { fieldsOf } from "../zon/syntax/navigate";
import { Flag, Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { isMap } from "./untyped-parts";
import { itemNamed } from "./usage";

/** Past so many nodes a document is generated data. */
const MAX_NODES = 200_000;
const MAX_DEPTH = 32;
const MAX_TEXT_LENGTH = 300;
/** A struct with so many file names and nothing else is a table of them. */
const MIN_TABLE_SIZE = 8;

export interface PlacedValue {
  node: Node;
  place: string;
  kind: "string" | "tag" | "number" | "other";
  /** Of a string or a tag. */
  text: string;
}

/** Whether the names of a struct are keys that its author chose, so that its fields are one place. */
function hasKeys(tree: Tree, struct: Node): boolean {
  if (tree.kind(struct) !== Kind.Struct || tree.isEmpty(struct)) return false;
  const first = tree.kind(tree.valueOf(tree.firstItem(struct)));
  if (first !== Kind.Struct && first !== Kind.String) return false;
  // Most structs have a value of another kind early on.
  for (let item = tree.firstItem(struct); item < tree.next(struct); item = tree.next(item))
    if (tree.kind(tree.valueOf(item)) !== first) return false;
  const fields = [...fieldsOf(tree, struct)];
  if (first === Kind.Struct) return isMap(tree, { fields });
  return (
    fields.length >= MIN_TABLE_SIZE &&
    fields.every((field) => /\.\w{1,5}"$/.test(tree.text.slice(tree.end(field) - 7, tree.end(field))))
  );
}

export function placeOf(tree: Tree, path: Path): string {
  let place = "";
  let node: Node | undefined = ROOT;
  for (const step of path) {
    place += typeof step === "number" ? "[]" : node !== undefined && hasKeysAt(tree, node) ? ".*" : `.${step}`;
    const item: Node | undefined = node === undefined ? undefined : itemNamed(tree, node, step);
    node = item === undefined ? undefined : tree.valueOf(item);
  }
  return place;
}

const keyed = new WeakMap<Tree, Map<Node, boolean>>();

/** Each entry of a large map asks this of the same struct. */
function hasKeysAt(tree: Tree, struct: Node): boolean {
  const known = keyed.get(tree) ?? new Map<Node, boolean>();
  keyed.set(tree, known);
  if (!known.has(struct)) known.set(struct, hasKeys(tree, struct));
  return known.get(struct) === true;
}

const placed = new WeakMap<Tree, PlacedValue[]>();

/** All sound values below the top, but `null`. */
export function placedValuesOf(tree: Tree): readonly PlacedValue[] {
  const known = placed.get(tree);
  if (known) return known;
  const values: PlacedValue[] = [];
  const collect = (container: Node, outer: string, depth: number): void => {
    const isKeyed = hasKeys(tree, container);
    const stop = Math.min(tree.next(container), MAX_NODES);
    for (let item = tree.firstItem(container); item < stop; item = tree.next(item)) {
      const node = tree.valueOf(item);
      const place = outer + (node === item ? "[]" : isKeyed ? ".*" : `.${nameOf(tree, item)}`);
      const kind = tree.kind(node);
      if (tree.isContainer(node) && depth < MAX_DEPTH) collect(node, place, depth + 1);
      if (tree.has(node, Flag.Faulty)) continue;
      if (kind === Kind.String && tree.end(node) - tree.start(node) <= MAX_TEXT_LENGTH)
        values.push({ node, place, kind: "string", text: stringOf(tree, node) });
      else if (kind === Kind.Enum) values.push({ node, place, kind: "tag", text: nameOf(tree, node) });
      else if (kind !== Kind.Null)
        values.push({ node, place, kind: tree.isNumber(node) ? "number" : "other", text: "" });
    }
  };
  if (tree.isContainer(ROOT)) collect(ROOT, "", 0);
  placed.set(tree, values);
  return values;
}

/** The same for a value in the next version of a document, as long as it stays as it is. */
export function keyOfValue({ place, kind, text }: PlacedValue): string {
  return `${place} ${kind} ${text}`;
}

/** The names with which a document begins, looking into lists. */
export function firstNamesIn(tree: Tree): string[] {
  const names = new Set<string>();
  for (let node = ROOT; node < Math.min(tree.size, 2000); ) {
    const kind = tree.kind(node);
    if (kind === Kind.Field || kind === Kind.Enum) names.add(nameOf(tree, node));
    node = tree.isContainer(node) ? tree.firstItem(node) : tree.next(node);
  }
  return [...names];
}
