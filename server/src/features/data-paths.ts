import type { Analysis } from "../analysis/analysis";
import { resolveUri } from "../files/uris";
import { type Text, textOf } from "../manifest/reader";
import { placedValuesOf } from "../types/places";
import { type Node, ROOT, type Tree } from "../zon/syntax/tree";

// The strings in data that name files of the project.

const MAX_PATH_LENGTH = 1000;
/** So many strings of a file are looked at. */
const MAX_STRINGS = 100_000;

/** Whether a text may be a relative path with a name in it. */
export function isPathLike(text: string): boolean {
  return text.length <= MAX_PATH_LENGTH && /[^./]/.test(text) && !/[\p{Cc}:\\]|^\/|\/\//u.test(text);
}

export function* pathLikeStrings(tree: Tree): Generator<Text> {
  for (let node = ROOT, count = 0; node < tree.size && count < MAX_STRINGS; node++) {
    const text = tree.end(node) - tree.start(node) <= MAX_PATH_LENGTH ? textOf(tree, node) : undefined;
    if (text) count++;
    if (text && isPathLike(text.value)) yield text;
  }
}

/** The URI of what a path names, from the first of some folders that has it. */
export async function findPath(
  analysis: Analysis,
  bases: readonly string[],
  path: string,
): Promise<string | undefined> {
  const [first] = path.split("/", 1);
  for (const base of bases) {
    // Most strings are no paths, and one listing tells so for all of them.
    if (first !== "." && first !== ".." && !(await analysis.namesIn(base)).has(first)) continue;
    const uri = resolveUri(base, path);
    const info = await analysis.stat(uri);
    if (info && isPathOf(path, info.isFolder === true)) return uri;
  }
  return undefined;
}

/** The strings of a data file that name a file or folder: by its path, or as the other strings of their field do. */
export async function* namedFilesIn(
  analysis: Analysis,
  uri: string,
  tree: Tree,
  only?: Node,
): AsyncGenerator<{ node: Node; target: string }> {
  const bases = await analysis.pathBasesOf(uri);
  const paths = new Set<Node>();
  for (const { node, value } of pathLikeStrings(tree)) {
    const target = (only ?? node) === node && (await findPath(analysis, bases, value));
    if (!target) continue;
    paths.add(node);
    yield { node, target };
  }
  const strings = placedValuesOf(tree).filter(
    ({ node, kind }) => kind === "string" && (only ?? node) === node && !paths.has(node),
  );
  const references = strings.length > 0 ? await analysis.referencesOf(uri, tree) : undefined;
  for (const value of strings) {
    const target = references?.targetOf(value)?.uri;
    if (target) yield { node: value.node, target };
  }
}

/** A plain word such as `"assets"` is no path, though a folder has that name. */
export function isPathOf(text: string, isFolder: boolean): boolean {
  return isFolder ? text.includes("/") : !text.endsWith("/");
}
