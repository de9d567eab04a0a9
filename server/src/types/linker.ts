import picomatch from "picomatch/posix";
import type { Parser } from "web-tree-sitter";
import type { FileSystem } from "../files/file-system";
import { fileName, foldersAbove, normalizeUri, pathBelow, resolveUri } from "../files/uris";
import { excerpt, type Problem, problem } from "../zon/problems";
import { cached, Discovery } from "./discovery";
import { UNKNOWN, type ZigType } from "./model";
import { splitReference, type TypeReference } from "./type-comment";
import { Definitions } from "./zig/definitions";
import { type AssetReader, loadZigParser } from "./zig/grammar";
import { typedZonImports } from "./zig/imports";
import { TypeReader } from "./zig/type-reader";

export interface TypeLink {
  type?: ZigType;
  /** The name of the Zig file through which the link was made. */
  via?: string;
  /** Why a link that the user asked for leads nowhere. */
  failure?: Problem;
}

export interface LinkRequest {
  uri: string;
  comment?: TypeReference;
  /** The setting `zon.types`: globs, and the link for the files they match. */
  globs?: Readonly<Record<string, string>>;
  /** URIs of the workspace folders. */
  roots: readonly string[];
  /** Folders to search within when the file lies in no workspace folder and no project. */
  fallbackRoots?: readonly string[];
}

/** Works out which Zig type a ZON file has: by its comment, else by the setting, else by an `@import` of it. */
export class TypeLinker {
  private readonly discovery: Discovery;
  private parser?: Promise<Parser>;
  private named = new Map<string, Promise<ZigType | string>>();
  private imported = new Map<string, Promise<Map<string, ZigType>>>();

  constructor(
    private readonly files: FileSystem,
    private readonly readAsset: AssetReader,
  ) {
    this.discovery = new Discovery(files);
  }

  /** Drops what was learned, after a file has changed. */
  forget(): void {
    this.discovery.forget();
    this.named = new Map();
    this.imported = new Map();
  }

  async link({ uri: given, comment, globs = {}, roots, fallbackRoots = [] }: LinkRequest): Promise<TypeLink> {
    const uri = normalizeUri(given);
    const folders = [...foldersAbove(uri)];
    const workspace = folders.find((folder) => roots.includes(folder));
    if (comment) return this.byReference(comment, folders[0] ?? roots[0]);
    if (folders.length === 0) return {};
    const base = workspace ?? folders[0];
    const path = pathBelow(base, uri) ?? "";
    const matched = Object.keys(globs).find((glob) =>
      picomatch(glob, { dot: true, basename: !glob.includes("/") })(path),
    );
    if (matched !== undefined) return this.byReference({ text: globs[matched], span: { start: 0, end: 0 } }, base);
    const root =
      workspace ??
      (await this.discovery.projectAround(uri)) ??
      folders.findLast((folder) => fallbackRoots.includes(folder)) ??
      folders[0];
    for (const importer of await this.discovery.importersOf(uri, root)) {
      const type = (await cached(this.imported, importer, () => this.readImports(importer))).get(uri);
      if (type) return { type, via: fileName(importer) };
    }
    return {};
  }

  private async byReference({ text, span }: TypeReference, folder: string | undefined): Promise<TypeLink> {
    if (text === "off" || text === "none") return {};
    const fail = (reason: string): TypeLink => ({
      failure: problem(
        "unresolved-type",
        span,
        `The type link ${excerpt(text)} ${reason}, so this file is not checked against a type.`,
      ),
    });
    const reference = splitReference(text);
    if (!reference) return fail("is neither `path/to/file.zig Type` nor `off`");
    if (!folder) return fail("has no folder to start from");
    const zigUri = resolveUri(folder, reference.path);
    const found = await cached(this.named, `${zigUri} ${reference.names}`, () =>
      this.readNamed(zigUri, reference.names),
    );
    return typeof found === "string" ? fail(found) : { type: found, via: fileName(zigUri) };
  }

  /** The type, or the reason why there is none. */
  private async readNamed(zigUri: string, names: readonly string[]): Promise<ZigType | string> {
    if (!(await this.files.stat(zigUri))) return "names a file that does not exist";
    return this.withReader(async (definitions, reader) => {
      const module = await definitions.module(zigUri);
      if (!module) return "names a file that is unreadable or larger than 2 MB";
      const root = { module, node: module.root };
      const [first] = names;
      if (first !== undefined && !module.constantsOf(module.root).has(first)) {
        const isFileItself = names.length === 1 && fileName(zigUri) === `${first}.zig`;
        return isFileItself ? reader.read(root) : "names a type that was not found in that file";
      }
      const owner = await definitions.follow(root, names.slice(0, -1));
      const last = names.at(-1);
      const isAbsent =
        owner &&
        last !== undefined &&
        owner.module.isContainer(owner.node) &&
        !owner.module.constantsOf(owner.node).has(last);
      return isAbsent ? "names a type that was not found in that file" : reader.read(root, names);
    });
  }

  private readImports(zigUri: string): Promise<Map<string, ZigType>> {
    return this.withReader(async (definitions, reader) => {
      const types = new Map<string, ZigType>();
      const module = await definitions.module(zigUri);
      if (!module) return types;
      for (const { zonUri, type: node } of typedZonImports(module)) {
        const type = types.get(zonUri) ?? (await reader.read({ module, node }));
        if (type !== UNKNOWN) types.set(zonUri, type);
      }
      return types;
    });
  }

  private async withReader<Result>(
    use: (definitions: Definitions, reader: TypeReader) => Promise<Result>,
  ): Promise<Result> {
    this.parser ??= loadZigParser(this.readAsset);
    const definitions = new Definitions(this.files, await this.parser);
    try {
      return await use(definitions, new TypeReader(definitions));
    } finally {
      definitions.dispose();
    }
  }
}
