import { integerOf, isString, nameOf, numberSpelling, stringOf } from "../zon/syntax/literals";
import { fieldValue } from "../zon/syntax/navigate";
import { parseText } from "../zon/syntax/parser";
import type { Node, Tree } from "../zon/syntax/tree";
import { Flag, Kind, ROOT } from "../zon/syntax/tree";
import { stepInto } from "./lookup";
import type { ZigType } from "./model";
import { hasMembers, withoutOptional } from "./model";

/** Whether a value is certainly not the one that a `comptime` field is fixed to. `fixed` is Zig source. */
export function differsFromFixed(tree: Tree, node: Node, fixed: string, type: ZigType): boolean {
  const other = parseText(fixed);
  const differs = (mine: Node, theirs: Node, declared: ZigType): boolean => {
    const inner = withoutOptional(declared);
    const kinds = [tree.kind(mine), other.kind(theirs)];
    // `.empty` may name a declaration, whose value we do not know.
    const isDeclaration =
      kinds[1] === Kind.Enum &&
      !(hasMembers(inner) && inner.kind !== "struct" && inner.members.has(nameOf(other, theirs)));
    if (tree.has(mine, Flag.Faulty) || isDeclaration || inner.kind === "unknown") return false;
    if (kinds.includes(Kind.Null)) return kinds[0] !== kinds[1];
    if (tree.isContainer(mine) && other.isContainer(theirs)) {
      const items = [...other.items(theirs)];
      if (inner.kind === "list" && items.length !== tree.count(mine)) return true;
      return [...tree.items(mine)].some((item, index) => {
        const step = tree.kind(item) === Kind.Field ? nameOf(tree, item) : index;
        const twin = typeof step === "string" ? fieldValue(other, theirs, step) : items[index];
        return twin === undefined
          ? inner.kind === "union"
          : differs(tree.valueOf(item), twin, stepInto(inner, step).type);
      });
    }
    const [first, second] = [scalarOf(tree, mine, inner), scalarOf(other, theirs, inner)];
    return first !== undefined && second !== undefined && first !== second;
  };
  return !other.hasErrors && differs(node, ROOT, type);
}

/** A value as the type holds it. Undefined where rounding could make two of them one. */
function scalarOf(tree: Tree, node: Node, type: ZigType): string | number | bigint | undefined {
  const kind = tree.kind(node);
  if (kind === Kind.True || kind === Kind.False) return kind;
  if (kind === Kind.Enum) return nameOf(tree, node);
  if (isString(tree, node)) return stringOf(tree, node);
  if (type.kind === "int" && (kind === Kind.Int || kind === Kind.Char)) return integerOf(tree, node);
  const value =
    kind === Kind.Int || kind === Kind.Float ? Number(numberSpelling(tree, node).replaceAll("_", "")) : Number.NaN;
  if (type.kind === "int") return Number.isSafeInteger(value) ? BigInt(value) : undefined;
  return Number.isNaN(value) || type.name === "f16" ? undefined : type.name === "f32" ? Math.fround(value) : value;
}
