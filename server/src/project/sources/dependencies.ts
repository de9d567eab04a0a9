import { childUri, foldersAbove, parentUri } from "../../files/uris";
import { locate } from "../../manifest/locate";
import { dependenciesOf } from "../../manifest/reader";
import { MANIFEST_NAME } from "../../manifest/shape";
import { type FileIndex, type Index, isAmong, Key } from "../disk/file-index";
import type { QueryContext } from "../disk/query-context";
import { memoize } from "../disk/query-context";
import { indexAt, keptIndex } from "../disk/scopes";

export interface Package {
  /** Empty where no manifest is around. */
  folder: string;
  /** The folder of each direct dependency that is at hand, by name. */
  fetched: ReadonlyMap<string, string>;
  namesByFolder: ReadonlyMap<string, string>;
  /** The names of the others, but for those whose hash shows that they are no Zig package. */
  absent: ReadonlySet<string>;
  /** Those of the absent ones that have a path, so that Zig cannot fetch them. */
  local: ReadonlySet<string>;
}

const NONE: Package = { folder: "", fetched: new Map(), namesByFolder: new Map(), absent: new Set(), local: new Set() };

/** The package of the nearest manifest, from a folder up. */
export const packageAround: (query: QueryContext, folder: string) => Promise<Package> = memoize(
  async (query, folder: string) => {
    const uri = childUri(folder, MANIFEST_NAME);
    const tree = await query.tree(uri);
    if (!tree) return parentUri(folder) === folder ? NONE : packageAround(query, parentUri(folder));
    const [fetched, absent] = [new Map<string, string>(), new Set<string>()];
    for (const dependency of dependenciesOf(tree)) {
      const { name, hash } = dependency;
      const found = await locate(dependency, uri, query);
      if (found) fetched.set(name, found.folder);
      else if (!hash?.value.startsWith("N-V-")) absent.add(name);
      if (!found && hash && query.packageCache) query.shared.tracked.expect(childUri(query.packageCache, hash.value));
    }
    const local = new Set(dependenciesOf(tree).flatMap(({ name, path }) => (path && absent.has(name) ? name : [])));
    return {
      folder,
      fetched,
      absent,
      local,
      namesByFolder: new Map(Array.from(fetched, ([name, inner]) => [inner, name])),
    };
  },
);

/** The name of the dependency whose code a file is. A package may lie inside one that it depends on, as an example does. */
export function dependencyWith({ folder: own, namesByFolder }: Package, uri: string): string | undefined {
  for (const folder of foldersAbove(uri))
    if (folder === own || namesByFolder.has(folder)) return folder === own ? undefined : namesByFolder.get(folder);
  return undefined;
}

const TEST_OR_EXAMPLE =
  /(?:^|\/)(?:tests?|testing|test_?data|fixtures?|examples?|samples?|demos?|bench(?:marks?)?)(?:\/|\.zig$)|[._]tests?\.zig$|(?:^|\/)test_[^/]*$/i;

/** Whether a path within a package leads to its tests or examples. That of a folder ends in a slash. */
export function isTestOrExample(path: string | undefined): boolean {
  return TEST_OR_EXAMPLE.test(path ?? "");
}

/** It has the fetched dependencies of a package whose code the index at `root` lacks. */
const keptForeignIndex = memoize(async (query, root: string, folder: string): Promise<FileIndex | undefined> => {
  const scripts = (await indexAt(query, root)).filesWith(Key.Script);
  const folders = [...(await packageAround(query, folder)).namesByFolder.keys()];
  const foreign = folders.filter((inner) => !isAmong(scripts, childUri(inner, "build.zig"))).sort();
  return foreign.length > 0 ? keptIndex(query, ...foreign) : undefined;
});

/** One index of them all. This scans every word that they have. */
export async function foreignIndexOf(query: QueryContext, own: Index, around: Package): Promise<Index | undefined> {
  const index = around.fetched.size > 0 ? await keptForeignIndex(query, own.root, around.folder) : undefined;
  await index?.settled();
  return index?.seenBy(query);
}
