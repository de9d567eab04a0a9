import { nearestFirst } from "../../files/uris";
import { listOf, type ParseOptions, type TypeReference, type ZigType } from "../../types/model";
import { firstNamesIn } from "../../types/places";
import { matchesOf, mismatchesOf, type Resemblance, resemblance } from "../../types/resemblance";
import { Kind, ROOT, type Tree } from "../../zon/syntax/tree";
import { type Index, Key } from "../disk/file-index";
import type { QueryContext } from "../disk/query-context";
import { typesIn } from "../sources/zig-files";
import { callsBelow } from "./project-calls";

/** How many bytes of Zig are read for one list. A small file counts as a 400th of it. */
const SOURCE_BUDGET = 4 * 1024 * 1024;
const MAX_CHOICES = 200;

export interface TypeChoice {
  name: string;
  reference: TypeReference;
  likeness: Resemblance;
}

/** The types of a project that a file could be linked to, best fit first. */
export async function typeChoices(query: QueryContext, index: Index, uri: string, tree: Tree): Promise<TypeChoice[]> {
  const choices = new Map<string, TypeChoice>();
  const offer = (type: ZigType, reference: TypeReference | undefined, parseOptions: ParseOptions = {}): void => {
    const key = `${reference?.uri} ${reference?.expression}`;
    if (reference && !choices.has(key))
      choices.set(key, { name: type.name, reference, likeness: resemblance(tree, type, parseOptions) });
  };
  for (const { type, reference, parseOptions } of (await callsBelow(query, index.root)).all)
    offer(type, reference, parseOptions);
  let size = 0;
  for (const zigUri of likeliestFirst(index, uri, tree)) {
    if (size > SOURCE_BUDGET) break;
    size += Math.max(SOURCE_BUDGET / 400, (await query.stat(zigUri))?.size ?? 0);
    for (const item of await typesIn(query, zigUri, MAX_CHOICES)) {
      if (tree.kind(ROOT) !== Kind.Tuple || item.kind === "tuple") offer(item, item.reference);
      else offer(listOf(item), listOf(item).reference);
    }
  }
  // A type that shares no name is not better for having few fields to miss.
  const score = ({ likeness }: TypeChoice): number => {
    const matches = matchesOf(likeness);
    return !likeness.takesRoot ? -1 : matches === 0 ? 0 : matches ** 2 / (matches + mismatchesOf(likeness));
  };
  return [...choices.values()].sort((first, second) => score(second) - score(first)).slice(0, MAX_CHOICES);
}

/** The Zig files that mention most of the names that the document begins with, nearest first among equals. */
function likeliestFirst(index: Index, uri: string, tree: Tree): string[] {
  const shared = new Map<string, number>();
  for (const name of firstNamesIn(tree)) {
    for (const file of index.mentioning(name)) shared.set(file, (shared.get(file) ?? 0) + 1);
  }
  const files = nearestFirst(uri, index.filesWith(Key.Zig), String);
  return files.sort((first, second) => (shared.get(second) ?? 0) - (shared.get(first) ?? 0));
}
