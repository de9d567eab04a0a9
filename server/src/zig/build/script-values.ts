// The values of a build script, as far as constants and calls of its own helpers give them. It is read, never run.

import { parentUri, resolveUri } from "../../files/uris";
import type { Syntax } from "../syntax/syntax";
import {
  argumentsOf,
  builtinsNamed,
  childAt,
  declarationIn,
  enclosing,
  entryOf,
  Form,
  findAll,
  literalText,
  lookUp,
  oncePerNode,
  parametersOf,
  positionOf,
} from "../syntax/syntax";

/** How many calls of a script are looked at. Helpers and loops are read once for each use, which could multiply without end. */
export const SCRIPT_BUDGET: number = 500_000;

/** The steps that may still be taken for one value. It runs out where names go round in a circle. */
interface Budget {
  steps: number;
}

const forOneValue = (): Budget => ({ steps: 200 });

/** An expression, within one call of the function around it. */
export interface Bound {
  node: Syntax;
  frame?: Frame;
}

export interface Frame {
  /** Both absent in a loop of a function that no call has led to. */
  callee?: Syntax;
  call?: Bound;
  /** The turn of each loop around the expression. */
  turns?: ReadonlyMap<Syntax, number>;
}

/** The files that a Zig file imports by their path. */
export function relativeImportsOf(root: Syntax): string[] {
  return builtinsNamed(root, "@import").flatMap(({ children }) => {
    const path = literalText(children[0]);
    return path !== undefined && /\.(?:zig|zon)$/.test(path) ? resolveUri(parentUri(root.file.uri), path) : [];
  });
}

export function within({ frame }: Bound, node: Syntax | undefined): Bound | undefined {
  return node && { node, frame };
}

/** Equal for the same expression, reached through the same calls. */
export function identityOf({ node, frame }: Bound): string {
  return `${node.file.uri}:${node.index}${frame?.turns ? `#${[...frame.turns.values()]}` : ""}${frame?.call ? `<${identityOf(frame.call)}` : ""}`;
}

export function methodOf(value: Bound | undefined): string | undefined {
  const callee = value?.node.form === Form.Call ? value.node.children[0] : undefined;
  return callee?.form === Form.Member ? callee.name : undefined;
}

export function argumentAt(call: Bound, index: number): Bound | undefined {
  return within(call, call.node.children[index + 1]);
}

/** The methods of `std.Build` that we know. A helper of the same name is not taken for them. */
const BUILDER_METHOD =
  /^(?:path|module|artifact|createModule|(?:lazyD|d)ependency|add(?:Module|(?:Anonymous)?Import|Executable|Library|Options))$/;

const onlyResultOf = oncePerNode((declaration) => {
  const returns = findAll(declaration, Form.Return, Form.Container).flatMap((one) => childAt(one, 0) ?? []);
  const results = returns.filter(({ name }) => name !== "null");
  return results.length === 1 ? results[0] : undefined;
});

export class ScriptValues {
  /** The functions of all parts of the script. A name that two have stands for neither. */
  private readonly functions = new Map<string, Syntax | undefined>();

  private readonly parts: ReadonlyMap<string, Syntax>;

  constructor(parts: readonly Syntax[]) {
    this.parts = new Map(parts.map((root) => [root.file.uri, root]));
    for (const declaration of parts.flatMap((root) => findAll(root, Form.Function)))
      this.functions.set(declaration.name, this.functions.has(declaration.name) ? undefined : declaration);
  }

  /** The call as a frame, if it goes to a function of the script's own. */
  enter(call: Bound, budget: Budget = forOneValue()): (Frame & { callee: Syntax }) | undefined {
    const [named] = call.node.children;
    const declared = named.form === Form.Identifier ? lookUp(named) : this.memberCalled(call, budget);
    const alias = declared?.form === Form.Constant ? childAt(declared, 1) : undefined;
    const callee = alias ? this.functions.get(alias.name) : declared;
    const spare = callee?.form === Form.Function ? parametersOf(callee).length - argumentsOf(call.node).length : -1;
    return callee && (spare === 0 || (spare === 1 && named.form === Form.Member)) ? { callee, call } : undefined;
  }

  /** For `helpers.load(b)`, and for `.load(b)` where a declaration spells the type out. */
  private memberCalled(call: Bound, budget: Budget): Syntax | undefined {
    const [named] = call.node.children;
    const isLiteral = named.form === Form.EnumLiteral;
    if (!this.functions.has(named.name) || !(isLiteral || named.form === Form.Member)) return undefined;
    let declaration = call.node.parent;
    while (declaration?.form === Form.Prefix || declaration?.form === Form.Binary) declaration = declaration.parent;
    const isDeclared = declaration?.form === Form.Constant || declaration?.form === Form.Variable;
    const spelled = isLiteral ? (isDeclared ? declaration?.children[0] : undefined) : named.children[0];
    const owner = this.definitionOf(within(call, spelled), budget)?.node;
    if (owner?.form === Form.Container) return declarationIn(owner, named.name);
    return BUILDER_METHOD.test(named.name) ? undefined : this.functions.get(named.name);
  }

  /** Looks through constants, parameters, captures, unwrapping, fields of literals and calls of helpers. */
  definitionOf(start: Bound | undefined, budget: Budget = forOneValue()): Bound | undefined {
    let value = start;
    while (value && !value.node.isFaulty && budget.steps-- > 0) {
      const next = this.stepFrom(value, budget);
      if (next === value) return value;
      value = next;
    }
    return undefined;
  }

