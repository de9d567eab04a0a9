// The link that a user has written: in a comment, in a style file or in the setting.

import type { PathTest } from "../../files/globs";
import { parentUri, pathBelow, resolveUri } from "../../files/uris";
import { excerpt, problem } from "../../zon/problems";
import type { QueryContext } from "../disk/query-context";
import { rootOf } from "../disk/scopes";
import { typeAt } from "../sources/zig-files";
import { configsAround } from "../style/config-finder";
import type { Link, LinkKind } from "./link";
import { isOff, type SpelledLink, splitLink } from "./type-comment";

/** The setting `zon.types`: globs, and the link for the files they match. */
export type TypeGlobs = readonly { matches: PathTest; link: string }[];

export async function linkByGlob(query: QueryContext, uri: string, globs: TypeGlobs): Promise<Link | undefined> {
  const configs = await configsAround(query, uri);
  const settings = globs.length > 0 ? [{ folder: rootOf(query, uri) ?? parentUri(uri), types: globs }] : [];
  for (const source of [...configs, ...settings]) {
    const text = source.types.find(({ matches }) => matches(pathBelow(source.folder, uri) ?? ""))?.link;
    const how = "uri" in source ? "config" : "setting";
    if (text !== undefined) return linkAsSpelled(query, { text, span: { start: 0, end: 0 } }, how, source.folder);
  }
  return undefined;
}

export async function linkAsSpelled(
  query: QueryContext,
  { text, span }: SpelledLink,
  how: LinkKind,
  folder: string | undefined,
): Promise<Link> {
  if (isOff(text)) return { reason: "its link is turned off", isOptedOut: true };
  const fail = (reason: string): Link => ({
    reason: `its link ${reason}`,
    isOptedOut: true,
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
        reason: `its link names an unknown type, because ${type.why ?? "its file has a syntax error"}`,
        unknown: type,
      }
    : { type, how, via };
}
