import { stepInto } from "../../types/lookup";
import {
  coreOf,
  isSameDeclaration,
  isUnrelated,
  type Member,
  membersByName,
  UNKNOWN,
  UNRELATED,
  withoutOptional,
  type ZigType,
} from "../../types/model";
import { Form } from "../syntax/forms";
import { declarationIn, findNamed, literalText, looksLikeType, lookUp, type Syntax } from "../syntax/syntax";
import { type Expression, MAX_CHAIN, Search, withSameBindings } from "./definitions";
import { genericResult, type StdContainer, stdContainerOf } from "./std-types";
import type { TypeReader } from "./type-reader";

/** The type of a ZON file that is imported without one. */
export type TypeOfZon = (uri: string) => Promise<ZigType>;

/** What these give is the compiler's own. */
const UNRELATED_BUILTINS = ["@typeInfo", "@src", "@tagName", "@typeName", "@errorName", "@embedFile"];

/** The types that expressions have by themselves, as far as declarations tell. */
export class ValueTypes {
  private readonly known = new Map<Syntax, ZigType>();
  private readonly containers = new Map<ZigType, StdContainer | undefined>();

  constructor(
    private readonly reader: TypeReader,
    private readonly calleeOf: (call: Syntax, depth: number) => Promise<Expression | undefined>,
    private readonly typeOfZon?: TypeOfZon,
  ) {}

  async of(node: Syntax | undefined, depth = 0): Promise<ZigType> {
    if (!node || node.isFaulty || depth > MAX_CHAIN) return UNKNOWN;
    if (!this.known.has(node)) {
      // Starts as unknown, so that a cycle ends.
      this.known.set(node, UNKNOWN);
      this.known.set(node, await this.workOut(node, depth + 1));
    }
    return this.known.get(node) ?? UNKNOWN;
  }

  /** The type that a declaration spells out, or a function returns. */
  async declared(declaration: Expression): Promise<ZigType> {
    const type = declaration.node.type;
    return type ? this.reader.read(withSameBindings(declaration, type)) : UNKNOWN;
  }

  /** The type in which `node.name` is looked up: that of a value, or `node` itself where it is a type. */
  async ownerOf(node: Syntax, depth = 0): Promise<ZigType> {
    const target = await this.reader.definitions.follow({ node });
    const isType =
      target?.node.form === Form.Container || (target?.inStd?.at(-1) === "()" && looksLikeType(target.node));
    return isType ? this.reader.read({ node }) : this.of(node, depth);
  }

  async containerOf(type: ZigType): Promise<StdContainer | undefined> {
    if (!this.containers.has(type)) this.containers.set(type, await stdContainerOf(type, this.reader));
    return this.containers.get(type);
  }

  /** A type with the members that code can name: past optionals, and with those that we know of `std`. */
  async opened(type: ZigType): Promise<ZigType> {
    return withoutOptional((await this.containerOf(type))?.type ?? type);
  }

  async memberType(type: ZigType, step: string | number): Promise<ZigType> {
    const owner = await this.opened(type);
    if (owner.kind === "list" && step === "ptr") return owner;
    const found = stepInto(owner, step).type;
    return found === UNKNOWN && isUnrelated(type) ? UNRELATED : found;
  }

  /** Whether a call that leads to no function goes to code which is not told of the project's types. */
  async callsUnrelated(call: Syntax, depth: number): Promise<boolean> {
    for (const argument of call.items) if (await this.isType(argument)) return false;
    return isUnrelated(await this.of(call.callee, depth));
  }

  private async isType(node: Syntax): Promise<boolean> {
    return looksLikeType(node) || (await this.reader.definitions.follow({ node }))?.node.form === Form.Container;
  }

  private async workOut(node: Syntax, depth: number): Promise<ZigType> {
    switch (node.form) {
      case Form.Identifier:
        return this.ofDeclaration(lookUp(node), depth);
      case Form.StructInit:
      case Form.ArrayInit:
        return this.declared({ node });
      case Form.String:
        return UNRELATED;
      case Form.Member:
        return this.ofMember(node, depth);
      case Form.Index: {
        const { name } = node.required("subscript");
        return this.memberType(await this.of(node.operand, depth), /^\d+$/.test(name) ? Number(name) : -1);
      }
      case Form.Prefix:
      case Form.Postfix:
        return this.of(node.operand, depth);
      case Form.Binary:
        return ["orelse", "catch", "++"].includes(node.name) ? this.ofAny(node.children, depth) : UNKNOWN;
      case Form.If:
        return this.ofAny([node.required("body"), node.required("otherwise")], depth);
      case Form.Switch:
        return this.ofAny(node.items, depth);
      case Form.Case:
        return this.of(node.value, depth);
      case Form.Block: {
        const breaks = node.name === "" ? [] : findNamed(node, Form.Break, (label) => label === node.name);
        return this.ofAny(
          breaks.map((jump) => jump.required("value")),
          depth,
        );
      }
      case Form.Builtin:
        return this.ofBuiltin(node, depth);
      case Form.Call:
        return this.ofCall(node, depth);
      default:
        return UNKNOWN;
    }
  }

