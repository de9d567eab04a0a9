/** What a type tells a conversion where JSON and ZON do not map one to one. */
export interface Guide {
  /** `bytes` is a list of `u8` for which ZON takes no string, and `text` one for which it does. */
  kind: "enum" | "union" | "void" | "int" | "float" | "list" | "bytes" | "text" | "other";
  /** For an enum: the tag of this name, or else the one with this integer. */
  tagOf?(nameOrInteger: string): string | undefined;
  /** The guide for a field or an item. */
  at(step: string | number): Guide | undefined;
}

export function takesList(guide: Guide | undefined): boolean {
  return guide?.kind === "list" || guide?.kind === "bytes" || guide?.kind === "text";
}
