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
  private readonly folders = new Set<string>();
  /** The files by their paths without an extension. */
  private readonly byStem = new Map<string, string[]>();
  private readonly foldersByStem = new Map<string, string[]>();

  constructor(
    readonly root: string,
    readonly paths: readonly string[],
    /** False if the project has more than can be listed. */
    readonly isComplete: boolean,
  ) {
    for (const path of paths) {
      const folder = folderOfPath(path);
      const stem = stemOf(path.slice(folder.length));
      for (let outer = folder; !this.folders.has(outer); outer = folderOfPath(outer.slice(0, -1)))
        this.folders.add(outer);
      if (!this.byStem.has(folder + stem)) addTo(this.foldersByStem, stem, folder);
      addTo(this.byStem, folder + stem, path);
    }
  }

  hasFolder(folder: string): boolean {
    return this.folders.has(folder);
  }

  /** The files at a path that may lack their extension. */
  at(path: string): readonly string[] {
    const dot = path.indexOf(".", path.lastIndexOf("/") + 2);
    if (dot < 0) return this.byStem.get(path) ?? [];
    return (this.byStem.get(path.slice(0, dot)) ?? []).filter((file) => file === path || file.startsWith(`${path}.`));
  }

  /** The files below a folder, in order. */
  below(folder: string): string[] {
    return this.paths.filter((path) => path.startsWith(folder)).sort();
  }

  /** Up to `most` of the folders from which a relative path leads to a file. */
  foldersWith(path: string, most: number): string[] {
    const way = folderOfPath(path);
    const holders = (this.foldersByStem.get(stemOf(path.slice(way.length))) ?? []).slice(0, most);
    const ending = `/${way}`;
    return holders
      .filter((folder) => folder === way || way === "" || folder.endsWith(ending))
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
    return new FileNames(root, paths, folders.length < MAX_FOLDERS);
  },
);
