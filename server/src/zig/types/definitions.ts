import { fileName, parentUri, resolveUri } from "../../files/uris";
import type { UnknownType } from "../../types/model";
import { excerpt, visible } from "../../zon/problems";
import { Form } from "../syntax/forms";
import {
  declarationIn,
  enclosing,
  fieldsOfContainer,
  findAll,
  firstText,
  literalText,
  looksLikeType,
  lookUp,
  oncePerNode,
  type Syntax,
  sourceOf,
} from "../syntax/syntax";
import { isPrimitiveName } from "./primitives";

const MAX_FILES = 200;
/** How long a chain of names, expressions or types is followed. A longer one goes round in a circle. */
export const MAX_CHAIN: number = 200;
/** The one budget for all that a reader follows. */
const TOTAL_STEPS = 1_000_000;

/** The Zig files around, as the project knows them. */
export interface ZigSources {
  parsed(uri: string): Promise<Syntax | undefined>;
  exists(uri: string): Promise<boolean>;
  /** The root file of the module that an importer means by `name`. */
  moduleRoot(name: string, importer: string): Promise<string | undefined>;
  /** The dependency that would bring a module which was not found. */
  absentDependency(name: string, importer: string): Promise<string | undefined>;
  /** Whether the build makes the module of options or of C headers. */
  isGenerated?(name: string, importer: string): Promise<boolean>;
}

/** The arguments of the calls that led to an expression, by parameter, and each call by its function. */
export type Bindings = ReadonlyMap<Syntax, Expression>;

export interface Expression {
  node: Syntax;
  bindings?: Bindings;
  /** Set for something in the standard library, which is not read: the names after `std`. */
  inStd?: readonly string[];
  /** Set for a part of a ZON file that is imported without a type: the file, and the names that lead to it. */
  inZon?: { uri: string; path: readonly string[] };
}

/** Another node of the same function, within the same call. */
export function withSameBindings({ bindings }: Expression, node: Syntax): Expression {
  return { node, bindings };
}

/** Binds a function's parameters to a call's arguments, and the first one of a method to its receiver. */
export function bind(callee: Expression, call: Expression): Bindings {
  const parameters = callee.node.items;
  const { callee: named, items } = call.node;
  const given =
    parameters.length === items.length + 1 && named.form === Form.Member ? [named.operand, ...items] : items;
  const bindings = new Map(callee.bindings).set(callee.node, call);
  for (const [index, parameter] of parameters.slice(0, given.length).entries())
    bindings.set(parameter, withSameBindings(call, given[index]));
  return bindings;
}

/** What a function returns, if it is generic in the plainest way: it ends in its only `return`, of a type. */
const returnedType = oncePerNode((declaration): Syntax | undefined => {
  const body = declaration.child("body");
  if (!body || body.isFaulty || declaration.type?.name !== "type") return undefined;
  const returns = findAll(body, Form.Return, Form.Container);
  return returns.length === 1 && returns[0] === body.items.at(-1) ? returns[0].value : undefined;
});

const localsOf = oncePerNode(
  (owner) =>
    new Map(
      findAll(owner, Form.Constant, Form.Container)
        .reverse()
        .map((local) => [local.name, local]),
    ),
);

/** The type that the declaration of a name spells out. */
function spelledTypeOf(identifier: Syntax): Syntax | undefined {
  const declaration = identifier.form === Form.Identifier ? lookUp(identifier) : undefined;
  if (
    !declaration ||
    declaration.isFaulty ||
    ![Form.Constant, Form.Variable, Form.Parameter].includes(declaration.form)
  )
    return undefined;
  const { type, value } = declaration;
  return type ?? (value?.form === Form.StructInit ? value.type : undefined);
}

/** What a container or function declares. Zig has no name for the latter's; a link may use one. */
export function memberOf(owner: Syntax, name: string): Syntax | undefined {
  return owner.form === Form.Container ? declarationIn(owner, name) : localsOf(owner).get(name);
}

/** Leads from an expression to the next, or to itself where the search ends. Undefined leaves it to `follow`. */
export type Step = (expression: Expression, search: Search) => Promise<Expression | undefined>;

/** The state of one call of `follow`: its remaining budget, and why it has found nothing. */
export class Search {
  /** `step` follows more than names and types. */
  constructor(readonly step?: Step) {}

