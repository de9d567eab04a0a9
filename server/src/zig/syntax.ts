import { unescapeString } from "../zon/syntax/escapes";
import type { Span } from "../zon/text/edits";

/** In the order of `Form` in outline.zig. Each comment gives the node's name, then its children. */
export enum Form {
  /** Holds the place of a child that is absent. */
  None,
  Other,
  /** `struct`, `enum`, `union`, `opaque`, `(` for a tagged union, or empty for a file; its members. */
  Container,
  /** Empty in a tuple, and for a tag without a type, which is read as one; type, default. */
  Field,
  /** Type, value. */
  Constant,
  Variable,
  /** Return type, body, parameters. */
  Function,
  /** Type. */
  Parameter,
  /** Its label; statements. */
  Block,
  Test,
  Identifier,
  String,
  Number,
  EnumLiteral,
  /** `object.name`; object. */
  Member,
  /** Callee, arguments. */
  Call,
  /** With its `@`; arguments. */
  Builtin,
  /** Each of these five has the inner type first. */
  Optional,
  Pointer,
  /** `const` or empty; item, sentinel, alignment. */
  Slice,
  /** Item, length. */
  Array,
  ErrorUnion,
  /** Type, entries. */
  StructInit,
  /** `.name = value`; value. */
  Entry,
  /** Type, items. */
  ArrayInit,
  Return,
  /** Its label; value. */
  Break,
  /** Place, value. */
  Assign,
  /** `try`, `comptime`, `&`, `-` or `(`; operand. */
  Prefix,
  /** `.*`, `.?` or a slicing; operand. */
  Postfix,
  /** The operator; both operands. */
  Binary,
  /** List, index. */
  Index,
  /** Its capture; condition, branches. */
  If,
  /** Condition, prongs. */
  Switch,
}

export interface SourceFile {
  uri: string;
  text: string;
}

export interface Syntax extends Span {
  form: Form;
  name: string;
  nameStart: number;
  nameEnd: number;
  file: SourceFile;
  parent?: Syntax;
  children: Syntax[];
  /** A syntax error lies in or right after it, so it may not be what its author meant. */
  isFaulty: boolean;
}

/** The child at `index`, unless it is absent. */
export function childAt({ children }: Syntax, index: number): Syntax | undefined {
  return children[index]?.form === Form.None ? undefined : children[index];
}

export function argumentsOf(call: Syntax): Syntax[] {
  return call.children.slice(1);
}

export function parametersOf(declaration: Syntax): Syntax[] {
  return declaration.children.slice(2);
}

export function entryOf(init: Syntax | undefined, name: string): Syntax | undefined {
  return init?.children.find((entry) => entry.form === Form.Entry && entry.name === name)?.children[0];
}

/** All nodes of a form below `node`, in source order, leaving out what lies in nodes that `isSkipped`. */
export function findAll(
  node: Syntax,
  form: Form,
  isSkipped?: (inner: Syntax) => boolean,
  found: Syntax[] = [],
): Syntax[] {
  for (const child of node.children) {
    if (child.form === form) found.push(child);
    if (!isSkipped?.(child)) findAll(child, form, isSkipped, found);
  }
  return found;
}

export function enclosing(node: Syntax, form: Form): Syntax | undefined {
  let outer = node.parent;
  while (outer && outer.form !== form) outer = outer.parent;
  return outer;
}

export function sourceOf({ file, start, end }: Syntax): string {
  return file.text.slice(start, end);
}

/** The text of a quoted string. */
export function literalText(node: Syntax | undefined): string | undefined {
  if (node?.form !== Form.String || node.file.text[node.start] !== '"') return undefined;
  return unescapeString(sourceOf(node).slice(1, -1));
}

const declarations = new WeakMap<Syntax, Map<string, Syntax>>();

/** What a container, block or function declares under a name. */
export function declarationIn(scope: Syntax, name: string): Syntax | undefined {
  let byName = declarations.get(scope);
  if (!byName) {
    const isDeclaration = ({ form }: Syntax): boolean => form >= Form.Constant && form <= Form.Parameter;
    byName = new Map(scope.children.filter(isDeclaration).map((child) => [child.name, child]));
    declarations.set(scope, byName);
  }
  return byName.get(name);
}

/** What an identifier refers to: a declaration, a parameter, or the `if` that captures it. */
export function lookUp(identifier: Syntax): Syntax | undefined {
  const { name } = identifier;
  for (let inner = identifier, scope = inner.parent; scope; inner = scope, scope = scope.parent) {
    if (scope.form === Form.If && scope.name === name && inner === scope.children[1]) return scope;
    if (scope.form !== Form.Container && scope.form !== Form.Block && scope.form !== Form.Function) continue;
    const found = declarationIn(scope, name);
    if (found) return found;
  }
  return undefined;
}
