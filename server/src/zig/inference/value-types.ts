import { Form } from "../syntax/forms";
import {
  declarationIn,
  enclosing,
  fieldsOfContainer,
  findAll,
  firstText,
  hasMember,
  literalText,
  lookUp,
  type Syntax,
  sourceOf,
} from "../syntax/syntax";
import { type Bindings, bind, type Definitions, type Expression } from "../types/definitions";
import { isPrimitiveName } from "../types/primitives";
import { ANY_MEMBER, branchesOf, isRepetition } from "./branches";
import { builtType, TYPE_BUILDER } from "./built-types";
import {
  C_CODE,
  type Foreign,
  foreign,
  type InferredType,
  instanceOf,
  listWith,
  NONE,
  NOT_KNOWN,
  oneOf,
  oneOfEach,
  optionsOf,
  ownerIn,
  PLAIN,
  partsOf,
} from "./inferred-type";
import { containerMember, type ForeignCall, foreignResult } from "./std-library";

/** A longer chain of expressions counts as unknown. */
const MAX_DEPTH = 400;
/** The parts of a `@typeInfo` that are types. */
const TYPE_PARTS = ["type", "child", "payload", "return_type"];
const CASTS = /^@(?:ptrCast|alignCast|bitCast|addrSpaceCast|enumFromInt|fieldParentPtr|ptrFromInt|splat)$/;

/** What inference asks of the code around an expression. */
export interface Surroundings {
  /** The type that an expression's place asks for. */
  expected(node: Syntax): Promise<InferredType>;
  /** What the callers pass for a parameter of type `anytype` or `type`. */
  passedFor(parameter: Syntax): Promise<InferredType>;
}

/** The types that expressions have by themselves, as far as declarations tell. Ask one thing at a time. */
export class ValueTypes {
  private readonly unbound = new Map<Syntax, InferredType>();
  private readonly bound = new WeakMap<Bindings, Map<Syntax, InferredType>>();
  /** The type functions whose result is being worked out. */
  private readonly entered: Syntax[] = [];
  private depth = 0;
  /** The results that are being worked out, and those that lean on such a one, each with its table. */
  private readonly provisional = new Map<InferredType, () => void>();
  private cycleCount = 0;

  constructor(
    private readonly definitions: Definitions,
    private readonly around: Surroundings,
  ) {}

  async of(node: Syntax | undefined, bindings?: Bindings): Promise<InferredType> {
    if (!node || (node.isFaulty && node.form !== Form.Container) || this.depth > MAX_DEPTH) return NOT_KNOWN;
    const known = bindings ? (this.bound.get(bindings) ?? new Map<Syntax, InferredType>()) : this.unbound;
    if (bindings) this.bound.set(bindings, known);
    const cached = known.get(node);
    if (cached && this.provisional.has(cached)) this.cycleCount++;
    if (cached) return cached;
    const remember = (type: InferredType): InferredType => {
      known.set(node, type);
      this.provisional.set(type, () => known.delete(node));
      return type;
    };
    // Starts as unknown, so that a cycle ends.
    const [start, cycleCount] = [remember({ ...NOT_KNOWN }), this.cycleCount];
    this.depth++;
    const type = await this.infer(node, bindings);
    this.depth--;
    this.provisional.delete(start);
    // What was worked out inside a cycle is forgotten afterwards, since it may then come out better.
    if (this.depth > 0 && this.cycleCount > cycleCount) return remember({ ...type });
    known.set(node, type);
    if (this.depth > 0) return type;
    for (const forget of this.provisional.values()) forget();
    this.provisional.clear();
    return type;
  }

  /** The type that a declaration or a literal spells out, or that a function returns. */
  async declared({ type }: Syntax, bindings?: Bindings): Promise<InferredType> {
    return type ? this.named(type, bindings) : NOT_KNOWN;
  }

  /** The type that a type expression stands for. */
  async named(node: Syntax | undefined, bindings?: Bindings): Promise<InferredType> {
    return { ...instanceOf(await this.of(node, bindings)), spelled: node && { node, bindings } };
  }