  steps = MAX_CHAIN;
  /** The import that led nowhere. */
  deadEnd?: Syntax;
  hasSyntaxError = false;
  /** The name that nothing declares, and the node at which that was seen. */
  undeclared?: { name: string; at: Syntax };
  /** The first call whose result was the very thing looked for. */
  call?: Expression;
  /** It has ended in `std`, in C or in the module `builtin`. */
  hasLeftProject = false;
  /** It has passed a call that is given a type, so the result may hold that type. */
  hasTypeArguments = false;
}

/** Follows names across Zig files to the expressions that define them. */
export class Definitions {
  /** Holding on to them keeps each node's identity, whatever the cache evicts meanwhile. */
  private readonly files = new Map<string, Promise<Syntax | undefined>>();

  constructor(
    private readonly sources: ZigSources,
    private readonly maxFiles: number = MAX_FILES,
    private stepsLeft: number = TOTAL_STEPS,
  ) {}

  /** A Zig file as a container, unless too many have been read. */
  async rootOf(uri: string): Promise<Syntax | undefined> {
    if (!this.files.has(uri) && this.files.size < this.maxFiles) this.files.set(uri, this.sources.parsed(uri));
    return this.files.get(uri);
  }

  /** The file that `@import` or `@embedFile` names. */
  async fileOf(builtin: Expression): Promise<string | undefined> {
    const [argument] = builtin.node.items;
    const { uri } = builtin.node.file;
    const isIndirect = argument && builtin.node.name === "@embedFile";
    const path = literalText(isIndirect ? (await this.follow(withSameBindings(builtin, argument)))?.node : argument);
    if (path === undefined) return undefined;
    if (!/\.(?:zig|zon)$|\//i.test(path)) return this.sources.moduleRoot(path, uri);
    const file = resolveUri(parentUri(uri), path);
    // A module's name may look like that of a file.
    const mayBeModule = !path.endsWith(".zig") && !(await this.sources.exists(file));
    return (mayBeModule && (await this.sources.moduleRoot(path, uri))) || file;
  }

  /** What `start` stands for, after taking the given members of it in turn. */
  async follow(
    start: Expression,
    members: readonly string[] = [],
    search: Search = new Search(),
  ): Promise<Expression | undefined> {
    const pending = [...members];
    let node: Syntax | undefined = start.node;
    let { bindings } = start;
    let isCoerced = false;
    while (node && search.steps-- > 0 && this.stepsLeft-- > 0) {
      const next: Expression | undefined =
        search.step && !node.isFaulty ? await search.step({ node, bindings }, search) : undefined;
      if (next?.node === node && next.bindings === bindings) return next;
      if (next) ({ node, bindings } = next);
      else if (node.form === Form.Container || node.form === Form.Function) {
        const member = pending.shift();
        if (member === undefined) return { node, bindings };
        const owner: Syntax = node;
        node = memberOf(owner, member);
        if (!node && !fieldsOfContainer(owner).has(member)) search.undeclared ??= { name: member, at: owner };
      } else if (node.isFaulty) {
        search.hasSyntaxError = true;
        return undefined;
      } else if (node.form === Form.Constant) {
        isCoerced ||= node.type !== undefined;
        node = node.value;
      } else if (node.form === Form.Prefix && (node.name === "(" || node.name === "comptime")) node = node.operand;
      else if (node.form === Form.Identifier && !isPrimitiveName(sourceOf(node))) {
        const at: Syntax = node;
        node = lookUp(at);
        if (!node) search.undeclared ??= { name: at.name, at };
      } else if (node.form === Form.Member) {
        pending.unshift(node.name);
        node = node.operand;
      } else if (node.form === Form.Parameter) {
        const argument: Expression | undefined = bindings?.get(node);
        if (!argument) return pending.length === 0 ? { node, bindings } : undefined;
        ({ node, bindings } = argument);
      } else if (node.form === Form.Call) {
        if (pending.length === 0) search.call ??= { node, bindings };
        search.hasTypeArguments ||= node.items.some(looksLikeType);
        const callee = await this.follow({ node: node.callee, bindings }, [], search);
        if (callee?.inStd) return pending.length === 0 ? { node, bindings, inStd: [...callee.inStd, "()"] } : undefined;
        if (callee?.node.form !== Form.Function) return undefined;
        bindings = bind(callee, { node, bindings });
        node = returnedType(callee.node);
      } else if (node.form === Form.Builtin && node.name === "@This") node = enclosing(node, Form.Container);
      else if (node.form === Form.Builtin && (node.name === "@TypeOf" || node.name === "@FieldType")) {
        const type = await this.typeAskedFor({ node, bindings }, search);
        if (!type) return undefined;
        ({ node, bindings } = type);
      } else if (node.form === Form.Builtin && node.name === "@import") {
        const imported = firstText(node);
        search.hasLeftProject ||= imported === "std" || imported === "builtin";
        if (imported === "std") return { node, inStd: pending };
        const uri = await this.fileOf({ node });
        if (uri && /\.zon$/i.test(uri)) return isCoerced ? undefined : { node, inZon: { uri, path: pending } };
        const root: Syntax | undefined = uri?.endsWith(".zig") ? await this.rootOf(uri) : undefined;
        if (!root) search.deadEnd = node;
        node = root;
        bindings = undefined;
      } else {
        search.hasLeftProject ||= node.name === "@cImport";
        return pending.length === 0 ? { node, bindings } : undefined;
      }
    }
    return undefined;
  }

  /** For `@TypeOf(value)` and `@FieldType(Type, "name")`. */
  private async typeAskedFor(builtin: Expression, search: Search): Promise<Expression | undefined> {
    const { name, items } = builtin.node;
    if (items.length !== (name === "@TypeOf" ? 1 : 2)) return undefined;
    const [subject, field] = items;
    const first = withSameBindings(builtin, subject);
    return name === "@TypeOf" ? this.typeOf(first, search) : this.fieldType(first, literalText(field), search);
  }

  /** Of a variable or one of its fields. A pointer stands for what it holds, as everywhere in the type model. */
  private async typeOf(value: Expression, search: Search): Promise<Expression | undefined> {
    const { form, name } = value.node;
    if (form !== Form.Member && name !== ".*") {
      const type = spelledTypeOf(value.node);
      return type && withSameBindings(value, type);
    }
    const owner = await this.typeOf(withSameBindings(value, value.node.operand), search);
    return owner && form === Form.Member ? this.fieldType(owner, name, search) : owner;
  }

  private async fieldType(type: Expression, name: string | undefined, search: Search): Promise<Expression | undefined> {
    const owner = await this.follow(type, [], search);
    if (owner?.node.form === Form.Pointer)
      return this.fieldType(withSameBindings(owner, owner.node.operand), name, search);
    if (owner?.node.form !== Form.Container || owner.node.isFaulty || !name) return undefined;
    const spelled = fieldsOfContainer(owner.node).get(name)?.type;
    return spelled && withSameBindings(owner, spelled);
  }

  /** The dependency that is missing, where a search has ended at an import. */
  async absentAt(deadEnd: Syntax): Promise<string | undefined> {
    return this.sources.absentDependency(firstText(deadEnd) ?? "", deadEnd.file.uri);
  }

  /** Whether a search has ended in code that cannot know the project's types. */
  async endsUnrelated({ hasLeftProject, hasTypeArguments, deadEnd }: Search): Promise<boolean> {
    return !hasTypeArguments && (hasLeftProject || (deadEnd !== undefined && (await this.isForeignModule(deadEnd))));
  }

  /** Whether an import that leads to no file is of code that cannot name the project's types. */
  async isForeignModule(builtin: Syntax): Promise<boolean> {
    const isGenerated = await this.sources.isGenerated?.(firstText(builtin) ?? "", builtin.file.uri);
    return isGenerated === true || (await this.absentAt(builtin)) !== undefined;
  }

  /** Why a search found no type, as a clause that follows "because". */
  async whyUnknown(
    { deadEnd, hasSyntaxError, undeclared }: Search,
    end?: Expression,
  ): Promise<Pick<UnknownType, "why" | "isForeign" | "absentDependency" | "lacksModule">> {
    if (end?.inStd) return { why: "it comes from `std`", isForeign: true };
    if (hasSyntaxError || end?.node.isFaulty) return { why: "its declaration has a syntax error" };
    if (undeclared) {
      const { outline, file } = undeclared.at;
      const cause = outline.hasErrors ? `; ${visible(fileName(file.uri))} has a syntax error` : "";
      return { why: `${excerpt(undeclared.name)} was not found${cause}` };
    }
    const name = deadEnd && firstText(deadEnd);
    if (!deadEnd || name === undefined) return { why: "comptime code builds it" };
    const file = await this.fileOf({ node: deadEnd });
    const fault =
      file && ((await this.sources.exists(file)) ? "has a syntax error or cannot be read" : "does not exist");
    if (fault) return { why: `${excerpt(name)} ${fault}`, isForeign: true };
    const dependency = await this.absentAt(deadEnd);
    const why =
      dependency === undefined
        ? `the module ${excerpt(name)} was not found`
        : `the dependency ${excerpt(dependency)} is not fetched`;
    return { why, isForeign: true, absentDependency: dependency, lacksModule: dependency === undefined };
  }
}
