import type { FileInfo, FileSystem } from "../files/file-system";
import { resolveUri } from "../files/uris";
import type { Text } from "../manifest/reader";
import { textOf } from "../manifest/reader";
import { ROOT, type Tree } from "../zon/syntax/tree";

// The strings in data that name files of the project.

const MAX_PATH_LENGTH = 1000;
/** So many strings of a file are looked at, and so many are looked up on disk. */
const MAX_STRINGS = 100_000;
const MAX_LOOKUPS = 5000;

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

/** Looks paths up from each of some folders in turn. */
export class DataPaths {
  private readonly names = new Map<string, Set<string>>();
  private readonly infos = new Map<string, FileInfo | undefined>();

  constructor(
    private readonly bases: readonly string[],
    private readonly files: Pick<FileSystem, "stat" | "list">,
  ) {}

  /** The URI of what the path names. */
  async find(path: string): Promise<string | undefined> {
    const [first] = path.split("/", 1);
    for (const base of this.bases) {
      // Most strings are no paths, and one listing tells so for all of them.
      if (!this.names.has(base))
        this.names.set(base, new Set([".", "..", ...(await this.files.list(base)).map(({ name }) => name)]));
      if (!this.names.get(base)?.has(first)) continue;
      const uri = resolveUri(base, path);
      if (!this.infos.has(uri) && this.infos.size < MAX_LOOKUPS) this.infos.set(uri, await this.files.stat(uri));
      const info = this.infos.get(uri);
      if (info && isPathOf(path, info.isFolder === true)) return uri;
    }
    return undefined;
  }
}

/** A plain word such as `"assets"` is no path, though a folder has that name. */
export function isPathOf(text: string, isFolder: boolean): boolean {
  return isFolder ? text.includes("/") : !text.endsWith("/");
}
