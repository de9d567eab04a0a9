// The kinds of node in an outline of Zig source, and what their children are.

/** In the order of `Form` in outline.zig. A comment says what a node's `name` is, where that is not plain. */
export enum Form {
  /** Holds the place of a child that is absent. */
  None,
  Other,
  /** `struct`, `enum`, `union`, `opaque`, `(` for a tagged union, or empty for a file. */
  Container,
  /** Empty in a tuple, and for a tag without a type, whose name is read as its `type`. */
  Field,
  Constant,
  Variable,
  Function,
  Parameter,
  /** Its label. */
  Block,
  Test,
  Identifier,
  String,
  Number,
  EnumLiteral,
  /** `operand.name`. */
  Member,
  Call,
  /** With its `@`. */
  Builtin,
  Optional,
  Pointer,
  /** `const` or empty. */
  Slice,
  Array,
  ErrorUnion,
  StructInit,
  /** `.name = value`. */
  Entry,
  ArrayInit,
  Return,
  /** Its label. */
  Break,
  Assign,
  /** `try`, `comptime`, `&`, `-` or `(`. */
  Prefix,
  /** `.*`, `.?` or the bracket of a slicing. */
  Postfix,
  /** The operator. */
  Binary,
  Index,
  /** Its capture. */
  If,
  /** Its label. */
  Switch,
  For,
  /** One of a `for`. */
  Capture,
  /** Its capture. */
  Case,
  /** Its capture. */
  While,
  /** Its label. */
  Continue,
  /** `const a, b = value`; its `items` are the targets. */
  Destructure,
}

/** What a child is to its parent. */
export type Role =
  | "type"
  | "value"
  | "operand"
  | "callee"
  | "condition"
  | "body"
  | "otherwise"
  | "left"
  | "right"
  | "subscript"
  | "sentinel"
  | "alignment";

/** The first children of each form. Any further ones are its `items`. */
export const ROLES: Readonly<Partial<Record<Form, readonly Role[]>>> = {
  [Form.Field]: ["type", "value"],
  [Form.Constant]: ["type", "value"],
  [Form.Variable]: ["type", "value"],
  [Form.Function]: ["type", "body"],
  [Form.Parameter]: ["type"],
  [Form.Member]: ["operand"],
  [Form.Call]: ["callee"],
  [Form.Optional]: ["operand"],
  [Form.Pointer]: ["operand"],
  [Form.Slice]: ["operand", "sentinel", "alignment"],
  [Form.Array]: ["operand", "subscript"],
  [Form.ErrorUnion]: ["operand"],
  [Form.StructInit]: ["type"],
  [Form.Entry]: ["value"],
  [Form.ArrayInit]: ["type"],
  [Form.Return]: ["value"],
  [Form.Break]: ["value"],
  [Form.Continue]: ["value"],
  [Form.Assign]: ["left", "value"],
  [Form.Prefix]: ["operand"],
  [Form.Postfix]: ["operand"],
  [Form.Binary]: ["left", "right"],
  [Form.Index]: ["operand", "subscript"],
  [Form.If]: ["condition", "body", "otherwise"],
  [Form.While]: ["condition", "body", "otherwise"],
  [Form.Switch]: ["condition"],
  [Form.For]: ["body", "otherwise"],
  [Form.Capture]: ["operand"],
  [Form.Case]: ["value"],
  [Form.Destructure]: ["value"],
};