  /** The type of a member or an item. `ANY_MEMBER` stands for each. */
  async step(owner: InferredType, key: string | number): Promise<InferredType> {
    switch (owner.kind) {
      case "oneOf":
        return oneOfEach(owner.options, (option) => this.step(option, key));
      case "type":
        return oneOfEach(optionsOf(owner.of), (type) => this.staticMember(type, key));
      case "container": {
        const { node, bindings } = owner.at;
        const fields = fieldsOfContainer(node);
        const typeOf = (field: Syntax): Promise<InferredType> | InferredType =>
          field.name === "" && node.name !== "struct"
            ? PLAIN
            : node.name === "enum"
              ? PLAIN
              : this.declared(field, bindings);
        if (key === ANY_MEMBER) return oneOfEach(fields.values(), typeOf);
        const field = fields.get(String(key));
        return field ? typeOf(field) : this.of(declarationIn(node, String(key)), bindings);
      }
      case "literal": {
        const { node, bindings } = owner.at;
        const items = node.items.filter(
          (item, index) => key === ANY_MEMBER || String(key) === (item.form === Form.Entry ? item.name : String(index)),
        );
        if (items.length === 0) return key === "len" ? PLAIN : key === ANY_MEMBER ? NONE : NOT_KNOWN;
        return oneOfEach(items, (item) => this.of(item.form === Form.Entry ? item.value : item, bindings));
      }
      case "list":
        return typeof key === "number" ? owner.item : key === "ptr" ? owner : PLAIN;
      case "record":
        return key === ANY_MEMBER
          ? oneOf([...owner.members.values()])
          : (owner.members.get(String(key)) ?? foreign([...owner.members.values()]));
      case "names":
        return owner.others?.get(String(key)) ?? owner.item;
      case "typeInfo":
        if (key === "tag_type") return { kind: "type", of: { kind: "names", of: owner.of, item: PLAIN } };
        return TYPE_PARTS.includes(String(key)) ? { kind: "type", of: foreign([owner.of]) } : owner;
      case "zon":
        return { kind: "zon", uri: owner.uri, path: [...owner.path, key] };
      case "foreign":
        if (owner.container) return containerMember(owner, String(key));
        if (owner === C_CODE) return owner;
        return owner.inStd
          ? { ...PLAIN, inStd: [...owner.inStd, String(key)] }
          : foreign([owner, ...(await this.membersNamed(owner, key))]);
      default:
        return NOT_KNOWN;
    }
  }

  /** What a call goes to: a function of the project, or foreign code with the value or namespace that it belongs to. */
  async targetOf(call: Syntax, bindings?: Bindings): Promise<(InferredType | ForeignCall)[]> {
    const { callee } = call;
    const isMember = callee.form === Form.Member || callee.form === Form.EnumLiteral;
    const receivers =
      callee.form === Form.EnumLiteral
        ? ({ kind: "type", of: await this.around.expected(call) } as const)
        : await this.of(isMember ? callee.operand : callee, bindings);
    const targets: (InferredType | ForeignCall)[] = [];
    for (const receiver of optionsOf(receivers)) {
      const owner = ownerIn(receiver);
      if (owner.kind === "foreign") targets.push(await this.foreignCall(call, bindings, owner, isMember));
      else if (owner.kind === "record" && isMember)
        targets.push({ kind: "record", members: new Map([["()", await this.step(owner, callee.name)]]) });
      else
        for (const target of optionsOf(isMember ? await this.step(receiver, callee.name) : receiver))
          targets.push(target.kind === "foreign" ? await this.foreignCall(call, bindings, target, false) : target);
    }
    return targets;
  }

  private async foreignCall(
    call: Syntax,
    bindings: Bindings | undefined,
    owner: Foreign,
    isMember: boolean,
  ): Promise<ForeignCall> {
    const args: InferredType[] = [];
    for (const argument of call.items) args.push(await this.of(argument, bindings));
    // An alias of a function of `std` has the function's own name as its last.
    if (!isMember) return { name: owner.inStd?.at(-1) ?? "", receiver: owner, args };
    const { name } = call.callee;
    const methods = owner.container ? [] : await this.membersNamed(owner, name);
    return { name, receiver: methods.length > 0 ? foreign([owner, ...methods]) : owner, args };
  }

  /** A value from foreign code may be of a type that it was given. This gives their members of a name. */
  private async membersNamed(owner: Foreign, key: string | number): Promise<InferredType[]> {
    const members: InferredType[] = [];
    for (const part of new Set(partsOf(owner)))
      if (part.kind === "container" && hasMember(part.at.node, String(key))) members.push(await this.step(part, key));
    return members;
  }

