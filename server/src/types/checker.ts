import { layOutValue } from "../format/fragment";
import { addingItems } from "../format/items";
import type { Code } from "../zon/codes";
import { exactFloat } from "../zon/floats";
import { type Path, shortPath, spellName } from "../zon/names";
import {
  changeTo,
  codeSpan,
  excerpt,
  type Fix,
  type Problem,
  type ProblemSink,
  problem,
  shorten,
} from "../zon/problems";
import type { Style } from "../zon/style";
import { isWellFormedNumber } from "../zon/syntax/check-numbers";
import { integerOf, nameOf, numberSpelling, smallIntegerOf, stringOf } from "../zon/syntax/literals";
import { headOf } from "../zon/syntax/navigate";
import { Flag, Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { replace, type Span } from "../zon/text/edits";
import { indentationAt, lineEndingOf } from "../zon/text/lines";
import { differsFromFixed } from "./comptime-fields";
import { MAX_CHOICES, valuesMeantBy } from "./intended-values";
import {
  type Described,
  declaredHere,
  type IntType,
  keyOfType,
  type Member,
  type MemberedType,
  type ParseOptions,
  withoutOptional,
  type ZigType,
} from "./model";
import { FIX_BUDGET, Placeholders } from "./placeholders";
import { areAlike, suggestionFor } from "./typos";
import { takesKind } from "./walk";
import { countOf, describeType, describeValue, listNames } from "./wording";

/** Longer number literals are not worth the time it takes to read them. */
const MAX_DIGITS = 100_000;

/** A message shows a case with its payload only if that is short. */
const MESSAGE_BUDGET = 16;

/** Checks a document against a type. Holes, and whatever the type leaves unknown, pass. */
export function checkAgainst(tree: Tree, type: ZigType, problems: ProblemSink, parseOptions: ParseOptions = {}): void {
  new Checker(tree, problems, parseOptions).value(ROOT, type, type);
}

/** The same for a value further down. */
export function checkPart(
  tree: Tree,
  { node, path }: { node: Node; path: Path },
  type: ZigType,
  problems: ProblemSink,
  parseOptions: ParseOptions,
): void {
  new Checker(tree, problems, parseOptions, [...path]).value(node, type, type);
}

class Checker {
  constructor(
    private readonly tree: Tree,
    private readonly problems: ProblemSink,
    private readonly parseOptions: ParseOptions,
    private readonly path: (string | number)[] = [],
  ) {}

  /** `owner` is the nearest declaration that a message can link to. */
  value(node: Node, declared: ZigType, owner: Described): void {
    const { tree } = this;
    const kind = tree.kind(node);
    if (this.problems.overflowing || (!tree.isContainer(node) && tree.has(node, Flag.Faulty))) return;
    if (kind === Kind.Null && (declared.kind === "optional" || this.parseOptions.isWrapped)) return;
    if (takesKind(tree, node, declared) && this.fits(node, withoutOptional(declared), owner)) return;
    // In a half-typed container, struct and tuple cannot be told apart.
    if (tree.has(node, Flag.Faulty)) return;
    const message = `${this.subject()} must be ${describeType(declared)}, not ${describeValue(tree, node)}.`;
    this.report("wrong-kind", headOf(tree, node), message, owner, {
      fixes: this.conversions(node, declared),
    });
  }

  /** Reports the finer faults of a value of the right kind. False when it is of no use after all. */
  private fits(node: Node, type: ZigType, owner: Described): boolean {
    const { tree } = this;
    switch (type.kind) {
      case "int":
        return this.integer(node, type, owner);
      case "list":
        if (tree.isContainer(node)) this.items(node, type.length, () => type.item, owner);
        else if (type.isMutable && this.parseOptions.atRunTime) {
          this.refusedAtRunTime(
            tree.span(node),
            `reads a string only into a \`const\` slice, not ${excerpt(type.name)}`,
            owner,
          );
        }
        return true;
      case "tuple":
        this.items(node, type.items.length, (index) => type.items[index], owner);
        return true;
      case "struct":
        this.struct(node, type);
        return true;
      case "enum":
      case "union":
        if (tree.kind(node) === Kind.Enum) this.tag(node, type);
        else this.unionCase(node, type);
        return true;
      default:
        return true;
    }
  }

  private refusedAtRunTime(span: Span, reason: string, owner: Described): void {
    this.report("wrong-kind", span, `${this.subject()} cannot be read: \`std.zon.parse\` ${reason}.`, owner);
  }

  private integer(node: Node, { name, range }: IntType, owner: Described): boolean {
    const { tree } = this;
    if (tree.end(node) - tree.start(node) > MAX_DIGITS) return true;
    let value: bigint | number | undefined;
    if (tree.kind(node) === Kind.Float) {
      const literal = numberSpelling(tree, node);
      if (!isWellFormedNumber(literal)) return true;
      const exact = exactFloat(literal);
      if (exact?.includes(".")) return false;
      value = exact === undefined ? undefined : BigInt(exact);
    } else value = smallIntegerOf(tree, node) ?? integerOf(tree, node);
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
    const { tree, parseOptions } = this;
    const present: string[] = [];
    const unknown: Node[] = [];
    for (let field = tree.firstItem(node), stop = tree.next(node); field < stop; field = tree.next(field)) {
      if (tree.kind(field) !== Kind.Field) continue;
      const name = nameOf(tree, field);
      const member = type.members.get(name);
      if (member) present.push(name);
      const fieldType = member?.type ?? type.rest;
      if (member?.isComptime && parseOptions.atRunTime) {
        this.refusedAtRunTime(
          tree.nameSpan(field),
          `sets no \`comptime\` field, such as ${excerpt(spellName(name))}`,
          member,
        );
      } else if (member?.fixedValue && differsFromFixed(tree, tree.valueOf(field), member.fixedValue, member.type)) {
        const span = tree.span(tree.valueOf(field));
        const message = `${codeSpan(shortPath([...this.path, name]))} is a \`comptime\` field, so it must be ${excerpt(member.fixedValue)} or be left out.`;
        this.report("out-of-range", span, message, member, { fixes: [changeTo(span, member.fixedValue)] });
      } else if (fieldType) this.inside(name, tree.valueOf(field), fieldType, member ?? type);
      else if (!type.open && !parseOptions.ignoresUnknownFields && !tree.has(field, Flag.Faulty)) unknown.push(field);
    }
    if (present.length === type.members.size && unknown.length === 0) return;
    const given = new Set(present);
    let absent = [...type.members.values()].filter(({ name }) => !given.has(name));
    // An update replaces lists whole, so their items have no earlier value to fall back on.
    const mayLack =
      parseOptions.isWrapped ||
      parseOptions.isPartial ||
      (parseOptions.updates && this.path.every((step) => typeof step === "string"));
    for (const [index, field] of unknown.entries()) {
      if (this.problems.overflowing) return;
      const needed = mayLack
        ? []
        : absent.filter((member) => member.required && takesKind(tree, tree.valueOf(field), member.type));
      // With as many fields missing as are unknown, each has been renamed.
      const renamed = needed.length <= unknown.length - index ? needed[0]?.name : undefined;
      const meant = this.unknownName("unknown-field", field, tree.nameSpan(field), type, absent, renamed);
      absent = absent.filter(({ name }) => name !== meant);
    }
    if (tree.has(node, Flag.Faulty) || mayLack) return;
    const missing = absent.filter(({ required }) => required);
    if (missing.length > 0) this.missingFields(node, type, missing);
  }

  private missingFields(node: Node, type: MemberedType, missing: readonly Member[]): void {
    const { tree } = this;
    const noun = missing.length === 1 ? "field" : "fields";
    const message = `${this.subject()} is missing the ${noun} ${listNames(missing.map(({ name }) => name))}.`;
    const laterFixes = (style: Style): Fix[] => {
      const placeholders = new Placeholders(FIX_BUDGET);
      const items = missing.map(({ name, type: fieldType }) => ({
        name,
        value: placeholders.valueOf(fieldType) ?? "",
      }));
      return items.some(({ value }) => value === "")
        ? []
        : [addingItems(`Add the missing ${noun}`, tree, node, items, style)];
    };
    this.report("missing-field", headOf(tree, node), message, missing.length === 1 ? missing[0] : type, {
      laterFixes,
      lacks: { owner: keyOfType(type), names: missing.map(({ name }) => name) },
    });
  }

  private tag(node: Node, type: MemberedType): void {
    const { tree } = this;
    const span = tree.span(node);
    const member = type.members.get(nameOf(tree, node));
    if (!member) {
      if (!type.open) this.unknownName("unknown-tag", node, span, type, [...type.members.values()]);
    } else if (member.type.kind !== "void" && member.type.kind !== "unknown") {
      const name = spellName(member.name);
      const example = new Placeholders(MESSAGE_BUDGET).caseOf(member) ?? `.{ ${name} = ... }`;
      const message = `The case ${excerpt(name)} carries ${describeType(member.type)}. Write ${excerpt(example)}.`;
      const laterFixes = (style: Style): Fix[] => {
        const value = new Placeholders(FIX_BUDGET).caseOf(member);
        if (value === undefined) return [];
        const options = { ...style, lineEnding: lineEndingOf(tree.text) };
        const edits = [replace(span, layOutValue(value, indentationAt(tree.text, span.start), options))];
        return [{ ...changeTo(span, value), edits }];
      };
      this.report("wrong-kind", span, message, member, { laterFixes });
    } else if (type.isUntagged && this.parseOptions.atRunTime) {
      this.refusedAtRunTime(span, "reads a bare tag only into a `union(enum)`", type);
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
    renamed?: string,
  ): string | undefined {
    const { tree } = this;
    const name = nameOf(tree, node);
    const near = suggestionFor(
      name,
      candidates.map((member) => member.name),
    );
    const meant = near !== undefined && areAlike(name, near) ? near : undefined;
    const noun = code === "unknown-field" ? "field" : "tag";
    const known = type.members.size === 0 ? "It has none." : `It has ${listNames([...type.members.keys()])}.`;
    const lacking =
      renamed === undefined ? known : `The field ${excerpt(spellName(renamed))} is missing; was it renamed?`;
    const advice = meant === undefined ? lacking : `Did you mean ${excerpt(spellName(meant))}?`;
    // After a rename in Zig no name need be near, but few are left that could take this value.
    const value = tree.valueOf(node);
    const fitting = candidates.filter((member) =>
      value === node ? member.type.kind === "void" : takesKind(tree, value, member.type),
    );
    const others = fitting.length <= MAX_CHOICES ? fitting.map((member) => member.name) : [];
    const to = meant !== undefined ? [meant] : [...new Set([renamed ?? [], others].flat())];
    this.report(code, span, `${excerpt(spellName(name))} is not a ${noun} of ${excerpt(type.name)}. ${advice}`, type, {
      fixes: to.map((choice) => changeTo(span, spellName(choice))),
      // A field that is like no other was more likely deleted in Zig than renamed, unless one is missing in its place.
      removal: code === "unknown-field" && meant === undefined ? (renamed === undefined ? "first" : "last") : undefined,
      rename: { owner: keyOfType(type), from: name, to },
    });
    return meant ?? renamed;
  }

  /** Fixes for a value that only has the wrong notation, such as `"8080"` for a number. */
  private conversions(node: Node, type: ZigType): Fix[] {
    const { tree } = this;
    const kind = tree.kind(node);
    const word = kind === Kind.Enum ? nameOf(tree, node) : kind === Kind.String ? stringOf(tree, node) : undefined;
    return word === undefined ? [] : valuesMeantBy(word, type).map((text) => changeTo(tree.span(node), text));
  }

  private inside(step: string | number, node: Node, type: ZigType, owner: Described): void {
    this.path.push(step);
    this.value(node, type, owner);
    this.path.pop();
  }

  private subject(): string {
    return this.path.length === 0 ? "The top-level value" : codeSpan(shortPath(this.path));
  }

  private report(code: Code, span: Span, message: string, owner: Described, remedies?: Partial<Problem>): void {
    this.problems.add({ ...problem(code, span, message, { related: declaredHere(owner) }), ...remedies });
  }
}
