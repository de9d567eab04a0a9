// The one type model: the manifest's shape and the types read from Zig source are both made of these.
import { excerpt, type Location, type Related } from "../zon/problems";

export interface Described {
  name: string;
  doc?: string;
  declaration?: Location;
  /** How a link can name this type. */
  reference?: TypeReference;
}

export interface TypeReference {
  uri: string;
  /** A type expression at the top of that file; empty for the file itself. */
  expression: string;
}

/** How a file is read into its type, which decides some of what fits. */
export interface ParseOptions {
  /** By `std.zon.parse`, as opposed to `@import`. */
  atRunTime?: boolean;
  ignoresUnknownFields?: boolean;
  /** Into an existing value, so that any field may be left out. */
  updates?: boolean;
  /** Into a type that comptime code makes of this one, so that anything may be left out or be `null`. */
  isWrapped?: boolean;
  /** The link says `partial`, so any field may be missing. */
  isPartial?: boolean;
}

/** A field of a struct or union, or a tag of an enum. */
export interface Member extends Described {
  type: ZigType;
  /** The type as the source spells it, shortened for display. */
  typeText?: string;
  /** The exact source. */
  defaultText?: string;
  required: boolean;
  /** For an enum's tag: its integer, where that can be worked out. */
  value?: bigint;
  isComptime?: boolean;
  /** For a `comptime` field: the source of its one value, past any names and arithmetic. */
  fixedValue?: string;
}

export interface MemberedType extends Described {
  kind: "struct" | "enum" | "union";
  members: Map<string, Member>;
  /** There may be members that we do not know of. */
  open: boolean;
  /** The type of every field that `members` does not list. */
  rest?: ZigType;
  /** A union without `(enum)`. */
  isUntagged?: boolean;
  /** The `Tag` of `union(Tag)`. */
  tagType?: MemberedType;
}

export interface IntType extends Described {
  kind: "int";
  range?: { min: bigint; max: bigint };
}

/** A slice, array or vector. */
export interface ListType extends Described {
  kind: "list";
  item: ZigType;
  length?: number;
  /** A string literal may stand for it. */
  takesString: boolean;
  /** A slice without `const`. */
  isMutable?: boolean;
}

/** Whatever cannot be worked out. It accepts every value. */
export interface UnknownType extends Described {
  kind: "unknown";
  /** A clause that follows "because". Absent where no type is given at all. */
  why?: string;
  /** It is declared in code that is not the project's. */
  isForeign?: boolean;
  /** It comes from `std`, C or a dependency and was given no type, so none of the project's types is part of it. */
  isUnrelated?: boolean;
  /** The dependency that would declare it, and is not there. */
  absentDependency?: string;
  /** Its module was not found, and no build script says where that comes from. */
  lacksModule?: boolean;
  /** The `T` of `std.meta.Tag(T)` and the like, whose members give this type its names. */
  namesOf?: ZigType;
  /** The `T` of a `Wrapper(T)` that comptime code builds. */
  wraps?: ZigType;
}

export type ZigType =
  | UnknownType
  | MemberedType
  | IntType
  | ListType
  | (Described & { kind: "void" | "bool" | "string" })
  | (Described & { kind: "float"; finiteOnly: boolean })
  | (Described & { kind: "optional"; child: ZigType })
  | (Described & { kind: "tuple"; items: ZigType[] });

export const UNKNOWN: UnknownType = { kind: "unknown", name: "unknown" };
export const UNRELATED: UnknownType = { ...UNKNOWN, isUnrelated: true };
export const VOID: ZigType = { kind: "void", name: "void" };

export function withoutOptional(type: ZigType): ZigType {
  return type.kind === "optional" ? withoutOptional(type.child) : type;
}

export function hasMembers(type: ZigType): type is MemberedType {
  return type.kind === "struct" || type.kind === "enum" || type.kind === "union";
}

export function isDeprecated({ doc = "" }: Described): boolean {
  return /^\s*deprecated\b/i.test(doc);
}

export function deprecatedLast(members: Iterable<Member>): Member[] {
  return [...members].sort((first, second) => Number(isDeprecated(first)) - Number(isDeprecated(second)));
}

/** A type and all that its values can hold, without the lists and optionals around them. */
export function typesWithin(root: ZigType): Set<ZigType> {
  const found = new Set([coreOf(root)]);
  for (const type of found) {
    const inner = hasMembers(type)
      ? Array.from(type.members.values(), (member) => member.type)
      : type.kind === "tuple"
        ? type.items
        : [];
    for (const part of inner) found.add(coreOf(part.kind === "unknown" ? (part.wraps ?? part) : part));
  }
  return found;
}

/** What a problem links to. */
export function declaredHere({ name, declaration }: Described): Related | undefined {
  return declaration && { start: 0, end: 0, message: `${excerpt(name)} is declared here`, file: declaration };
}

export function membersByName(members: readonly Member[]): Map<string, Member> {
  return new Map(members.map((member) => [member.name, member]));
}

/** Whether two are the same declaration, although they may have been read at different times. */
export function isSameDeclaration(
  { declaration: first }: Partial<Described>,
  { declaration: second }: Partial<Described>,
): boolean {
  if (!first || first.uri !== second?.uri) return false;
  return (
    first.range.start.line === second.range.start.line && first.range.start.character === second.range.start.character
  );
}

/** Whether a member of one is a member of the other: they are one type, or a union and its enum. */
export function sharesMembers(type: ZigType, owner: MemberedType): boolean {
  return hasMembers(type) && isSameDeclaration(type.tagType ?? type, owner.tagType ?? owner);
}

/** Equal for two types that `sharesMembers`. */
export function keyOfType(type: MemberedType): string {
  const { name, declaration } = type.tagType ?? type;
  return declaration ? JSON.stringify([declaration.uri, declaration.range.start]) : name;
}

export function isUnrelated(type: ZigType): boolean {
  const inner = withoutOptional(type);
  return inner.kind === "unknown" && inner.isUnrelated === true;
}

/** The reference to a type that is built on another, as `?T` is. */
export function prefixed(prefix: string, { reference }: ZigType): TypeReference | undefined {
  return reference && { uri: reference.uri, expression: prefix + (reference.expression || "@This()") };
}

/** An enum that has at least these tags. */
export function openEnum(tags: readonly string[]): ZigType {
  return {
    kind: "enum",
    name: "",
    open: true,
    members: membersByName(tags.map((name) => ({ name, type: VOID, required: false }))),
  };
}

/** Whether two types are written alike and lead to the same declaration, if to any. */
export function isSameType(first: ZigType, second: ZigType): boolean {
  const [one, other] = [coreOf(first), coreOf(second)];
  const isSameCore = one.declaration ? isSameDeclaration(one, other) : one.name === other.name;
  return first.name === second.name && isSameCore;
}

/** A type without the lists and optionals around it. */
export function coreOf(type: ZigType): ZigType {
  return type.kind === "list" ? coreOf(type.item) : type.kind === "optional" ? coreOf(type.child) : type;
}

export function listOf(item: ZigType): ListType {
  return {
    kind: "list",
    name: `[]const ${item.name}`,
    item,
    takesString: false,
    reference: prefixed("[]const ", item),
  };
}
