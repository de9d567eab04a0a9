import { exactFloat } from "../zon/floats";
import { excerpt } from "../zon/problems";
import type { Source } from "../zon/source";
import { isWellFormedNumber } from "../zon/syntax/check-numbers";
import { codePointOf, integerOf, isNegative, nameOf, numberSpelling, stringOf } from "../zon/syntax/literals";
import { parseTree, requireValid } from "../zon/syntax/parser";
import { Flag, Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { Char, isDigit, isSurrogate } from "../zon/text/chars";
import { refuseValue, requireFewDigits, unicodeText } from "./refusals";

/** What `decode` gives. */
export type PlainValue = null | boolean | number | bigint | string | PlainValue[] | { [name: string]: PlainValue };

/** Up to this many digits, a decimal integer is a safe one, and dividing it by a power of ten rounds rightly. */
const SAFE_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: SAFE_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const CACHED_NAMES = 1024;

/**
 * Reads ZON as plain JavaScript values, mapped as `toJson` maps them. Integers that are not safe as a number
 * become bigints, and `inf` and `nan` numbers. Throws `ZonSyntaxError` for a faulty document, and for text
 * that is not UTF-8.
 */
export function decode(source: Source): PlainValue {
  return new Decoder(requireValid(parseTree(source))).value(ROOT);
}

class Decoder {
  /** A property is set much faster by a string that has named one before. */
  private readonly names: (string | undefined)[] = [];

  constructor(private readonly tree: Tree) {}

  value(node: Node): PlainValue {
    const { tree } = this;
    switch (tree.kind(node)) {
      case Kind.Struct:
        return this.object(node);
      case Kind.Tuple: {
        const items: PlainValue[] = [];
        for (let item = tree.firstItem(node), stop = tree.next(node); item < stop; item = tree.next(item))
          items.push(this.value(item));
        return items;
      }
      case Kind.Int:
      case Kind.Float:
        return this.shortDecimal(node) ?? this.number(node);
      case Kind.String:
      case Kind.Multiline:
        return this.text(node);
      case Kind.Enum:
        return this.name(node, tree.end(node));
      case Kind.Char:
        return codePointOf(tree, node);
      case Kind.Inf:
        return isNegative(tree, node) ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY;
      case Kind.Nan:
        return Number.NaN;
      default:
        return tree.kind(node) === Kind.Null ? null : tree.kind(node) === Kind.True;
    }
  }

  private object(struct: Node): PlainValue {
    const { tree } = this;
    const object: Record<string, PlainValue> = {};
    for (let field = tree.firstItem(struct), stop = tree.next(struct); field < stop; field = tree.next(field)) {
      const name = this.name(field, tree.nameEnd(field));
      const value = this.value(tree.valueOf(field));
      if (name !== "__proto__") object[name] = value;
      else Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
    }
    return object;
  }

  private name(node: Node, end: number): string {
    const { tree, names } = this;
    if (tree.has(node, Flag.Irregular)) return unicodeText(tree, node, nameOf(tree, node));
    const { units } = tree;
    const start = tree.start(node) + 1;
    const slot =
      (units[start] * 31 + units[end - 1] * 7 + units[(start + end) >> 1] * 131 + end - start) % CACHED_NAMES;
    const known = names[slot];
    if (known?.length === end - start) {
      let index = 0;
      while (index < known.length && known.charCodeAt(index) === units[start + index]) index++;
      if (index === known.length) return known;
    }
    const name = tree.text.slice(start, end);
    names[slot] = name;
    return name;
  }

  private text(node: Node): string {
    const { tree } = this;
    const { units } = tree;
    const [start, end] = [tree.start(node) + 1, tree.end(node) - 1];
    let index = start;
    while (index < end && units[index] !== Char.Backslash && !isSurrogate(units[index])) index++;
    const isPlain = index === end && tree.kind(node) === Kind.String;
    return isPlain ? tree.text.slice(start, end) : unicodeText(tree, node, stringOf(tree, node));
  }

  /** Most numbers are a few digits, which need no string to be read. */
  private shortDecimal(node: Node): number | undefined {
    const { units } = this.tree;
    const end = this.tree.end(node);
    const sign = units[this.tree.start(node)] === Char.Minus ? -1 : 1;
    const start = this.tree.start(node) + (sign < 0 ? 1 : 0);
    if (end - start > SAFE_DIGITS) return undefined;
    let digits = 0;
    let decimals = 0;
    for (let index = start; index < end; index++) {
      if (isDigit(units[index])) digits = digits * 10 + units[index] - Char.Zero;
      else if (units[index] === Char.Dot) decimals = end - index - 1;
      else return undefined;
    }
    return (sign * digits) / POWERS_OF_TEN[decimals];
  }

  private number(node: Node): number | bigint {
    const { tree } = this;
    requireFewDigits(tree, node);
    if (tree.kind(node) === Kind.Int) {
      const integer = integerOf(tree, node);
      return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
    }
    const literal = numberSpelling(tree, node);
    if (!isWellFormedNumber(literal)) throw refuseValue(tree, node, `${excerpt(literal)} has no defined value.`);
    if (!literal.includes("x")) return Number(literal.replaceAll("_", ""));
    return Number(exactFloat(literal) ?? literal.replace(/0x.*/, "Infinity"));
  }
}
