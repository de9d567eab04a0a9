// Without a type, a name is the same name where similar files have it at the same place.

import type { Analysis } from "../analysis/analysis";
import type { AnalysedFile } from "../analysis/file-context";
import { hasMembers } from "../types/model";
import { firstNamesIn, placedValuesOf, placeOf } from "../types/places";
import { type NameInData, occurrencesIn } from "../types/verdict";
import { MAX_SIZE } from "../zon/limits";
import type { Path } from "../zon/names";
import { nameOf } from "../zon/syntax/literals";
import { fieldsOf } from "../zon/syntax/navigate";
import type { Tree } from "../zon/syntax/tree";
import { typeAt } from "./member-at";

/** Each round takes in the files that resemble those of the last. */
const MAX_ROUNDS = 5;

export interface SimilarFiles {
  /** The files with that field or tag at that place. The first is the one that was asked about. */
  files: AnalysedFile[];
  place: string;
  /** The names that stand beside it in them, or the other tags at the place. */
  names: Set<string>;
  /** A similar file in which a type has the name. */
  typed?: AnalysedFile;
}

/** The occurrences of a name in the values at a place. */
export function occurrencesAt(tree: Tree, name: string, place: string): NameInData[] {
  return occurrencesIn(tree, name).filter(({ path }) => placeOf(tree, path) === place);
}

/** `path` leads to the value that has the name, in `own`. */
export async function similarFilesWith(
  analysis: Analysis,
  own: AnalysedFile,
  name: string,
  path: Path,
): Promise<SimilarFiles> {
  const { uri } = own.context;
  const place = placeOf(own.tree, path);
  const group = await analysis.groupOf(uri, uri);
  const ownNames = new Set(otherNamesIn(own.tree, name));
  let waiting: { file: AnalysedFile; names: string[] }[] = [];
  for await (const file of analysis.otherFilesWith(uri, name, { maxSize: MAX_SIZE, typeOnly: true })) {
    if (occurrencesAt(file.tree, name, place).length === 0) continue;
    const names = otherNamesIn(file.tree, name);
    const shared = names.filter((other) => ownNames.has(other)).length;
    const isTwin = shared >= 2 && shared * 4 >= Math.max(names.length, ownNames.size) * 3;
    if (isTwin || (await analysis.groupOf(uri, file.context.uri)) === group) waiting.push({ file, names });
  }
  // One folder may hold several sorts of files, which their other names tell apart.
  const files = [own];
  const known = new Set(ownNames);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const isLike = ({ names }: (typeof waiting)[number]): boolean =>
      known.size === 0 ||
      names.filter((other) => known.has(other)).length * 2 >= Math.min(names.length, known.size + 1);
    const joining = waiting.filter(isLike);
    waiting = waiting.filter((one) => !isLike(one));
    for (const { file, names } of joining) {
      files.push(file);
      for (const other of names) known.add(other);
    }
  }
  // A few unusual files among many are of the same sort too.
  if (waiting.length * 10 <= files.length) files.push(...waiting.map(({ file }) => file));
  const hasType = (file: AnalysedFile): boolean =>
    occurrencesAt(file.tree, name, place).some((found) => hasMembers(typeAt(file, found.path)));
  const names = new Set([name]);
  for (const { tree } of files) {
    for (const { holder } of occurrencesAt(tree, name, place))
      for (const field of holder === undefined ? [] : fieldsOf(tree, holder)) names.add(nameOf(tree, field));
    for (const value of placedValuesOf(tree)) if (value.kind === "tag" && value.place === place) names.add(value.text);
  }
  return { files: files.filter((file) => file === own || !hasType(file)), place, names, typed: files.find(hasType) };
}

function otherNamesIn(tree: Tree, name: string): string[] {
  return firstNamesIn(tree).filter((other) => other !== name);
}
