import type { FileSystem } from "../files/file-system";
import { isInPackageCache } from "../files/file-system";
import { CONFIG_NAME } from "../files/project-entries";
import { childUri, isInFolder, isOtherVersion, parentUri } from "../files/uris";
import type { Detected } from "../format/detect";
import type { Style } from "../format/options";
import { minimumZigOf } from "../manifest/reader";
import type { CacheEntry } from "../project/cache";
import { Key } from "../project/disk/file-index";
import type { EditorState } from "../project/disk/overlays";
import type { QueryContext } from "../project/disk/query-context";
import { indexAt, indexOf, packageRootOf, rootOf, scopeOfDocument } from "../project/disk/scopes";
import { untypedUsesOf } from "../project/sources/importers";
import { typeAt } from "../project/sources/zig-files";
import { inheritedZigOf, zigAround } from "../project/sources/zig-version";
import { configsAround, excludedBy } from "../project/style/config-finder";
import { styleOfSample } from "../project/style/sample";
import type { Preferences, ResolvedStyle, StyleResolver } from "../project/style/style-resolver";
import type { TypeGlobs } from "../project/typing/explicit-link";
import { loadingsOf } from "../project/typing/providers";
import type { TypeChoice } from "../project/typing/type-choices";
import { typeChoices } from "../project/typing/type-choices";
import { splitLink } from "../project/typing/type-comment";
import { mentionsOfField } from "../project/usage/field-usage";
import type { FieldMentions } from "../project/usage/locations";
import type { ZigUses } from "../project/usage/member-uses";
import { whyForeign, zigUsesOf } from "../project/usage/member-uses";
import type { MemberedType, ZigType } from "../types/model";
import { UNKNOWN, UNRELATED } from "../types/model";
import type { ImportUse } from "../types/usage";
import type { Problem } from "../zon/problems";
import { parseText } from "../zon/syntax/parser";
import type { Tree } from "../zon/syntax/tree";
import type { Edit } from "../zon/text/edits";
import { applyEdits, composeEdits } from "../zon/text/edits";
import { checkPackage, problemsOf } from "./diagnostics";
import type { ContextOptions, FileContext } from "./file-context";
import { contextOf } from "./file-context";
import { fixAllEdits } from "./fixes";
import type { Neighbours } from "./neighbours";
import { dataFilesAround, neighboursOf } from "./neighbours";

export type { ConfigFile } from "../project/style/config-finder";
export { withStyle } from "../project/style/read-config";
export type { Preferences, ResolvedStyle } from "../project/style/style-resolver";
export { DETECTING } from "../project/style/style-resolver";
export type { TypeGlobs } from "../project/typing/explicit-link";
export { describeLink, isGuess, type Link, typedOf } from "../project/typing/link";
export { linkEdit, spellLink, splitLink, typeCommentOf } from "../project/typing/type-comment";
export type { FieldMentions } from "../project/usage/locations";
export type { ZigUses } from "../project/usage/member-uses";

/** Larger files are only looked at while they are open or named. */
export const MAX_CLOSED_SIZE: number = 8 * 1024 * 1024;
/** A fix can uncover a problem that takes other files to see, and that one another. */
const MAX_FIX_PASSES = 10;

export interface AnalysedFile {
  tree: Tree;
  context: FileContext;
}

