import type { Span } from "../zon/text/edits";

/** A link as a comment or the setting spells it: `path/to/file.zig Type`, or `off`. */
export interface TypeReference {
  text: string;
  /** Where to report a link that leads nowhere. */
  span: Span;
}

/** The `// zon-type:` comment on a document's first line. */
export function typeCommentOf(text: string): TypeReference | undefined {
  const match = /^(\ufeff?[ \t]*\/\/[ \t]*zon-type:[ \t]*)([^\r\n]*)/.exec(text.slice(0, 4096));
  if (!match) return undefined;
  const reference = match[2].trimEnd();
  return {
    text: reference,
    span: { start: reference === "" ? 0 : match[1].length, end: match[1].length + reference.length },
  };
}

/** The file and the dotted type name of a link. Without a name, the file itself is the struct. */
export function splitReference(text: string): { path: string; names: string[] } | undefined {
  const match = /^"?(.+\.zig)"?(?:\s+([\w.]+))?$/.exec(text.trim());
  return match ? { path: match[1], names: match[2]?.split(".") ?? [] } : undefined;
}
