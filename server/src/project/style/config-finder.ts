import { type ConfigFile, readConfig } from "../../config/read-config";
import { CONFIG_NAME } from "../../files/project-entries";
import { childUri, isInFolder, parentUri, pathBelow } from "../../files/uris";
import { isError, problem } from "../../zon/problems";
import { parseText, parseTree } from "../../zon/syntax/parser";
import { memoize, type QueryContext } from "../disk/query-context";

/** The `.zonfmt.zon` files that apply to a file, nearest first. An untitled document counts as part of the first workspace folder. */
export function configsAround(query: QueryContext, uri: string): Promise<readonly ConfigFile[]> {
  const folder = isInFolder(uri) ? parentUri(uri) : uri.startsWith("untitled:") ? query.roots[0] : undefined;
  return folder ? configsFrom(query, folder) : Promise.resolve([]);
}

const configsFrom = memoize(async (query, folder: string): Promise<readonly ConfigFile[]> => {
  const uri = childUri(folder, CONFIG_NAME);
  const outer = parentUri(folder) === folder ? [] : await configsFrom(query, parentUri(folder));
  if (!(await query.stat(uri))) return outer;
  // Zig never reads this file, so any encoding that we can read will do.
  const bytes = await query.read(uri);
  const saved = bytes && parseTree(bytes);
  const tree = saved ?? parseText("");
  const config = readConfig(tree);
  const unreadable = problem("invalid-style", { start: 0, end: 0 }, "The style file cannot be read.");
  const errors = saved ? [...tree.problems, ...config.problems].filter(isError) : [unreadable];
  return [{ ...config, uri, folder, text: tree.text, errors }, ...outer];
});

/** The config file that excludes a file. One further up counts too, since vendored code may bring its own. */
export function excludedBy(configs: readonly ConfigFile[], uri: string, isFolder = false): ConfigFile | undefined {
  return configs.find(({ folder, isExcluded }) => isExcluded?.(pathBelow(folder, uri) ?? "", isFolder));
}

/** Nothing below a faulty config file is written, since it may have been meant to be excluded. */
export function faultyAmong(configs: readonly ConfigFile[]): ConfigFile | undefined {
  return configs.find(({ errors }) => errors.length > 0);
}
