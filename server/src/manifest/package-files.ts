// What a manifest says about the files around it.
import type { FileSystem } from "../files/file-system";
import { normalizeUri, parentUri, resolveUri } from "../files/uris";
import { appendItems } from "../types/placeholders";
import { MAX_PROBLEMS } from "../zon/limits";
import { excerpt, type Problem, problem } from "../zon/problems";
import { fieldValue } from "../zon/syntax/navigate";
import { Flag, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { dependencyPaths, includedPaths, type Text, textField } from "./reader";
import { MANIFEST_NAME } from "./shape";

const MAX_PATHS = 1000;

export interface PathEntry extends Text {
  uri: string;
  isDependency: boolean;
}

/** The `.paths` entries and dependency paths, with the URIs they lead to. */
export function pathEntries(tree: Tree, manifestUri: string): PathEntry[] {
  const entry = (text: Text, isDependency: boolean): PathEntry => ({
    ...text,
    isDependency,
    uri: resolveUri(parentUri(manifestUri), text.value),
  });
  return [
    ...includedPaths(tree)
      .slice(0, MAX_PATHS)
      .map((text) => entry(text, false)),
    ...dependencyPaths(tree)
      .slice(0, MAX_PATHS)
      .map((text) => entry(text, true)),
  ];
}

/** Warnings that need a look at the disk. None when the manifest's folder cannot be seen. */
export async function checkPackageFiles(tree: Tree, manifestUri: string, files: FileSystem): Promise<Problem[]> {
  const folder = normalizeUri(parentUri(manifestUri));
  if (!(await files.stat(folder))) return [];
  const entries = pathEntries(tree, manifestUri);
  const problems: Problem[] = [];
  for (const { node, value, uri, isDependency } of entries) {
    if (problems.length >= MAX_PROBLEMS || (await files.stat(uri))) continue;
    const advice = isDependency ? "Correct the dependency's path." : "Correct the entry or remove it.";
    problems.push(
      problem(
        "path-not-found",
        tree.span(node),
        `${excerpt(value)} does not exist, seen from this file's folder. ${advice}`,
      ),
    );
  }
  const paths = fieldValue(tree, ROOT, "paths");
  const included = entries.filter(({ isDependency }) => !isDependency);
  if (paths === undefined || tree.has(paths, Flag.Faulty) || included.length === 0 || included.length === MAX_PATHS)
    return problems;
  const script = resolveUri(folder, "build.zig");
  if (!included.some(({ uri }) => uri === folder || uri === script) && (await files.stat(script))) {
    const fixes = [{ title: 'Add `"build.zig"`', edits: appendItems(tree, paths, ['"build.zig"']) }];
    const message = "`.paths` leaves out build.zig, so whoever fetches this package cannot build it. Add it.";
    problems.push(problem("build-script-left-out", tree.nameSpan(tree.fieldOf(paths)), message, { fixes }));
  }
  return problems;
}

/** The manifest of a folder that holds a package, or else its build script. */
export async function entryFileOf(folder: string, files: FileSystem): Promise<string | undefined> {
  for (const name of [MANIFEST_NAME, "build.zig"]) {
    if (await files.stat(resolveUri(folder, name))) return resolveUri(folder, name);
  }
  return undefined;
}

/** Where a dependency may lie: at its path, or unpacked in the `zig-pkg` of one of the given folders. */
export function dependencyFolders(tree: Tree, dependency: Node, folders: readonly string[]): string[] {
  const path = textField(tree, dependency, "path")?.value;
  if (path !== undefined) return folders.slice(0, 1).map((folder) => resolveUri(folder, path));
  const hash = textField(tree, dependency, "hash")?.value;
  return hash !== undefined && /^\w[\w.+-]*$/.test(hash)
    ? folders.map((folder) => resolveUri(folder, `zig-pkg/${hash}`))
    : [];
}
