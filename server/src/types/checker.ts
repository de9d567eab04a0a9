import type { Code } from "../zon/codes";
import { exactFloat } from "../zon/floats";
import { shortPath, spellName } from "../zon/names";
import { changeTo, codeSpan, excerpt, type Fix, type ProblemList, problem, shorten } from "../zon/problems";
import { quoteString } from "../zon/serializer/quote";
import { isWellFormedNumber, numberKind } from "../zon/syntax/check-numbers";
import { integerOf, isString, nameOf, numberSpelling, stringOf } from "../zon/syntax/literals";
import { fieldsOf, headOf } from "../zon/syntax/navigate";
import { Flag, Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import type { Span } from "../zon/text/edits";
import { nearestName } from "./lookup";
import { type Described, type IntType, type Member, type MemberedType, withoutOptional, type ZigType } from "./model";
import { appendItems, fieldText } from "./placeholders";
import { countOf, describeType, describeValue, listNames } from "./wording";

/** Longer number literals are not worth the time it takes to read them. */
const MAX_DIGITS = 100_000;

/** Checks a document against a type. Holes, and whatever the type leaves unknown, pass. */
export function checkAgainst(tree: Tree, type: ZigType, problems: ProblemList): void {
  new Checker(tree, problems).value(ROOT, type, type);
}

class Checker {
  private readonly path: (string | number)[] = [];

  constructor(
    private readonly tree: Tree,
    private readonly problems: ProblemList,
  ) {}

  /** `owner` is the nearest declaration that a message can link to. */
  value(node: Node, declared: ZigType, owner: Described): void {
    const { tree } = this;
    const kind = tree.kind(node);
    if (this.problems.overflowing || (!tree.isContainer(node) && tree.has(node, Flag.Faulty))) return;
    if (declared.kind === "optional" && kind === Kind.Null) return;
    if (this.fits(node, withoutOptional(declared), owner)) return;
    // In a half-typed container, struct and tuple cannot be told apart.
    if (tree.has(node, Flag.Faulty)) return;
    const message = `${this.subject()} must be ${describeType(declared)}, not ${describeValue(tree, node)}.`;
    this.report("wrong-kind", headOf(tree, node), message, owner, ...this.conversions(node, withoutOptional(declared)));
  }

  /** False when the value is of the wrong kind; finer faults are reported here. */
  private fits(node: Node, type: ZigType, owner: Described): boolean {
    const { tree } = this;
    const kind = tree.kind(node);
    const isNumber = kind === Kind.Int || kind === Kind.Float || kind === Kind.Char;
    const isList = kind === Kind.Tuple || (kind === Kind.Struct && tree.isEmpty(node));
    switch (type.kind) {
      case "unknown":
        return true;
      case "bool":
        return kind === Kind.True || kind === Kind.False;
      case "string":
        return isString(tree, node);
      case "float":
        return isNumber || (!type.finiteOnly && (kind === Kind.Inf || kind === Kind.Nan));
      case "int":
        return isNumber && this.integer(node, type, owner);
      case "list":
        if (isList) this.items(node, type.length, () => type.item, owner);
        return isList || (type.takesString && isString(tree, node));
      case "tuple":
        if (isList) this.items(node, type.items.length, (index) => type.items[index], owner);
        return isList;
      case "struct":
        if (kind === Kind.Struct) this.struct(node, type);
        return kind === Kind.Struct;
      case "enum":
      case "union":
        if (kind === Kind.Enum) this.tag(node, type);
        else if (kind === Kind.Struct && type.kind === "union") this.unionCase(node, type);
        else return false;
        return true;
      default:
        return false;
    }
  }

  private integer(node: Node, { name, range }: IntType, owner: Described): boolean {
    const { tree } = this;
    if (tree.end(node) - tree.start(node) > MAX_DIGITS) return true;
    let value: bigint | undefined;
    if (tree.kind(node) === Kind.Float) {
      const literal = numberSpelling(tree, node);
      if (!isWellFormedNumber(literal)) return true;
      const exact = exactFloat(literal);
      if (exact?.includes(".")) return false;
      value = exact === undefined ? undefined : BigInt(exact);
    } else value = integerOf(tree, node);
    if (!range || (value !== undefined && value >= range.min && value <= range.max)) return true;
    const bounds = `${shorten(String(range.min), 42)} to ${shorten(String(range.max), 42)}`;
    const message = `${this.subject()} is ${describeValue(tree, node)}, but ${excerpt(name)} holds only ${bounds}.`;
    this.report("out-of-range", tree.span(node), message, owner);
    return true;
  }

  private items(
    node: Node,
    length: number | undefined,
    typeAt: (index: number) => ZigType | undefined,
    owner: Described,
  ): void {
    const { tree } = this;
    let index = 0;
    for (const item of tree.items(node)) {
      const type = typeAt(index);
      if (type && tree.kind(item) !== Kind.Field) this.inside(index, item, type, owner);
      index++;
    }
    if (length === undefined || index === length || tree.has(node, Flag.Faulty)) return;
    const message = `${this.subject()} has ${countOf(index, "item")}, but must have exactly ${length}.`;
    this.report("wrong-length", headOf(tree, node), message, owner);
  }

  private struct(node: Node, type: MemberedType): void {
    const { tree } = this;
    const present = new Set<string>();
    const unknown: Node[] = [];
    for (const field of fieldsOf(tree, node)) {
      const name = nameOf(tree, field);
      const member = type.members.get(name);
      if (member) present.add(name);
      const fieldType = member?.type ?? type.rest;
      if (fieldType) this.inside(name, tree.valueOf(field), fieldType, member ?? type);
      else if (!type.open && !tree.has(field, Flag.Faulty)) unknown.push(field);
    }
    if (present.size === type.members.size && unknown.length === 0) return;
    let absent = [...type.members.values()].filter(({ name }) => !present.has(name));
    for (const field of unknown) {
      if (this.problems.overflowing) return;
      const meant = this.unknownName("unknown-field", field, tree.nameSpan(field), type, absent);
      absent = absent.filter(({ name }) => name !== meant);
    }
    const missing = absent.filter(({ required }) => required);
    if (missing.length > 0 && !tree.has(node, Flag.Faulty)) this.missingFields(node, type, missing);
  }

  private missingFields(node: Node, type: MemberedType, missing: readonly Member[]): void {
    const noun = missing.length === 1 ? "field" : "fields";
    const message = `${this.subject()} is missing the ${noun} ${listNames(missing.map(({ name }) => name))}.`;
    const edits = appendItems(
      this.tree,
      node,
      missing.map((member) => fieldText(member)),
    );
    const fix = { title: `Add the missing ${noun}`, edits, needsChoice: true };
    this.report("missing-field", headOf(this.tree, node), message, missing.length === 1 ? missing[0] : type, fix);
  }

  private tag(node: Node, type: MemberedType): void {
    const { tree } = this;
    const member = type.members.get(nameOf(tree, node));
    if (!member) {
      if (!type.open) this.unknownName("unknown-tag", node, tree.span(node), type, [...type.members.values()]);
    } else if (member.type.kind !== "void" && member.type.kind !== "unknown") {
      const written = `.{ ${fieldText(member)} }`;
      const message = `The case ${excerpt(spellName(member.name))} carries ${describeType(member.type)}. Write ${excerpt(written)}.`;
      this.report("wrong-kind", tree.span(node), message, member, changeTo(tree.span(node), written, true));
    }
  }

  private unionCase(node: Node, type: MemberedType): void {
    const { tree } = this;
    const count = tree.count(node);
    const field = tree.firstItem(node);
    if (count !== 1 || tree.has(field, Flag.Faulty)) {
      if (tree.has(node, Flag.Faulty)) return;
      const message = `${this.subject()} has ${countOf(count, "field")}, but a union takes exactly one of ${listNames([...type.members.keys()])}.`;
      this.report("wrong-length", headOf(tree, node), message, type);
      return;
    }
    const member = type.members.get(nameOf(tree, field));
    if (!member) {
      if (!type.open) this.unknownName("unknown-tag", field, tree.nameSpan(field), type, [...type.members.values()]);
    } else if (member.type.kind === "void") {
      const message = `The case ${excerpt(spellName(member.name))} carries no value. Write it alone, without \`.{ }\`.`;
      this.report("wrong-kind", tree.nameSpan(field), message, member);
    } else this.inside(member.name, tree.valueOf(field), member.type, member);
  }

  /** Returns the name that was probably meant. */
  private unknownName(
    code: Code,
    node: Node,
    span: Span,
    type: MemberedType,
    candidates: readonly Member[],
  ): string | undefined {
    const name = nameOf(this.tree, node);
    const meant = nearestName(
      name,
      candidates.map((member) => member.name),
    );
    const noun = code === "unknown-field" ? "field" : "tag";
    const known = type.members.size === 0 ? "It has none." : `It has ${listNames([...type.members.keys()])}.`;
    const advice = meant === undefined ? known : `Did you mean ${excerpt(spellName(meant))}?`;
    const fixes = meant === undefined ? [] : [changeTo(span, spellName(meant), true)];
    this.report(
      code,
      span,
      `${excerpt(spellName(name))} is not a ${noun} of ${excerpt(type.name)}. ${advice}`,
      type,
      ...fixes,
    );
    return meant;
  }

  /** Fixes for a value that only has the wrong notation, such as `"8080"` for a number. */
  private conversions(node: Node, type: ZigType): Fix[] {
    const { tree } = this;
    const to = (text: string): Fix[] => [changeTo(tree.span(node), text, true)];
    if (tree.kind(node) === Kind.Enum && (type.kind === "string" || (type.kind === "list" && type.takesString))) {
      return to(quoteString(nameOf(tree, node), true));
    }
    if (tree.kind(node) !== Kind.String) return [];
    const text = stringOf(tree, node);
    if (type.kind === "enum" && type.members.has(text)) return to(spellName(text));
    if (type.kind === "bool" && (text === "true" || text === "false")) return to(text);
    const kind = numberKind(text);
    return (type.kind === "int" && kind === Kind.Int) || (type.kind === "float" && kind !== undefined) ? to(text) : [];
  }

  private inside(step: string | number, node: Node, type: ZigType, owner: Described): void {
    this.path.push(step);
    this.value(node, type, owner);
    this.path.pop();
  }

  private subject(): string {
    return this.path.length === 0 ? "The top-level value" : codeSpan(shortPath(this.path));
  }

  private report(code: Code, span: Span, message: string, { name, declaration }: Described, ...fixes: Fix[]): void {
    const related = declaration && {
      start: 0,
      end: 0,
      message: `${excerpt(name)} is declared here`,
      file: declaration,
    };
    this.problems.add(problem(code, span, message, { fixes, related }));
  }
}
