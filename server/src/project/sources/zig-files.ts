import { childUri, fileName, parentUri } from "../../files/uris";
import { type TypeReference, UNKNOWN, type ZigType } from "../../types/model";
import { type BuildScript, readBuildScript } from "../../zig/build-script";
import { declaredTypes } from "../../zig/declared-types";
import { Definitions } from "../../zig/definitions";
import { genericLoadersIn, importsIn, type ParseCall, parseCallsIn, type TypedImport } from "../../zig/loads";
import { type AssetReader, MAX_ZIG_FILE_SIZE, ZigParser } from "../../zig/parser";
import type { Syntax } from "../../zig/syntax";
import { readTypeExpression } from "../../zig/type-expression";
import { TypeReader } from "../../zig/type-reader";
import { decodeSource } from "../../zon/source";
import type { TrackedFiles } from "../disk/tracked-files";
import { type Fact, Memo } from "../facts";
import { moduleRootOf } from "./modules";

/** The project's Zig files: each is parsed once, and what is read from it is kept until it changes. */
export class ZigFiles {
  private readonly parser: ZigParser;
  private readonly roots = new Memo<Promise<Syntax | undefined>>();
  private readonly scripts = new Memo<Promise<BuildScript | undefined>>();
  private readonly modules = new Memo<Promise<string | undefined>>();
  private readonly imports = new Memo<Promise<TypedImport[]>>();
  private readonly calls = new Memo<Promise<ParseCall[]>>();
  private readonly named = new Memo<Promise<ZigType | string>>();

  constructor(
    private readonly files: TrackedFiles,
    readAsset: AssetReader,
  ) {
    this.parser = new ZigParser(readAsset);
  }

  importsIn(uri: string, user: Fact | undefined): Promise<TypedImport[]> {
    return this.imports.get(uri, user, async (fact) => {
      const root = await this.parsed(uri, fact);
      return root ? importsIn(root, this.reader(fact)) : [];
    });
  }

  parseCallsIn(uri: string, user: Fact | undefined): Promise<ParseCall[]> {
    return this.calls.get(uri, user, async (fact) => {
      const root = await this.parsed(uri, fact);
      return root ? parseCallsIn(root, this.reader(fact)) : [];
    });
  }

  async genericLoadersIn(uri: string, user: Fact | undefined): Promise<string[]> {
    const root = await this.parsed(uri, user);
    return root ? genericLoadersIn(root) : [];
  }

  /** The type, or the reason why there is none. */
  typeAt({ uri, expression }: TypeReference, user: Fact | undefined): Promise<ZigType | string> {
    return this.named.get(`${uri} ${expression}`, user, async (fact) => {
      const info = await this.files.stat(uri, fact);
      if (!info) return "names a file that does not exist";
      if (info.isFolder || info.size > MAX_ZIG_FILE_SIZE) return "names a file that is unreadable or larger than 2 MB";
      const root = await this.parsed(uri, fact);
      return root ? readTypeExpression(root, expression, this.parser, this.reader(fact)) : UNKNOWN;
    });
  }

  /** Every type that a file declares under a name. */
  async typesIn(uri: string, most: number): Promise<ZigType[]> {
    const root = await this.parsed(uri, undefined);
    const reader = this.reader(undefined);
    const types: ZigType[] = [];
    for (const node of root ? declaredTypes(root).slice(0, most) : []) types.push(await reader.read({ node }));
    return types;
  }

  buildScriptIn(folder: string, user: Fact | undefined): Promise<BuildScript | undefined> {
    return this.scripts.get(folder, user, async (fact) => {
      const root = await this.parsed(childUri(folder, "build.zig"), fact);
      return root && readBuildScript(root);
    });
  }

  private parsed(uri: string, user: Fact | undefined): Promise<Syntax | undefined> {
    return this.roots.get(uri, user, async (fact) => {
      const bytes = await this.files.read(uri, MAX_ZIG_FILE_SIZE, fact);
      return bytes && this.parser.parse({ uri, text: decodeSource(bytes).text });
    });
  }

  private reader(user: Fact | undefined): TypeReader {
    const moduleRoot = (name: string, importer: string): Promise<string | undefined> => {
      const isScript = fileName(importer) === "build.zig";
      return this.modules.get(`${parentUri(importer)} ${isScript} ${name}`, user, (fact) =>
        moduleRootOf(name, importer, this.files, (folder) => this.buildScriptIn(folder, fact), fact),
      );
    };
    return new TypeReader(new Definitions({ parsed: (uri) => this.parsed(uri, user), moduleRoot }));
  }
}
