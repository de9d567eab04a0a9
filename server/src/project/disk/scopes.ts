import { childUri, foldersAbove, hasPlace, isWithin, normalizeUri, parentUri } from "../../files/uris";
import { MANIFEST_NAME } from "../../manifest/shape";
import type { ZigParser } from "../../zig/syntax/parser";
import { Fact, Memo } from "../facts";
import { FileIndex } from "./file-index";
import type { TrackedFiles } from "./tracked-files";

const PACKAGE_MARKERS = ["build.zig", MANIFEST_NAME];

/** What a command knows in place of a workspace. */
export interface Surroundings {
  /** The folders that it was asked to go through. */
  walked: readonly string[];
  /** The last resort for a file in no package or repository. */
  current?: string;
}

/** Decides which folder is a file's project, and keeps the index of each such folder. */
export class Scopes {
  private workspaceFolders: readonly string[] = [];
  private readonly byFolder = new Memo<Promise<string>>(this.files.memory);
  private readonly indexes = new Memo<FileIndex>(this.files.memory, (index) => void index.close());
  /** Keeps the index of each workspace folder. Any other lasts while something rests on it. */
  private workspace = new Fact();

  constructor(
    private readonly files: TrackedFiles,
    private readonly parser: ZigParser,
    private readonly surroundings: Surroundings = { walked: [] },
  ) {}

  get roots(): readonly string[] {
    return this.workspaceFolders;
  }

  set roots(uris: readonly string[]) {
    this.workspaceFolders = uris.map(normalizeUri);
    this.workspace.drop();
    this.workspace = new Fact();
    for (const root of this.roots) this.indexAt(root, this.workspace);
    this.byFolder.forgetAll();
  }

  /** The innermost workspace folder around a file. */
  rootOf(uri: string): string | undefined {
    return [...foldersAbove(uri)].find((folder) => this.roots.includes(folder));
  }

  /** For a file with a place: its workspace folder, else the outermost package within its repository. */
  scopeOf(uri: string, user: Fact | undefined): Promise<string> {
    return this.byFolder.get(parentUri(uri), user, async (fact) => {
      const root = this.rootOf(uri);
      if (root) return root;
      const { packages, repository } = await this.markersAbove(uri, fact);
      const { walked, current } = this.surroundings;
      const own = packages.at(-1) ?? repository;
      const candidates = [own ?? current, ...walked.filter((folder) => !repository || isWithin(repository, folder))];
      return [...foldersAbove(uri)].findLast((folder) => candidates.includes(folder)) ?? parentUri(uri);
    });
  }

  /** A document without a place counts as part of the first workspace folder. */
  async scopeOfDocument(uri: string, user: Fact | undefined): Promise<string | undefined> {
    return hasPlace(uri) ? this.scopeOf(uri, user) : this.roots[0];
  }

  /** Nothing is read until the index is asked. */
  indexAt(scope: string, user: Fact | undefined): FileIndex {
    return this.indexes.get(scope, user, () => new FileIndex(scope, this.files, this.parser));
  }

  /** Where a workspace is too large for one index, the file's own package gets one. */
  async indexOf(uri: string, user: Fact | undefined): Promise<FileIndex> {
    const index = this.indexAt(await this.scopeOf(uri, user), user);
    const work = index.settled();
    if (work) await work;
    if (!index.isCutShort) return index;
    const own = this.indexAt((await this.markersAbove(uri, user)).packages[0] ?? parentUri(uri), user);
    await own.settled();
    return own;
  }

  private async markersAbove(
    uri: string,
    user: Fact | undefined,
  ): Promise<{ packages: string[]; repository?: string }> {
    const packages: string[] = [];
    for (const folder of foldersAbove(uri)) {
      for (const marker of PACKAGE_MARKERS)
        if (await this.files.stat(childUri(folder, marker), user)) packages.push(folder);
      // Git changes its folder all the time, and only that it exists matters here.
      if (await this.files.stat(childUri(folder, ".git"), undefined)) return { packages, repository: folder };
    }
    return { packages };
  }
}