  private async staticMember(type: InferredType, key: string | number): Promise<InferredType> {
    if (type.kind === "names") return type;
    if (type.kind !== "container") return type.kind === "foreign" ? this.step(type, key) : NOT_KNOWN;
    const { node, bindings } = type.at;
    const declarations = node.items.filter(({ form }) => form >= Form.Constant && form <= Form.Function);
    if (key === ANY_MEMBER)
      return oneOf([
        node.name === "enum" ? type : NONE,
        await oneOfEach(declarations, (one) => this.of(one, bindings)),
      ]);
    // Any other name in a type is one of its tags.
    return fieldsOfContainer(node).has(String(key)) ? type : this.of(declarationIn(node, String(key)), bindings);
  }

  private async infer(node: Syntax, bindings: Bindings | undefined): Promise<InferredType> {
    const of = (inner: Syntax | undefined): Promise<InferredType> => this.of(inner, bindings);
    switch (node.form) {
      case Form.Identifier:
        return this.ofIdentifier(node, bindings);
      case Form.Constant:
      case Form.Variable:
        if (node.type && node.type.name !== "type") return this.declared(node, bindings);
        return node.parent?.form === Form.Destructure
          ? this.step(await of(node.parent.value), node.itemIndex)
          : of(node.value);
      case Form.Parameter: {
        if (node.type && node.type.name !== "type") return this.declared(node, bindings);
        const argument = bindings?.get(node);
        return argument ? this.of(argument.node, argument.bindings) : this.around.passedFor(node);
      }
      case Form.Capture:
        return this.step(await of(node.operand), ANY_MEMBER);
      case Form.Function:
        return { kind: "function", at: { node, bindings } };
      case Form.Container:
        return {
          kind: "type",
          of: { kind: "container", at: { node, bindings: enclosing(node, Form.Function) && bindings } },
        };
      case Form.Optional:
      case Form.Pointer:
      case Form.ErrorUnion:
      case Form.Prefix:
      case Form.Postfix:
        return of(node.operand);
      case Form.Slice:
      case Form.Array:
        return { kind: "type", of: listWith(await this.named(node.operand, bindings)) };
      case Form.StructInit:
      case Form.ArrayInit:
        return node.type ? this.declared(node, bindings) : { kind: "literal", at: { node, bindings } };
      case Form.Member:
        return this.step(await of(node.operand), node.name);
      case Form.Index: {
        const { name } = node.required("subscript");
        return this.step(await of(node.operand), /^\d+$/.test(name) ? Number(name) : ANY_MEMBER);
      }
      case Form.Binary:
        return ["orelse", "catch", "++"].includes(node.name) ? this.ofBranches(node.children, bindings) : PLAIN;
      case Form.If:
      case Form.Switch:
      case Form.While:
      case Form.For:
      case Form.Block:
        return this.ofBranches(branchesOf(node), bindings);
      case Form.Builtin:
        return this.ofBuiltin(node, bindings);
      case Form.Call:
        return oneOfEach(await this.targetOf(node, bindings), (target) => this.resultOf(target, { node, bindings }));
      case Form.EnumLiteral:
      case Form.Return:
      case Form.Break:
      case Form.Continue:
        return NONE;
      case Form.Other:
        if (sourceOf(node) === "unreachable") return NONE;
        if (node.file.text.startsWith("[*", node.start))
          return { kind: "type", of: listWith(await this.named(node.items[0], bindings)) };
        return isRepetition(node) ? of(node.items[0]) : PLAIN;
      default:
        return PLAIN;
    }
  }

  /** Comptime code may pick a branch, so they need not have one type. A literal takes that of the others. */
  private async ofBranches(branches: readonly Syntax[], bindings: Bindings | undefined): Promise<InferredType> {
    const all = await oneOfEach(branches, (branch) => this.of(branch, bindings));
    const typed = oneOf(optionsOf(all).filter(({ kind }) => kind !== "literal"));
    return typed.kind === "none" || typed.kind === "unknown" ? all : typed;
  }

  private async ofIdentifier(node: Syntax, bindings: Bindings | undefined): Promise<InferredType> {
    const source = sourceOf(node);
    if (source === "null" || source === "undefined") return NONE;
    if (isPrimitiveName(source)) return source === "noreturn" ? NONE : PLAIN;
    const found = lookUp(node);
    if (found?.form === Form.If || found?.form === Form.While) {
      const type = await this.of(found.child("condition"), bindings);
      // It was spelled with its `?`.
      return type.spelled ? { ...type, spelled: undefined } : type;
    }
    if (found?.form === Form.Case) return this.ofPayload(found, bindings);
    if (found) return this.of(found, enclosing(found, Form.Function) && bindings);
    // The outline lacks the captures of errors and of a case's tag.
    for (let outer = node.parent; outer; outer = outer.parent) {
      const before = node.file.text.slice(outer.start, node.start);
      if (outer.form === Form.Case && before.includes(`, ${source}|`))
        return this.of(outer.parent?.child("condition"), bindings);
      if (outer.form !== Form.Container && before.includes(`|${source}|`)) return PLAIN;
    }
    return NOT_KNOWN;
  }

