import { unescapeString } from "../../zon/syntax/escapes";
import { skipTrivia } from "../../zon/syntax/trivia";
import { addTo } from "../../zon/tables";
import type { Span } from "../../zon/text/edits";
import { firstIndex } from "../../zon/text/int-list";
import { Form, ROLES, type Role } from "./forms";

export interface SourceFile {
  uri: string;
  text: string;
}

/** The words of a node, as outline.zig writes them. */
enum Slot {
  /** The form, the flag for a fault, and the length of the name. */
  Info,
  Start,
  End,
  NameStart,
  /** The node after its last descendant. */
  Next,
  Parent,
  Count,
}

const TAGGED_UNION: readonly Role[] = ["type"];
const FORM_MASK = 0xff;
const FAULTY = 1 << 8;
const NAME_LENGTH_SHIFT = 9;

/** A parsed Zig file. Its nodes lie in source order in one typed array; only those that are looked at get an object. */
export class Outline {
  readonly hasErrors: boolean;
  private readonly handles = new Map<number, Syntax>();

  constructor(
    readonly file: SourceFile,
    private readonly words: Uint32Array,
    errors: Uint32Array,
  ) {
    this.hasErrors = errors.length > 0;
    for (const offset of errors) this.markFaulty(0, offset);
  }

  get(index: number, slot: Slot): number {
    return this.words[index * Slot.Count + slot];
  }

  formAt(index: number): Form {
    return this.get(index, Slot.Info) & FORM_MASK;
  }

  nameAt(index: number): string {
    const start = this.get(index, Slot.NameStart);
    return unquoted(this.file.text.slice(start, start + (this.get(index, Slot.Info) >>> NAME_LENGTH_SHIFT)));
  }

  nodeAt(index: number): Syntax {
    const node = this.handles.get(index) ?? new Syntax(this, index);
    this.handles.set(index, node);
    return node;
  }

  childrenOf(index: number): number[] {
    const children: number[] = [];
    for (let child = index + 1; child < this.get(index, Slot.Next); child = this.get(child, Slot.Next))
      children.push(child);
    return children;
  }

  /** Marks the nodes that an error touches, out to the braces within which the parser recovered. */
  private markFaulty(index: number, offset: number): boolean {
    const isTouched = (child: number): boolean =>
      this.formAt(child) !== Form.None &&
      this.get(child, Slot.Start) <= offset &&
      offset <= skipTrivia(this.file.text, this.get(child, Slot.End));
    const escapes = this.childrenOf(index)
      .filter(isTouched)
      .map((child) => this.markFaulty(child, offset));
    if (escapes.length > 0 && !escapes.includes(true)) return false;
    this.words[index * Slot.Count + Slot.Info] |= FAULTY;
    const hasBraces = this.formAt(index) === Form.Container || this.formAt(index) === Form.Block;
    return !(hasBraces && this.get(index, Slot.Start) < offset && offset < this.get(index, Slot.End));
  }
}

/** One node of an outline. There is only one object for each. */
export class Syntax implements Span {
  form: Form;
  name: string;
  parent?: Syntax;
  readonly start: number;
  readonly end: number;
  readonly nameStart: number;
  readonly nameEnd: number;
  readonly file: SourceFile;
  /** A syntax error lies in or right after it, so it may not be what its author meant. */
  readonly isFaulty: boolean;
  private inner?: Syntax[];
  private further?: Syntax[];

  constructor(
    readonly outline: Outline,
    readonly index: number,
  ) {
    const info = outline.get(index, Slot.Info);
    this.file = outline.file;
    this.form = info & FORM_MASK;
    this.isFaulty = (info & FAULTY) !== 0;
    this.start = outline.get(index, Slot.Start);
    this.end = outline.get(index, Slot.End);
    this.nameStart = outline.get(index, Slot.NameStart);
    this.nameEnd = this.nameStart + (info >>> NAME_LENGTH_SHIFT);
    this.name = outline.nameAt(index);
    this.parent = index === 0 ? undefined : outline.nodeAt(outline.get(index, Slot.Parent));
  }

  get children(): readonly Syntax[] {
    this.inner ??= this.outline.childrenOf(this.index).map((child) => this.outline.nodeAt(child));
    return this.inner;
  }

  /** Undefined where the form has no such child, or the source leaves it out. */
  child(role: Role): Syntax | undefined {
    const child = this.children[this.roles.indexOf(role)];
    return child?.form === Form.None ? undefined : child;
  }

  /** What this node is to its parent. Undefined for one of its `items`. */
  get role(): Role | undefined {
    return this.parent?.roles[this.position];
  }

  /** Which of its parent's `items` this node is. */
  get itemIndex(): number {
    return this.position - (this.parent?.roles.length ?? 0);
  }

  /** The members, statements, parameters, arguments, entries, cases, values of a case or captures of a `for`. */
  get items(): readonly Syntax[] {
    this.further ??= this.children.slice(this.roles.length);
    return this.further;
  }

  /** The type that is spelled out: of a declaration or a literal, a function's result, or a union's tag. */
  get type(): Syntax | undefined {
    return this.child("type");
  }

  get value(): Syntax | undefined {
    return this.child("value");
  }

  /** What an operator, a member or a capture applies to, or the inner type of `?T`, `*T`, `[]T` and the like. */
  get operand(): Syntax {
    return this.required("operand");
  }

  get callee(): Syntax {
    return this.required("callee");
  }

  /** For a child that the node's form always has. */
  required(role: Role): Syntax {
    return this.children[this.roles.indexOf(role)];
  }

  private get roles(): readonly Role[] {
    return this.form === Form.Container && this.name === "(" ? TAGGED_UNION : (ROLES[this.form] ?? []);
  }

