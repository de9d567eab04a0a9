import { URI } from "vscode-uri";
import { splitLink, typeCommentOf } from "../analysis/analysis";
import { contextOfName } from "../analysis/file-context";
import type { FileSystem } from "../files/file-system";
import { fileName, isAbsolutePath, isWithin, parentUri, relativePath, resolveUri } from "../files/uris";
import type { Text } from "../manifest/reader";
import { dependencyPaths, includedPaths, textOf } from "../manifest/reader";
import { spellName } from "../zon/names";
import { visible } from "../zon/problems";
import { quoteString } from "../zon/serializer/quote";
import { nameOf } from "../zon/syntax/literals";
import { fieldsOf, fieldValue } from "../zon/syntax/navigate";
import { ROOT, type Tree } from "../zon/syntax/tree";
import type { Edit } from "../zon/text/edits";
import { replace } from "../zon/text/edits";
import { DataPaths, isPathOf, pathLikeStrings } from "./data-paths";

// The edits that keep paths right when files or folders move.

/** Some files and folders that move at once. URIs are normalized. */
export class Moves {
  constructor(readonly all: readonly { from: string; to: string }[]) {}

  /** Where a file or folder is afterwards. */
  after(uri: string): string {
    const move = this.all.find(({ from }) => isWithin(from, uri));
    return move ? move.to + uri.slice(move.from.length) : uri;
  }

  reversed(): Moves {
    return new Moves(this.all.map(({ from, to }) => ({ from: to, to: from })));
  }
}

/** The way from `newBase` to where a path from `base` has gone, written like the path. Undefined if it still holds. */
function movedPath(path: string, base: string, newBase: string, moves: Moves): string | undefined {
  const target = moves.after(resolveUri(base, path));
  if (target === resolveUri(newBase, path)) return undefined;
  const way = isAbsolutePath(path)
    ? URI.parse(target).fsPath.replaceAll("\\", "/")
    : relativePath(newBase, target).replace(/\/$/, "");
  return (path.startsWith("./") && !way.startsWith(".") ? "./" : "") + way + (path.endsWith("/") ? "/" : "");
}

function stringEdit(tree: Tree, { node }: Text, text: string | undefined): Edit[] {
  return text === undefined ? [] : [replace(tree.span(node), quoteString(text, true))];
}

/** For the paths that mean something to us or to Zig, in the file that is at `uri` before the move. */
export function ownedPathEdits(uri: string, tree: Tree, moves: Moves): Edit[] {
  const { kind } = contextOfName(uri);
  const [folder, newFolder] = [parentUri(uri), parentUri(moves.after(uri))];
  const moved = (path: string): string | undefined => movedPath(path, folder, newFolder, moves);
  const movedInside = (path: string): string | undefined =>
    isWithin(newFolder, moves.after(resolveUri(folder, path))) ? moved(path) : undefined;
  const movedLink = (link: string): string | undefined => {
    const path = splitLink(link)?.path;
    const now = path && moved(path);
    return path && now ? link.replace(path, () => now) : undefined;
  };
  if (kind === "data") {
    const comment = typeCommentOf(tree);
    const link = comment && movedLink(comment.text);
    return comment && link ? [replace(comment.span, visible(link))] : [];
  }
  const edits: Edit[] = [];
  if (kind === "manifest") {
    for (const entry of includedPaths(tree)) edits.push(...stringEdit(tree, entry, movedInside(entry.value)));
    for (const entry of dependencyPaths(tree)) edits.push(...stringEdit(tree, entry, moved(entry.value)));
  } else {
    const [types, exclude] = ["types", "exclude"].map((name) => fieldValue(tree, ROOT, name));
    for (const field of types === undefined ? [] : fieldsOf(tree, types)) {
      const glob = movedGlob(nameOf(tree, field), movedInside);
      if (glob) edits.push(replace(tree.nameSpan(field), spellName(glob)));
      const link = textOf(tree, tree.valueOf(field));
      if (link) edits.push(...stringEdit(tree, link, movedLink(link.value)));
    }
    for (const item of exclude !== undefined && tree.isContainer(exclude) ? tree.items(exclude) : []) {
      const glob = textOf(tree, item);
      if (glob) edits.push(...stringEdit(tree, glob, movedGlob(glob.value, movedInside)));
    }
  }
  return edits.sort((first, second) => first.start - second.start);
}

/** The folders that a glob begins with follow a move, and so does a glob without wildcards. */
function movedGlob(glob: string, moved: (path: string) => string | undefined): string | undefined {
  const [, sign, path, rest] = /^(!?\/?)((?:[^*?[\]{}()!\\/]+(?:\/|$))*)(.*)$/s.exec(glob) ?? [];
  const now = path ? moved(path) : undefined;
  // A bare name matches in any folder, so only a new name changes it.
  if (now === undefined || (!glob.includes("/") && now.endsWith(`/${path}`))) return undefined;
  return sign + now.replace(/[*?[\]{}()!]/g, "\\$&") + rest;
}

/** Where a data file is after a move, and where its paths start from, before and now. */
export interface MovedFile {
  tree: Tree;
  basesBefore: readonly string[];
  bases: readonly string[];
}

/** For the strings that named a file or folder before the move, which is over, and no longer do. */
export async function dataPathEdits(
  { tree, basesBefore, bases }: MovedFile,
  moves: Moves,
  files: FileSystem,
): Promise<Edit[]> {
  const edits: Edit[] = [];
  const now = new DataPaths(bases, files);
  const hasMoved = basesBefore.some((base, index) => base !== bases[index]);
  const names = moves.all.map(({ from }) => fileName(from));
  for (const text of pathLikeStrings(tree)) {
    if ((!hasMoved && !names.some((name) => text.value.includes(name))) || (await now.find(text.value))) continue;
    for (const [index, base] of basesBefore.entries()) {
      const info = await files.stat(moves.after(resolveUri(base, text.value)));
      if (!info || !isPathOf(text.value, info.isFolder === true)) continue;
      // In the root of a package the two bases are one, and programs usually run there.
      const newBase = index === basesBefore.length - 1 ? bases[bases.length - 1] : bases[0];
      edits.push(...stringEdit(tree, text, movedPath(text.value, base, newBase, moves)));
      break;
    }
  }
  return edits;
}
