import { nearestFirst } from "../../files/uris";
import { prefixed, type Reading, type TypeReference, type ZigType } from "../../types/model";
import { type Resemblance, resemblance } from "../../types/resemblance";
import { Kind, ROOT, type Tree } from "../../zon/syntax/tree";
import type { FileIndex } from "../disk/file-index";
import { Key } from "../disk/file-index";
import type { Project } from "../project";
import { doubtOf, evidenceOf } from "./guess";
import { firstNamesIn } from "./parse-calls";

const MAX_FILES = 400;
const MAX_SOURCE_SIZE = 4 * 1024 * 1024;
const MAX_NAMES = 50;
const MAX_TYPES_IN_FILE = 200;
const MAX_CHOICES = 200;

export interface TypeChoice {
  name: string;
  reference: TypeReference;
  likeness: Resemblance;
}

/** The types of a project that a file could be linked to, best fit first. */
export async function typeChoices(project: Project, uri: string, tree: Tree): Promise<TypeChoice[]> {
  const index = await project.scopes.indexOf(uri, undefined);
  const choices = new Map<string, TypeChoice>();
  const offer = (type: ZigType, reference: TypeReference | undefined, reading: Reading = {}): void => {
    const key = `${reference?.uri} ${reference?.expression}`;
    if (reference && !choices.has(key))
      choices.set(key, { name: type.name, reference, likeness: resemblance(tree, type, reading) });
  };
  for (const { type, reference, reading } of (await project.linker.callsOf(index, undefined)).all)
    offer(type, reference, reading);
  let size = 0;
  for (const zigUri of (await likeliestFirst(index, uri, tree)).slice(0, MAX_FILES)) {
    if (size > MAX_SOURCE_SIZE) break;
    size += (await project.files.stat(zigUri, undefined))?.size ?? 0;
    for (const item of await project.zig.typesIn(zigUri, MAX_TYPES_IN_FILE)) {
      if (tree.kind(ROOT) !== Kind.Tuple || item.kind === "tuple") offer(item, item.reference);
      else offer({ kind: "list", name: `[]const ${item.name}`, item, takesString: false }, prefixed("[]const ", item));
    }
  }
  // A type that shares no name is not better for having few fields to miss.
  const score = ({ likeness }: TypeChoice): number => {
    const evidence = evidenceOf(likeness);
    return !likeness.takesRoot ? -1 : evidence === 0 ? 0 : evidence ** 2 / (evidence + doubtOf(likeness));
  };
  return [...choices.values()].sort((first, second) => score(second) - score(first)).slice(0, MAX_CHOICES);
}

/** The Zig files that mention most of the names that the document begins with, nearest first among equals. */
async function likeliestFirst(index: FileIndex, uri: string, tree: Tree): Promise<string[]> {
  const shared = new Map<string, number>();
  for (const name of firstNamesIn(tree).slice(0, MAX_NAMES)) {
    for (const file of index.mentions.filesWith(name, undefined)) shared.set(file, (shared.get(file) ?? 0) + 1);
  }
  const files = nearestFirst(uri, index.filesWith(Key.Zig, undefined), String);
  return files.sort((first, second) => (shared.get(second) ?? 0) - (shared.get(first) ?? 0));
}