  private stepFrom(value: Bound, budget: Budget): Bound | undefined {
    const { node, frame } = value;
    switch (node.form) {
      case Form.Identifier: {
        const found = lookUp(node);
        if (found?.form === Form.If) return within(value, found.children[0]);
        // What is declared outside any function is the same in every call.
        return found && { node: found, frame: enclosing(found, Form.Function) && frame };
      }
      case Form.Constant:
      case Form.Variable:
        return within(value, childAt(node, 1));

      case Form.Postfix:
      case Form.Prefix:
        return within(value, node.children[0]);
      case Form.Binary:
        return node.name === "orelse" || node.name === "catch" ? within(value, node.children[0]) : value;
      case Form.Parameter: {
        if (!frame?.call || frame.callee !== node.parent) return frame ? { node } : value;
        const given = frame.call.node.children;
        const index = given.length - ((node.parent?.children.length ?? 0) - positionOf(node));
        return within(frame.call, index === 0 ? given[0].children[0] : given[index]);
      }
      case Form.Capture: {
        const turn = node.parent && frame?.turns?.get(node.parent);
        return turn === undefined ? value : this.itemAt(within(value, node.children[0]), turn, budget);
      }
      case Form.Index: {
        const index = this.definitionOf(within(value, node.children[1]), budget)?.node;
        return (
          (index?.form === Form.Number && this.itemAt(within(value, node.children[0]), Number(index.name), budget)) ||
          value
        );
      }
      case Form.Builtin: {
        const path = node.name === "@import" ? literalText(node.children[0]) : undefined;
        const part = path?.endsWith(".zig") && this.parts.get(resolveUri(parentUri(node.file.uri), path));
        return part ? { node: part } : value;
      }
      case Form.Member: {
        if (/^\d+$/.test(node.name)) return this.itemAt(within(value, node.children[0]), Number(node.name), budget);
        const owner = this.definitionOf(within(value, node.children[0]), budget);
        const isContainer = owner?.node.form === Form.Container;
        return (
          (owner &&
            within(owner, isContainer ? declarationIn(owner.node, node.name) : entryOf(owner.node, node.name))) ??
          value
        );
      }
      case Form.Call: {
        const entered = this.enter(value, budget);
        const result = entered && onlyResultOf(entered.callee);
        return result ? { node: result, frame: entered } : value;
      }
      default:
        return value;
    }
  }

  entry(init: Bound | undefined, name: string): Bound | undefined {
    const literal = this.definitionOf(init);
    return literal && within(literal, entryOf(literal.node, name));
  }

  items(list: Bound | undefined): Bound[] {
    const literal = this.definitionOf(list);
    if (literal?.node.name === "++")
      return literal.node.children.flatMap((part) => this.plainItems(within(literal, part)));
    return this.plainItems(literal);
  }

  private itemAt(list: Bound | undefined, index: number, budget: Budget): Bound | undefined {
    const literal = this.definitionOf(list, budget);
    if (literal?.node.form === Form.ArrayInit) return within(literal, literal.node.children[index + 1]);
    return literal?.node.name === "++" ? this.items(literal)[index] : undefined;
  }

  /** The frames of an expression in each turn of the loops around it that run over a constant table. */
  turnsOf({ node, frame }: Bound): Frame[] {
    const loops: Syntax[] = [];
    for (let outer = node.parent; outer && outer.form !== Form.Function; outer = outer.parent)
      if (outer.form === Form.For) loops.unshift(outer);
    let frames: (Frame | undefined)[] = [frame];
    for (const loop of loops) {
      frames = frames.flatMap((outer) => {
        const rows = this.items({ node: loop.children[2]?.children[0] ?? loop, frame: outer });
        if (rows.length === 0 || rows.length * frames.length > SCRIPT_BUDGET) return [outer];
        return rows.map((_, turn) => ({ ...outer, turns: new Map(outer?.turns).set(loop, turn) }));
      });
    }
    return frames.flatMap((one) => (one && one !== frame ? one : []));
  }

  private plainItems(list: Bound | undefined): Bound[] {
    const literal = this.definitionOf(list);
    return literal?.node.form === Form.ArrayInit
      ? literal.node.children.slice(1).map((node) => ({ node, frame: literal.frame }))
      : [];
  }

  receiverOf(call: Bound): Bound | undefined {
    return this.definitionOf(within(call, call.node.children[0].children[0]));
  }

  /** A string literal, or a few that `++`, `pathJoin` or a format joins. */
  text(expression: Bound | undefined, budget: Budget = forOneValue()): string | undefined {
    const value = this.definitionOf(expression, budget);
    if (!value) return undefined;
    if (methodOf(value) === "fmt" || methodOf(value) === "comptimePrint") {
      const parts = this.items(argumentAt(value, 1)).map((part) => this.text(part, budget));
      const [first, ...rest] = this.text(argumentAt(value, 0), budget)?.split("{s}") ?? [];
      const isPlain = first !== undefined && rest.length === parts.length && !parts.includes(undefined);
      return isPlain ? first + rest.map((after, index) => parts[index] + after).join("") : undefined;
    }
    const isPath = methodOf(value) === "pathJoin";
    if (!isPath && value.node.name !== "++") return literalText(value.node);
    const parts = isPath ? this.items(argumentAt(value, 0)) : value.node.children.map((part) => within(value, part));
    const texts = parts.map((part) => this.text(part, budget));
    return texts.length === 0 || texts.includes(undefined) ? undefined : texts.join(isPath ? "/" : "");
  }
}
