// The one type model: the manifest's shape and the types read from Zig source are both made of these.
import type { FilePlace } from "../zon/problems";

export interface Described {
  name: string;
  doc?: string;
  declaration?: FilePlace;
}

/** A field of a struct or union, or a tag of an enum. */
export interface Member extends Described {
  type: ZigType;
  /** The type as the source spells it. */
  typeText?: string;
  defaultText?: string;
  required: boolean;
}

export interface MemberedType extends Described {
  kind: "struct" | "enum" | "union";
  members: Map<string, Member>;
  /** There may be members that we do not know of. */
  open: boolean;
  /** The type of every field that `members` does not list. */
  rest?: ZigType;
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
}

export type ZigType =
  | MemberedType
  | IntType
  | ListType
  | (Described & { kind: "unknown" | "void" | "bool" | "string" })
  | (Described & { kind: "float"; finiteOnly: boolean })
  | (Described & { kind: "optional"; child: ZigType })
  | (Described & { kind: "tuple"; items: ZigType[] });

/** Whatever cannot be worked out. It accepts every value. */
export const UNKNOWN: ZigType = { kind: "unknown", name: "unknown" };
export const VOID: ZigType = { kind: "void", name: "void" };

export function withoutOptional(type: ZigType): ZigType {
  return type.kind === "optional" ? withoutOptional(type.child) : type;
}

export function hasMembers(type: ZigType): type is MemberedType {
  return type.kind === "struct" || type.kind === "enum" || type.kind === "union";
}

export function membersByName(members: readonly Member[]): Map<string, Member> {
  return new Map(members.map((member) => [member.name, member]));
}
