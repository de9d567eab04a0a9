import type { FileSystem } from "../files/file-system";
import { hasPlace, nearestFirst, parentUri } from "../files/uris";
import { checkEditedUrls } from "../manifest/hashes";
import { checkPackageFiles } from "../manifest/package-files";
import { minimumZigOf } from "../manifest/reader";
import { checkLazyRequests, checkRequests } from "../manifest/requests";
import { zigOf } from "../manifest/rules";
import type { Finding } from "../types/finding";
import type { ZigType } from "../types/model";
import type { ImportUse } from "../types/reads";
import type { AssetReader } from "../zig/syntax/parser";
import { ZigParser } from "../zig/syntax/parser";
import type { Problem } from "../zon/problems";
import type { Tree } from "../zon/syntax/tree";
import { Key } from "./disk/file-index";
import { Scopes, type Surroundings } from "./disk/scopes";
import { TrackedFiles } from "./disk/tracked-files";
import type { Fact } from "./facts";
import { Memory } from "./facts";
import { type Meaning, meaningOfName, problemsOf } from "./problems/meaning";
import { ReadsFinder } from "./reads/reads-finder";
import { needsOfPackage } from "./sources/package-needs";
import { ZigFiles } from "./sources/zig-files";
import { ZigVersions } from "./sources/zig-version";
import { ConfigFinder } from "./style/config-finder";
import { StyleResolver } from "./style/style-resolver";
import type { Link } from "./typing/link";
import { LinkFinder, type TypeGlobs } from "./typing/link-finder";

/** Larger files are only looked at while they are open or named. */
const BACKGROUND_SIZE = 8 * 1024 * 1024;

export interface Readers {
  types: ZigType[];
  uses: ImportUse[];
}

export interface ProjectParts {
  files: FileSystem;
  readAsset: AssetReader;
  /** Given by a command, which has no workspace and follows no changes. */
  surroundings?: Surroundings;
  /** Called when more is remembered, so that `letGo` may be worth a call once the work is done. */
  onGrowth?(): void;
}

/**
 * The one place that knows a file's type, style and problems. All URIs given to it are normalized.
 * A caller that passes a `Fact` hears when the answer may have changed.
 */
export class Project {
  readonly files: TrackedFiles;
  readonly scopes: Scopes;
  readonly configs: ConfigFinder;
  readonly styles: StyleResolver;
  readonly zig: ZigFiles;
  readonly versions: ZigVersions;
  readonly linker: LinkFinder;
  readonly reads: ReadsFinder;
  private readonly parser: ZigParser;
  /** The files that an editor has open, which count instead of the saved ones. */
  private readonly open = new Map<string, () => Tree>();

  constructor({ files, readAsset, surroundings, onGrowth }: ProjectParts) {
    this.parser = new ZigParser(readAsset);
    this.files = new TrackedFiles(files, new Memory(onGrowth, surroundings !== undefined));
    this.scopes = new Scopes(this.files, this.parser, surroundings);
    this.configs = new ConfigFinder(this.files);
    this.styles = new StyleResolver(this.files, this.scopes, this.configs, (uri) => this.isOpen(uri));
    this.zig = new ZigFiles(this.files, this.parser);
    this.versions = new ZigVersions(this.files, this.scopes);
    this.reads = new ReadsFinder(this.files, this.scopes, this.zig);
    this.linker = new LinkFinder(this.files, this.scopes, this.configs, this.zig);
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
    this.files.letGo();
    this.parser.rest();
  }

  isOpen(uri: string): boolean {
    return this.open.has(uri);
  }

  async treeOf(uri: string, user?: Fact, maxSize: number = BACKGROUND_SIZE): Promise<Tree | undefined> {
    return this.open.get(uri)?.() ?? this.files.tree(uri, maxSize, user);
  }

  /** The ZON files of the project around `uri` that are neither manifests nor config files, nearest first. */
  async dataFilesAround(uri: string): Promise<string[]> {
    if (!hasPlace(uri)) return [];
    return nearestFirst(uri, (await this.scopes.indexOf(uri, undefined)).filesWith(Key.Zon, undefined), String);
  }

  /** A file's meaning without its link and what the code reads of it, which take longer to find. */
  async meaningAtOnce(uri: string, tree: Tree, user?: Fact): Promise<Meaning> {
    const meaning = meaningOfName(uri);
    // The nearest style file has the last word.
    for (const { levels } of await this.configs.around(uri, user)) meaning.levels = { ...levels, ...meaning.levels };
    if (meaning.role === "manifest" && !minimumZigOf(tree))
      meaning.inheritedZig = await this.versions.inheritedBy(uri, user);
    return meaning;
  }

  async meaningOf(uri: string, tree: Tree, globs: TypeGlobs = [], user?: Fact, earlier?: Link): Promise<Meaning> {
    const meaning = await this.meaningAtOnce(uri, tree, user);
    const link = meaning.role === "data" ? await this.linker.link(uri, tree, globs, user, earlier) : undefined;
    const reads = meaning.role === "style" ? undefined : await this.reads.of(uri, tree, link, user);
    return Object.assign(meaning, link, { reads });
  }

  /** All code that is known to read a file, whichever of it gave the file its type. */
  async readersOf(uri: string, tree: Tree): Promise<Readers> {
    return { types: await this.linker.typesReading(uri), uses: await this.reads.untypedUsesOf(uri, tree, undefined) };
  }

  /** `syntax` stands in for the tree's own problems. */
  async problemsOf(
    uri: string,
    tree: Tree,
    meaning: Meaning,
    user?: Fact,
    syntax?: readonly Problem[],
  ): Promise<Finding[]> {
    if (meaning.role !== "manifest" || !hasPlace(uri)) return problemsOf(tree, meaning, syntax);
    const script = await this.zig.buildScriptIn(parentUri(uri), user);
    const others = [
      ...(await checkPackageFiles(tree, uri, this.files.for(user), (isIncluded) =>
        needsOfPackage(parentUri(uri), this.zig, isIncluded, user),
      )),
      ...(script
        ? [...checkRequests(tree, script), ...checkLazyRequests(tree, script, zigOf(tree, meaning.inheritedZig))]
        : []),
      ...(meaning.earlierUrls ? checkEditedUrls(tree, meaning.earlierUrls) : []),
    ];
    return problemsOf(tree, meaning, syntax, others);
  }
}
