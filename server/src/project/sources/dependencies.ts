import { childUri, parentUri } from "../../files/uris";
import { locate } from "../../manifest/locate";
import { dependenciesOf } from "../../manifest/reader";
import { MANIFEST_NAME } from "../../manifest/shape";
import type { Reader } from "../disk/reader";
import { remembered } from "../disk/reader";

export interface Package {
  /** Empty where no manifest is around. */
  folder: string;
  /** The folder of each direct dependency that is at hand, by name. */
  fetched: ReadonlyMap<string, string>;
  /** The names of the others, but for those whose hash shows that they are no Zig package. */
  absent: ReadonlySet<string>;
}

const NONE: Package = { folder: "", fetched: new Map(), absent: new Set() };

/** The package of the nearest manifest, from a folder up. */
export const packageAround: (files: Reader, folder: string) => Promise<Package> = remembered(
  async (files, folder: string) => {
    const uri = childUri(folder, MANIFEST_NAME);
    const tree = await files.tree(uri);
    if (!tree) return parentUri(folder) === folder ? NONE : packageAround(files, parentUri(folder));
    const [fetched, absent] = [new Map<string, string>(), new Set<string>()];
    for (const dependency of dependenciesOf(tree)) {
      const { name, hash } = dependency;
      const found = await locate(dependency, uri, files);
      if (found) fetched.set(name, found.folder);
      else if (!hash?.value.startsWith("N-V-")) absent.add(name);
      if (!found && hash && files.packageCache) files.shared.tracked.expect(childUri(files.packageCache, hash.value));
    }
    return { folder, fetched, absent };
  },
);

/** The name of the dependency whose code a file is. */
export function dependencyWith({ folder: own, fetched }: Package, uri: string): string | undefined {
  let found: string | undefined;
  let longest = uri.startsWith(`${own}/`) ? own.length : 0;
  // A package may lie inside one that it depends on, as an example does.
  for (const [name, folder] of fetched)
    if (folder.length > longest && uri.startsWith(`${folder}/`)) [found, longest] = [name, folder.length];
  return found;
}
