// Where a document has no type, the names that Zig code reads are its schema.

import { type Path, spellName } from "../zon/names";
import type { Location } from "../zon/problems";
import { nameOf } from "../zon/syntax/literals";
import { Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import type { ZigType } from "./model";
import { FIX_BUDGET, Placeholders } from "./placeholders";
import type { UntypedStruct } from "./untyped-parts";

/** A use such as `config.window.width`, where `config` is an import of the document without a type. */
export interface ImportUse {
  path: Path;
  /** Of each step. An alias may have taken the first ones elsewhere. */
  locations: (Location | undefined)[];
  /** The compiler may never get to it, as behind `@hasField`. */
  isConditional: boolean;
  /** What the place of the use asks for. */
  type: ZigType;
}

/** A name that no Zig code mentions, in one struct. */
export interface Unread {
  name: string;
  /** The name that was meant, and where the code reads that. */
  meant?: { name: string; location: Location };
}

/** It names no offsets, so that it holds for the next version of the document until that has its own. */
export interface FieldUsage {
  uses: ImportUse[];
  /** By `keyOfField`. */
  unread: Record<string, Unread>;
  /** The names that look like typos, which the parser ignores and no other code reads. */
  ignoredTypos: string[];
}

/** A value that goes against similar files. `files` is how many of them agree, and `folder` a path in the project. */
export type OddValue =
  | { code: "broken-reference"; folder: string; meant?: string }
  | { code: "wrong-kind"; files: number }
  | { code: "unknown-tag"; files: number; meant: string };

/** By `keyOfValue`. */
export type OddValues = Record<string, OddValue>;

export function keyOfField({ path, names }: UntypedStruct, name: string): string {
  return `${path} ${names} ${name}`;
}

/** The uses that lead to the value at a path, or into it. */
export function usesAt(uses: readonly ImportUse[], path: Path): ImportUse[] {
  return uses.filter((use) => path.every((step, index) => use.path[index] === step));
}

const namedItems = new WeakMap<Tree, Map<Node, Map<string | number, Node>>>();

/** Code may use each of the many items of a container, so those are listed once. */
export function itemNamed(tree: Tree, container: Node, step: string | number): Node | undefined {
  if (!tree.isContainer(container)) return undefined;
  const containers = namedItems.get(tree) ?? new Map();
  namedItems.set(tree, containers);
  if (!containers.has(container)) {
    const items = Array.from(
      tree.items(container),
      (item, index) => [tree.kind(item) === Kind.Field ? nameOf(tree, item) : index, item] as const,
    );
    containers.set(container, new Map(items.reverse()));
  }
  return containers.get(container).get(step);
}

/** How far a path leads into a document, and to what. */
export function followPath(tree: Tree, path: Path): { node: Node; depth: number } {
  let node = ROOT;
  for (const [depth, step] of path.entries()) {
    const item = itemNamed(tree, node, step);
    if (item === undefined) return { node, depth };
    node = tree.valueOf(item);
  }
  return { node, depth: path.length };
}

/** A value for the user to fill in, with every field that the code reads of it. */
export function valueFor(uses: readonly ImportUse[], path: Path): string {
  const below = usesAt(uses, path);
  const names = new Set(below.flatMap((use) => (use.isConditional ? [] : (use.path[path.length] ?? []))));
  if (names.has("len") || names.has("ptr")) return '""';
  const fields = [...names].flatMap((name) =>
    typeof name === "string" ? `${spellName(name)} = ${valueFor(below, [...path, name])}` : [],
  );
  if (names.size > 0) return `.{ ${fields.join(", ")} }`;
  const type = below.find((use) => use.type.kind !== "unknown")?.type;
  return (type && new Placeholders(FIX_BUDGET).valueOf(type)) ?? "null";
}

export function isSameUsage(first: FieldUsage | undefined, second: FieldUsage | undefined): boolean {
  const plain = (usage?: FieldUsage): string =>
    JSON.stringify([
      usage?.unread,
      usage?.ignoredTypos,
      usage?.uses.map(({ path, locations, isConditional }) => [path, locations, isConditional]),
    ]);
  return plain(first) === plain(second);
}
