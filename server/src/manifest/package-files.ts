// What a manifest says about the files around it.

import type { FileSystem } from "../files/file-system";
import {
  childUri,
  fileName,
  foldersAbove,
  isAbsolutePath,
  isWithin,
  parentUri,
  pathBelow,
  resolveUri,
} from "../files/uris";
import { appendItems } from "../format/items";
import { intendedAmong } from "../types/typos";
import type { Code } from "../zon/codes";
import {
  changeTo,
  codeSpan,
  excerpt,
  type Fix,
  type Problem,
  ProblemList,
  problem,
  problemWithFixes,
  shorten,
} from "../zon/problems";
import { quoteString } from "../zon/serializer/quote";
import type { Style } from "../zon/style";
import { fieldValue } from "../zon/syntax/navigate";
import { Flag, ROOT, type Tree } from "../zon/syntax/tree";
import { dependencyPaths, includedPaths, type Text } from "./reader";
import { MANIFEST_NAME } from "./shape";

const MAX_PATHS = 1000;

export interface PathEntry extends Text {
  uri: string;
  isDependency: boolean;
  isLazy?: boolean;
}

/** The `.paths` entries and dependency paths, with the URIs they lead to. */
export function pathEntries(tree: Tree, manifestUri: string): PathEntry[] {
  const entries = (texts: readonly Text[], isDependency: boolean): PathEntry[] =>
    texts
      .slice(0, MAX_PATHS)
      .map((text) => ({ ...text, isDependency, uri: resolveUri(parentUri(manifestUri), text.value) }));
  return [...entries(includedPaths(tree), false), ...entries(dependencyPaths(tree), true)];
}

/** A file or folder that those who fetch the package need. */
export interface Need {
  uri: string;
  /** What it is to them, as in "the root of the module `a`". */
  role: string;
}

/** Finds what the package needs. It can spare itself whatever lies in a folder that `isIncluded`. */
export type NeedSearch = (isIncluded: (uri: string) => boolean) => Promise<Need[]>;

/** What takes a look at the disk. Nothing when the manifest's folder cannot be seen. */
export async function checkPackageFiles(
  tree: Tree,
  manifestUri: string,
  files: Pick<FileSystem, "stat" | "list">,
  needs: NeedSearch,
): Promise<Problem[]> {
  const [folder] = foldersAbove(manifestUri);
  if (!folder || !(await files.stat(folder))) return [];
  const entries = pathEntries(tree, manifestUri);
  const problems = new ProblemList({ limit: Number.POSITIVE_INFINITY });
  for (const entry of entries) await checkEntry(tree, entry, entries, folder, files, problems);
  const paths = fieldValue(tree, ROOT, "paths");
  const included = entries.filter(({ isDependency }) => !isDependency);
  if (paths === undefined || tree.has(paths, Flag.Faulty) || included.length === 0 || included.length === MAX_PATHS) {
    return problems.sorted();
  }
  // An entry that leads nowhere may be the very one that is missing.
  const hasStrayEntry = problems.sorted().some(({ start }) => start >= tree.start(paths) && start < tree.end(paths));
  const inside = included
    .filter((entry) => isWithin(folder, entry.uri) && !isAbsolutePath(entry.value))
    .map(({ uri }) => uri);
  const isIncluded = (uri: string): boolean => inside.some((entry) => isWithin(entry, uri));
  const isListed = (uri: string): boolean => isIncluded(uri) || inside.some((entry) => isWithin(uri, entry));
  const reported: string[] = [];
  const requireIncluded = async (code: Code, uri: string, consequence: string): Promise<void> => {
    const path = pathBelow(folder, uri);
    if (!path || isListed(uri) || reported.includes(uri) || !(await files.stat(uri))) return;
    reported.push(uri);
    const value = quoteString(path, true);
    const message = `\`.paths\` leaves out ${excerpt(path)}, so ${consequence}. Add it.`;
    const fixes = (style: Style): Fix[] => [
      {
        title: `Add ${excerpt(value)}`,
        edits: appendItems(tree, paths, [{ value }], style),
        safe: !hasStrayEntry && (code === "build-script-left-out" || code === "manifest-left-out") && "manifest",
      },
    ];
    problems.add(problemWithFixes(code, tree.nameSpan(tree.fieldOf(paths)), message, fixes));
  };
  await requireIncluded(
    "build-script-left-out",
    childUri(folder, "build.zig"),
    "whoever fetches this package cannot build it",
  );
  await requireIncluded(
    "manifest-left-out",
    childUri(folder, MANIFEST_NAME),
    "whoever fetches this package gets it without its manifest, and with another hash",
  );
  const needed = entries.filter(({ isDependency, isLazy, value }) => isDependency && !isLazy && !isAbsolutePath(value));
  for (const uri of new Set(needed.map((entry) => entry.uri))) {
    await requireIncluded("dependency-left-out", uri, "whoever fetches this package lacks that dependency");
  }
  for (const { uri, role } of isIncluded(folder) ? [] : await needs(isIncluded)) {
    const path = pathBelow(folder, uri);
    if (!path || isListed(uri) || reported.some((entry) => isWithin(entry, uri)) || !(await files.stat(uri))) continue;
    // People list whole folders, unless they have begun to list that one piece by piece.
    const isWhole = (above: string): boolean => above !== folder && isWithin(folder, above) && !isListed(above);
    const entry = [...foldersAbove(uri)].findLast(isWhole) ?? uri;
    await requireIncluded(
      "source-left-out",
      entry,
      `whoever fetches this package lacks ${entry === uri ? "" : `${codeSpan(shorten(path, 100))}, `}${role}`,
    );
  }
  return problems.sorted();
}

