import { URI } from "vscode-uri";
import { type Analysis, MAX_CLOSED_SIZE } from "../analysis/analysis";
import { contextOfName } from "../analysis/file-context";
import { typeCommentOf } from "../config/type-comment";
import { Pacer } from "../files/pacer";
import { fileName, isAbsolutePath, isWithin, parentUri, relativePath, resolveUri } from "../files/uris";
import { dependencyPaths, includedPaths, type Text, textOf } from "../manifest/reader";
import { spellName } from "../zon/names";
import { excerpt, visible } from "../zon/problems";
import { quoteString } from "../zon/serializer/quote";
import { nameOf } from "../zon/syntax/literals";
import { fieldsOf, fieldValue } from "../zon/syntax/navigate";
import { ROOT, type Tree } from "../zon/syntax/tree";
import { type Edit, replace } from "../zon/text/edits";
import { ProjectEdit } from "./project-edit";

// The edits that keep paths right when files or folders move.

/** Some files and folders that move at once. URIs are normalized. */
export class Moves {
  private readonly targets: ReadonlyMap<string, string>;
  /** The names that the files and folders had. */
  readonly names: ReadonlySet<string>;
  /** The same without their extensions. */
  readonly stems: ReadonlySet<string>;

  constructor(readonly all: readonly { from: string; to: string }[]) {
    this.targets = new Map(all.map(({ from, to }) => [from, to]));
    this.names = new Set(all.map(({ from }) => fileName(from)));
    this.stems = new Set(Array.from(this.names, (name) => name.split(".")[0]));
  }

  /** Where a file or folder is afterwards. */
  after(uri: string): string {
    for (let end = uri.length; end > 0; end = uri.lastIndexOf("/", end - 1)) {
      const target = this.targets.get(uri.slice(0, end));
      if (target) return target + uri.slice(end);
    }
    return uri;
  }

  reversed(): Moves {
    return new Moves(this.all.map(({ from, to }) => ({ from: to, to: from })));
  }
}

/** The edit of the paths that mean something to us or to Zig. It is made before the files move. */
export async function editBeforeMove(analysis: Analysis, moves: Moves): Promise<ProjectEdit> {
  const moved = moves.all.map(({ from }) => from);
  let movesZig = false;
  for (const uri of moved) movesZig ||= uri.endsWith(".zig") || (await analysis.stat(uri))?.isFolder === true;
  // A comment names only Zig files and folders, so most moves need no look at the data files, which can be many.
  const mayChange = (uri: string): boolean =>
    movesZig || contextOfName(uri).kind !== "data" || moves.after(uri) !== uri;
  const edit = await editOfFiles(analysis, moved, mayChange, (uri, tree) => ownedPathEdits(analysis, uri, tree, moves));
  if (movesZig || moved.some((uri) => /\.zon$/i.test(uri))) await addPathsInZig(analysis, edit, moves);
  return edit;
}

/** `@import`, `@embedFile` and `b.path` follow a ZON file. Any other string that names one is doubtful. */
async function addPathsInZig(analysis: Analysis, edit: ProjectEdit, moves: Moves): Promise<void> {
  for (const { uri, text, paths, packageRoot, moduleFolders } of await analysis.zonPathsInZig(
    moves.all.map(({ from }) => from),
  )) {
    const [certain, doubtful]: Edit[][] = [[], []];
    for (const place of paths) {
      const [base, newBase] =
        place.base === "file" ? [uri, moves.after(uri)].map(parentUri) : [packageRoot, moves.after(packageRoot)];
      const path = movedPath(place.path, base, newBase, moves);
      // A module's name may look like that of a file.
      if (path === undefined || !(await analysis.stat(resolveUri(base, place.path)))) continue;
      (place.base ? certain : doubtful).push(replace(place, quoteString(path, true)));
      const target = resolveUri(newBase, path);
      if (
        place.base === "file" &&
        moduleFolders.length > 0 &&
        !moduleFolders.some((folder) => isWithin(moves.after(folder), target))
      )
        edit.notes.push(
          `${edit.pathOf(uri)} cannot reach ${excerpt(path)}, which lies outside the folder of its module`,
        );
    }
    await edit.add(uri, text, certain, doubtful);
  }
}

export async function editOfFiles(
  analysis: Analysis,
  moved: readonly string[],
  mayChange: (uri: string) => boolean,
  editsOf: (uri: string, tree: Tree) => Edit[] | Promise<Edit[]>,
): Promise<ProjectEdit> {
  const edit = new ProjectEdit(analysis, moved[0] && (await analysis.folderOf(moved[0])));
  const pacer = new Pacer();
  for (const uri of (await analysis.zonFilesAround(moved)).filter(mayChange)) {
    await pacer.pause();
    const tree = await analysis.treeOf(uri, MAX_CLOSED_SIZE);
    if (tree) await edit.add(uri, tree, await editsOf(uri, tree));
  }
  return edit;
}

/** The way from `newBase` to where a path from `base` has gone, written like the path. Undefined if it still holds. */
export function movedPath(path: string, base: string, newBase: string, moves: Moves): string | undefined {
  const target = moves.after(resolveUri(base, path));
  if (target === resolveUri(newBase, path)) return undefined;
  const way = isAbsolutePath(path)
    ? URI.parse(target).fsPath.replaceAll("\\", "/")
    : relativePath(newBase, target).replace(/\/$/, "");
  return (path.startsWith("./") && !way.startsWith(".") ? "./" : "") + way + (path.endsWith("/") ? "/" : "");
}

export function stringEdit(tree: Tree, { node }: Text, text: string | undefined): Edit[] {
  return text === undefined ? [] : [replace(tree.span(node), quoteString(text, true))];
}

async function ownedPathEdits(analysis: Analysis, uri: string, tree: Tree, moves: Moves): Promise<Edit[]> {
  const { kind } = contextOfName(uri);
  const [folder, newFolder] = [parentUri(uri), parentUri(moves.after(uri))];
  const moved = (path: string): string | undefined => movedPath(path, folder, newFolder, moves);
  const movedInside = (path: string): string | undefined =>
    isWithin(newFolder, moves.after(resolveUri(folder, path))) ? moved(path) : undefined;
  const movedLink = async (link: string): Promise<string | undefined> => {
    const { path = "", base = folder } = (await analysis.pathOfLink(link, folder)) ?? {};
    const now =
      path && (base === folder && !link.startsWith(`~/${path}`) ? moved(path) : movedPath(path, base, base, moves));
    return now ? link.replace(path, () => now) : undefined;
  };
  if (kind === "data") {
    const comment = typeCommentOf(tree);
    const link = comment && (await movedLink(comment.text));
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
      if (link) edits.push(...stringEdit(tree, link, await movedLink(link.value)));
    }
    for (const item of exclude !== undefined && tree.isContainer(exclude) ? tree.items(exclude) : []) {
      const glob = textOf(tree, item);
      if (glob) edits.push(...stringEdit(tree, glob, movedGlob(glob.value, movedInside)));
    }
  }
  return edits;
}

/** The folders that a glob begins with follow a move, and so does a glob without wildcards. */
function movedGlob(glob: string, moved: (path: string) => string | undefined): string | undefined {
  const [, sign, path, rest] = /^(!?\/?)((?:[^*?[\]{}()!\\/]+(?:\/|$))*)(.*)$/s.exec(glob) ?? [];
  const now = path ? moved(path) : undefined;
  // A bare name matches in any folder, so only a new name changes it.
  if (now === undefined || (!glob.includes("/") && now.endsWith(`/${path}`))) return undefined;
  return sign + now.replace(/[*?[\]{}()!]/g, "\\$&") + rest;
}
