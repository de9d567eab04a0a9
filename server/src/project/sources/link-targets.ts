// What the first part of a link names: a Zig file, or a program by its folder or its address.

import type { LinkedProgram } from "../../config/link";
import { splitLink } from "../../config/type-comment";
import {
  COMMIT_FILE,
  cacheFolderOf,
  type GitAddress,
  isAddress,
  programNameOf,
  readAddress,
} from "../../files/git-address";
import { childUri, fileName, isWithin, parentUri, resolveUri } from "../../files/uris";
import { textOf } from "../../manifest/reader";
import { MANIFEST_NAME } from "../../manifest/shape";
import { nameOf } from "../../zon/syntax/literals";
import { fieldValue } from "../../zon/syntax/navigate";
import { Kind, ROOT } from "../../zon/syntax/tree";
import { decodeBytes } from "../../zon/text/utf8";
import type { QueryContext } from "../disk/query-context";
import { markersOf } from "../disk/scopes";

/** A path in a link. `base` is the folder that it starts from, and `path` has no `~`. */
export interface LinkPath {
  base: string;
  path: string;
  uri: string;
  isFolder: boolean;
  /** What follows it. */
  rest: string;
}

/** A folder's name ends at one of the first few spaces of a link. */
const MAX_SPACES = 16;

/** The file or folder that a link starts with. Undefined for an address, and where there is neither. */
export async function pathOfLink(query: QueryContext, text: string, folder: string): Promise<LinkPath | undefined> {
  if (isAddress(text)) return undefined;
  const { home } = query.shared.tracked.files;
  const file = splitLink(text);
  const quoted = /^"([^"]+)"(.*)$/.exec(text);
  const ends = [...`${text} `.matchAll(/\s+/g)].slice(0, MAX_SPACES).map(({ index }) => index);
  const folders = quoted ? [quoted.slice(1)] : ends.reverse().map((end) => [text.slice(0, end), text.slice(end)]);
  // A Zig file comes first, and `~` as a name before the home folder, as they did before links knew programs.
  for (const [index, [spelled, rest]] of [[file?.path, file?.expression], ...folders].entries()) {
    if (!spelled || rest === undefined || (index > 0 && !/^(?:partial|.*\.zig\b.*|)$/.test(rest.trim()))) continue;
    const fromHome = home && /^~(?:$|[\\/])/.test(spelled) ? [[home, spelled.slice(2)]] : [];
    for (const [base, path] of [[folder, spelled], ...fromHome]) {
      const uri = resolveUri(base, path);
      const info = await query.stat(uri);
      const isFolder = index > 0;
      if (info && (info.isFolder === true) === isFolder) return { base, path, uri, isFolder, rest: rest.trim() };
    }
  }
  return undefined;
}

export function programInFolder(folder: string, uri: string): LinkedProgram {
  return { name: fileName(folder), folder, isOwn: isWithin(folder, uri) };
}

/** The program at an address, for the file at `uri`. It has no folder until it is fetched. */
export async function programAt(
  query: QueryContext,
  address: GitAddress,
  uri: string,
  readsFile: () => Promise<boolean>,
): Promise<LinkedProgram> {
  const name = programNameOf(address);
  const own = await ownWorkingTree(query, address, uri, readsFile);
  if (own) return { name, folder: own, isOwn: true };
  const { tracked } = query.shared;
  if (!tracked.files.programCache) return { name };
  const copies = cacheFolderOf(tracked.files.programCache, address);
  tracked.expect(childUri(copies, COMMIT_FILE));
  const commit = await textAt(query, childUri(copies, COMMIT_FILE));
  const isFetched = /^[\da-f]+$/.test(commit) && (await query.stat(childUri(copies, commit)));
  return isFetched ? { name, address, commit, folder: childUri(copies, commit) } : { name, address };
}

async function textAt(query: QueryContext, uri: string): Promise<string> {
  const bytes = await query.readUpTo(uri, 1024 * 1024);
  return bytes ? decodeBytes(bytes) : "";
}

/**
 * The repository around a file, if that is the program itself or a fork of it. Its remotes tell; without any, its
 * names do, or that its own code reads the file.
 */
async function ownWorkingTree(
  query: QueryContext,
  address: GitAddress,
  uri: string,
  readsFile: () => Promise<boolean>,
): Promise<string | undefined> {
  const { packages, repository } = await markersOf(query, parentUri(uri));
  const root = repository ?? packages.at(-1);
  if (!root) return undefined;
  const remotes = await remotesOf(query, root);
  if (
    remotes.some(
      ({ steps }) => steps.slice(1).join("/").toLowerCase() === address.steps.slice(1).join("/").toLowerCase(),
    )
  )
    return root;
  // A repository of dotfiles may be named after the program too.
  if (packages.length === 0) return undefined;
  const plain = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, "");
  const names = remotes.length > 0 ? remotes.map(programNameOf) : [fileName(root), await packageNameIn(query, root)];
  const isNamesake = names.some((name) => plain(name) === plain(programNameOf(address)));
  return isNamesake || (remotes.length === 0 && (await readsFile())) ? root : undefined;
}

async function remotesOf(query: QueryContext, root: string): Promise<GitAddress[]> {
  // In a worktree or a submodule, `.git` is a file that names Git's folder.
  const link = /^gitdir: (.+?)(?:[\\/]worktrees[\\/][^\\/]+)?\s*$/.exec(
    await textAt(query.for(), childUri(root, ".git")),
  );
  const config = await textAt(query, childUri(resolveUri(root, link?.[1] ?? ".git"), "config"));
  const sections = config.split(/^\s*\[/m).filter((section) => section.startsWith("remote"));
  return sections
    .flatMap((section) => Array.from(section.matchAll(/^\s*url\s*=\s*(\S+)/gm), ([, url]) => readAddress(url)))
    .filter((remote) => typeof remote !== "string");
}

async function packageNameIn(query: QueryContext, folder: string): Promise<string> {
  const tree = await query.tree(childUri(folder, MANIFEST_NAME));
  const name = tree && fieldValue(tree, ROOT, "name");
  if (!tree || name === undefined) return "";
  return tree.kind(name) === Kind.Enum ? nameOf(tree, name) : (textOf(tree, name)?.value ?? "");
}
