import type { FileSystem } from "../files/file-system";
import { hasPlace, nearestFirst, normalizeUri } from "../files/uris";
import type { AssetReader } from "../zig/syntax/parser";
import { ZigParser } from "../zig/syntax/parser";
import type { Tree } from "../zon/syntax/tree";
import { Key } from "./disk/file-index";
import type { Surroundings } from "./disk/reader";
import { Reader } from "./disk/reader";
import { indexOf, keptIndex } from "./disk/scopes";
import { TrackedFiles } from "./disk/tracked-files";
import { Fact, Memory } from "./facts";
import { StyleResolver } from "./style/style-resolver";

/** Larger files are only looked at while they are open or named. */
export const MAX_CLOSED_SIZE: number = 8 * 1024 * 1024;

export interface ProjectParts {
  files: FileSystem;
  readAsset: AssetReader;
  /** Given by a command, which has no workspace and follows no changes. */
  surroundings?: Surroundings;
  /** Called when more is remembered, so that `letGo` may be worth a call once the work is done. */
  onGrowth?(): void;
}

/** All that the server or the command knows of the files. Questions about them are functions of its reader. */
export class Project {
  readonly tracked: TrackedFiles;
  /** Reads for nobody. Its `for` gives a reader for a fact. */
  readonly files: Reader;
  readonly styles: StyleResolver;
  /** The files that an editor has open, which count instead of the saved ones. */
  private readonly open = new Map<string, () => Tree>();
  /** Keeps the index of each workspace folder. Any other lasts while something rests on it. */
  private keeper = new Fact();

  constructor({ files, readAsset, surroundings, onGrowth }: ProjectParts) {
    this.tracked = new TrackedFiles(files, new Memory(onGrowth, surroundings !== undefined));
    const workspace = { roots: [], fact: new Fact() };
    this.files = new Reader({ tracked: this.tracked, parser: new ZigParser(readAsset), surroundings, workspace });
    this.styles = new StyleResolver(this.files, (uri) => this.isOpen(uri));
  }

  get roots(): readonly string[] {
    return this.files.roots;
  }

  set roots(uris: readonly string[]) {
    const { shared } = this.files;
    const before = shared.workspace.fact;
    shared.workspace = { roots: uris.map(normalizeUri), fact: new Fact() };
    this.keeper.drop();
    this.keeper = new Fact();
    for (const root of this.roots) keptIndex(this.files.for(this.keeper), root);
    before.outdate();
  }

  opened(uri: string, currentTree: () => Tree): void {
    this.open.set(uri, currentTree);
  }

  closed(uri: string): void {
    this.open.delete(uri);
    this.styles.closed(uri, this.open.size === 0);
  }

  /** For when the work is done. */
  letGo(): void {
    this.tracked.letGo();
    this.files.shared.parser.rest();
  }

  isOpen(uri: string): boolean {
    return this.open.has(uri);
  }

  /** As the editor has it, or else as it is saved. */
  async treeOf(uri: string, maxSize: number = MAX_CLOSED_SIZE): Promise<Tree | undefined> {
    return this.open.get(uri)?.() ?? this.files.tree(uri, maxSize);
  }

  /** The ZON files of the project around `uri` that are neither manifests nor config files, nearest first. */
  async dataFilesAround(uri: string): Promise<string[]> {
    return hasPlace(uri) ? nearestFirst(uri, (await indexOf(this.files, uri)).filesWith(Key.Zon), String) : [];
  }
}
