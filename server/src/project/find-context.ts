// A file's meaning and its problems, as far as they take other files. The reader's fact hears when they may have changed.

import { isInPackageCache } from "../files/file-system";
import { isInFolder, parentUri } from "../files/uris";
import { checkEditedUrls } from "../manifest/hashes";
import { checkPackageFiles } from "../manifest/package-files";
import { minimumZigOf } from "../manifest/reader";
import { checkLazyRequests, checkRequests } from "../manifest/requests";
import { zigOf } from "../manifest/rules";
import type { ZigType } from "../types/model";
import type { ImportUse } from "../types/usage";
import type { Problem } from "../zon/problems";
import type { Tree } from "../zon/syntax/tree";
import type { QueryContext } from "./disk/query-context";
import { indexOf } from "./disk/scopes";
import { contextOfName, type FileContext, problemsOf } from "./problems/file-context";
import { untypedUsesOf } from "./sources/importers";
import { buildScriptIn } from "./sources/modules";
import { needsOfPackage } from "./sources/package-needs";
import { inheritedZigOf } from "./sources/zig-version";
import { configsAround } from "./style/config-finder";
import type { TypeGlobs } from "./typing/explicit-link";
import { linkOf, typesLoading } from "./typing/link-finder";
import { usageOf } from "./usage/field-usage";

/** A file's meaning without its link and what the code reads of it, which take longer to find. */
export async function contextAtOnce(query: QueryContext, uri: string, tree: Tree): Promise<FileContext> {
  const context = contextOfName(uri);
  // The nearest style file has the last word.
  for (const { severities } of await configsAround(query, uri))
    context.severities = { ...severities, ...context.severities };
  if (context.kind === "manifest" && !minimumZigOf(tree)) context.inheritedZig = await inheritedZigOf(query, uri);
  return context;
}

/** For a file that is not open, which shows hints only where a style file has raised them. */
export async function contextOf(
  query: QueryContext,
  uri: string,
  tree: Tree,
  globs: TypeGlobs = [],
  wantsHints = false,
): Promise<FileContext> {
  const context = await contextAtOnce(query, uri, tree);
  const link = context.kind === "data" ? await linkOf(query, uri, tree, globs) : undefined;
  const isRaised = (context.severities?.["unread-field"] ?? "off") !== "off";
  const usage = context.kind === "style" ? undefined : await usageOf(query, uri, tree, link, wantsHints || isRaised);
  return Object.assign(context, link, { usage });
}

/** `syntax` stands in for the tree's own problems. */
export async function allProblemsOf(
  query: QueryContext,
  uri: string,
  tree: Tree,
  context: FileContext,
  syntax?: readonly Problem[],
): Promise<Problem[]> {
  if (isInPackageCache(query, uri)) return [];
  if (context.kind !== "manifest" || !isInFolder(uri)) return problemsOf(tree, context, syntax);
  const script = await buildScriptIn(query, parentUri(uri));
  const others = [
    ...(await checkPackageFiles(tree, uri, query, (isIncluded) => needsOfPackage(query, parentUri(uri), isIncluded))),
    ...(script
      ? [...checkRequests(tree, script), ...checkLazyRequests(tree, script, zigOf(tree, context.inheritedZig))]
      : []),
    ...(context.earlierUrls ? checkEditedUrls(tree, context.earlierUrls) : []),
  ];
  return problemsOf(tree, context, syntax, others);
}

export interface Loaders {
  types: ZigType[];
  uses: ImportUse[];
}

/** All code that is known to read a file, whichever of it gave the file its type. */
export async function loadersOf(query: QueryContext, uri: string, tree: Tree): Promise<Loaders> {
  if (!isInFolder(uri)) return { types: [], uses: [] };
  return {
    types: await typesLoading(query, uri),
    uses: await untypedUsesOf(query, await indexOf(query, uri), uri, tree),
  };
}
