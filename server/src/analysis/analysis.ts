import { type TypeGlobs, typedOf } from "../config/link";
import type { ResolvedStyle, StyleRequest } from "../config/preferences";
import { type FileInfo, type FolderEntry, isInPackageCache } from "../files/file-system";
import { Pacer } from "../files/pacer";
import { childUri, isInFolder, isOtherVersion, parentUri, sortedBelow } from "../files/uris";
import type { Detected } from "../format/detect";
import { type Located, locate } from "../manifest/locate";
import { type Dependency, minimumZigOf } from "../manifest/reader";
import type { CacheEntry } from "../project/cache";
import { Key } from "../project/disk/file-index";
import type { EditorState } from "../project/disk/overlays";
import { namesIn, type QueryContext } from "../project/disk/query-context";
import { indexAt, indexesAround, indexOf, packageRootOf, rootOf, scopeOfDocument } from "../project/disk/scopes";
import { untypedUsesOf } from "../project/sources/importers";
import { type LinkPath, pathOfLink } from "../project/sources/link-targets";
import { inheritedZigOf, zigAround } from "../project/sources/zig-version";
import { type ZonPaths, zonPathsAround } from "../project/sources/zon-paths";
import { configsAround, excludedBy } from "../project/style/config-finder";
import { resolveStyle } from "../project/style/resolve-style";
import { styleOfFilesIn, styleOfSample } from "../project/style/sample";
import { loadingsOf } from "../project/typing/providers";
import { type TypeChoice, typeChoices } from "../project/typing/type-choices";
import { dataIndexAt } from "../project/usage/data-index";
import { mentionsOfField } from "../project/usage/field-usage";
import { type FileReferences, type FormerUri, referencesOf } from "../project/usage/file-references";
import type { FieldMentions } from "../project/usage/locations";
import { MemberSearch, memberInZig, ownerBelow, whyForeign } from "../project/usage/member-uses";
import type { MemberedType, ZigType } from "../types/model";
import type { ImportUse } from "../types/usage";
import { belowLastField, type Target } from "../types/verdict";
import { MAX_ZIG_FILE_SIZE } from "../zig/syntax/parser";
import type { ZonVerdict } from "../zig/uses/ownership";
import { MAX_FIXED, MAX_SIZE } from "../zon/limits";
import type { Path } from "../zon/names";
import type { Fix, Location, Problem } from "../zon/problems";
import { decodeSource } from "../zon/source";
import type { Style } from "../zon/style";
import type { Tree } from "../zon/syntax/tree";
import type { Edit } from "../zon/text/edits";
import { problemsOf } from "./diagnostics";
import {
  type AnalysedFile,
  buildContext,
  type CheckedFile,
  type ContextOptions,
  type FileContext,
} from "./file-context";
import { fixAllEdits, fixesFor } from "./fixes";
import { ignoreFix } from "./ignore-comments";
import { dataFilesAround, type Neighbours, neighboursOf } from "./neighbours";
import { checkPackage } from "./rules/package-files";

/** Larger files are only looked at while they are open or named. */
export const MAX_CLOSED_SIZE: number = 8 * 1024 * 1024;

export interface CheckOptions extends ContextOptions {
  /** False leaves syntax problems out. */
  syntax?: boolean;
  /** A larger file counts as unreadable. */
  maxSize?: number;
}

/** All code that is known to load a file, whichever of it gave the file its type. */
export interface Loaders {
  types: ZigType[];
  uses: ImportUse[];
}

/** The only way into a project. An answer depends on the inputs of the host alone, and not on who asks. */
export class Analysis {
  constructor(
    private readonly query: QueryContext,

    private readonly settingsOf: (uri: string) => Promise<{ types: TypeGlobs; reportCrlf: boolean }>,
    private readonly cacheEntry?: CacheEntry,
  ) {}

  get isStale(): boolean {
    return this.cacheEntry?.isStale ?? false;
  }

  /** Unsubscribes `onStale`, so that cached results can be evicted. */
  dispose(): void {
    this.cacheEntry?.drop();
  }

  stat(uri: string): Promise<FileInfo | undefined> {
    return this.query.stat(uri);
  }

  list(folder: string): Promise<FolderEntry[]> {
    return this.query.list(folder);
  }

  namesIn(folder: string): Promise<ReadonlySet<string>> {
    return namesIn(this.query, folder);
  }

  /** Where a dependency of the manifest at `uri` lies, if it is at hand. */
  locate(dependency: Dependency, uri: string): Promise<Located | undefined> {
    return locate(dependency, uri, this.query);
  }

  treeOf(uri: string, maxSize: number = Number.POSITIVE_INFINITY): Promise<Tree | undefined> {
    return this.query.tree(uri, maxSize);
  }

