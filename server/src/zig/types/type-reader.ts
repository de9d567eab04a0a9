import { Pacer } from "../../files/pacer";
import { fileName } from "../../files/uris";
import { type Described, type Member, prefixed, UNKNOWN, VOID, type ZigType } from "../../types/model";
import { Form } from "../syntax/forms";
import { docOf, locationOf, oneLine, qualifiedName } from "../syntax/locations";
import { enclosing, looksLikeType, type Syntax, sourceOf } from "../syntax/syntax";
import { evaluate } from "./arithmetic";
import { argumentAt } from "./constant-values";
import { type Definitions, type Expression, MAX_CHAIN, Search, withSameBindings } from "./definitions";
import { primitiveType } from "./primitives";

const FIELDS_AT_A_TIME = 64;
/** A wrapper counts as this many levels, since each may have several arguments to try. */
const WRAPPER_DEPTH = 40;
/** Generics can make new types without end. */
const MAX_CONTAINERS = 5000;

/** Builds the type model from Zig declarations. Nothing is run, so most comptime code stays unknown. */
export class TypeReader {
  /** Filled before a container's members are read, which is what ends recursion. */
  private readonly containers = new Map<string, ZigType>();

  private readonly numbers = new Map<Syntax, number>();
  private readonly pacer = new Pacer();

  constructor(readonly definitions: Definitions) {}

  /** The type that `expression` stands for. Pointers and error unions stand for what they hold. */
  async read(expression: Expression, depth = 0): Promise<ZigType> {
    if (depth > MAX_CHAIN) return UNKNOWN;
    const primitive =
      expression.node.form === Form.Identifier && !expression.node.isFaulty && primitiveType(sourceOf(expression.node));
    if (primitive) return primitive;
    const search = new Search();
    const target = await this.definitions.follow(expression, [], search);
    const type = target ? await this.readDefinition(target, depth) : UNKNOWN;
    if (type !== UNKNOWN) return type;
    const wraps = search.call && !target?.inStd ? await this.wrappedBy(search.call, depth) : undefined;
    const isUnrelated = await this.definitions.endsUnrelated(search);
    const source =
      /^(?:Tag|FieldEnum|EnumFieldStruct),\(\)$/.test(String(target?.inStd?.slice(-2))) &&
      target &&
      argumentAt(target, 0);
    const namesOf = source ? await this.read(source, depth + 1) : undefined;
    return { ...UNKNOWN, ...(await this.definitions.whyUnknown(search, target)), wraps, isUnrelated, namesOf };
  }

  /** The one struct among the arguments of a call. */
  private async wrappedBy(call: Expression, depth: number): Promise<ZigType | undefined> {
    const structs: ZigType[] = [];
    for (const argument of call.node.items.filter(looksLikeType)) {
      const type = await this.read(withSameBindings(call, argument), depth + WRAPPER_DEPTH);
      const inner = type.kind === "unknown" ? type.wraps : type;
      if (inner?.kind === "struct") structs.push(inner);
    }
    return structs.length === 1 ? structs[0] : undefined;
  }

  private async readDefinition(target: Expression, depth: number): Promise<ZigType> {
    const { node } = target;
    const inner = (type: Syntax = node.operand): Promise<ZigType> =>
      this.read(withSameBindings(target, type), depth + 1);
    switch (node.form) {
      case Form.Container:
        return this.container(target, depth + 1);
      case Form.Identifier:
        return primitiveType(node.name) ?? UNKNOWN;
      case Form.Pointer:
      case Form.ErrorUnion:
        return inner();
      case Form.Optional: {
        const child = await inner();
        return { kind: "optional", name: oneLine(sourceOf(node)), child, reference: prefixed("?", child) };
      }
      case Form.Slice:
        return slice(node, await inner());
      case Form.Array:
        return this.array(target, await inner(), node.required("subscript"));
      case Form.Builtin: {
        const [length, item] = node.items;
        return node.name === "@Vector" && item ? this.array(target, await inner(item), length) : UNKNOWN;
      }
      default:
        return UNKNOWN;
    }
  }

  private async array(target: Expression, item: ZigType, count: Syntax): Promise<ZigType> {
    const value = await evaluate(this.definitions, withSameBindings(target, count));
    const length = value !== undefined && value >= 0n ? Number(value) : undefined;
    const reference = length === undefined ? undefined : prefixed(`[${length}]`, item);
    return { kind: "list", name: oneLine(sourceOf(target.node)), item, length, takesString: false, reference };
  }