  /** Branches have one type, unless comptime code picks one of them. */
  private async ofAny(branches: readonly Syntax[], depth: number): Promise<ZigType> {
    let found: ZigType = UNKNOWN;
    for (const branch of branches) {
      const type = withoutOptional(await this.of(branch, depth));
      if (type.kind === "unknown") found = found === UNKNOWN ? type : found;
      else if (found.kind === "unknown") found = type;
      else if (coreOf(type).declaration && !isSameDeclaration(coreOf(type), coreOf(found))) return UNKNOWN;
    }
    return found;
  }

  private async ofDeclaration(node: Syntax | undefined, depth: number): Promise<ZigType> {
    if (!node || node.isFaulty) return UNKNOWN;
    switch (node.form) {
      case Form.Constant:
      case Form.Variable:
      case Form.Parameter: {
        if (node.type) return this.declared({ node });
        const value = node.value;
        // Such a literal has a type of its own, which Zig turns into no other.
        const isAnonymous = value?.form === Form.StructInit && !value.type;
        return isAnonymous ? this.ofAnonymous(value, depth) : this.of(value, depth);
      }
      case Form.If:
      case Form.While:
        return withoutOptional(await this.of(node.child("condition"), depth));
      case Form.Capture:
        return this.memberType(await this.of(node.operand, depth), -1);
      case Form.Case: {
        const [tag] = node.items;
        // An `inline` case is compiled once for each of its values.
        const isForOne = node.items.length === 1 || !node.file.text.startsWith("inline", node.start);
        const union = await this.of(node.parent?.child("condition"), depth);
        if (isUnrelated(union) || withoutOptional(union).kind === "enum") return union;
        return tag && isForOne ? this.memberType(union, tag.name) : UNKNOWN;
      }
      default:
        return UNKNOWN;
    }
  }

  private async ofAnonymous(init: Syntax, depth: number): Promise<ZigType> {
    const members: Member[] = [];
    for (const { name, value } of init.items) members.push({ name, type: await this.of(value, depth), required: true });
    return { kind: "struct", name: "", open: false, members: membersByName(members) };
  }

  private async ofMember(node: Syntax, depth: number): Promise<ZigType> {
    const { definitions } = this.reader;
    const object = node.operand;
    const search = new Search();
    const scope = await definitions.follow({ node: object }, [], search);
    if (scope?.node.form === Form.Container) {
      const declaration = declarationIn(scope.node, node.name);
      // Any other name in a type is one of its tags.
      if (!declaration) return this.reader.read(scope);
      const isSpelled = declaration.form !== Form.Function && declaration.type;
      return isSpelled ? this.declared(withSameBindings(scope, declaration)) : this.ofDeclaration(declaration, depth);
    }
    if (scope?.inStd && node.name === "empty") return this.reader.read({ node: object });
    const owner = await this.of(object, depth);
    return owner === UNKNOWN && (await definitions.endsUnrelated(search))
      ? UNRELATED
      : this.memberType(owner, node.name);
  }

  private async ofBuiltin(node: Syntax, depth: number): Promise<ZigType> {
    const [first, second] = node.items;
    if (UNRELATED_BUILTINS.includes(node.name)) return UNRELATED;
    if (!first) return UNKNOWN;
    switch (node.name) {
      case "@as":
      case "@unionInit":
        return this.reader.read({ node: first });
      case "@constCast":
        return this.of(first, depth);
      case "@field": {
        const name = literalText(second);
        return name === undefined ? UNKNOWN : this.memberType(await this.ownerOf(first, depth), name);
      }
      case "@import": {
        const uri = this.typeOfZon && (await this.reader.definitions.fileOf({ node }));
        return (uri && /\.zon$/i.test(uri) && (await this.typeOfZon?.(uri))) || UNKNOWN;
      }
      default:
        return UNKNOWN;
    }
  }

  private async ofCall(call: Syntax, depth: number): Promise<ZigType> {
    const callee = await this.calleeOf(call, depth);
    if (callee) return this.declared(callee);
    const {
      callee: named,
      items: [first],
    } = call;
    const inStd = (await this.reader.definitions.follow({ node: named }))?.inStd;
    const name = inStd?.at(-1) ?? named.name;
    if (inStd && name === "activeTag") return this.of(first, depth);
    const owner = named.form === Form.Member ? await this.ownerOf(named.operand, depth) : UNKNOWN;
    if (first && (inStd || isUnrelated(owner)) && (await this.isType(first)))
      return genericResult(name, await this.reader.read({ node: first }));
    if (/^(?:init|clone)/.test(name) && (await this.containerOf(owner))) return owner;
    const result = await this.memberType(owner, name);
    if (result.kind !== "unknown" || (await this.containerOf(owner))) return result;
    return (await this.callsUnrelated(call, depth)) ? UNRELATED : UNKNOWN;
  }
}
