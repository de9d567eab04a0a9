// The values of expressions, as far as constants, literals and plain helper functions give them. Nothing is run.

import { Form } from "../syntax/forms";
import { declarationIn, entryOf, findAll, literalText, lookUp, oncePerNode, type Syntax } from "../syntax/syntax";
import { type Definitions, type Expression, Search, type Step, withSameBindings } from "./definitions";

/** A call's function, with the call's arguments bound. */
export type CalleeFinder = (call: Expression, search: Search) => Promise<Expression | undefined>;

/** The name of the method that a call goes to. */
export function methodOf(call: Expression | undefined): string | undefined {
  return call?.node.form === Form.Call && call.node.callee.form === Form.Member ? call.node.callee.name : undefined;
}

export function argumentAt(call: Expression, index: number): Expression | undefined {
  const node = call.node.items.at(index);
  return node && withSameBindings(call, node);
}

const onlyResultOf = oncePerNode((declaration) => {
  const returns = findAll(declaration, Form.Return, Form.Container).flatMap(({ value }) => value ?? []);
  const results = returns.filter(({ name }) => name !== "null");
  return results.length === 1 ? results[0] : undefined;
});

export class ConstantValues {
  constructor(
    private readonly definitions: Definitions,
    private readonly calleeOf: CalleeFinder,
  ) {}

  /** Follows an expression as `Definitions` does, and also through variables, unwrapping, literals and helpers. */
  async of(start: Expression | undefined, search: Search = new Search(this.step)): Promise<Expression | undefined> {
    return start && this.definitions.follow(start, [], search);
  }

  async entry(init: Expression | undefined, name: string): Promise<Expression | undefined> {
    const literal = await this.of(init);
    const node = entryOf(literal?.node, name);
    return literal && node && withSameBindings(literal, node);
  }

  /** Of a list literal, or of several that `++` joins. */
  async items(list: Expression | undefined, search?: Search): Promise<Expression[]> {
    const { node, bindings } = (await this.of(list, search)) ?? {};
    if (node?.form === Form.ArrayInit) return node.items.map((item) => ({ node: item, bindings }));
    const items: Expression[][] = [];
    const shared = search ?? new Search(this.step);
    for (const part of node?.name === "++" ? node.children : [])
      items.push(await this.items({ node: part, bindings }, shared));
    return items.flat();
  }

  receiverOf(call: Expression): Promise<Expression | undefined> {
    return this.of(methodOf(call) === undefined ? undefined : withSameBindings(call, call.node.callee.operand));
  }

  /** A string literal, or a few that `++`, `pathJoin` or a format joins. */
  async text(expression: Expression | undefined, search: Search = new Search(this.step)): Promise<string | undefined> {
    const value = await this.of(expression, search);
    const method = methodOf(value);
    const isFormat = method === "fmt" || method === "comptimePrint";
    if (!value || (!isFormat && method !== "pathJoin" && value.node.name !== "++")) return literalText(value?.node);
    const texts: (string | undefined)[] = [];
    const parts = method
      ? await this.items(argumentAt(value, Number(isFormat)))
      : value.node.children.map((part) => withSameBindings(value, part));
    for (const part of parts) texts.push(await this.text(part, search));
    if (texts.includes(undefined)) return undefined;
    if (!isFormat) return texts.length > 0 ? texts.join(method ? "/" : "") : undefined;
    const [first, ...rest] = (await this.text(argumentAt(value, 0), search))?.split("{s}") ?? [];
    return first !== undefined && rest.length === texts.length
      ? first + rest.map((after, index) => texts[index] + after).join("")
      : undefined;
  }

  /** The expression in each turn of the loops around it that run over a constant table, at most `most` times. */
  async inEachTurn(expression: Expression, most: number): Promise<Expression[]> {
    const { node } = expression;
    const loops: Syntax[] = [];
    for (let outer = node.parent; outer && outer.form !== Form.Function; outer = outer.parent)
      if (outer.form === Form.For) loops.unshift(outer);
    let turns = [expression];
    for (const loop of loops) {
      const inner: Expression[][] = [];
      for (const outer of turns) {
        const columns: Expression[][] = [];
        for (const { operand } of loop.items) columns.push(await this.items(withSameBindings(outer, operand)));
        const [rows = []] = columns;
        const turnAt = (row: Expression, index: number): Expression => {
          const bindings = new Map(outer.bindings).set(loop, row);
          for (const [column, capture] of loop.items.entries())
            if (columns[column][index]) bindings.set(capture, columns[column][index]);
          return { node, bindings };
        };
        inner.push(rows.length === 0 || rows.length * turns.length > most ? [outer] : rows.map(turnAt));
      }
      turns = inner.flat();
    }
    return turns.filter((turn) => turn !== expression);
  }

  private readonly step: Step = async (value, search) => {
    const { node, bindings } = value;
    const at = (next: Syntax | undefined): Expression => (next ? { node: next, bindings } : value);
    const itemAt = async (index: number): Promise<Expression> => {
      const list = await this.of(at(node.operand), search);
      const item = list?.node.form === Form.ArrayInit ? list.node.items[index] : undefined;
      return list && item ? withSameBindings(list, item) : ((await this.items(list, search))[index] ?? value);
    };
    switch (node.form) {
      case Form.Identifier: {
        const found = lookUp(node);
        return found?.form === Form.If ? at(found.child("condition")) : undefined;
      }
      case Form.Variable:
        return at(node.value);
      case Form.Postfix:
      case Form.Prefix:
        return at(node.operand);
      case Form.Binary:
        return node.name === "orelse" || node.name === "catch" ? at(node.child("left")) : value;
      case Form.Capture:
        return bindings?.get(node) ?? value;
      case Form.Index: {
        const index = (await this.of(at(node.child("subscript")), search))?.node;
        return index?.form === Form.Number ? itemAt(Number(index.name)) : value;
      }
      case Form.Member: {
        if (/^\d+$/.test(node.name)) return itemAt(Number(node.name));
        const owner = await this.of(at(node.operand), search);
        const member =
          owner?.node.form === Form.Container ? declarationIn(owner.node, node.name) : entryOf(owner?.node, node.name);
        return owner && member ? withSameBindings(owner, member) : value;
      }
      case Form.Call: {
        const callee = await this.calleeOf(value, search);
        const result = callee && onlyResultOf(callee.node);
        return callee && result ? withSameBindings(callee, result) : value;
      }
      default:
        return undefined;
    }
  };
}
