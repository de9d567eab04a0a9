import type { Node as Syntax } from "web-tree-sitter";
import { Pacer } from "../../files/pacer";
import { fileName } from "../../files/uris";
import { shorten } from "../../zon/problems";
import { type Described, type Member, type MemberedType, UNKNOWN, VOID, type ZigType } from "../model";
import { type Definitions, type Expression, splitPrefixType } from "./definitions";
import { builtinCall, childrenOf, docOf, identifierText, initializerOf, isEmptyField, partsOf } from "./module";
import { primitiveType } from "./primitives";

const MAX_TYPE_DEPTH = 200;

function oneLine(node: Syntax): string {
  return shorten(
    node.text
      .slice(0, 400)
      .replace(/\/\/.*\n/g, "")
      .replace(/\s+/g, " "),
    60,
  );
}

/** Builds the type model from Zig declarations. Nothing is evaluated, so comptime code stays unknown. */
export class TypeReader {
  /** Filled before a container's members are read, which is what ends recursion. */
  private readonly containers = new Map<string, ZigType>();
  private readonly pacer = new Pacer();

  constructor(private readonly definitions: Definitions) {}

  /** The type that `expression` stands for, after taking the given members of it. */
  async read(expression: Expression, members: readonly string[] = [], depth = 0): Promise<ZigType> {
    if (depth > MAX_TYPE_DEPTH) return UNKNOWN;
    const typedPrefix = expression.module.isSound(expression.node) && splitPrefixType(expression.node);
    if (typedPrefix) {
      const prefix = { module: expression.module, node: typedPrefix.prefix };
      const suffix = [...typedPrefix.members, ...members];
      return this.prefixType(prefix, suffix, depth + 1);
    }
    const target = await this.definitions.follow(expression, members);
    if (!target) return UNKNOWN;
    const { module, node } = target;
    if (module.isContainer(node)) return this.container(target, depth + 1);
    if (splitPrefixType(node)) return this.read(target, [], depth + 1);
    const call = builtinCall(node);
    if (call?.name !== "@Vector" || call.args.length !== 2) return primitiveType(node.text) ?? UNKNOWN;
    const length = await this.length({ module, node: call.args[0] });
    const item = await this.read({ module, node: call.args[1] }, [], depth + 1);
    return { kind: "list", name: oneLine(node), item, length, takesString: false };
  }

  private async prefixType({ module, node }: Expression, members: readonly string[], depth: number): Promise<ZigType> {
    const parts = partsOf(node);
    const child = await this.read({ module, node: parts[parts.length - 1] }, members, depth);
    const name = [oneLine(node), ...members].join(".");
    switch (node.type) {
      case "nullable_type":
        return { kind: "optional", name, child };
      case "pointer_type":
        return node.text.startsWith("[") ? UNKNOWN : child;
      case "slice_type":
        return { kind: "list", name, item: child, takesString: child.kind === "unknown" || child.name === "u8" };
      default:
        return {
          kind: "list",
          name,
          item: child,
          length: await this.length({ module, node: parts[0] }),
          takesString: false,
        };
    }
  }

  private async length(expression: Expression): Promise<number | undefined> {
    const target = await this.definitions.follow(expression);
    return target?.node.type === "integer" ? Number(target.node.text.replaceAll("_", "")) : undefined;
  }

  private async container(target: Expression, depth: number): Promise<ZigType> {
    const { module, node } = target;
    const key = `${node.id} ${module.uri}`;
    const known = this.containers.get(key);
    if (known || node.type === "opaque_declaration") return known ?? UNKNOWN;
    await this.pacer.giveWay();
    const kind = node.type === "enum_declaration" ? "enum" : node.type === "union_declaration" ? "union" : "struct";
    const fields = module
      .membersOf(node)
      .filter((member) => member.type === "container_field" && !isEmptyField(member));
    const isWhole = module.isWhole(node);
    if (kind === "struct" && fields.some((field) => !field.childForFieldName("type"))) {
      const isTuple = isWhole && !fields.some((field) => field.childForFieldName("type") ?? initializerOf(field));
      if (isTuple) return this.tuple(target, key, fields, depth);
      if (isWhole || !fields.some((field) => field.childForFieldName("type"))) return UNKNOWN;
    }
    // With no field in sight and errors about, it may as well be a tuple.
    if (!isWhole && fields.length === 0) return UNKNOWN;
    const type: MemberedType = { kind, ...describeContainer(target), members: new Map(), open: !isWhole };
    this.containers.set(key, type);
    for (const field of fields) {
      const member = await this.member({ module, node: field }, type, depth);
      if (member) type.members.set(member.name, member);
    }
    return type;
  }

  private async tuple(target: Expression, key: string, fields: readonly Syntax[], depth: number): Promise<ZigType> {
    const items: ZigType[] = [];
    const type: ZigType = { kind: "tuple", ...describeContainer(target), items };
    this.containers.set(key, type);
    for (const field of fields) {
      const [node] = partsOf(field);
      items.push(node ? await this.read({ module: target.module, node }, [], depth) : UNKNOWN);
    }
    return type;
  }

  private async member({ module, node }: Expression, owner: MemberedType, depth: number): Promise<Member | undefined> {
    const nameNode = childrenOf(node).find(({ type }) => type !== "comptime");
    const typeNode = node.childForFieldName("type");
    // `_` only marks an enum as non-exhaustive.
    if (!nameNode || (owner.kind === "enum" && nameNode.text === "_") || (owner.kind === "struct" && !typeNode))
      return undefined;
    // The grammar's recovery can glue several lines into one name.
    if (!/^(?:\w+|@".*")$/.test(nameNode.text)) return undefined;
    const initializer = initializerOf(node);
    const isSound = module.isSound(node) && !node.nextSibling?.isError;
    const declared = typeNode && isSound ? await this.read({ module, node: typeNode }, [], depth) : UNKNOWN;
    return {
      name: identifierText(nameNode),
      type: !typeNode && (isSound || owner.kind === "enum") ? VOID : declared,
      typeText: typeNode ? oneLine(typeNode) : undefined,
      defaultText: initializer && oneLine(initializer),
      required: owner.kind === "struct" && !owner.open && !initializer,
      doc: docOf(node),
      declaration: module.placeOf(nameNode),
    };
  }
}

function describeContainer({ module, node }: Expression): Described {
  if (node.id === module.root.id) {
    const start = { line: 0, character: 0 };
    return {
      name: fileName(module.uri).replace(/\.zig$/, ""),
      declaration: { uri: module.uri, range: { start, end: start } },
    };
  }
  const { parent } = node;
  if (parent?.type !== "variable_declaration")
    return { name: oneLine(node), declaration: module.placeOf(node.firstChild ?? node) };
  const name = partsOf(parent).find(({ type }) => type === "identifier") ?? node;
  return { name: identifierText(name), doc: docOf(parent), declaration: module.placeOf(name) };
}
