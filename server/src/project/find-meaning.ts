// A file's meaning and its problems, as far as they take other files. The reader's fact hears when they may have changed.

import { isInPackageCache } from "../files/file-system";
import { hasPlace, parentUri } from "../files/uris";
import { checkEditedUrls } from "../manifest/hashes";
import { checkPackageFiles } from "../manifest/package-files";
import { minimumZigOf } from "../manifest/reader";
import { checkLazyRequests, checkRequests } from "../manifest/requests";
import { zigOf } from "../manifest/rules";
import type { Finding } from "../types/finding";
import type { ZigType } from "../types/model";
import type { ImportUse } from "../types/reads";
import type { Problem } from "../zon/problems";
import type { Tree } from "../zon/syntax/tree";
import type { Reader } from "./disk/reader";
import { indexOf } from "./disk/scopes";
import { type Meaning, meaningOfName, problemsOf } from "./problems/meaning";
import { readsOf } from "./reads/reads-finder";
import { untypedUsesOf } from "./sources/importers";
import { buildScriptIn } from "./sources/modules";
import { needsOfPackage } from "./sources/package-needs";
import { inheritedZigOf } from "./sources/zig-version";
import { configsAround } from "./style/config-finder";
import type { TypeGlobs } from "./typing/explicit-link";
import { linkOf, typesReading } from "./typing/link-finder";

/** A file's meaning without its link and what the code reads of it, which take longer to find. */
export async function meaningAtOnce(files: Reader, uri: string, tree: Tree): Promise<Meaning> {
  const meaning = meaningOfName(uri);
  // The nearest style file has the last word.
  for (const { levels } of await configsAround(files, uri)) meaning.levels = { ...levels, ...meaning.levels };
  if (meaning.role === "manifest" && !minimumZigOf(tree)) meaning.inheritedZig = await inheritedZigOf(files, uri);
  return meaning;
}

/** For a file that is not open, which shows hints only where a style file has raised them. */
export async function meaningOf(
  files: Reader,
  uri: string,
  tree: Tree,
  globs: TypeGlobs = [],
  wantsHints = false,
): Promise<Meaning> {
  const meaning = await meaningAtOnce(files, uri, tree);
  const link = meaning.role === "data" ? await linkOf(files, uri, tree, globs) : undefined;
  const isRaised = (meaning.levels?.["unread-field"] ?? "off") !== "off";
  const reads = meaning.role === "style" ? undefined : await readsOf(files, uri, tree, link, wantsHints || isRaised);
  return Object.assign(meaning, link, { reads });
}

/** `syntax` stands in for the tree's own problems. */
export async function allProblemsOf(
  files: Reader,
  uri: string,
  tree: Tree,
  meaning: Meaning,
  syntax?: readonly Problem[],
): Promise<Finding[]> {
  if (isInPackageCache(files, uri)) return [];
  if (meaning.role !== "manifest" || !hasPlace(uri)) return problemsOf(tree, meaning, syntax);
  const script = await buildScriptIn(files, parentUri(uri));
  const others = [
    ...(await checkPackageFiles(tree, uri, files, (isIncluded) => needsOfPackage(files, parentUri(uri), isIncluded))),
    ...(script
      ? [...checkRequests(tree, script), ...checkLazyRequests(tree, script, zigOf(tree, meaning.inheritedZig))]
      : []),
    ...(meaning.earlierUrls ? checkEditedUrls(tree, meaning.earlierUrls) : []),
  ];
  return problemsOf(tree, meaning, syntax, others);
}

export interface Readers {
  types: ZigType[];
  uses: ImportUse[];
}

/** All code that is known to read a file, whichever of it gave the file its type. */
export async function readersOf(files: Reader, uri: string, tree: Tree): Promise<Readers> {
  if (!hasPlace(uri)) return { types: [], uses: [] };
  return {
    types: await typesReading(files, uri),
    uses: await untypedUsesOf(files, await indexOf(files, uri), uri, tree),
  };
}
