// How types and values are named in messages.
import { spellName } from "../zon/names";
import { excerpt } from "../zon/problems";
import { Kind, type Node, type Tree } from "../zon/syntax/tree";
import type { ZigType } from "./model";

/** The first `shown` of `count` names, and how many more there are. */
export function listSome(
  names: Iterable<string>,
  count: number,
  shown: number,
  spell: (name: string) => string,
): string {
  const listed: string[] = [];
  for (const name of names) if (listed.push(spell(name)) === shown) break;
  return listed.join(", ") + (count > shown ? ` and ${count - shown} more` : "");
}

export function listNames(names: readonly string[]): string {
  return listSome(names, names.length, 8, (name) => excerpt(spellName(name)));
}

export function describeType(type: ZigType): string {
  const name = type.name === "" ? "" : ` (${excerpt(type.name)})`;
  switch (type.kind) {
    case "bool":
      return "`true` or `false`";
    case "int":
      return `an integer${name}`;
    case "float":
      return `${type.finiteOnly ? "a finite number" : "a number"}${name}`;
    case "string":
      return "a string";
    case "optional":
      return `${describeType(type.child)} or \`null\``;
    case "list":
      return `${type.takesString ? "a string" : "a tuple"}${name}`;
    case "tuple":
      return `a tuple${name}`;
    case "struct":
      return `a struct${name}`;
    case "enum":
      return `an enum literal${name}`;
    case "union":
      return `one case of a union${name}, written \`.tag\` or \`.{ .tag = value }\``;
    default:
      return "no value";
  }
}

export function describeValue(tree: Tree, node: Node): string {
  const source = excerpt(tree.text.slice(tree.start(node), Math.min(tree.end(node), tree.start(node) + 64)));
  switch (tree.kind(node)) {
    case Kind.Struct:
      return tree.isEmpty(node) ? "`.{}`" : "a struct";
    case Kind.Tuple:
      return "a tuple";
    case Kind.Multiline:
      return "a multiline string";
    case Kind.String:
      return `the string ${source}`;
    case Kind.Enum:
      return `the enum literal ${source}`;
    default:
      return source;
  }
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
