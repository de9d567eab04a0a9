// The parts of a document that no type describes.

import type { Path } from "../zon/names";
import { nameOf } from "../zon/syntax/literals";
import { Flag, Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { stepInto } from "./lookup";
import { hasMembers, UNKNOWN, type UnknownType, withoutOptional, type ZigType } from "./model";

/** Past so many nodes a document is generated data, and is not searched for typos. */
const MAX_NODES = 200_000;
/** A struct with more fields than these is a map, and its names are data. */
const MAX_NAMES = 300;

/** A struct without a type. */
export interface UntypedStruct {
  /** Its path, with `[]` for any index. */
  path: string;
  /** The same, with `*` for its own name: the entries of a map are alike. */
  siblingPath: string;
  fields: Node[];
  names: string[];
  /** Its type is declared in code that is not the project's. */
  isForeign: boolean;
}

/** Visits each outermost value whose type is unknown. The path is only good during the call. */
export function walkUnknown(
  tree: Tree,
  root: ZigType,
  visit: (node: Node, type: UnknownType, path: Path) => void,
  from: Node = ROOT,
): void {
  const path: (string | number)[] = [];
  const walk = (node: Node, declared: ZigType): void => {
    const type = withoutOptional(declared);
    // Below the top, a type without a reason is only a field that the known type does not have.
    if (type.kind === "unknown" && (node === ROOT || type.why)) visit(node, type, path);
    if (type.kind === "unknown" || !tree.isContainer(node)) return;
    const stop = Math.min(tree.next(node), MAX_NODES);
    for (let item = tree.firstItem(node), index = 0; item < stop; item = tree.next(item), index++) {
      const step = tree.kind(item) === Kind.Field ? nameOf(tree, item) : index;
      path.push(step);
      walk(tree.valueOf(item), stepInto(type, step).type);
      path.pop();
    }
  };
  walk(from, root);
}

const hasUnknownPart = new WeakMap<ZigType, boolean>();

export function mayBeUnknown(root: ZigType): boolean {
  let found = hasUnknownPart.get(root);
  if (found === undefined) {
    const parts = new Set([root]);
    for (const type of parts) {
      if (hasMembers(type)) for (const member of type.members.values()) parts.add(member.type);
      else if (type.kind === "tuple") for (const item of type.items) parts.add(item);
      else if (type.kind === "list" || type.kind === "optional")
        parts.add(type.kind === "list" ? type.item : type.child);
    }
    found = [...parts].some(({ kind }) => kind === "unknown");
    hasUnknownPart.set(root, found);
  }
  return found;
}

/** Several checks go through the structs of a document without a type. */
const listed = new WeakMap<Tree, UntypedStruct[]>();

export function untypedStructsOf(tree: Tree, type: ZigType = UNKNOWN): readonly UntypedStruct[] {
  if (type !== UNKNOWN) return listStructs(tree, type);
  const structs = listed.get(tree) ?? listStructs(tree, type);
  listed.set(tree, structs);
  return structs;
}

function listStructs(tree: Tree, type: ZigType): UntypedStruct[] {
  const structs: UntypedStruct[] = [];
  const collect = (node: Node, path: string, siblingPath: string, isForeign: boolean): void => {
    const struct: UntypedStruct = { path, siblingPath, fields: [], names: [], isForeign };
    const stop = Math.min(tree.next(node), MAX_NODES);
    for (let item = tree.firstItem(node); item < stop; item = tree.next(item)) {
      if (tree.kind(item) !== Kind.Field) {
        if (tree.isContainer(item)) collect(item, `${path}[]`, `${siblingPath}[]`, isForeign);
        continue;
      }
      const name = nameOf(tree, item);
      if (!tree.has(item, Flag.Faulty)) {
        struct.fields.push(item);
        struct.names.push(name);
      }
      if (tree.isContainer(item + 1)) collect(item + 1, `${path}.${name}`, `${path}.*`, isForeign);
    }
    if (struct.names.length > 0 && struct.names.length <= MAX_NAMES) structs.push(struct);
  };
  if (!mayBeUnknown(type)) return structs;
  walkUnknown(tree, type, (node, { isForeign = false }, steps) => {
    const path = steps.map((step) => (typeof step === "number" ? "[]" : `.${step}`)).join("");
    if (tree.isContainer(node)) collect(node, path, path, isForeign);
  });
  return structs;
}

/** Whether all values are structs that begin alike, which makes their names keys that the author chose. */
export function isMap(tree: Tree, { fields }: Pick<UntypedStruct, "fields">): boolean {
  const firstNames = fields.map((field) => {
    const value = tree.valueOf(field);
    return tree.kind(value) === Kind.Struct && !tree.isEmpty(value) ? nameOf(tree, tree.firstItem(value)) : undefined;
  });
  return fields.length > 1 && firstNames.every((name) => name !== undefined && name === firstNames[0]);
}
