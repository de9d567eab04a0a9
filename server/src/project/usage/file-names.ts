// The names of all files of a project, of any kind, for the strings in data that name them.

import { Pacer } from "../../files/pacer";
import { partOfProject } from "../../files/project-entries";
import { childUri } from "../../files/uris";
import { addTo } from "../../zon/tables";
import { MAX_FOLDERS } from "../disk/file-index";
import { memoize, type QueryContext } from "../disk/query-context";

/** What a name begins with, up to its first dot: `stone` for `stone.zig.zon`. */
export function stemOf(name: string): string {
  const dot = name.indexOf(".", 1);
  return dot < 0 ? name : name.slice(0, dot);
}

/** Paths start at the project's root. That of a folder ends in a slash, unless it is the root's. */
export class FileNames {
  /** The files of each folder, by their stems. */
  private readonly folders = new Map<string, Map<string, string[]>>();
  private readonly foldersByStem = new Map<string, string[]>();

  constructor(
    readonly root: string,
    readonly paths: readonly string[],
    /** False if the project has more than can be listed. */
    readonly isComplete: boolean,
  ) {
    for (const path of paths) {
      const folder = folderOfPath(path);
      const name = path.slice(folder.length);
      const stem = stemOf(name);
      for (let outer = folder; !this.folders.has(outer); outer = folderOfPath(outer.slice(0, -1)))
        this.folders.set(outer, new Map());
      const files = this.folders.get(folder) as Map<string, string[]>;
      if (!files.has(stem)) addTo(this.foldersByStem, stem, folder);
      addTo(files, stem, name);
    }
  }

  hasFolder(folder: string): boolean {
    return this.folders.has(folder);
  }

  /** The files at a path that may lack their extension. */
  at(path: string): string[] {
    const folder = folderOfPath(path);
    const name = path.slice(folder.length);
    const files = this.folders.get(folder)?.get(stemOf(name)) ?? [];
    return files.filter((file) => file === name || file.startsWith(`${name}.`)).map((file) => folder + file);
  }

  /** Up to `most` of the folders from which a relative path leads to a file. */
  foldersWith(path: string, most: number): string[] {
    const way = folderOfPath(path);
    const holders = (this.foldersByStem.get(stemOf(path.slice(way.length))) ?? []).slice(0, most);
    return holders
      .filter((folder) => folder === way || way === "" || folder.endsWith(`/${way}`))
      .map((folder) => folder.slice(0, folder.length - way.length))
      .filter((folder) => this.at(folder + path).length > 0);
  }
}

export function folderOfPath(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

export function nameOfPath(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export const fileNamesAt: (query: QueryContext, root: string) => Promise<FileNames> = memoize(
  async (query, root: string) => {
    const paths: string[] = [];
    const folders = [{ uri: root, path: "" }];
    const pacer = new Pacer();
    for (const { uri, path } of folders) {
      for (const entry of await query.saved.list(uri)) {
        if (!entry.isFolder && !entry.name.startsWith(".")) paths.push(path + entry.name);
        else if (partOfProject(entry) === "folder" && folders.length < MAX_FOLDERS)
          folders.push({ uri: childUri(uri, entry.name), path: `${path}${entry.name}/` });
      }
      await pacer.pause();
    }
    return new FileNames(root, paths.sort(), folders.length < MAX_FOLDERS);
  },
);
