// What Zig code reads of a ZON file, where no type says so.

import { isExplicit, type Link } from "../../config/link";
import { isInFolder, parentUri } from "../../files/uris";
import { ignoredFieldsOf } from "../../types/ignored-fields";
import { isMap, type UntypedStruct, untypedStructsOf } from "../../types/untyped-parts";
import { type FieldUsage, keyOfField } from "../../types/usage";
import type { ZonUse } from "../../zig/loads/import-uses";
import { MAX_HINTS, MAX_PROBLEMS } from "../../zon/limits";
import { isBareName } from "../../zon/names";
import { nameOf } from "../../zon/syntax/literals";
import type { Tree } from "../../zon/syntax/tree";
import { type Index, Key } from "../disk/file-index";
import type { QueryContext } from "../disk/query-context";
import { indexOf } from "../disk/scopes";
import { foreignIndexOf, packageAround } from "../sources/dependencies";
import { untypedUsesOf } from "../sources/importers";
import { structsBelow } from "./data-index";
import { meantName } from "./intended-name";
import { type FieldMentions, locationsOf } from "./locations";
import { StructTable } from "./similar-structs";
import { areMost, visibilityOf } from "./visibility";
import { spellingIn, spellingKindIn, vocabularyOf } from "./vocabulary";

interface Subject {
  uri: string;
  tree: Tree;
  structs: readonly UntypedStruct[];
  uses: readonly ZonUse[];
  isTyped: boolean;
}

/** `link` is absent for a manifest, whose fields Zig itself reads. Without `wantsHints`, only typos are looked for. */
export async function usageOf(
  query: QueryContext,
  uri: string,
  tree: Tree,
  link: Link | undefined,
  wantsHints: boolean,
): Promise<FieldUsage | undefined> {
  if (!isInFolder(uri) || link?.kind === "off" || query.overlay(uri)?.isAnonymous) return undefined;
  if (link?.program && !link.program.isOwn) return undefined;
  const listStructs = (): readonly UntypedStruct[] =>
    link ? untypedStructsOf(tree, link.kind === "typed" ? link.type : link.unknown) : [];
  // A type that the user has named says it all, and then the project need not be searched.
  const ignored =
    link?.kind === "typed" && link.parseOptions?.ignoresUnknownFields ? ignoredFieldsOf(tree, link.type) : [];
  const suspects = new Set(ignored.flatMap(({ field, meant }) => (meant === undefined ? [] : nameOf(tree, field))));
  if (isExplicit(link) && suspects.size === 0 && listStructs().length === 0) return undefined;
  const index = await indexOf(query, uri);
  if (index.filesWith(Key.Zig).length === 0) return undefined;
  const structs = listStructs();
  const uses = await untypedUsesOf(query, index, uri, tree);
  const subject = { uri, tree, structs, uses, isTyped: link?.kind === "typed" };
  const unread = structs.length > 0 ? await unreadIn(query, index, subject, wantsHints) : {};
  const ignoredTypos: string[] = [];
  for (const name of suspects)
    if (spellingKindIn(index, name) === "unread" && !(await isMentionedByDependency(query, index, uri, name)))
      ignoredTypos.push(name);
  return uses.length + ignoredTypos.length + Object.keys(unread).length > 0
    ? { uses, unread, ignoredTypos }
    : undefined;
}

/** The places in the project's Zig that may read a field, or else those in a dependency that reads the file. */
export async function mentionsOfField(
  query: QueryContext,
  uri: string,
  tree: Tree,
  name: string,
  around: readonly string[],
): Promise<FieldMentions> {
  const index = await indexOf(query, uri);
  const { indexes } = await visibilityOf(query, index, uri, tree, await untypedUsesOf(query, index, uri, tree));
  return locationsOf(query, indexes, uri, name, around);
}

async function unreadIn(
  query: QueryContext,
  index: Index,
  subject: Subject,
  wantsHints: boolean,
): Promise<FieldUsage["unread"]> {
  const { uri, tree, structs, uses } = subject;
  const result: FieldUsage["unread"] = {};
  const names = [...new Set(structs.flatMap((struct) => struct.names))];
  const ownVerdictOn = vocabularyOf(query, [index]);
  const unreadByProject = names.filter((name) => ownVerdictOn(name) === "unread");
  if (unreadByProject.length === 0) return result;
  const ownSuspects = suspectsAmong(structs, new Set(unreadByProject));
  // Where none stands out, only a dependency that reads some of them could change that.
  if (ownSuspects.length === 0 && (await packageAround(query, parentUri(uri))).fetched.size === 0) return result;
  const { indexes, isHandedOver, hasEvidence } = await visibilityOf(query, index, uri, tree, uses);
  const verdictOn = vocabularyOf(query, indexes);
  const unread = new Set(unreadByProject.filter((name) => verdictOn(name) === "unread"));
  const isRead = (name: string): boolean => !unread.has(name);
  const suspects = unread.size === unreadByProject.length ? ownSuspects : suspectsAmong(structs, unread);
  if (suspects.length === 0) return result;
  const isReadHere = !isHandedOver && areMost(names, isRead);
  const mayHint = wantsHints && isReadHere && (subject.isTyped || hasEvidence(names));
  const table = await structsBelow(query, index.root);
  // The table lacks a file that is large or hidden. Each file counts once.
  const tables = table.files.has(uri) ? [table] : [table, new StructTable().add(uri, structs)];
  const isSpelled = (name: string): boolean => verdictOn(name) === "spelled";
  for (const { key, struct, name, isAmongRead } of suspects) {
    const meant = meantName({ uri, struct, name }, tables, isSpelled);
    if (!meant && !mayHint) continue;
    const isVisible = isReadHere && !struct.isForeign && !isMap(tree, struct);
    const spelling =
      meant && (isVisible || meant.isCertain) && indexes.map((one) => spellingIn(one, meant.name)).find(Boolean);
    const [location] = spelling ? (await locationsOf(query, indexes, uri, spelling, struct.names)).best : [];
    const typo = meant && location ? { meant: { name: meant.name, location } } : undefined;
    const isReported = typo !== undefined || (mayHint && isVisible && isAmongRead);
    // Asked last, since it scans all dependencies.
    if (isReported && !(await isMentionedByDependency(query, index, uri, name))) result[key] = { name, ...typo };
  }
  return result;
}

interface UnreadField {
  key: string;
  struct: UntypedStruct;
  name: string;
  isAmongRead: boolean;
}

function suspectsAmong(structs: readonly UntypedStruct[], unreadNames: ReadonlySet<string>): UnreadField[] {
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
export async function isMentionedByDependency(
  query: QueryContext,
  index: Index,
  uri: string,
  name: string,
): Promise<boolean> {
  const foreign = await foreignIndexOf(query, index, await packageAround(query, parentUri(uri)));
  return foreign !== undefined && spellingKindIn(foreign, name) !== "unread";
}