  /** Equal for the same declaration with the same arguments, as long as those are spelled in the same place. */
  private async identityOf({ node, bindings }: Expression, depth: number): Promise<string> {
    if (!this.numbers.has(node)) this.numbers.set(node, this.numbers.size);
    const parts = [String(this.numbers.get(node))];
    for (let scope = enclosing(node, Form.Function); bindings && scope; scope = enclosing(scope, Form.Function)) {
      for (const parameter of scope.items) {
        const argument = await this.definitions.follow({ node: parameter, bindings });
        // Past this depth every instance counts as new.
        parts.push(
          depth > 4 ? `#${this.containers.size}` : argument ? await this.identityOf(argument, depth + 1) : "?",
        );
      }
    }
    return `(${parts})`;
  }

  private async container(target: Expression, depth: number): Promise<ZigType> {
    const { node } = target;
    if (node.isFaulty || node.name === "opaque") return UNKNOWN;
    const identity = await this.identityOf(target, 0);
    const known = this.containers.get(identity);
    if (known || this.containers.size >= MAX_CONTAINERS) return known ?? UNKNOWN;
    const kind = node.name === "enum" ? "enum" : node.name === "union" || node.name === "(" ? "union" : "struct";
    const fields = node.items.filter(({ form }) => form === Form.Field);
    const isTuple = kind === "struct" && fields.some(({ name }) => name === "");
    if (isTuple && fields.some((field) => field.name !== "" || field.value)) return UNKNOWN;
    const type: ZigType = isTuple
      ? { kind: "tuple", ...describeContainer(target), items: [] }
      : { kind, ...describeContainer(target), members: new Map(), open: false, isUntagged: node.name === "union" };
    this.containers.set(identity, type);

    const tag = node.type;
    const tagType = tag && (await this.read(withSameBindings(target, tag), depth));
    if (type.kind === "union" && tagType?.kind === "enum") type.tagType = tagType;
    let value: bigint | undefined = -1n;
    for (const [index, field] of fields.entries()) {
      if (index % FIELDS_AT_A_TIME === 0) await this.pacer.pause();
      if (type.kind === "tuple")
        type.items.push(await this.read(withSameBindings(target, field.required("type")), depth));
      // `_` only marks an enum as non-exhaustive.
      else if (kind !== "enum" || sourceOf(field) !== "_") {
        const member = await this.member(withSameBindings(target, field), kind === "struct", depth);
        type.members.set(member.name, member);
        if (kind !== "enum") continue;
        const given = field.value;
        if (given) value = await evaluate(this.definitions, withSameBindings(target, given));
        else if (value !== undefined) value++;
        member.value = value;
      }
    }
    return type;
  }

  private async sourceOfValue(value: Expression): Promise<string> {
    const { node } = (await this.definitions.follow(value)) ?? value;
    const number = node.form === Form.Binary ? await evaluate(this.definitions, value) : undefined;
    return number?.toString() ?? sourceOf(node);
  }

  private async member(field: Expression, inStruct: boolean, depth: number): Promise<Member> {
    const { node } = field;
    const [named, typeNode] = node.name === "" ? [node.required("type"), undefined] : [node, node.type];
    const initializer = node.value;
    const isComptime = node.start < node.nameStart;
    return {
      name: named.name,
      type: typeNode ? await this.read(withSameBindings(field, typeNode), depth) : VOID,
      typeText: typeNode && oneLine(sourceOf(typeNode)),
      defaultText: initializer && sourceOf(initializer),
      required: inStruct && !initializer,
      isComptime,
      fixedValue:
        isComptime && initializer ? await this.sourceOfValue(withSameBindings(field, initializer)) : undefined,
      doc: docOf(node),
      declaration: locationOf(named),
    };
  }
}

function slice(node: Syntax, item: ZigType): ZigType {
  const [sentinel, alignment] = [node.child("sentinel"), node.child("alignment")];
  const differs = (part: Syntax | undefined, usual: number): boolean =>
    part?.form === Form.Number && Number(part.name) !== usual;
  const takesString =
    (item.kind === "unknown" || item.name === "u8") && !differs(sentinel, 0) && !differs(alignment, 1);
  return {
    kind: "list",
    name: oneLine(sourceOf(node)),
    item,
    takesString,
    isMutable: node.name !== "const",
    reference: prefixed("[]const ", item),
  };
}

export function describeContainer({ node, bindings }: Expression): Described {
  const { parent, file } = node;
  if (!parent) {
    return {
      name: fileName(file.uri).replace(/\.zig$/, ""),
      declaration: locationOf(node),
      reference: { uri: file.uri, expression: "" },
    };
  }
  const owner =
    parent.form === Form.Return ? enclosing(parent, Form.Function) : parent.form === Form.Constant ? parent : undefined;
  if (!owner) return { name: oneLine(sourceOf(node)), declaration: locationOf(node) };
  const expression = bindings || owner !== parent ? undefined : qualifiedName(owner);
  const reference = expression === undefined ? undefined : { uri: file.uri, expression };
  return { name: owner.name, doc: docOf(owner), declaration: locationOf(owner), reference };
}