  private get position(): number {
    const siblings = this.parent?.children ?? [];
    return firstIndex(siblings.length, (at) => siblings[at].index >= this.index);
  }
}

export function unquoted(name: string): string {
  return name.startsWith('@"') ? unescapeString(name.slice(2, -1)) : name;
}

/** Works a thing out once for each node, so that many askers cannot make the work quadratic. */
export function oncePerNode<Result>(work: (node: Syntax) => Result): (node: Syntax) => Result {
  const results = new WeakMap<Syntax, Result>();
  return (node) => {
    if (!results.has(node)) results.set(node, work(node));
    return results.get(node) as Result;
  };
}

/** The value that a struct literal gives to a field. */
export function entryOf(init: Syntax | undefined, name: string): Syntax | undefined {
  return init?.items.find((entry) => entry.form === Form.Entry && entry.name === name)?.value;
}

/** The string that is the first argument of a call or builtin, as in `@import("a.zon")`. */
export function firstText({ items }: Syntax): string | undefined {
  return literalText(items[0]);
}

/** All nodes of a form below `node`, in source order, leaving out what lies in nodes of the form `skipped`. */
export function findAll(node: Syntax, form: Form, skipped?: Form): Syntax[] {
  return search(node, (index) => node.outline.formAt(index) === form, skipped);
}

/** The nodes of a form below `node` whose name passes a test. */
export function findNamed(node: Syntax, form: Form, passes: (name: string) => boolean): Syntax[] {
  const { outline } = node;
  return search(node, (index) => outline.formAt(index) === form && passes(outline.nameAt(index)));
}

export function builtinsNamed(root: Syntax, name: string): Syntax[] {
  return findNamed(root, Form.Builtin, (other) => other === name);
}

const indexesByName = oncePerNode(({ outline }) => {
  const indexes = new Map<string, number[]>();
  for (let index = 1, stop = outline.get(0, Slot.Next); index < stop; index++) {
    const form = outline.formAt(index);
    if (form === Form.Identifier || form === Form.Member || form === Form.EnumLiteral)
      addTo(indexes, outline.nameAt(index), index);
  }
  return indexes;
});

/** The identifiers, members and enum literals of a file that have this name. One table serves any number of names. */
export function nodesNamed(root: Syntax, name: string): Syntax[] {
  return (indexesByName(root).get(name) ?? []).map((index) => root.outline.nodeAt(index));
}

function search({ outline, index: top }: Syntax, isWanted: (index: number) => boolean, skipped?: Form): Syntax[] {
  const found: Syntax[] = [];
  for (let index = top + 1, stop = outline.get(top, Slot.Next); index < stop; ) {
    if (isWanted(index)) found.push(outline.nodeAt(index));
    index = outline.formAt(index) === skipped ? outline.get(index, Slot.Next) : index + 1;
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

const declarationsOf = oncePerNode(({ outline, index }) => {
  const isDeclaration = (child: number): boolean =>
    outline.formAt(child) >= Form.Constant && outline.formAt(child) <= Form.Parameter;
  const declared = outline
    .childrenOf(index)
    .flatMap((child) => (outline.formAt(child) === Form.Destructure ? outline.childrenOf(child) : child))
    .filter(isDeclaration)
    .map((child) => outline.nodeAt(child));
  return new Map(declared.map((child) => [child.name, child]));
});

/** What a container, block or function declares under a name. */
export function declarationIn(scope: Syntax, name: string): Syntax | undefined {
  return declarationsOf(scope).get(name);
}

/** The fields of a container by name, and those of a tuple by index. */
export const fieldsOfContainer = oncePerNode(
  (container): ReadonlyMap<string, Syntax> =>
    new Map(
      container.items
        .filter(({ form }) => form === Form.Field)
        .map((field, index) => [
          container.name === "struct" && field.name === "" ? String(index) : nameNodeOf(field).name,
          field,
        ]),
    ),
);

/** A field or a declaration. */
export function hasMember(container: Syntax, name: string): boolean {
  return fieldsOfContainer(container).has(name) || declarationIn(container, name) !== undefined;
}

/** The parser reads a tag without a type as a type without a name. */
export function nameNodeOf(field: Syntax): Syntax {
  return field.name === "" ? field.required("type") : field;
}

export function isPublic({ file, start }: Syntax): boolean {
  return /^(?:pub|export)\s/.test(file.text.slice(start, start + 7));
}

const CAPTURING = [Form.If, Form.While, Form.Case];

/** What an identifier refers to: a declaration, a parameter, a capture of a `for`, or else what captures it. */
export function lookUp(identifier: Syntax): Syntax | undefined {
  const { name } = identifier;
  for (let inner = identifier, scope = inner.parent; scope; inner = scope, scope = scope.parent) {
    // Zig allows no shadowing, so wherever the name stands inside, it is that capture.
    if (CAPTURING.includes(scope.form) && scope.name === name && inner.start > scope.nameStart) return scope;
    const captures = scope.form === Form.For && inner.role === "body" ? scope.items : undefined;
    const capture = captures?.find((one) => one.name === name);
    if (capture) return capture;
    if (scope.form !== Form.Container && scope.form !== Form.Block && scope.form !== Form.Function) continue;
    const found = declarationIn(scope, name);
    if (found) return found;
  }
  return undefined;
}

/** By Zig's naming convention, which spares following every name into other files. */
export function looksLikeType(node: Syntax): boolean {
  if (node.form === Form.Call) return looksLikeType(node.callee);
  return (
    node.form === Form.Container ||
    (node.form >= Form.Optional && node.form <= Form.Array) ||
    /^@?[A-Z]/.test(node.name)
  );
}
