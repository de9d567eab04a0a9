import { Pacer } from "../../files/pacer";
import { byName, CONFIG_NAME, mayHoldZon, partOfProject } from "../../files/project-entries";
import { childUri } from "../../files/uris";
import type { Detected } from "../../format/detect";
import { detectStyle, isMultiline } from "../../format/detect";
import { MAX_EXAMPLE_SIZE } from "../../zon/limits";
import type { Tree } from "../../zon/syntax/tree";
import type { QueryContext } from "../disk/query-context";
import { memoize } from "../disk/query-context";
import { configsAround, excludedBy } from "./config-finder";

/** The sample from which a style is detected. Its bounds keep the first save quick in any project. */
const MAX_FOLDERS = 1000;
const MAX_FILES = 100;
const MAX_SAMPLE_SIZE = 512 * 1024;

/** The style of saved files spread evenly over a folder, without those that are excluded or have a style of their own. */
export const styleOfFilesIn: (query: QueryContext, scope: string) => Promise<Detected> = memoize(
  (query, scope: string) => styleOfSample(query, scope, MAX_FILES),
);

export async function styleOfSample(query: QueryContext, scope: string, size: number): Promise<Detected> {
  const configs = await configsAround(query, childUri(scope, CONFIG_NAME));
  const own = (await filesBelow(query, scope)).filter((uri) => !excludedBy(configs, uri));
  const trees: Tree[] = [];
  let length = 0;
  // Steps of the golden ratio cover the list evenly wherever they stop, and a short list whole.
  const order = own
    .map((uri, index) => ({ uri, turn: (index * 0.618034) % 1 }))
    .sort((first, second) => first.turn - second.turn);
  for (const { uri } of order.slice(0, MAX_FILES * 4)) {
    const tree = await query.savedTree(uri, MAX_EXAMPLE_SIZE);
    if (!tree || !isMultiline(tree)) continue;
    length += tree.text.length;
    if (trees.push(tree) === size || length > MAX_SAMPLE_SIZE) break;
  }
  return detectStyle(trees);
}

async function filesBelow(query: QueryContext, scope: string): Promise<string[]> {
  const pacer = new Pacer();
  const found: string[] = [];
  const folders = [scope];
  for (const folder of folders) {
    const entries = await query.saved.list(folder);
    if (folder !== scope && entries.some(({ name }) => name === CONFIG_NAME)) continue;
    for (const entry of entries.filter(mayHoldZon).sort(byName)) {
      const part = partOfProject(entry);
      if (part === "zon") found.push(childUri(folder, entry.name));
      else if (part === "folder" && folders.length < MAX_FOLDERS) folders.push(childUri(folder, entry.name));
    }
    await pacer.pause();
  }
  return found;
}