  private async ofPayload(prong: Syntax, bindings: Bindings | undefined): Promise<InferredType> {
    const listed = new Set(prong.parent?.items.flatMap(({ items }) => items.map(({ name }) => name)));
    return oneOfEach(optionsOf(await this.of(prong.parent?.child("condition"), bindings)), (union) => {
      if (union.kind !== "container" || union.at.node.name === "enum") return union.kind === "zon" ? NOT_KNOWN : union;
      const isElse = prong.items.length === 0;
      if (isElse && !sourceOf(prong).startsWith("inline")) return union;
      const tags = isElse
        ? [...fieldsOfContainer(union.at.node).keys()].filter((tag) => !listed.has(tag))
        : prong.items.map(({ name }) => name);
      return oneOfEach(tags, (tag) => this.step(union, tag));
    });
  }

  private async resultOf(target: InferredType | ForeignCall, call: Expression): Promise<InferredType> {
    if (!("kind" in target)) {
      const member = call.node.items[1];
      // These functions of `std.meta` do what `@FieldType` does.
      if (!/^(?:FieldType|TagPayload)$/.test(target.name) || member?.form !== Form.EnumLiteral)
        return foreignResult(target);
      return { kind: "type", of: await this.step(instanceOf(target.args[0]), member.name) };
    }
    if (target.kind === "record") return target.members.get("()") ?? NOT_KNOWN;
    if (target.kind !== "function") return target.kind === "typeInfo" ? target : NOT_KNOWN;
    const { node } = target.at;
    const bindings = bind(target.at, call);
    if (node.type?.name !== "type") return this.declared(node, bindings);
    if (this.entered.filter((one) => one === node).length > 1) return NOT_KNOWN;
    this.entered.push(node);
    const type = await oneOfEach(findAll(node, Form.Return, Form.Container), ({ value }) => this.of(value, bindings));
    this.entered.pop();
    return type;
  }

  private async ofBuiltin(node: Syntax, bindings: Bindings | undefined): Promise<InferredType> {
    const { name, items } = node;
    const [first, second] = items;
    const of = (inner: Syntax | undefined): Promise<InferredType> => this.of(inner, bindings);
    const memberName = async (): Promise<string | number> =>
      literalText(second && (await this.definitions.follow({ node: second, bindings }))?.node) ?? ANY_MEMBER;
    switch (name) {
      case "@as":
      case "@unionInit":
        return this.named(first, bindings);
      case "@constCast":
      case "@volatileCast":
        return of(first);
      case "@This":
        return of(enclosing(node, Form.Container));
      case "@TypeOf":
        return { kind: "type", of: await this.ofBranches(items, bindings) };
      case "@FieldType":
        return { kind: "type", of: await this.step(await this.named(first, bindings), await memberName()) };
      case "@Vector":
        return { kind: "type", of: listWith(await this.named(second, bindings)) };
      case "@field":
        return this.step(await of(first), await memberName());
      case "@typeInfo":
      case "@tagName":
        return { kind: "typeInfo", of: ownerIn(await of(first)) };
      case "@import":
        return this.ofImport(node);
      case "@compileError":
      case "@panic":
      case "@trap":
        return NONE;
    }
    if (CASTS.test(name)) return this.around.expected(node);
    if (TYPE_BUILDER.test(name)) return builtType(node, bindings, this);
    if (name === "@cImport") return C_CODE;
    const given: InferredType[] = [];
    for (const part of /^@(?:call|atomic|cmpxchg|extern|select)/.test(name) ? items : []) given.push(await of(part));
    return foreign(given);
  }

  private async ofImport(node: Syntax): Promise<InferredType> {
    const { definitions } = this;
    const name = firstText(node);
    if (name === "std" || name === "builtin") return { ...PLAIN, inStd: [] };
    const uri = await definitions.fileOf({ node });
    if (uri && /\.zon$/i.test(uri)) return { kind: "zon", uri, path: [] };
    const root = uri?.endsWith(".zig") ? await definitions.rootOf(uri) : undefined;
    return root
      ? this.of(root)
      : (await definitions.absentAt(node))
        ? PLAIN
        : (await definitions.isForeignModule(node))
          ? C_CODE
          : NOT_KNOWN;
  }
}
