// The link that a user has written: in a comment, in a style file or in the setting.

import type { Link, LinkKind, TypeGlobs } from "../../config/link";
import { isOff, type SpelledLink, splitLink, typeCommentOf } from "../../config/type-comment";
import { isInFolder, parentUri, pathBelow, resolveUri } from "../../files/uris";
import { excerpt, problem } from "../../zon/problems";
import type { Tree } from "../../zon/syntax/tree";
import type { QueryContext } from "../disk/query-context";
import { rootOf } from "../disk/scopes";
import { typeAt } from "../sources/zig-files";
import { configsAround } from "../style/config-finder";

/** Undefined where the Zig code must be searched for a type. */
export async function explicitLinkOf(
  query: QueryContext,
  uri: string,
  tree: Tree,
  globs: TypeGlobs,
): Promise<Link | undefined> {
  const comment = typeCommentOf(tree);
  if (comment && uri.startsWith("untitled:")) return linkAsSpelled(query, comment, "comment", query.roots[0]);
  if (!isInFolder(uri)) return { kind: "untyped", reason: "the document is not a file of the project" };
  if (comment) return linkAsSpelled(query, comment, "comment", parentUri(uri));
  return query.overlay(uri)?.isAnonymous
    ? { kind: "untyped", reason: "standard input has no path" }
    : linkByGlob(query, uri, globs);
}

async function linkByGlob(query: QueryContext, uri: string, globs: TypeGlobs): Promise<Link | undefined> {
  const configs = await configsAround(query, uri);
  const settings = globs.length > 0 ? [{ folder: rootOf(query, uri) ?? parentUri(uri), types: globs }] : [];
  for (const source of [...configs, ...settings]) {
    const text = source.types.find(({ matches }) => matches(pathBelow(source.folder, uri) ?? ""))?.link;
    const how = "uri" in source ? "config" : "setting";
    if (text !== undefined) return linkAsSpelled(query, { text, span: { start: 0, end: 0 } }, how, source.folder);
  }
  return undefined;
}

async function linkAsSpelled(
  query: QueryContext,
  { text, span }: SpelledLink,
  how: LinkKind,
  folder: string | undefined,
): Promise<Link> {
  if (isOff(text)) return { kind: "off", reason: "its link is turned off" };
  const fail = (reason: string): Link => ({
    kind: "off",
    reason: `its link ${reason}`,
    failure: problem(
      "unresolved-type",
      span,
      `The type link ${excerpt(text)} ${reason}, so this file is not checked against a type.`,
    ),
  });
  const parts = splitLink(text);
  if (!parts) return fail("is neither `path/to/file.zig Type` nor `off`");
  if (!folder) return fail("has no folder to start from");
  const via = resolveUri(folder, parts.path);
  const type = await typeAt(query, via, parts.expression);
  if (typeof type === "string") return fail(type);
  return type.kind === "unknown"
    ? {
        kind: "untyped",
        reason: `its link names an unknown type, because ${type.why ?? "its file has a syntax error"}`,
        unknown: type,
      }
    : { kind: "typed", type, how, via };
}
