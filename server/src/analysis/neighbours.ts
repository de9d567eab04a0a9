import { isInFolder, isWithin, nearestFirst, parentUri } from "../files/uris";
import { Key } from "../project/disk/file-index";
import type { QueryContext } from "../project/disk/query-context";
import { indexOf } from "../project/disk/scopes";
import { dataIndexAt } from "../project/usage/data-index";
import { MAX_EXAMPLE_SIZE } from "../zon/limits";
import type { Tree } from "../zon/syntax/tree";

const MAX_FILES = 300;

export interface Neighbours {
  inFolder: readonly Tree[];
  nearby: readonly Tree[];
  uris?: ReadonlyMap<Tree, string>;
}

/** The data files of the project around `uri`, nearest first. */
export async function dataFilesAround(query: QueryContext, uri: string): Promise<string[]> {
  return isInFolder(uri) ? nearestFirst(uri, (await indexOf(query, uri)).filesWith(Key.Zon), String) : [];
}

/** The other ZON files of a file's folder, those in the folders below, above and beside it, and similar ones. */
export async function neighboursOf(query: QueryContext, uri: string): Promise<Neighbours> {
  const neighbours = { inFolder: [] as Tree[], nearby: [] as Tree[], uris: new Map<Tree, string>() };
  const folder = parentUri(uri);
  const data = isInFolder(uri) ? await dataIndexAt(query, (await indexOf(query, uri)).root) : undefined;
  const near = (await dataFilesAround(query, uri)).filter(
    (other) => other !== uri && (isWithin(parentUri(folder), other) || data?.groupOf(other) === data?.groupOf(uri)),
  );
  for (const other of near.slice(0, MAX_FILES)) {
    const tree = await query.tree(other, MAX_EXAMPLE_SIZE);
    if (!tree) continue;
    neighbours[parentUri(other) === folder ? "inFolder" : "nearby"].push(tree);
    neighbours.uris.set(tree, other);
  }
  return neighbours;
}