export interface CheckedFile extends AnalysedFile {
  problems: Problem[];
}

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
    private readonly styles: StyleResolver,
    private readonly settingsOf: (uri: string) => Promise<{ types: TypeGlobs; reportCrlf: boolean }>,
    private readonly cacheEntry?: CacheEntry,
  ) {}

  get isStale(): boolean {
    return this.cacheEntry?.isStale ?? false;
  }

  /** Ends the wait for changes. */
  dispose(): void {
    this.cacheEntry?.drop();
  }

  /** The files as the analysis sees them, with their overlays. */
  get files(): FileSystem {
    return this.query;
  }

  treeOf(uri: string, maxSize: number = Number.POSITIVE_INFINITY): Promise<Tree | undefined> {
    return this.query.tree(uri, maxSize);
  }

  /** A file with its kind, type and severities. Undefined for one that cannot be read, here and below. */
  async fileOf(uri: string, options: CheckOptions = {}): Promise<AnalysedFile | undefined> {
    const tree = await this.treeOf(uri, options.maxSize);
    return tree && { tree, context: await this.contextOf(uri, tree, options) };
  }

  async diagnostics(uri: string, options: CheckOptions = {}): Promise<CheckedFile | undefined> {
    const tree = await this.treeOf(uri, options.maxSize);
    return tree && (await this.check(uri, tree, options, await this.query.overlay(uri)?.editorState?.()));
  }

  /** The edits of all safe fixes, up to the point where checking the result offers no more. */
  async fixAll(uri: string, checked: CheckedFile, style: Style, options: CheckOptions = {}): Promise<Edit[]> {
    let edits: Edit[] = [];
    for (let [pass, { tree, context, problems }] = [0, checked]; pass < MAX_FIX_PASSES; pass++) {
      const more = problems.length > 0 ? fixAllEdits(tree, problems, context, style) : [];
      if (more.length === 0) break;
      edits = composeEdits(edits, tree.text, more);
      ({ tree, context, problems } = await this.check(uri, parseText(applyEdits(tree.text, more)), options));
    }
    return edits;
  }

  /** `unsaved` is the document that is about to be formatted. */
  styleOf(uri: string, preferences: Preferences = {}, unsaved?: Tree): Promise<ResolvedStyle> {
    return this.styles.of(uri, preferences, unsaved);
  }

  /** The style that the files below a folder have. A small `sampleSize` gives a rough answer sooner. */
  detectedStyleIn(folder: string, sampleSize?: number): Promise<Detected> {
    return sampleSize ? styleOfSample(this.query, folder, sampleSize) : this.styles.detectedIn(folder);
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

  /** Those of the file's project, nearest first. */
  dataFilesAround(uri: string): Promise<string[]> {
    return dataFilesAround(this.query, uri);
  }

  neighboursOf(uri: string): Promise<Neighbours> {
    return neighboursOf(this.query, uri);
  }

  /** The types that a file could be linked to, best fit first. */
  typeChoices(uri: string, tree: Tree): Promise<TypeChoice[]> {
    return typeChoices(this.query, uri, tree);
  }

  /** The type of a link such as `main.zig Config`, or a clause that says why it has none. */
  async typeNamed(link: string, uriOf: (path: string) => string): Promise<ZigType | string> {
    const parts = splitLink(link);
    return parts ? typeAt(this.query, uriOf(parts.path), parts.expression) : "is not `path/to/file.zig Type`";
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

  /** Where the Zig of a file's project names a field or tag. An import without a type has that of its file. */
  zigUsesOf(uri: string, owner: MemberedType, name: string): Promise<ZigUses[]> {
    const types = new Map<string, Promise<ZigType>>();
    const typeOf = async (zon: string): Promise<ZigType> => {
      const file = await this.fileOf(zon, { hints: false });
      return file ? (file.context.type ?? UNRELATED) : UNKNOWN;
    };
    return zigUsesOf(this.query, uri, owner, name, (zon) => {
      const type = types.get(zon) ?? typeOf(zon);
      types.set(zon, type);
      return type;
    });
  }

  /** Why a type of the file at `uri` is not its project's to edit, as a clause. */
  whyForeign(uri: string, declaredIn: string): Promise<string | undefined> {
    return whyForeign(this.query, uri, declaredIn);
  }

  /** The folders that a path in a data file may start from: its own, then the root of its package. */
  async pathBasesOf(uri: string): Promise<string[]> {
    return isInFolder(uri) ? [...new Set([parentUri(uri), await packageRootOf(this.query, uri)])] : [];
  }

  /** The ZON files of all kinds in the workspace and in the project around `uri`. */
  async zonFilesAround(uri: string): Promise<string[]> {
    const { query } = this;
    const files = new Set<string>();
    for (const inside of [uri, ...query.roots.map((root) => childUri(root, CONFIG_NAME))]) {
      const index = await indexOf(query, inside);
      for (const key of [Key.Zon, Key.Manifest, Key.Style]) for (const file of index.filesWith(key)) files.add(file);
    }
    return [...files];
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
  contextOf(uri: string, tree: Tree, options: ContextOptions): Promise<FileContext> {
    return contextOf(this.query, uri, tree, async () => (await this.settingsOf(uri)).types, options);
  }

  private async check(uri: string, tree: Tree, options: CheckOptions, state: EditorState = {}): Promise<CheckedFile> {
    const { query } = this;
    const context = await this.contextOf(uri, tree, options);
    if (isInPackageCache(query, uri) || isOtherVersion(uri)) return { tree, context, problems: [] };
    const syntax = options.syntax === false ? [] : (state.savedProblems ?? tree.problems);
    // The settings are only waited for where they matter, so that the first diagnostics come at once.
    if (syntax.some(({ code }) => code === "crlf-line-endings") && !(await this.settingsOf(uri)).reportCrlf)
      context.severities = { ...context.severities, "crlf-line-endings": "off" };
    const isPackage = context.kind === "manifest" && isInFolder(uri);
    const addOthers = isPackage ? await checkPackage(query, uri, tree, context, state.earlierUrls) : undefined;
    const problems = problemsOf(tree, context, { syntax, addOthers });
    return {
      tree,
      context,
      problems: options.hints === false ? problems.filter(({ severity }) => severity !== "hint") : problems,
    };
  }
}
