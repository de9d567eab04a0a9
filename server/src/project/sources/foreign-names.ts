// Which ZON files a package's dependencies name. Every file without a type asks, so this is far less work than an index.

import { Pacer } from "../../files/pacer";
import { partOfProject } from "../../files/project-entries";
import { childUri } from "../../files/uris";
import { MAX_ZIG_FILE_SIZE } from "../../zig/syntax/parser";
import { addTo } from "../../zon/tables";
import { MAX_FOLDERS, MAX_ZIG_FILES, nameKey } from "../disk/file-index";
import type { QueryContext } from "../disk/query-context";
import { memoize } from "../disk/query-context";
import { foreignFoldersOf, isAside, packageAround } from "./dependencies";

/** How a string with such a name ends. The dot is left out, since a search is quicker for a rare first letter. */
const ENDINGS = ['zon"', 'ZON"'];

type Namers = ReadonlyMap<string, readonly string[]>;

/** By `nameKey`: the Zig files with the name in a string, but for tests and examples. */
export const foreignNamersOf: (query: QueryContext, root: string, folder: string) => Promise<Namers> = memoize(
  async (query, root: string, folder: string) => {
    const { namesByFolder } = await packageAround(query, folder);
    const queue = await foreignFoldersOf(query, root, folder);
    const namers = new Map<string, string[]>();
    const pacer = new Pacer();
    let fileCount = 0;
    for (const current of queue) {
      for (const entry of await query.list(current)) {
        const part = partOfProject(entry);
        if (!part || isAside(part === "folder" ? `${entry.name}/` : entry.name)) continue;
        const uri = childUri(current, entry.name);
        // The project, or another of its dependencies, may lie inside this one.
        const isEntered = part === "folder" && uri !== root && uri !== folder && !namesByFolder.has(uri);
        if (isEntered && queue.length < MAX_FOLDERS) queue.push(uri);
        if (part !== "zig" || ++fileCount > MAX_ZIG_FILES) continue;
        if (entry.isSpecial || !(await query.lacks(uri, ENDINGS)))
          for (const key of await nameKeysIn(query, uri)) addTo(namers, key, uri);
        await pacer.pause();
      }
    }
    for (const uris of namers.values()) uris.sort();
    return namers;
  },
);

async function nameKeysIn(query: QueryContext, uri: string): Promise<Set<string>> {
  const bytes = await query.readUpTo(uri, MAX_ZIG_FILE_SIZE);
  const paths = bytes ? (await query.shared.parser.mentionsIn(bytes)).paths : [];
  return new Set(paths.flatMap(({ path, isImported }) => (isImported ? [] : nameKey(path))));
}
