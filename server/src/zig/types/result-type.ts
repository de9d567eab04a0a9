// Zig gives an expression its type by where it stands. These functions work that out for the usual places.

import { stepInto } from "../../types/lookup";
import { UNKNOWN, withoutOptional, type ZigType } from "../../types/model";
import { childAt, enclosing, Form, lookUp, positionOf, type Syntax } from "../syntax/syntax";
import { beside, bind, type Expression, MAX_CHAIN } from "./definitions";
import type { TypeReader } from "./type-reader";

export class ResultTypes {
  /** A call may have many arguments that ask. */
  private readonly callees = new Map<Syntax, Expression | undefined>();

  constructor(private readonly reader: TypeReader) {}

  /** The type that the place of `node` asks for. */
  async of(node: Syntax, depth = 0): Promise<ZigType> {
    const { parent } = node;
    if (!parent || parent.isFaulty || depth > MAX_CHAIN) return UNKNOWN;
    const position = positionOf(node);
    const outer = (): Promise<ZigType> => this.of(parent, depth + 1);
    switch (parent.form) {
      case Form.Constant:
      case Form.Variable:
      case Form.Field:
        return position === 1 ? this.declared({ node: parent }) : UNKNOWN;
      case Form.Builtin:
        return parent.name === "@as" && position === 1 ? this.reader.read({ node: parent.children[0] }) : UNKNOWN;
      case Form.Return: {
        const declaration = enclosing(parent, Form.Function);
        return declaration ? this.declared({ node: declaration }) : UNKNOWN;
      }
      case Form.Break: {
        let block = enclosing(parent, Form.Block);
        while (block && block.name !== parent.name) block = enclosing(block, Form.Block);
        return block && parent.name !== "" ? this.of(block, depth + 1) : UNKNOWN;
      }
      case Form.Assign:
        return position === 1 ? this.ofValue(parent.children[0], depth + 1) : UNKNOWN;
      case Form.Prefix:
        return parent.name === "-" ? UNKNOWN : outer();
      case Form.Binary:
        return position === 1 && (parent.name === "orelse" || parent.name === "catch") ? outer() : UNKNOWN;
      case Form.If:
      case Form.Switch:
        return position > 0 ? outer() : UNKNOWN;
      case Form.Entry:
        return parent.parent ? stepInto(await this.ofInit(parent.parent, depth), parent.name).type : UNKNOWN;
      case Form.ArrayInit:
        return position > 0 ? stepInto(await this.ofInit(parent, depth), position - 1).type : UNKNOWN;
      case Form.Call:
        return position > 0 ? this.ofArgument(parent, node, depth + 1) : UNKNOWN;
      default:
        return UNKNOWN;
    }
  }

  /** The function that a call goes to: by its name, as a method, or as `.init` of the result's type. */
  async calleeOf(call: Syntax, depth = 0): Promise<Expression | undefined> {
    const { definitions } = this.reader;
    const [named] = call.children;
    let callee = named.form === Form.EnumLiteral ? undefined : await definitions.follow({ node: named });
    if (!callee && (named.form === Form.Member || named.form === Form.EnumLiteral)) {
      const owner = await (named.form === Form.Member
        ? this.ofValue(named.children[0], depth + 1)
        : this.of(call, depth + 1));
      const origin = this.reader.originOf(owner);
      callee = origin && (await definitions.follow(origin, [named.name]));
    }
    return callee?.node.form === Form.Function
      ? { node: callee.node, bindings: bind(callee, { node: call }) }
      : undefined;
  }

  private async declared(declaration: Expression): Promise<ZigType> {
    const type = childAt(declaration.node, 0);
    return type ? this.reader.read(beside(declaration, type)) : UNKNOWN;
  }

  private ofInit(init: Syntax, depth: number): Promise<ZigType> {
    return childAt(init, 0) ? this.declared({ node: init }) : this.of(init, depth + 1);
  }

  private async ofArgument(call: Syntax, argument: Syntax, depth: number): Promise<ZigType> {
    if (!this.callees.has(call)) this.callees.set(call, await this.calleeOf(call, depth));
    const callee = this.callees.get(call);
    // Counted from the end, since a method's first parameter has no argument.
    const parameter = callee?.node.children.at(positionOf(argument) - call.children.length);
    return callee && parameter && callee.bindings?.get(parameter)?.node === argument
      ? this.declared(beside(callee, parameter))
      : UNKNOWN;
  }

  /** The type that an expression has by itself. */
  private async ofValue(node: Syntax | undefined, depth: number): Promise<ZigType> {
    if (!node || node.isFaulty || depth > MAX_CHAIN) return UNKNOWN;
    const operand = (): Promise<ZigType> => this.ofValue(node.children[0], depth + 1);
    switch (node.form) {
      case Form.Identifier: {
        const declaration = lookUp(node);
        return declaration?.form === Form.If
          ? withoutOptional(await this.ofValue(declaration.children[0], depth + 1))
          : this.ofValue(declaration, depth + 1);
      }
      case Form.Constant:
      case Form.Variable:
      case Form.Parameter:
        return childAt(node, 0) ? this.declared({ node }) : this.ofValue(childAt(node, 1), depth + 1);
      case Form.StructInit:
      case Form.ArrayInit:
        return this.declared({ node });
      case Form.Member: {
        const variable = await this.reader.definitions.follow({ node });
        return variable?.node.form === Form.Variable
          ? this.ofValue(variable.node, depth + 1)
          : stepInto(await operand(), node.name).type;
      }
      case Form.Index: {
        const list = withoutOptional(await operand());
        return list.kind === "list" ? list.item : UNKNOWN;
      }
      case Form.Prefix:
      case Form.Postfix:
        return operand();
      case Form.Call: {
        const callee = await this.calleeOf(node, depth);
        return callee ? this.declared(callee) : UNKNOWN;
      }
      default:
        return UNKNOWN;
    }
  }
}
