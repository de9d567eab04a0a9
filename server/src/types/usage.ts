// Where a document has no type, the names that Zig code reads are its schema.

import { fileName } from "../files/uris";
import type { Style } from "../format/options";
import type { Path } from "../zon/names";
import { shortPath, spellName } from "../zon/names";
import type { Fix, Location, Problem, ProblemSink, Related } from "../zon/problems";
import { changeTo, codeSpan, excerpt, problem, visible } from "../zon/problems";
import { nameOf } from "../zon/syntax/literals";
import { fieldsOf, headOf } from "../zon/syntax/navigate";
import type { Node, Tree } from "../zon/syntax/tree";
import { Flag, Kind, ROOT } from "../zon/syntax/tree";
import { checkIgnoredFields } from "./ignored-fields";
import type { ZigType } from "./model";
import { FIX_BUDGET, Placeholders } from "./placeholders";
import { addingItems, problemWithFixes } from "./problem-details";
import { isTypoOf } from "./typos";
import type { UntypedStruct } from "./untyped-parts";
import { untypedStructsOf } from "./untyped-parts";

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

export function keyOfField({ path, names }: UntypedStruct, name: string): string {
  return `${path} ${names} ${name}`;
}

/** As in `main.zig:12`. */
function describeLocation({ uri, range }: Location): string {
  return `${visible(fileName(uri))}:${range.start.line + 1}`;
}

function readHere(name: string, file: Location): Related {
  return { start: 0, end: 0, message: `${excerpt(name)} is read here`, file };
}

function misspelled(tree: Tree, field: Node, name: string, location: Location): Problem {
  const span = tree.nameSpan(field);
  const message = `The code does not read ${excerpt(spellName(nameOf(tree, field)))}. Did you mean ${excerpt(spellName(name))}, which ${describeLocation(location)} reads?`;
  const details = { fixes: [changeTo(span, spellName(name))], related: readHere(name, location) };
  return { ...problem("misspelled-field", span, message, details), rename: { from: nameOf(tree, field), to: [name] } };
}

export function checkUsage(
  tree: Tree,
  type: ZigType | undefined,
  { uses, unread, ignoredTypos }: FieldUsage,
  problems: ProblemSink,
): void {
  if (type && ignoredTypos.length > 0) checkIgnoredFields(tree, type, ignoredTypos, problems);
  const said = new Set<number>();
  for (const found of checkUses(tree, uses)) {
    if (problems.overflowing) return;
    problems.add(found);
    said.add(found.start);
  }
  const names = new Set(Object.values(unread).map(({ name }) => name));
  for (const struct of names.size > 0 ? untypedStructsOf(tree, type) : []) {
    for (const [index, name] of struct.names.entries()) {
      const field = struct.fields[index];
      const found = names.has(name) && unread[keyOfField(struct, name)];
      if (!found || said.has(tree.start(field))) continue;
      const message = `No Zig code in this project mentions ${excerpt(spellName(name))}.`;
      problems.add(
        found.meant
          ? misspelled(tree, field, found.meant.name, found.meant.location)
          : problem("unread-field", tree.nameSpan(field), message),
      );
    }
  }
}

/** The names that the code reads from the struct at a path. */
export function usesAt(uses: readonly ImportUse[], path: Path): ImportUse[] {
  return uses.filter((use) => path.every((step, index) => use.path[index] === step));
}

const namedItems = new WeakMap<Tree, Map<Node, Map<string | number, Node>>>();

/** Code may use each of the many items of a container, so those are listed once. */
function itemNamed(tree: Tree, container: Node, step: string | number): Node | undefined {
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

function* checkUses(tree: Tree, uses: readonly ImportUse[]): Generator<Problem> {
  const found = new Set<string>();
  for (const { path, locations, isConditional } of uses) {
    const { node, depth } = followPath(tree, path);
    const [name, location] = [path[depth], locations[depth]];
    const key = `${node} ${name}`;
    if (isConditional || typeof name !== "string" || !location || found.has(key)) continue;
    if (tree.kind(node) !== Kind.Struct || tree.has(node, Flag.Faulty) || (tree.isEmpty(node) && name === "len"))
      continue;
    const used = new Set(usesAt(uses, path.slice(0, depth)).map((use) => use.path[depth]));
    const typo = [...fieldsOf(tree, node)].find(
      (field) => !used.has(nameOf(tree, field)) && isTypoOf(nameOf(tree, field), name),
    );
    const whole = path.slice(0, depth + 1);
    const message = `${describeLocation(location)} reads ${codeSpan(shortPath(whole))}, which this file does not have.`;
    const adding = (style: Style): Fix[] => [
      addingItems(`Add ${excerpt(spellName(name))}`, tree, node, [{ name, value: valueFor(uses, whole) }], style),
    ];
    found.add(key);
    yield typo === undefined
      ? {
          ...problemWithFixes("missing-field", headOf(tree, node), message, adding),
          severity: "warning",
          related: readHere(name, location),
        }
      : misspelled(tree, typo, name, location);
  }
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
