import { isWithin, parentUri } from "../files/uris";
import { MAX_EXAMPLE_SIZE } from "../zon/limits";
import type { Tree } from "../zon/syntax/tree";
import type { Project } from "./project";

const MAX_FILES = 300;

export interface Neighbours {
  inFolder: readonly Tree[];
  nearby: readonly Tree[];
}

/** The other ZON files of a file's folder, and those in the folders below, above and beside it. */
export async function neighboursOf(project: Project, uri: string): Promise<Neighbours> {
  const neighbours = { inFolder: [] as Tree[], nearby: [] as Tree[] };
  const folder = parentUri(uri);
  const near = (await project.dataFilesAround(uri)).filter(
    (other) => other !== uri && isWithin(parentUri(folder), other),
  );
  for (const other of near.slice(0, MAX_FILES)) {
    const tree = await project.treeOf(other, MAX_EXAMPLE_SIZE);
    if (tree) neighbours[parentUri(other) === folder ? "inFolder" : "nearby"].push(tree);
  }
  return neighbours;
}
