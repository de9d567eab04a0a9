import type { FileSystem } from "../files/file-system";
import { isInFolder, nearestFirst, normalizeUri } from "../files/uris";
import type { AssetReader } from "../zig/syntax/parser";
import { ZigParser } from "../zig/syntax/parser";
import type { Tree } from "../zon/syntax/tree";
import { CacheEntry, QueryCache } from "./cache";
import { Key } from "./disk/file-index";
import type { Surroundings } from "./disk/query-context";
import { QueryContext } from "./disk/query-context";
import { indexOf, keptIndex } from "./disk/scopes";
import { TrackedFiles } from "./disk/tracked-files";
import { StyleResolver } from "./style/style-resolver";

/** Larger files are only looked at while they are open or named. */
export const MAX_CLOSED_SIZE: number = 8 * 1024 * 1024;

export interface ProjectParts {
  files: FileSystem;
  readAsset: AssetReader;
  /** Given by a command, which has no workspace and follows no changes. */
  surroundings?: Surroundings;
  /** Called when more is memoize, so that `evictUnused` may be worth a call once the work is done. */
  onGrowth?(): void;
}

/** All that the server or the command knows of the files. Questions about them are functions of its reader. */
export class Project {
  readonly tracked: TrackedFiles;
  /** Reads for nobody. Its `for` gives a reader for a fact. */
  readonly query: QueryContext;
  readonly styles: StyleResolver;
  /** The files that an editor has open, which count instead of the saved ones. */
  private readonly open = new Map<string, () => Tree>();
  /** Keeps the index of each workspace folder. Any other lasts while something rests on it. */
  private keeper = new CacheEntry();

  constructor({ files, readAsset, surroundings, onGrowth }: ProjectParts) {
    this.tracked = new TrackedFiles(files, new QueryCache(onGrowth, surroundings !== undefined));
    const workspace = { roots: [], cacheEntry: new CacheEntry() };
    this.query = new QueryContext({ tracked: this.tracked, parser: new ZigParser(readAsset), surroundings, workspace });
    this.styles = new StyleResolver(this.query, (uri) => this.isOpen(uri));
  }

  get roots(): readonly string[] {
    return this.query.roots;
  }

  set roots(uris: readonly string[]) {
    const { shared } = this.query;
    const before = shared.workspace.cacheEntry;
    shared.workspace = { roots: uris.map(normalizeUri), cacheEntry: new CacheEntry() };
    this.keeper.drop();
    this.keeper = new CacheEntry();
    for (const root of this.roots) keptIndex(this.query.for(this.keeper), root);
    before.invalidate();
  }

  opened(uri: string, currentTree: () => Tree): void {
    this.open.set(uri, currentTree);
  }

  closed(uri: string): void {
    this.open.delete(uri);
    this.styles.closed(uri, this.open.size === 0);
  }

  /** For when the work is done. */
  evictUnused(): void {
    this.tracked.evictUnused();
    this.query.shared.parser.rest();
  }

  isOpen(uri: string): boolean {
    return this.open.has(uri);
  }

  /** As the editor has it, or else as it is saved. */
  async treeOf(uri: string, maxSize: number = MAX_CLOSED_SIZE): Promise<Tree | undefined> {
    return this.open.get(uri)?.() ?? this.query.tree(uri, maxSize);
  }

  /** The ZON files of the project around `uri` that are neither manifests nor config files, nearest first. */
  async dataFilesAround(uri: string): Promise<string[]> {
    return isInFolder(uri) ? nearestFirst(uri, (await indexOf(this.query, uri)).filesWith(Key.Zon), String) : [];
  }
}
