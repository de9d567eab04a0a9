import { childUri, foldersAbove, hasPlace, isWithin, nearestFirst, parentUri } from "../../files/uris";
import { pathEntries } from "../../manifest/package-files";
import { minimumZigOf } from "../../manifest/reader";
import { MANIFEST_NAME } from "../../manifest/shape";
import { type InheritedZig, versionInFile } from "../../manifest/versions";
import { MAX_SIZE } from "../../zon/limits";
import { decodeSource } from "../../zon/source";
import { type FileIndex, Key } from "../disk/file-index";
import type { Scopes } from "../disk/scopes";
import type { TrackedFiles } from "../disk/tracked-files";
import { type Fact, Memo } from "../facts";

const MAX_PARENTS = 32;

/** Finds the Zig that a manifest is for when it names none itself. */
export class ZigVersions {
  /** For each index: the manifests that have a folder as a path dependency. */
  private readonly dependents = new Memo<Promise<Map<string, string[]>>>(this.files.memory);

  constructor(
    private readonly files: TrackedFiles,
    private readonly scopes: Scopes,
  ) {}

  /** That of the package which has it as a path dependency, else the nearest `.zigversion`. */
  async inheritedBy(uri: string, user: Fact | undefined): Promise<InheritedZig | undefined> {
    if (!hasPlace(uri)) return undefined;
    const dependents = await this.dependentsIn(await this.scopes.indexOf(uri, user), user);
    const manifests = new Set([uri]);
    for (const manifest of manifests) {
      const minimum = manifest === uri ? undefined : await this.minimumOf(manifest, user);
      if (minimum) return { version: minimum, isDependency: true };
      const parents = nearestFirst(uri, dependents.get(parentUri(manifest)) ?? [], String);
      // The package around it is the one that it belongs to; others only use it.
      const isAround = (parent: string): number => Number(isWithin(parentUri(parent), uri));
      for (const parent of parents.sort((first, second) => isAround(second) - isAround(first))) {
        if (manifests.size < MAX_PARENTS) manifests.add(parent);
      }
    }
    for (const folder of foldersAbove(uri)) {
      const bytes = await this.files.read(childUri(folder, ".zigversion"), 4096, user);
      if (!bytes) continue;
      return { version: versionInFile(decodeSource(bytes).text), isDependency: manifests.size > 1 };
    }
    return { isDependency: manifests.size > 1 };
  }

  /** The Zig for a new manifest, which no package has as a dependency yet. */
  async around(uri: string): Promise<string | undefined> {
    const inherited = await this.inheritedBy(uri, undefined);
    for (const folder of inherited?.version ? [] : [...foldersAbove(uri)].slice(1)) {
      const minimum = await this.minimumOf(childUri(folder, MANIFEST_NAME), undefined);
      if (minimum) return minimum;
    }
    return inherited?.version;
  }

  private async minimumOf(manifest: string, user: Fact | undefined): Promise<string | undefined> {
    const tree = await this.files.tree(manifest, MAX_SIZE, user);
    return tree && minimumZigOf(tree);
  }

  private dependentsIn(index: FileIndex, user: Fact | undefined): Promise<Map<string, string[]>> {
    return this.dependents.get(index.root, user, async (fact) => {
      const dependents = new Map<string, string[]>();
      const above = Array.from(foldersAbove(index.root), (folder) => childUri(folder, MANIFEST_NAME));
      for (const manifest of [...index.filesWith(Key.Manifest, fact), ...above]) {
        const tree = await this.files.tree(manifest, MAX_SIZE, fact);
        for (const { uri, isDependency } of tree ? pathEntries(tree, manifest) : []) {
          if (isDependency) dependents.set(uri, [...(dependents.get(uri) ?? []), manifest]);
        }
      }
      return dependents;
    });
  }
}
