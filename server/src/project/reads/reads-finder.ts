// What Zig code reads of a ZON file, where no type says so.

import { hasPlace, parentUri } from "../../files/uris";
import type { Reads } from "../../types/reads";
import { keyOfField, MAX_HINTS } from "../../types/reads";
import type { LooseStruct } from "../../types/untyped-parts";
import { isMap, looseStructsOf } from "../../types/untyped-parts";
import type { ZonUse } from "../../zig/loads/import-uses";
import { MAX_PROBLEMS } from "../../zon/limits";
import { isBareName } from "../../zon/names";
import type { Tree } from "../../zon/syntax/tree";
import type { Index } from "../disk/file-index";
import { Key } from "../disk/file-index";
import type { Reader } from "../disk/reader";
import { indexOf } from "../disk/scopes";
import { foreignIndexOf, packageAround } from "../sources/dependencies";
import { untypedUsesOf } from "../sources/importers";
import type { Link } from "../typing/link";
import { isExplicit } from "../typing/link";
import { meantName } from "./meant-name";
import type { Places } from "./places";
import { placesOf } from "./places";
import { areMost, sightOf } from "./sight";
import { StructTable, structsBelow } from "./similar-structs";
import { mayHaveSlip } from "./slip-filter";
import { spellingIn, verdictIn, vocabularyOf } from "./vocabulary";

interface Subject {
  uri: string;
  tree: Tree;
  structs: readonly LooseStruct[];
  uses: readonly ZonUse[];
  isTyped: boolean;
}

/** `link` is absent for a manifest, whose fields Zig itself reads. Without `wantsHints`, only slips are looked for. */
export async function readsOf(
  files: Reader,
  uri: string,
  tree: Tree,
  link: Link | undefined,
  wantsHints: boolean,
): Promise<Reads | undefined> {
  if (!hasPlace(uri) || link?.isOptedOut) return undefined;
  // Listed late, as that takes longer than parsing.
  let structs: readonly LooseStruct[] | undefined;
  const loose = (): readonly LooseStruct[] => (link ? looseStructsOf(tree, link.type ?? link.unknown) : []);
  // A type that the user has named says it all, and then the project need not be searched.
  if (link && isExplicit(link)) structs = loose();
  if (structs?.length === 0) return undefined;
  const index = await indexOf(files, uri);
  if (index.filesWith(Key.Zig).length === 0) return undefined;
  const wantsSlipsOnly = link !== undefined && !link.type && !wantsHints;
  structs ??= wantsSlipsOnly && !(await mayHaveSlip(files, index, tree)) ? [] : loose();
  const uses = await untypedUsesOf(files, index, uri, tree);
  const subject = { uri, tree, structs, uses, isTyped: link?.type !== undefined };
  const unread = structs.length > 0 ? await unreadIn(files, index, subject, wantsHints) : {};
  return uses.length > 0 || Object.keys(unread).length > 0 ? { uses, unread } : undefined;
}

/** The places in the project's Zig that may read a field, or else those in a dependency that reads the file. */
export async function readingPlaces(
  files: Reader,
  uri: string,
  tree: Tree,
  name: string,
  around: readonly string[],
): Promise<Places> {
  const index = await indexOf(files, uri);
  const { readers } = await sightOf(files, index, uri, tree, await untypedUsesOf(files, index, uri, tree));
  return placesOf(files, readers, uri, name, around);
}

async function unreadIn(files: Reader, index: Index, subject: Subject, wantsHints: boolean): Promise<Reads["unread"]> {
  const { uri, tree, structs, uses } = subject;
  const result: Reads["unread"] = {};
  const names = [...new Set(structs.flatMap((struct) => struct.names))];
  const ownVerdictOn = vocabularyOf(files, [index]);
  const unreadByProject = names.filter((name) => ownVerdictOn(name) === "unread");
  if (unreadByProject.length === 0) return result;
  const ownSuspects = suspectsAmong(structs, new Set(unreadByProject));
  // Where none stands out, only a dependency that reads some of them could change that.
  if (ownSuspects.length === 0 && (await packageAround(files, parentUri(uri))).fetched.size === 0) return result;
  const { readers, isHandedOver, hasEvidence } = await sightOf(files, index, uri, tree, uses);
  const verdictOn = vocabularyOf(files, readers);
  const unread = new Set(unreadByProject.filter((name) => verdictOn(name) === "unread"));
  const isRead = (name: string): boolean => !unread.has(name);
  const suspects = unread.size === unreadByProject.length ? ownSuspects : suspectsAmong(structs, unread);
  if (suspects.length === 0) return result;
  const isReadHere = !isHandedOver && areMost(names, isRead);
  const mayHint = wantsHints && isReadHere && (subject.isTyped || hasEvidence(names));
  const saved = await structsBelow(files, index.root);
  // An open document may have structs that its saved file lacks.
  const tables = saved.trees.has(tree) ? [saved] : [saved, new StructTable().add(uri, structs)];
  const isSpelled = (name: string): boolean => verdictOn(name) === "spelled";
  for (const { key, struct, name, isAmongRead } of suspects) {
    const meant = meantName({ uri, struct, name }, tables, isSpelled);
    if (!meant && !mayHint) continue;
    const isInSight = isReadHere && !struct.isForeign && !isMap(tree, struct);
    const spelling =
      meant && (isInSight || meant.isCertain) && readers.map((one) => spellingIn(one, meant.name)).find(Boolean);
    const [place] = spelling ? (await placesOf(files, readers, uri, spelling, struct.names)).best : [];
    const slip = meant && place ? { meant: { name: meant.name, place } } : undefined;
    const isReported = slip !== undefined || (mayHint && isInSight && isAmongRead);
    // Asked last, since it scans all dependencies.
    if (isReported && !(await isMentionedByDependency(files, index, uri, name))) result[key] = { name, ...slip };
  }
  return result;
}

interface UnreadField {
  key: string;
  struct: LooseStruct;
  name: string;
  isAmongRead: boolean;
}

function suspectsAmong(structs: readonly LooseStruct[], unreadNames: ReadonlySet<string>): UnreadField[] {
  const suspects = new Map<string, UnreadField>();
  for (const struct of structs) {
    const unread = struct.names.filter((name) => unreadNames.has(name));
    const read = struct.names.length - unread.length;
    // Where most names are unread, they are data.
    if (read < unread.length - 1) continue;
    for (const name of unread.filter(isBareName)) {
      const key = keyOfField(struct, name);
      // No more are shown.
      if (suspects.size < MAX_PROBLEMS + MAX_HINTS)
        suspects.set(key, { key, struct, name, isAmongRead: read >= 2 && read > unread.length });
    }
  }
  return [...suspects.values()];
}

/** What any fetched dependency mentions counts as read, whether or not it is known to read this file. */
async function isMentionedByDependency(files: Reader, index: Index, uri: string, name: string): Promise<boolean> {
  const foreign = await foreignIndexOf(files, index, await packageAround(files, parentUri(uri)));
  return foreign !== undefined && verdictIn(foreign, name) !== "unread";
}