  /** A file with its kind, type and severities. Undefined for one that cannot be read, here and below. */
  async fileOf(uri: string, options: CheckOptions = {}): Promise<AnalysedFile | undefined> {
    const tree = await this.treeOf(uri, options.maxSize);
    return tree && { tree, context: await this.contextForText(uri, tree, options) };
  }

  async diagnostics(uri: string, options: CheckOptions = {}): Promise<CheckedFile | undefined> {
    const tree = await this.treeOf(uri, options.maxSize);
    return tree && (await this.check(uri, tree, options, await this.query.overlay(uri)?.editorState?.()));
  }

  /** The fixes of one problem, best first, and the one that ignores it. */
  fixesOf({ tree, context }: AnalysedFile, found: Problem, style: Style): { fixes: Fix[]; ignoring?: Fix } {
    return { fixes: fixesFor(tree, found, context, style), ignoring: ignoreFix(tree, found) };
  }

  /** The edits of all safe fixes, up to the point where checking the result offers no more. */
  fixAll(checked: CheckedFile, style: Style, options: CheckOptions = {}): Promise<Edit[]> {
    return fixAllEdits(checked, style, (tree) => this.check(checked.context.uri, tree, options));
  }

  /** Every problem that a file has beyond its syntax, or would have but for `.ignore_unknown_fields`. */
  strictProblemsOf({ tree, context }: AnalysedFile): Problem[] {
    const typed = typedOf(context.link);
    const link = typed
      ? { ...typed, parseOptions: { ...typed.parseOptions, ignoresUnknownFields: false } }
      : context.link;
    return problemsOf(tree, { ...context, link }, { syntax: [], limit: MAX_FIXED });
  }

  styleOf(uri: string, request: StyleRequest = {}): Promise<ResolvedStyle> {
    return resolveStyle(this.query, uri, request);
  }

  /** The style that the files below a folder have. A small `sampleSize` gives a rough answer sooner. */
  detectedStyleIn(folder: string, sampleSize?: number): Promise<Detected> {
    return sampleSize ? styleOfSample(this.query, folder, sampleSize) : styleOfFilesIn(this.query, folder);
  }

  /** Whether a style file leaves the file or folder out. */
  async isExcluded(uri: string, isFolder = false): Promise<boolean> {
    return excludedBy(await configsAround(this.query, uri), uri, isFolder) !== undefined;
  }

  /** The workspace folder around a document, or else where its project begins. */
  async folderOf(uri: string): Promise<string | undefined> {
    return rootOf(this.query, uri) ?? scopeOfDocument(this.query, uri);
  }

  async dataFilesIn(folder: string): Promise<readonly string[]> {
    return (await indexAt(this.query, folder)).filesWith(Key.Zon);
  }

  /** The other data files of a file's project that may have a name, nearest first. */
  async *otherFilesWith(
    uri: string,
    name: string,
    { maxSize = MAX_CLOSED_SIZE, typeOnly }: CheckOptions = {},
  ): AsyncGenerator<AnalysedFile> {
    const pacer = new Pacer();
    for (const other of await dataFilesAround(this.query, uri)) {
      await pacer.pause();
      const tree = other === uri ? undefined : await this.treeOf(other, maxSize);
      // A quoted name may have escapes.
      if (tree?.text.includes(name) || tree?.text.includes('@"'))
        yield { tree, context: await this.contextForText(other, tree, { hints: false, reasons: false, typeOnly }) };
    }
  }

  /** Equal for the files of the project around `uri` that lie in folders with the same sort of data. */
  async groupOf(uri: string, file: string): Promise<string> {
    return (await dataIndexAt(this.query, (await indexOf(this.query, uri)).root)).groupOf(file);
  }

  /** Which strings of a data file name files. With `formerUri`, as it was before a move. */
  async referencesOf(uri: string, tree: Tree, formerUri?: FormerUri): Promise<FileReferences | undefined> {
    return isInFolder(uri) ? referencesOf(this.query, uri, tree, formerUri) : undefined;
  }

  /** A line of a Zig file. */
  async lineAt({ uri, range }: Location): Promise<string | undefined> {
    const bytes = await this.query.readUpTo(uri, MAX_ZIG_FILE_SIZE);
    return bytes && decodeSource(bytes).text.split("\n", range.start.line + 1)[range.start.line];
  }

  neighboursOf(uri: string): Promise<Neighbours> {
    return neighboursOf(this.query, uri);
  }

  /** The types that a file could be linked to, best fit first. */
  async typeChoices(uri: string, tree: Tree): Promise<TypeChoice[]> {
    return typeChoices(this.query, await indexOf(this.query, uri), uri, tree);
  }

  /** The file or folder that a link starts with, where its paths start from `folder`. */
  pathOfLink(link: string, folder: string): Promise<LinkPath | undefined> {
    return pathOfLink(this.query, link, folder);
  }

