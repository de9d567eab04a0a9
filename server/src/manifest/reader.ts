import { nameOf, stringOf } from "../zon/syntax/literals";
import { fieldsOf, fieldValue } from "../zon/syntax/navigate";
import { Flag, Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { parseVersion } from "./versions";

/** A string in the manifest. */
export interface Text {
  node: Node;
  value: string;
}

/** The text of a sound, quoted string; undefined for anything else. */
export function textOf(tree: Tree, node: Node | undefined): Text | undefined {
  if (node === undefined || tree.kind(node) !== Kind.String || tree.has(node, Flag.Faulty)) return undefined;
  return { node, value: stringOf(tree, node) };
}

export function textField(tree: Tree, struct: Node, name: string): Text | undefined {
  return textOf(tree, fieldValue(tree, struct, name));
}

/** The fields of `.dependencies` whose value is a struct. */
export function dependencyFields(tree: Tree): Node[] {
  const dependencies = fieldValue(tree, ROOT, "dependencies");
  if (dependencies === undefined) return [];
  return [...fieldsOf(tree, dependencies)].filter((field) => tree.kind(tree.valueOf(field)) === Kind.Struct);
}

export function includedPaths(tree: Tree): Text[] {
  const paths = fieldValue(tree, ROOT, "paths");
  if (paths === undefined || tree.kind(paths) !== Kind.Tuple) return [];
  return [...tree.items(paths)].flatMap((item) => textOf(tree, item) ?? []);
}

export function isUrl(text: string): boolean {
  return /^(?:[a-z][a-z\d+.-]+:\/\/|git@)/i.test(text);
}

/** The `.path` of each dependency that has a real one. */
export function dependencyPaths(tree: Tree): (Text & { isLazy: boolean })[] {
  return dependenciesOf(tree).flatMap(({ path, lazy }) =>
    path && !isUrl(path.value) ? { ...path, isLazy: lazy !== undefined } : [],
  );
}

export function minimumZigOf(tree: Tree): string | undefined {
  const minimum = textField(tree, ROOT, "minimum_zig_version")?.value;
  return minimum !== undefined && parseVersion(minimum) ? minimum : undefined;
}

export interface Dependency {
  name: string;
  field: Node;
  url?: Text;
  hash?: Text;
  path?: Text;
  /** The `true` of `.lazy`. */
  lazy?: Node;
}

export function dependenciesOf(tree: Tree): Dependency[] {
  return dependencyFields(tree).map((field) => {
    const [url, hash, path] = ["url", "hash", "path"].map((name) => textField(tree, tree.valueOf(field), name));
    const lazy = fieldValue(tree, tree.valueOf(field), "lazy");
    return {
      name: nameOf(tree, field),
      field,
      url,
      hash,
      path,
      lazy: lazy !== undefined && tree.kind(lazy) === Kind.True ? lazy : undefined,
    };
  });
}
