// The link that a user has written: in a comment, in a style file, in the setting or after `--type`.

import type { Link, LinkedProgram, TurnedOff, Typed, TypeGlobs } from "../../config/link";
import { isOff, linkEdit, splitLink, typeCommentOf, type WrittenLink } from "../../config/type-comment";
import { isAddress, readAddress } from "../../files/git-address";
import { isInFolder, isWithin, parentUri, pathBelow, resolveUri } from "../../files/uris";
import { codeSpan, excerpt, problem } from "../../zon/problems";
import type { Tree } from "../../zon/syntax/tree";
import type { QueryContext } from "../disk/query-context";
import { rootOf } from "../disk/scopes";
import { pathOfLink, programAt, programInFolder } from "../sources/link-targets";
import { typeAt } from "../sources/zig-files";
import { configsAround } from "../style/config-finder";
import { bestForLinked } from "./guess";
import { candidateOf } from "./parse-calls";
import { typeInProgram } from "./program-link";

export interface LinkedFile {
  uri: string;
  tree: Tree;
  earlier?: Typed;
  /** The type that the code of its own project gives it. */
  inProject?(): Promise<Typed | undefined>;
}

/** Undefined where the Zig code must be searched for a type. */
export async function explicitLinkOf(
  query: QueryContext,
  file: LinkedFile,
  globs: TypeGlobs,
): Promise<Link | undefined> {
  const { uri, tree } = file;
  const comment = typeCommentOf(tree);
  if (comment && uri.startsWith("untitled:"))
    return linkAsWritten(query, { ...comment, how: "comment", folder: query.roots[0] }, file);
  if (!isInFolder(uri)) return { kind: "untyped", reason: "the document is not a file of the project" };
  if (comment) return linkAsWritten(query, { ...comment, how: "comment", folder: parentUri(uri) }, file);
  if (query.overlay(uri)?.isAnonymous) return { kind: "untyped", reason: "standard input has no path" };
  const configs = await configsAround(query, uri);
  const settings = globs.length > 0 ? [{ folder: rootOf(query, uri) ?? parentUri(uri), types: globs }] : [];
  for (const source of [...configs, ...settings]) {
    const { folder, types } = source;
    const text = types.find(({ matches }) => matches(pathBelow(folder, uri) ?? ""))?.link;
    const how = "uri" in source ? "config" : "setting";
    if (text !== undefined) return linkAsWritten(query, { text, span: { start: 0, end: 0 }, how, folder }, file);
  }
  return undefined;
}

export async function linkAsWritten(query: QueryContext, written: WrittenLink, file: LinkedFile): Promise<Link> {
  if (isOff(written.text)) return { kind: "off", reason: "its link is turned off" };
  const text = written.text.trim();
  if (isAddress(text)) {
    const [spelled] = text.split(/\s/, 1);
    const address = readAddress(spelled);
    if (typeof address === "string") return failed(written, address);
    const readsFile = async (): Promise<boolean> => ((await file.inProject?.())?.how ?? "fit") !== "fit";
    const program = await programAt(query, address, file.uri, readsFile);
    return linkToProgram(query, written, program, text.slice(spelled.length).trim(), file);
  }
  const folder = written.folder ?? (text.startsWith("~") ? query.shared.tracked.files.home : undefined);
  if (!folder) return failed(written, "has no folder to start from");
  const target = await pathOfLink(query, text, folder);
  if (target?.isFolder) return linkToProgram(query, written, programInFolder(target.uri, file.uri), target.rest, file);
  if (target) return linkToFile(query, written, target.uri, target.rest, file.tree);
  return failed(
    written,
    splitLink(text)
      ? "names a file that does not exist"
      : "is neither `path/to/file.zig Type`, the address or folder of a program, nor `off`",
  );
}

/** `reason` follows "The type link". */
function failed({ text, span }: WrittenLink, reason: string, advice = ""): TurnedOff {
  const message = `The type link ${excerpt(text)} ${reason}, so this file is not checked against a type.`;
  return {
    kind: "off",
    reason: `its link ${reason}${advice && `. ${advice}`}`,
    failure: problem("unresolved-type", span, advice ? `${message} ${advice}.` : message),
  };
}

async function linkToFile(
  query: QueryContext,
  written: WrittenLink,
  via: string,
  expression: string,
  tree: Tree,
): Promise<Link> {
  const { how } = written;
  const [isMarked, inner = ""] = /^partial(?:\s+(?![(.])(.+))?$/s.exec(expression) ?? [];
  // A type may itself be named `partial`.
  const isPartial =
    isMarked !== undefined && (inner !== "" || typeof (await typeAt(query, via, expression)) === "string");
  const type = await typeAt(query, via, isPartial ? inner : expression);
  if (typeof type === "string") return failed(written, type);
  if (type.kind !== "unknown")
    return { kind: "typed", type, how, via, parseOptions: isPartial ? { isPartial } : undefined };
  const wrapped = type.wraps && bestForLinked(via, tree, [candidateOf(via, type.wraps, { isWrapped: true })])?.call;
  if (wrapped) return { kind: "typed", how, via, type: wrapped.type, parseOptions: wrapped.parseOptions };
  const reason = `its link names an unknown type, because ${type.why ?? "its file has a syntax error"}`;
  return { kind: "untyped", reason, unknown: type };
}

/** `rest` is what follows the program: nothing, `partial`, or one of its files with a type. */
async function linkToProgram(
  query: QueryContext,
  written: WrittenLink,
  program: LinkedProgram,
  rest: string,
  file: LinkedFile,
): Promise<Link> {
  const { folder } = program;
  const fail = (reason: string, advice?: string): TurnedOff => ({ ...failed(written, reason, advice), program });
  const parts = splitLink(rest);
  if (!parts && rest !== "" && rest !== "partial")
    return fail("needs `path/to/file.zig Type` or nothing after the program");
  if (!folder)
    return program.address
      ? fail(
          "names a program that is not fetched",
          "Run `zon types --fetch`, or use the quick fix in a trusted workspace",
        )
      : fail("names a program that is not fetched", "Fetching it needs the desktop editor");
  if (parts) {
    const via = resolveUri(folder, parts.path);
    if (program.address && !isWithin(folder, via)) return fail("names a file outside the program");
    return { ...(await linkToFile(query, written, via, parts.expression, file.tree)), program };
  }
  const own = program.isOwn && rest === "" ? await file.inProject?.() : undefined;
  const found = own ?? (await typeInProgram(query, { ...program, folder }, file, rest === "partial", file.earlier));
  if ("kind" in found) return { ...found, program };
  const { reason, candidates } = found;
  const advice =
    candidates.length > 0 ? `Add a type to the link, such as ${candidates.map(codeSpan).join(" or ")}` : "";
  const link = fail(`names a program that ${reason}`, advice);
  const fixes = candidates.map((candidate) => ({
    title: `Link this file to ${excerpt(candidate)}`,
    edits: [linkEdit(file.tree, `${written.text.trim().replace(/\s+partial$/, "")} ${candidate}`)],
  }));
  return {
    ...link,
    isMisfit: true,
    failure: link.failure && { ...link.failure, fixes: written.how === "comment" ? fixes : [] },
  };
}