  async loadersOf(uri: string, tree: Tree): Promise<Loaders> {
    const { query } = this;
    if (!isInFolder(uri)) return { types: [], uses: [] };
    return {
      types: (await loadingsOf(query, uri)).map(({ type }) => type),
      uses: await untypedUsesOf(query, await indexOf(query, uri), uri, tree),
    };
  }

  /** The places in Zig that may read a field which no type declares. `around` are the names beside it. */
  mentionsOfField(uri: string, tree: Tree, name: string, around: readonly string[]): Promise<FieldMentions> {
    return mentionsOfField(this.query, uri, tree, name, around);
  }

  /** A search for a member in the project of a file. `inZon` judges what Zig reads of an import without a type. */
  async searchFor(
    uri: string,
    owner: MemberedType,
    name: string,
    inZon: ZonVerdict,
    isAt?: Target["isAt"],
  ): Promise<MemberSearch> {
    return new MemberSearch(this.query, await indexOf(this.query, uri), owner, name, inZon, isAt);
  }

  /** The type that declares a name of the value at a path, where only inference gets through the file's type. */
  async inferredOwnerAt({ uri, type }: FileContext, path: Path, name: string): Promise<MemberedType | undefined> {
    const below = type && belowLastField(type, path);
    return below && ownerBelow(this.query, uri, below, name);
  }

  memberInZig(uri: string, offset: number): Promise<{ owner: MemberedType; name: string } | undefined> {
    return memberInZig(this.query, uri, offset);
  }

  /** The files of a file's project that cannot be read, and so were not searched. */
  async unreadableAround(uri: string): Promise<string[]> {
    const index = await indexOf(this.query, uri);
    const unreadable = [...index.filesWith(Key.Unreadable)];
    for (const file of index.filesWith(Key.Zon)) if (!(await this.treeOf(file, MAX_SIZE))) unreadable.push(file);
    return unreadable;
  }

  /** The data files below a folder that a walk skips, and that the code or a link names. */
  async skippedFilesIn(folder: string): Promise<string[]> {
    return sortedBelow(folder, (await indexOf(this.query, childUri(folder, "_"))).filesWith(Key.Skipped));
  }

  /** The paths of ZON files that are spelled in the Zig of the workspace, and of the projects around some files. */
  zonPathsInZig(uris: readonly string[]): Promise<ZonPaths[]> {
    return zonPathsAround(this.query, uris);
  }

  /** Why a type of the file at `uri` is not its project's to edit, as a clause. */
  whyForeign(uri: string, declaredIn: string): Promise<string | undefined> {
    return whyForeign(this.query, uri, declaredIn);
  }

  /** The folders that a path in a data file may start from: its own, then the root of its package. */
  async pathBasesOf(uri: string): Promise<string[]> {
    return isInFolder(uri) ? [...new Set([parentUri(uri), await packageRootOf(this.query, uri)])] : [];
  }

  /** The ZON files of all kinds in the workspace, and in the projects around some files. */
  async zonFilesAround(uris: readonly string[]): Promise<string[]> {
    const indexes = await indexesAround(this.query, uris);
    const keys = [Key.Zon, Key.Manifest, Key.Style];
    return [...new Set(indexes.flatMap((index) => keys.flatMap((key) => index.filesWith(key))))];
  }

  /** The oldest Zig that a manifest is for: by its own word, or by what is around it. */
  async minimumZigOf(uri: string, tree: Tree): Promise<string | undefined> {
    return minimumZigOf(tree) ?? (await inheritedZigOf(this.query, uri))?.version;
  }

  /** The Zig for a new manifest. */
  zigAround(uri: string): Promise<string | undefined> {
    return zigAround(this.query, uri);
  }

  /** The context that a file with this text would have at `uri`. */
  contextForText(uri: string, tree: Tree, options: ContextOptions): Promise<FileContext> {
    return buildContext(this.query, uri, tree, async () => (await this.settingsOf(uri)).types, options);
  }

  /** The problems that a file with this text would have at `uri`. */
  async check(uri: string, tree: Tree, options: CheckOptions, state: EditorState = {}): Promise<CheckedFile> {
    const { query } = this;
    const context = await this.contextForText(uri, tree, options);
    if (isInPackageCache(query, uri) || isOtherVersion(uri)) return { tree, context, problems: [] };
    const syntax = options.syntax === false ? [] : (state.savedProblems ?? tree.problems);
    // The settings are only waited for where they matter, so that the first diagnostics come at once.
    if (syntax.some(({ code }) => code === "crlf-line-endings") && !(await this.settingsOf(uri)).reportCrlf)
      context.severities = { ...context.severities, "crlf-line-endings": "off" };
    const isPackage = context.kind === "manifest" && isInFolder(uri);
    const others = isPackage ? [await checkPackage(query, uri, tree, context, state.earlierUrls)] : [];
    const problems = problemsOf(tree, context, { syntax, others });
    return {
      tree,
      context,
      problems: options.hints === false ? problems.filter(({ severity }) => severity !== "hint") : problems,
    };
  }
}
