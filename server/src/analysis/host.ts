import type { TypeGlobs } from "../config/link";
import type { FileSystem } from "../files/file-system";
import { normalizeUri } from "../files/uris";
import { CacheEntry, QueryCache } from "../project/cache";
import { type Overlay, Overlays } from "../project/disk/overlays";
import { QueryContext, type Shared } from "../project/disk/query-context";
import { keptIndex } from "../project/disk/scopes";
import { type FileChange, TrackedFiles } from "../project/disk/tracked-files";
import { type AssetReader, ZigParser } from "../zig/syntax/parser";
import { Analysis } from "./analysis";

export type { EditorState, Overlay } from "../project/disk/overlays";

/** The editor's settings that bear on a file's diagnostics. */
export interface FileSettings {
  types: TypeGlobs;
  reportCrlf: boolean;
}

export interface HostParts {
  files: FileSystem;
  readAsset: AssetReader;
  /** Absent for the command, which has no settings. */
  settingsOf?(uri: string): Promise<FileSettings>;
  /** Called when the cache has grown, so that `evictUnused` may be worth a call once the work is done. */
  onGrowth?(): void;
}

export interface AnalysisOptions {
  /** Called once, when an input changes that an answer depends on. Until then, or `dispose`, the answers stay cached. */
  onStale?(): void;
  /** Once this is true, the work stops with `Cancelled`. */
  isCancelled?(): boolean;
}

const NO_SETTINGS: FileSettings = { types: [], reportCrlf: true };

/** Holds the inputs and the cache. Every change comes in here, and every question goes to an `Analysis`. */
export class AnalysisHost {
  private readonly shared: Shared;

  /** Keeps the index of each workspace folder. Any other lasts while something depends on it. */
  private keeper = new CacheEntry();

  constructor(private readonly parts: HostParts) {
    const tracked = new TrackedFiles(parts.files, new QueryCache(parts.onGrowth));
    this.shared = {
      tracked,
      overlays: new Overlays(tracked),
      parser: new ZigParser(parts.readAsset),
      workspace: { roots: [], cacheEntry: new CacheEntry() },
    };
  }

  analysis({ onStale, isCancelled }: AnalysisOptions = {}): Analysis {
    const cacheEntry = onStale && new CacheEntry(onStale);
    const { settingsOf = async () => NO_SETTINGS } = this.parts;
    return new Analysis(new QueryContext(this.shared, cacheEntry, isCancelled), settingsOf, cacheEntry);
  }

  /** The workspace folders, or the folders that a command works in. */
  get roots(): readonly string[] {
    return this.shared.workspace.roots;
  }

  set roots(uris: readonly string[]) {
    const before = this.shared.workspace.cacheEntry;
    this.shared.workspace = { roots: uris.map(normalizeUri), cacheEntry: new CacheEntry() };
    this.keeper.drop();
    this.keeper = new CacheEntry();
    for (const root of this.roots) keptIndex(new QueryContext(this.shared, this.keeper), root);
    before.invalidate();
  }

  /** Makes a text count instead of the file on disk. Undefined takes that back. */
  setOverlay(uri: string, overlay: Overlay | undefined): void {
    this.shared.overlays.set(uri, overlay);
  }

  /** Invalidates what depends on the files that a watcher has reported. */
  filesChanged(changes: readonly FileChange[]): Promise<void> {
    return this.shared.tracked.changed(changes);
  }

  /** Looks for changes that no watcher has told of: in these files, or in all that were read. */
  poll(uris?: Iterable<string>): Promise<void> {
    return uris ? this.shared.tracked.verify(uris) : this.shared.tracked.sweep();
  }

  /** Looks for the dependencies that a fetch would bring. */
  pollExpected(): Promise<void> {
    return this.shared.tracked.lookForExpected();
  }

  /** Frees unused results. Call it when idle. */
  evictUnused(): void {
    this.shared.tracked.evictUnused();
    this.shared.parser.release();
  }
}
