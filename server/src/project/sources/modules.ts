import { childUri, foldersAbove, resolveUri } from "../../files/uris";
import { dependencyFolders } from "../../manifest/package-files";
import { dependencyFields } from "../../manifest/reader";
import { MANIFEST_NAME } from "../../manifest/shape";
import type { BuildScript, ModuleSource } from "../../zig/build/build-script";
import { MAX_SIZE } from "../../zon/limits";
import { nameOf } from "../../zon/syntax/literals";
import type { TrackedFiles } from "../disk/tracked-files";
import type { Fact } from "../facts";

const MAX_DEPENDENCIES = 64;

/** The dependency that is not at hand, of those that the package around an importer may get this module from. */
export async function absentDependencyFor(
  name: string,
  importer: string,
  files: TrackedFiles,
  scriptIn: (folder: string) => Promise<BuildScript | undefined>,
  user: Fact | undefined,
): Promise<string | undefined> {
  for (const folder of foldersAbove(importer)) {
    const uri = childUri(folder, MANIFEST_NAME);
    const tree = await files.tree(uri, MAX_SIZE, user);
    if (!tree) continue;
    const [source] = (await scriptIn(folder))?.imported.get(name) ?? [];
    const wanted = source && "dependency" in source ? source.dependency : name;
    const field = dependencyFields(tree).find((one) => nameOf(tree, one) === wanted);
    if (field === undefined) return undefined;
    for (const place of dependencyFolders(tree, tree.valueOf(field), [...foldersAbove(uri)]))
      if (await files.stat(childUri(place, "build.zig"), user)) return undefined;
    return wanted;
  }
  return undefined;
}

/** The root file of the module that an importer means by `name`, by the build script nearest to it. */
export async function moduleRootOf(
  name: string,
  importer: string,
  files: TrackedFiles,
  scriptIn: (folder: string) => Promise<BuildScript | undefined>,
  user: Fact,
): Promise<string | undefined> {
  /** A package's dependencies that are at hand, by name. */
  const dependenciesOf = async (folder: string): Promise<Map<string, string>> => {
    const uri = childUri(folder, MANIFEST_NAME);
    const tree = await files.tree(uri, MAX_SIZE, user);
    const found = new Map<string, string>();
    if (!tree) return found;
    for (const field of dependencyFields(tree).slice(0, MAX_DEPENDENCIES)) {
      for (const place of dependencyFolders(tree, tree.valueOf(field), [...foldersAbove(uri)])) {
        if (!(await files.stat(childUri(place, "build.zig"), user))) continue;
        found.set(nameOf(tree, field), place);
        break;
      }
    }
    return found;
  };
  /** The one file that all of the sources lead to. */
  const rootOf = async (
    folder: string,
    sources: readonly (ModuleSource | undefined)[],
  ): Promise<string | undefined> => {
    const roots = new Set<string | undefined>();
    for (const source of sources) {
      if (!source) return undefined;
      if ("path" in source) roots.add(resolveUri(folder, source.path));
      else roots.add(await offeredBy((await dependenciesOf(folder)).get(source.dependency), source.name));
    }
    return roots.size === 1 ? [...roots][0] : undefined;
  };
  const offeredBy = async (folder: string | undefined, wanted: string): Promise<string | undefined> => {
    const sources = folder !== undefined ? (await scriptIn(folder))?.offered.get(wanted) : undefined;
    return folder && sources && rootOf(folder, sources);
  };

  if (name === "builtin") return undefined;
  for (const folder of foldersAbove(importer)) {
    const script = childUri(folder, "build.zig");
    if (!(await files.stat(script, user))) continue;
    if (importer === script) {
      const dependency = (await dependenciesOf(folder)).get(name);
      return dependency && childUri(dependency, "build.zig");
    }
    const { imported, offered, executables = [] } = (await scriptIn(folder)) ?? {};
    if (name === "root") return rootOf(folder, executables);
    const own = imported?.get(name)?.length ? imported.get(name) : (offered?.get(name) ?? imported?.get(name));
    if (own) return rootOf(folder, own);
    // A dependency's own build code may hand its module over, where this script never names it.
    const roots: string[] = [];
    for (const dependency of (await dependenciesOf(folder)).values()) {
      const root = await offeredBy(dependency, name);
      if (root) roots.push(root);
    }
    return roots.length === 1 ? roots[0] : undefined;
  }
  return undefined;
}
