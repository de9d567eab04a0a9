// A link as a comment, a config file or the setting spells it: `path/to/file.zig Type`, a program, or `off`.

import { normalizeUri, parentUri, relativePath } from "../files/uris";
import type { TypeReference } from "../types/model";
import { visible } from "../zon/problems";
import type { Tree } from "../zon/syntax/tree";
import { skipTrivia } from "../zon/syntax/trivia";
import { type Edit, insert, replace, type Span } from "../zon/text/edits";
import { lineEndingOf } from "../zon/text/lines";
import type { LinkKind } from "./link";

const MARKER = /^\/\/[ \t]*zon-type:[ \t]*/;

export interface SpelledLink {
  text: string;
  /** Where to report a link that leads nowhere. */
  span: Span;
}

export interface WrittenLink extends SpelledLink {
  how: LinkKind;
  /** Where its paths start from. */
  folder: string | undefined;
}

export function linkOfFlag(text: string, folder: string): WrittenLink {
  return { text: text.trim(), span: { start: 0, end: 0 }, how: "flag", folder };
}

/** The first `// zon-type:` among the comments above the value. */
export function typeCommentOf(tree: Tree): (SpelledLink & { comment: Span }) | undefined {
  if (tree.commentCount === 0) return undefined;
  for (const comment of tree.commentsIn({
    start: 0,
    end: skipTrivia(tree.text, tree.text.startsWith("\ufeff") ? 1 : 0),
  })) {
    const [source] = tree.text.slice(comment.start, Math.min(comment.end, comment.start + 4096)).split("\r");
    const marker = MARKER.exec(source)?.[0];
    if (marker === undefined) continue;
    const text = source.slice(marker.length).trimEnd();
    const start = comment.start + marker.length;
    return { text, comment, span: { start: text === "" ? comment.start : start, end: start + text.length } };
  }
  return undefined;
}

export function isOff(text: string): boolean {
  return text === "off" || text === "none";
}

/** The file and the type expression of a link. Without an expression, the file itself is the struct. */
export function splitLink(text: string): { path: string; expression: string } | undefined {
  // A folder's name may end in `.zig` too, and so may a path inside the expression.
  const match =
    /^"?([^(]+\.zig)"?(?:\s+([\w.]+))?$/.exec(text.trim()) ?? /^"?(.+?\.zig)"?(?:\s+(.+))?$/.exec(text.trim());
  return match ? { path: match[1], expression: match[2] ?? "" } : undefined;
}

/** How a comment in the file at `uri` names a type. */
export function spellLink(uri: string, { uri: zigUri, expression }: TypeReference): string {
  return visible(`${relativePath(parentUri(normalizeUri(uri)), zigUri)} ${expression}`.trimEnd());
}

/** Writes the comment, in place of the one that is there or else as the first line. */
export function linkEdit(tree: Tree, link: string): Edit {
  const { text } = tree;
  const present = typeCommentOf(tree)?.comment;
  const comment = `// zon-type: ${link}`;
  return present ? replace(present, comment) : insert(text.startsWith("\ufeff") ? 1 : 0, comment + lineEndingOf(text));
}
