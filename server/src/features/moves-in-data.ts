// The strings in data that a move has broken. Only the program knows what they mean, so the user is asked first.
import type { Analysis } from "../analysis/analysis";
import { contextOfName } from "../analysis/file-context";
import { fileName, parentUri, pathBelow, resolveUri } from "../files/uris";
import type { Text } from "../manifest/reader";
import { placedValuesOf } from "../types/places";
import { excerpt, visible } from "../zon/problems";
import { quoteString } from "../zon/serializer/quote";
import type { Tree } from "../zon/syntax/tree";
import { type Edit, replace } from "../zon/text/edits";
import { findPath, isPathOf, pathLikeStrings } from "./data-paths";
import { editOfFiles, type Moves, movedPath, stringEdit } from "./moves";
import type { ProjectEdit } from "./project-edit";

/** The edit of the strings in data that named a file or folder before the move, which is over, and no longer do. */
export async function editAfterMove(analysis: Analysis, moves: Moves): Promise<ProjectEdit> {
  const back = moves.reversed();
  const formerUri = (uri: string): string => back.after(uri);
  const isData = (uri: string): boolean => contextOfName(uri).kind === "data";
  const notes: string[] = [];
  const edit = await editOfFiles(
    analysis,
    moves.all.map(({ to }) => to),
    isData,
    async (uri, tree) => {
      if (await analysis.isExcluded(uri)) return [];
      const paths = await dataPathEdits(analysis, uri, tree, moves, back);
      const taken = new Set(paths.map(({ start }) => start));
      const names = await referenceEdits(analysis, uri, tree, moves, formerUri, notes);
      return [...paths, ...names.filter(({ start }) => !taken.has(start))];
    },
  );
  edit.notes.push(...new Set(notes));
  return edit;
}

/** The edits of the strings that name a moved file from the folder of their field. One that has left it gets a note. */
async function referenceEdits(
  analysis: Analysis,
  uri: string,
  tree: Tree,
  moves: Moves,
  formerUri: (uri: string) => string,
  notes: string[],
): Promise<Edit[]> {
  const strings = placedValuesOf(tree).filter(({ kind }) => kind === "string");
  const before = strings.length > 0 ? await analysis.referencesOf(uri, tree, formerUri) : undefined;
  const edits: Edit[] = [];
  for (const value of strings) {
    const target = before?.targetOf(value);
    const moved = target && moves.after(target.uri);
    // A second name in the string, or one in a field that is too rare to tell.
    const others = [...value.text.matchAll(/\w:(?:[\w-]+\/)*([\w-]+)(?![\w/-])/g)].slice(target ? 1 : 0);
    if (others.some(([, name]) => moves.stems.has(name)))
      notes.push(`${excerpt(value.text)} in ${visible(fileName(uri))} may name a moved file`);
    if (!target || !moved || moved === target.uri || target.isOldName) continue;
    const [was, now] = [pathBelow(target.folder, target.uri) ?? "", pathBelow(moves.after(target.folder), moved)];
    if (now === undefined) {
      notes.push(`${excerpt(value.text)} cannot name ${visible(fileName(moved))}, which has left its folder`);
      continue;
    }
    // The string leaves out as much of the extension as it did.
    const omitted = was.slice(target.path.length);
    const path =
      omitted === "" ? now : now.endsWith(omitted) ? now.slice(0, -omitted.length) : now.replace(/\.[^/.]+$/, "");
    if (path !== target.path) edits.push(replace(tree.span(value.node), quoteString(target.respelled(path), true)));
  }
  return edits;
}

async function dataPathEdits(analysis: Analysis, uri: string, tree: Tree, moves: Moves, back: Moves): Promise<Edit[]> {
  const before = back.after(uri);
  const mayBreak = ({ value }: Text): boolean =>
    before !== uri || value.split("/").some((name) => moves.names.has(name));
  const strings = [...pathLikeStrings(tree)].filter(mayBreak);
  if (strings.length === 0) return [];
  const bases = await analysis.pathBasesOf(uri);
  const root = bases[bases.length - 1];
  const rootBefore = back.after(root) === root ? (await analysis.pathBasesOf(before)).at(-1) : back.after(root);
  const basesBefore = [...new Set([parentUri(before), rootBefore ?? root])];
  const edits: Edit[] = [];
  for (const text of strings) {
    if (await findPath(analysis, bases, text.value)) continue;
    for (const [index, base] of basesBefore.entries()) {
      const info = await analysis.stat(moves.after(resolveUri(base, text.value)));
      if (!info || !isPathOf(text.value, info.isFolder === true)) continue;
      // In the root of a package the two bases are one, and programs usually run there.
      const newBase = index === basesBefore.length - 1 ? bases[bases.length - 1] : bases[0];
      edits.push(...stringEdit(tree, text, movedPath(text.value, base, newBase, moves)));
      break;
    }
  }
  return edits;
}
