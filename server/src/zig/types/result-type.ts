// Zig gives an expression its type by where it stands. These functions work that out for the usual places.

import { isUnrelated, UNKNOWN, UNRELATED, type ZigType } from "../../types/model";
import { Form } from "../syntax/forms";
import { enclosing, literalText, type Syntax } from "../syntax/syntax";
import { bind, type Expression, MAX_CHAIN, withSameBindings } from "./definitions";
import { containerArgument } from "./std-types";
import type { TypeReader } from "./type-reader";
import { type TypeOfZon, ValueTypes } from "./value-type";

/** Functions of `std` whose two arguments have one type. */
const COMPARING = ["expectEqual", "expectEqualDeep", "eql"];

export class ResultTypes {
  readonly values: ValueTypes;
  /** A call may have many arguments that ask, and a literal many fields. */
  private readonly callees = new Map<Syntax, Expression | undefined>();
  private readonly inits = new Map<Syntax, ZigType>();

  constructor(
    private readonly reader: TypeReader,
    typeOfZon?: TypeOfZon,
  ) {
    this.values = new ValueTypes(reader, (call, depth) => this.calleeOf(call, depth), typeOfZon);
  }

  /** The type that the place of `node` asks for. */
  async of(node: Syntax, depth = 0): Promise<ZigType> {
    const { parent } = node;
    if (!parent || parent.isFaulty || depth > MAX_CHAIN) return UNKNOWN;
    const { role, itemIndex } = node;
    const outer = (): Promise<ZigType> => this.of(parent, depth + 1);
    switch (parent.form) {
      case Form.Constant:
      case Form.Variable:
      case Form.Field:
        return role === "value" ? this.values.declared({ node: parent }) : UNKNOWN;
      case Form.Builtin:
        return this.ofBuiltinArgument(parent, itemIndex, depth + 1);
      case Form.Return: {
        const declaration = enclosing(parent, Form.Function);
        return declaration ? this.values.declared({ node: declaration }) : UNKNOWN;
      }
      case Form.Break: {
        const block = labelled(parent);
        return block ? this.of(block, depth + 1) : UNKNOWN;
      }
      case Form.Continue:
        return this.values.of(labelled(parent)?.child("condition"), depth + 1);
      case Form.Assign:
        return role === "value" ? this.values.of(parent.child("left"), depth + 1) : UNKNOWN;
      case Form.Prefix:
        return parent.name === "-" ? UNKNOWN : outer();
      case Form.Binary:
        if (parent.name === "==" || parent.name === "!=")
          return this.values.of(parent.child(role === "left" ? "right" : "left"), depth + 1);
        return role === "right" && (parent.name === "orelse" || parent.name === "catch")
          ? this.ofBranch(parent, node, depth)
          : UNKNOWN;
      case Form.If:
      case Form.Switch:
        return role !== "condition" ? this.ofBranch(parent, node, depth) : UNKNOWN;
      case Form.Case:
        return role === "value"
          ? this.ofBranch(parent.parent ?? parent, node, depth)
          : this.values.of(parent.parent?.child("condition"), depth + 1);
      case Form.Entry:
        return parent.parent ? this.values.memberType(await this.ofInit(parent.parent, depth), parent.name) : UNKNOWN;
      case Form.ArrayInit: {
        if (role === "type") return UNKNOWN;
        const list = await this.ofInit(parent, depth);
        // A tuple for `std` may hold the arguments of the project's own function, where a tag still gets its type.
        return isUnrelated(list) && node.form === Form.EnumLiteral ? UNKNOWN : this.values.memberType(list, itemIndex);
      }
      case Form.Call:
        return role !== "callee" ? this.ofArgument(parent, node, depth + 1) : UNKNOWN;
      default:
        return UNKNOWN;
    }
  }

  /** The function that a call goes to: by its name, as a method, or as `.init` of the result's type. */
  async calleeOf(call: Syntax, depth = 0): Promise<Expression | undefined> {
    const { definitions } = this.reader;
    const named = call.callee;
    let callee = named.form === Form.EnumLiteral ? undefined : await definitions.follow({ node: named });
    if (!callee && (named.form === Form.Member || named.form === Form.EnumLiteral)) {
      const owner = await (named.form === Form.Member
        ? this.values.of(named.operand, depth + 1)
        : this.of(call, depth + 1));
      const origin = this.reader.originOf(owner);
      callee = origin && (await definitions.follow(origin, [named.name]));
    }
    return callee?.node.form === Form.Function
      ? { node: callee.node, bindings: bind(callee, { node: call }) }
      : undefined;
  }

  /** The type of a literal with braces. */
  async ofInit(init: Syntax, depth = 0): Promise<ZigType> {
    const type =
      this.inits.get(init) ?? (await (init.type ? this.values.declared({ node: init }) : this.of(init, depth + 1)));
    this.inits.set(init, type);
    return type;
  }

  /** Where no type is asked for, a literal takes that of the other branches. An import does not. */
  private async ofBranch(choice: Syntax, branch: Syntax, depth: number): Promise<ZigType> {
    const type = await this.of(choice, depth + 1);
    return type === UNKNOWN && branch.form === Form.EnumLiteral ? this.values.of(choice, depth + 1) : type;
  }

  private async ofBuiltinArgument(builtin: Syntax, position: number, depth: number): Promise<ZigType> {
    const {
      name,
      items: [first, second],
    } = builtin;
    const { values } = this;
    if (name === "@as") return position === 1 ? values.of(builtin, depth) : UNKNOWN;
    if (name === "@Type") return UNRELATED;
    if (name === "@splat") return values.memberType(await this.of(builtin, depth), -1);
    if (name === "@memset") return position === 1 ? values.memberType(await values.of(first, depth), -1) : UNKNOWN;
    if (name === "@unionInit" && position === 2)
      return values.memberType(await values.of(builtin, depth), literalText(second) ?? "");
    return UNKNOWN;
  }

  private async ofArgument(call: Syntax, argument: Syntax, depth: number): Promise<ZigType> {
    if (!this.callees.has(call)) this.callees.set(call, await this.calleeOf(call, depth));
    const callee = this.callees.get(call);
    if (!callee) return this.ofForeignArgument(call, argument.itemIndex, depth);
    // Counted from the end, since a method's first parameter has no argument.
    const parameter = callee.node.items.at(argument.itemIndex - call.items.length);
    return parameter && callee.bindings?.get(parameter)?.node === argument
      ? this.values.declared(withSameBindings(callee, parameter))
      : UNKNOWN;
  }

  /** For a function whose source is not at hand. */
  private async ofForeignArgument(call: Syntax, position: number, depth: number): Promise<ZigType> {
    const { values } = this;
    const { callee: named, items } = call;
    const name = (await this.reader.definitions.follow({ node: named }))?.inStd?.at(-1) ?? "";
    if (COMPARING.includes(name) && items.length === 2) return values.of(items[1 - position], depth);
    if (name === "zeroInit" && items[position].form === Form.StructInit) return this.reader.read({ node: items[0] });
    const container =
      named.form === Form.Member && (await values.containerOf(await values.ownerOf(named.operand, depth)));
    if (container) return containerArgument(container, named.name, items.length - 1 - position);
    return (await values.callsUnrelated(call, depth)) ? UNRELATED : UNKNOWN;
  }
}

/** The block or `switch` that a `break` or `continue` names. */
function labelled(jump: Syntax): Syntax | undefined {
  let outer = jump.name === "" ? undefined : jump.parent;
  while (outer && !((outer.form === Form.Block || outer.form === Form.Switch) && outer.name === jump.name))
    outer = outer.parent;
  return outer;
}
