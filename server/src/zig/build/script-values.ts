// The values of a build script, as far as constants and calls of its own helpers give them. It is read, never run.

import { parentUri, resolveUri } from "../../files/uris";
import type { Syntax } from "../syntax/syntax";
import {
  argumentsOf,
  childAt,
  declarationIn,
  enclosing,
  entryOf,
  Form,
  findAll,
  findNamed,
  literalText,
  lookUp,
  oncePerNode,
  parametersOf,
  positionOf,
} from "../syntax/syntax";

const MAX_STEPS = 48;

/** An expression, within one call of the function around it. */
export interface Bound {
  node: Syntax;
  frame?: Frame;
}

export interface Frame {
  callee: Syntax;
  call: Bound;
}

/** The files that a Zig file imports by their path. */
export function relativeImportsOf(root: Syntax): string[] {
  return findNamed(root, Form.Builtin, (name) => name === "@import").flatMap(({ children }) => {
    const path = literalText(children[0]);
    return path !== undefined && /\.(?:zig|zon)$/.test(path) ? resolveUri(parentUri(root.file.uri), path) : [];
  });
}

export function within({ frame }: Bound, node: Syntax | undefined): Bound | undefined {
  return node && { node, frame };
}

/** Equal for the same expression, reached through the same calls. */
export function identityOf({ node, frame }: Bound): string {
  return `${node.file.uri}:${node.index}${frame ? `<${identityOf(frame.call)}` : ""}`;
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

  constructor(parts: readonly Syntax[]) {
    for (const declaration of parts.flatMap((root) => findAll(root, Form.Function)))
      this.functions.set(declaration.name, this.functions.has(declaration.name) ? undefined : declaration);
  }

  /** The call as a frame, if it goes to a function of the script's own. */
  enter(call: Bound): Frame | undefined {
    const [named] = call.node.children;
    const byName =
      named.form === Form.Member && !BUILDER_METHOD.test(named.name) ? this.functions.get(named.name) : undefined;
    const declared = named.form === Form.Identifier ? lookUp(named) : byName;
    const alias = declared?.form === Form.Constant ? childAt(declared, 1) : undefined;
    const callee = alias ? this.functions.get(alias.name) : declared;
    const spare = callee?.form === Form.Function ? parametersOf(callee).length - argumentsOf(call.node).length : -1;
    return callee && (spare === 0 || (spare === 1 && named.form === Form.Member)) ? { callee, call } : undefined;
  }

  /** Looks through constants, parameters, captures, unwrapping, fields of literals and calls of helpers. */
  definitionOf(start: Bound | undefined, budget = { steps: MAX_STEPS }): Bound | undefined {
    let value = start;
    while (value && !value.node.isFaulty && budget.steps-- > 0) {
      const next = this.stepFrom(value, budget);
      if (next === value) return value;
      value = next;
    }
    return undefined;
  }

  private stepFrom(value: Bound, budget: { steps: number }): Bound | undefined {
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
        if (!frame || frame.callee !== node.parent) return frame ? { node } : value;
        const given = frame.call.node.children;
        const index = given.length - (frame.callee.children.length - positionOf(node));
        return within(frame.call, index === 0 ? given[0].children[0] : given[index]);
      }
      case Form.Member: {
        const owner = this.definitionOf(within(value, node.children[0]), budget);
        const isContainer = owner?.node.form === Form.Container;
        return (
          (owner &&
            within(owner, isContainer ? declarationIn(owner.node, node.name) : entryOf(owner.node, node.name))) ??
          value
        );
      }
      case Form.Call: {
        const entered = this.enter(value);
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

  private plainItems(list: Bound | undefined): Bound[] {
    const literal = this.definitionOf(list);
    return literal?.node.form === Form.ArrayInit
      ? literal.node.children.slice(1).map((node) => ({ node, frame: literal.frame }))
      : [];
  }

  receiverOf(call: Bound): Bound | undefined {
    return this.definitionOf(within(call, call.node.children[0].children[0]));
  }

  /** A string literal, or a few that `++` or `pathJoin` joins. */
  text(expression: Bound | undefined, budget = { steps: MAX_STEPS * 4 }): string | undefined {
    const value = this.definitionOf(expression, budget);
    if (!value) return undefined;
    const isPath = methodOf(value) === "pathJoin";
    if (!isPath && value.node.name !== "++") return literalText(value.node);
    const parts = isPath ? this.items(argumentAt(value, 0)) : value.node.children.map((part) => within(value, part));
    const texts = parts.map((part) => this.text(part, budget));
    return texts.length === 0 || texts.includes(undefined) ? undefined : texts.join(isPath ? "/" : "");
  }
}
