// Zig gives a literal its type by where it stands. This works that out.

import { listOf, UNKNOWN, UNRELATED, type ZigType } from "../../types/model";
import { Form } from "../syntax/forms";
import { enclosing, isPublic, literalText, lookUp, nodesNamed, type Syntax, sourceOf } from "../syntax/syntax";
import { bind, type Expression } from "../types/definitions";
import type { TypeReader } from "../types/type-reader";
import { ANY_MEMBER, isRepetition, targetOfJump } from "./branches";
import { Callers } from "./callers";
import {
  foreign,
  type InferredType,
  listWith,
  NONE,
  NOT_KNOWN,
  oneOf,
  oneOfEach,
  optionsOf,
  PLAIN,
  recordOf,
} from "./inferred-type";
import { type ForeignCall, foreignParameter } from "./std-library";
import { ValueTypes } from "./value-types";

/** The nodes with a name in all Zig files of the project. */
export type NameSearch = (name: string) => Promise<readonly Syntax[]>;

export class ResultTypes {
  readonly values: ValueTypes;
  private readonly known = new Map<Syntax, InferredType>();
  private readonly targets = new Map<Syntax, Awaited<ReturnType<ValueTypes["targetOf"]>>>();
  private readonly callers?: Callers;

  /** With `search`, inference also goes from a function to its callers, and from a constant to its uses. */
  constructor(
    private readonly reader: TypeReader,
    private readonly search?: NameSearch,
  ) {
    this.values = new ValueTypes(reader.definitions, {
      expected: (node) => this.expected(node),
      passedFor: async (parameter) => this.callers?.passedFor(parameter) ?? NOT_KNOWN,
    });
    this.callers = search && new Callers(this.values, search);
  }

  /** The type that the place of `node` asks for, in the model that ZON is checked against. */
  async of(node: Syntax): Promise<ZigType> {
    const read = async (type: InferredType): Promise<ZigType> => {
      const expression = type.spelled ?? (type.kind === "container" ? type.at : undefined);
      if (expression) return this.reader.read(expression);
      return type.kind === "list" ? listOf(await read(type.item)) : type === PLAIN ? UNRELATED : UNKNOWN;
    };
    return read(await this.expected(node));
  }

  /** The function that a call goes to, with the arguments bound. */
  async calleeOf(call: Syntax): Promise<Expression | undefined> {
    const [target, other] = await this.targetsOf(call);
    if (!target || other || !("kind" in target) || target.kind !== "function") return undefined;
    return { node: target.at.node, bindings: bind(target.at, { node: call }) };
  }

  async expected(node: Syntax): Promise<InferredType> {
    if (!this.known.has(node)) {
      // Starts as unknown, so that a cycle ends.
      this.known.set(node, NOT_KNOWN);
      if (node.parent && !node.parent.isFaulty) this.known.set(node, await this.infer(node, node.parent));
    }
    return this.known.get(node) ?? NOT_KNOWN;
  }

  /** The type of a literal with braces. */
  ofInit(init: Syntax): Promise<InferredType> {
    return init.type ? this.values.declared(init) : this.expected(init);
  }

  private async targetsOf(call: Syntax): ReturnType<ValueTypes["targetOf"]> {
    const targets = this.targets.get(call) ?? (await this.values.targetOf(call));
    this.targets.set(call, targets);
    return targets;
  }

  private async infer(node: Syntax, parent: Syntax): Promise<InferredType> {
    const { values } = this;
    const { role } = node;
    switch (parent.form) {
      case Form.Constant:
      case Form.Variable:
      case Form.Field:
        if (role !== "value") return NOT_KNOWN;
        return parent.type ? values.declared(parent) : this.ofUses(parent);
      case Form.Builtin:
        return this.ofBuiltinArgument(parent, node);
      case Form.Return:
        return values.declared(enclosing(parent, Form.Function) ?? parent);
      case Form.Break:
        return this.ofBranch(targetOfJump(parent), node);
      case Form.Continue:
        return values.of(targetOfJump(parent)?.child("condition"));
      case Form.Assign:
        return role !== "value"
          ? NOT_KNOWN
          : parent.required("left").name === "_"
            ? NONE
            : values.of(parent.child("left"));
      case Form.Destructure: {
        const members = new Map<string, InferredType>();
        for (const [index, target] of parent.items.entries()) {
          const isUntyped = target.form <= Form.Variable && target.form >= Form.Constant && !target.type;
          members.set(String(index), await (isUntyped ? this.ofUses(target) : values.of(target)));
        }
        return { kind: "record", members };
      }
      case Form.Prefix:
        return parent.name === "-" ? PLAIN : this.expected(parent);
      case Form.Binary:
        if (parent.name === "==" || parent.name === "!=")
          return values.of(parent.child(role === "left" ? "right" : "left"));
        if (role === "right" && (parent.name === "orelse" || parent.name === "catch"))
          return this.ofBranch(parent, node);
        return this.search && ["orelse", "catch", "++"].includes(parent.name) ? this.ofBranch(parent, node) : NOT_KNOWN;
      case Form.If:
      case Form.While:
      case Form.For:
        return role === "otherwise" || (role === "body" && parent.form === Form.If)
          ? this.ofBranch(parent, node)
          : NOT_KNOWN;
      case Form.Case:
        return role === "value" ? this.ofBranch(parent.parent, node) : values.of(parent.parent?.child("condition"));
      case Form.Entry:
        return parent.parent ? this.partOf(await this.ofInit(parent.parent), parent.name) : NOT_KNOWN;
      case Form.ArrayInit:
        return role === "type" ? NOT_KNOWN : this.partOf(await this.ofInit(parent), node.itemIndex);
      case Form.Call:
        return role === "callee"
          ? NOT_KNOWN
          : oneOfEach(await this.targetsOf(parent), (target) => this.ofArgument(target, parent, node));
      default:
        return this.search ? this.ofOperand(node, parent) : NOT_KNOWN;
    }
  }

