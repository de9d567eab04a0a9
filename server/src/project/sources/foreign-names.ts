// Which ZON files a package's dependencies name. Every file without a type asks, so this is far less work than an index.

import { Pacer } from "../../files/pacer";
import { partOfProject } from "../../files/project-entries";
import { childUri } from "../../files/uris";
import { MAX_ZIG_FILE_SIZE } from "../../zig/syntax/parser";
import { addTo } from "../../zon/tables";
import { MAX_FOLDERS, MAX_ZIG_FILES, nameKey } from "../disk/file-index";
import type { Reader } from "../disk/reader";
import { remembered } from "../disk/reader";
import { foreignFoldersOf, isAside, packageAround } from "./dependencies";

/** How a string with such a name ends. The dot is left out, since a search is quicker for a rare first letter. */
const ENDINGS = ['zon"', 'ZON"'];

type Namers = ReadonlyMap<string, readonly string[]>;

/** By `nameKey`: the Zig files with the name in a string, but for tests and examples. */
export const foreignNamersOf: (files: Reader, root: string, folder: string) => Promise<Namers> = remembered(
  async (files, root: string, folder: string) => {
    const { namesByFolder } = await packageAround(files, folder);
    const queue = await foreignFoldersOf(files, root, folder);
    const namers = new Map<string, string[]>();
    const pacer = new Pacer();
    let fileCount = 0;
    for (const current of queue) {
      for (const entry of await files.list(current)) {
        const part = partOfProject(entry);
        if (!part || isAside(part === "folder" ? `${entry.name}/` : entry.name)) continue;
        const uri = childUri(current, entry.name);
        // The project, or another of its dependencies, may lie inside this one.
        const isEntered = part === "folder" && uri !== root && uri !== folder && !namesByFolder.has(uri);
        if (isEntered && queue.length < MAX_FOLDERS) queue.push(uri);
        if (part !== "zig" || ++fileCount > MAX_ZIG_FILES) continue;
        if (entry.isSpecial || !(await files.lacks(uri, ENDINGS)))
          for (const key of await nameKeysIn(files, uri)) addTo(namers, key, uri);
        await pacer.giveWay();
      }
    }
    for (const uris of namers.values()) uris.sort();
    return namers;
  },
);

async function nameKeysIn(files: Reader, uri: string): Promise<Set<string>> {
  const bytes = await files.readUpTo(uri, MAX_ZIG_FILE_SIZE);
  const paths = bytes ? (await files.shared.parser.mentionsIn(bytes)).paths : [];
  return new Set(paths.flatMap(({ path, isImported }) => (isImported ? [] : nameKey(path))));
}