async function checkEntry(
  tree: Tree,
  entry: PathEntry,
  all: readonly PathEntry[],
  folder: string,
  files: Pick<FileSystem, "stat" | "list">,
  problems: ProblemList,
): Promise<void> {
  const { node, value, uri, isDependency, isLazy } = entry;
  const span = tree.span(node);
  if (!isDependency && (isAbsolutePath(value) || !isWithin(folder, uri))) {
    const message = `${excerpt(value)} is ${isAbsolutePath(value) ? "absolute" : "outside the package"}, so Zig includes nothing for it. List only what lies below this file's folder.`;
    problems.report("path-outside-package", span, message);
    return;
  }
  if (isAbsolutePath(value)) return;
  const info = await files.stat(uri);
  if (!info && !isLazy) {
    const others = all.filter((other) => other !== entry && other.isDependency === isDependency);
    const names = (await files.list(parentUri(uri)))
      .filter(
        ({ name, isFolder }) =>
          (isFolder || !isDependency) && !others.some((other) => other.uri === childUri(parentUri(uri), name)),
      )
      .map(({ name }) => name);
    const meant = intendedAmong(fileName(uri), names);
    const path = meant && value.replace(/[^\\/]+(?=[\\/]*$)/, () => meant);
    const otherwise = isDependency ? "Correct the dependency's path." : "Correct the entry or remove it.";
    const message = `${excerpt(value)} does not exist, seen from this file's folder. ${path ? `Did you mean ${excerpt(path)}?` : otherwise}`;
    problems.add({
      ...problem("path-not-found", span, message, { fixes: path ? [changeTo(span, quoteString(path, true))] : [] }),
      // Zig refuses an empty list.
      removal: !isDependency && others.length > 0 ? "last" : undefined,
    });
  } else if (isDependency && info?.isFolder === false) {
    const parent = /^(.+)[\\/]build\.zig(?:\.zon)?$/.exec(value)?.[1];
    const message = `${excerpt(value)} is a file. Zig wants the folder of a package as \`.path\`; an archive is added with \`zig fetch --save\`.`;
    problems.report("dependency-path", span, message, ...(parent ? [changeTo(span, quoteString(parent, true))] : []));
  }
}