  /** What is asked of a part of a literal. A use that takes other parts asks nothing of it. */
  private partOf(whole: InferredType, key: string | number): Promise<InferredType> {
    return oneOfEach(optionsOf(whole), (type) => {
      if (type.kind === "record") return type.members.get(String(key)) ?? NONE;
      return type.kind === "none" || type.kind === "literal" ? NONE : this.values.step(type, key);
    });
  }

  /** A value without a type that is taken apart must fit what is asked of its parts. */
  private async ofOperand(node: Syntax, parent: Syntax): Promise<InferredType> {
    if (parent.form === Form.Capture) return listWith(await this.ofUses(parent));
    if (parent.form === Form.Index) return node.role === "operand" ? listWith(await this.expected(parent)) : PLAIN;
    // A parameter has the same member for all callers.
    if (parent.form === Form.Member)
      return oneOf([recordOf({ [parent.name]: await this.expected(parent) }), await this.values.of(node)]);
    return parent.form === Form.Postfix || isRepetition(parent) ? this.expected(parent) : NOT_KNOWN;
  }

  /** What the uses ask of a constant, capture or parameter that has no type. */
  private async ofUses(declaration: Syntax): Promise<InferredType> {
    const { search } = this;
    if (!search) return NOT_KNOWN;
    const { name, parent, outline } = declaration;
    const named = isPublic(declaration) ? await search(name) : nodesNamed(outline.nodeAt(0), name);
    const uses = named.filter((node) =>
      node.form === Form.Identifier ? lookUp(node) === declaration : parent?.form === Form.Container,
    );
    return uses.length === 0 ? NOT_KNOWN : oneOfEach(uses, (use) => this.expected(use));
  }

  /** Where no type is asked for, a literal takes that of the other branches. An import does not. */
  private async ofBranch(choice: Syntax | undefined, branch: Syntax): Promise<InferredType> {
    const type = choice ? await this.expected(choice) : NOT_KNOWN;
    if (type.spelled || type.kind === "container" || !this.search || branch.form === Form.Builtin) return type;
    const peer = oneOf(optionsOf(await this.values.of(choice)).filter(({ kind }) => kind !== "literal"));
    return peer.kind === "none" || peer.kind === "unknown" ? type : peer;
  }

  private async ofBuiltinArgument(builtin: Syntax, argument: Syntax): Promise<InferredType> {
    const { values } = this;
    const { name, items } = builtin;
    const [first, second] = items;
    if (name === "@as") return argument === second ? values.of(builtin) : NOT_KNOWN;
    if (name === "@splat") return this.partOf(await this.expected(builtin), ANY_MEMBER);
    if (name === "@memset") return argument === second ? values.step(await values.of(first), ANY_MEMBER) : NOT_KNOWN;
    if (name === "@unionInit") return values.step(await values.of(builtin), literalText(second) ?? ANY_MEMBER);
    if (/^@(?:field|hasField|tagName|TypeOf|intFromEnum|memcpy|\w+Cast)$/.test(name)) return NOT_KNOWN;
    // Any other takes options of the compiler's, or a value for a type or function among its arguments.
    const given: InferredType[] = [];
    if (/^@(?:call|atomic|cmpxchg)/.test(name) && (name !== "@call" || argument !== first))
      for (const other of items) if (other !== argument) given.push(await values.of(other));
    return foreign(given);
  }

  private async ofArgument(target: InferredType | ForeignCall, call: Syntax, argument: Syntax): Promise<InferredType> {
    if (!("kind" in target)) {
      const isList = (argument.form === Form.Prefix ? argument.operand : argument).form === Form.ArrayInit;
      return foreignParameter(target, argument.itemIndex, isList);
    }
    if (target.kind !== "function") return NOT_KNOWN;
    const bindings = bind(target.at, { node: call });
    const parameter = target.at.node.items.find((one) => bindings.get(one)?.node === argument);
    if (!parameter) return NOT_KNOWN;
    const isUntyped =
      !parameter.type || /^@(?:EnumLiteral\(|Type\(\.enum_literal|TypeOf\(\.)/.test(sourceOf(parameter.type));
    return isUntyped ? this.ofUses(parameter) : this.values.declared(parameter, bindings);
  }
}
