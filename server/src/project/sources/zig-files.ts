import { childUri, fileName, parentUri } from "../../files/uris";
import { type TypeReference, UNKNOWN, type ZigType } from "../../types/model";
import { type BuildScript, readBuildScript } from "../../zig/build/build-script";
import type { FileReference } from "../../zig/build/file-references";
import { fileReferencesIn } from "../../zig/build/file-references";
import { relativeImportsOf } from "../../zig/build/script-values";
import type { ZonUses } from "../../zig/loads/import-uses";
import { zonUsesIn } from "../../zig/loads/import-uses";
import {
  genericLoadersIn,
  importsIn,
  ownReaderCallsIn,
  type ParseCall,
  parseCallsIn,
  type TypedImport,
} from "../../zig/loads/loads";
import type { NamePlace } from "../../zig/syntax/mentions";
import { placesOfName } from "../../zig/syntax/mentions";
import { MAX_ZIG_FILE_SIZE, type ZigParser } from "../../zig/syntax/parser";
import type { Syntax } from "../../zig/syntax/syntax";
import { declaredTypes } from "../../zig/types/declared-types";
import { Definitions } from "../../zig/types/definitions";
import { readTypeExpression } from "../../zig/types/type-expression";
import { TypeReader } from "../../zig/types/type-reader";
import { decodeSource } from "../../zon/source";
import type { TrackedFiles } from "../disk/tracked-files";
import { type Fact, Memo } from "../facts";
import { ParseCalls } from "../typing/parse-calls";
import { absentDependencyFor, moduleRootOf } from "./modules";

/** The trees of so many characters are kept at hand during a burst of work. */
const KEPT_LENGTH = 4 * 1024 * 1024;
const FILES_FOR_A_GLANCE = 8;
const MAX_SCRIPT_PARTS = 32;

/** The project's Zig files. What is read from one is kept until it changes, and its tree only for a moment. */
export class ZigFiles {
  private keptLength = 0;
  private readonly roots = new Memo<{ length: number; root: Promise<Syntax | undefined> }>(
    this.files.memory,
    ({ length }) => {
      this.keptLength -= length;
    },
  );
  private readonly scripts = new Memo<Promise<BuildScript | undefined>>(this.files.memory);
  private readonly modules = new Memo<Promise<string | undefined>>(this.files.memory);
  private readonly imports = new Memo<Promise<TypedImport[]>>(this.files.memory);
  private readonly calls = new Memo<Promise<ParseCall[]>>(this.files.memory);
  private readonly ownCalls = new Memo<Promise<ParseCalls>>(this.files.memory);
  private readonly uses = new Memo<Promise<ZonUses>>(this.files.memory);
  private readonly places = new Memo<Promise<NamePlace[]>>(this.files.memory);
  private readonly references = new Memo<Promise<FileReference[]>>(this.files.memory);
  private readonly loaders = new Memo<Promise<string[]>>(this.files.memory);
  private readonly named = new Memo<Promise<ZigType | string>>(this.files.memory);

  constructor(
    private readonly files: TrackedFiles,
    private readonly parser: ZigParser,
  ) {}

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

  fileReferencesIn(uri: string, user: Fact | undefined): Promise<FileReference[]> {
    return this.references.get(uri, user, async (fact) => {
      const root = await this.parsed(uri, fact);
      return root ? fileReferencesIn(root) : [];
    });
  }

  ownReaderCallsIn(uri: string, user: Fact | undefined): Promise<ParseCalls> {
    return this.ownCalls.get(uri, user, async (fact) => {
      const root = await this.parsed(uri, fact);
      return new ParseCalls(root ? await ownReaderCallsIn(root, this.reader(fact)) : []);
    });
  }

  /** The uses of ZON files that start at this name, or without one at an `@import`. */
  zonUsesIn(uri: string, name: string | undefined, user: Fact | undefined): Promise<ZonUses> {
    return this.uses.get(`${uri} ${name ?? ""}`, user, async (fact) => {
      const root = await this.parsed(uri, fact);
      return root ? zonUsesIn(root, name, this.reader(fact)) : { uses: [], tested: [] };
    });
  }

  placesOfName(uri: string, name: string, user: Fact | undefined): Promise<NamePlace[]> {
    return this.places.get(`${uri} ${name}`, user, async (fact) => {
      const bytes = await this.files.read(uri, MAX_ZIG_FILE_SIZE, fact);
      return bytes ? placesOfName(uri, decodeSource(bytes).text, name) : [];
    });
  }

  /** `known` are the loaders of other files that this one may call. */
  genericLoadersIn(uri: string, known: readonly string[], user: Fact | undefined): Promise<string[]> {
    return this.loaders.get(`${uri} ${known}`, user, async (fact) => {
      const root = await this.parsed(uri, fact);
      return root ? genericLoadersIn(root, new Set(known)) : [];
    });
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

  /** Every type that a file declares under a name, well enough to tell whether a document resembles it. */
  async typesIn(uri: string, most: number): Promise<ZigType[]> {
    const root = await this.parsed(uri, undefined);
    const reader = this.reader(undefined, FILES_FOR_A_GLANCE);
    const types: ZigType[] = [];
    for (const node of root ? declaredTypes(root).slice(0, most) : []) types.push(await reader.read({ node }));
    return types;
  }

  buildScriptIn(folder: string, user: Fact | undefined): Promise<BuildScript | undefined> {
    return this.scripts.get(folder, user, async (fact) => {
      const root = await this.parsed(childUri(folder, "build.zig"), fact);
      const parts = new Map(root ? [[root.file.uri, root]] : []);
      for (const part of parts.values()) {
        for (const uri of relativeImportsOf(part)) {
          const isHelper =
            uri.endsWith(".zig") && fileName(uri) !== "build.zig" && !parts.has(uri) && parts.size < MAX_SCRIPT_PARTS;
          const helper = isHelper ? await this.parsed(uri, fact) : undefined;
          if (helper?.file.text.includes("Build")) parts.set(uri, helper);
        }
      }
      return root && readBuildScript([...parts.values()]);
    });
  }

  /** `user` rests on the file and not on its tree, so the tree can go while what was read from it stays. */
  private async parsed(uri: string, user: Fact | undefined): Promise<Syntax | undefined> {
    const length = (await this.files.stat(uri, user))?.size;
    if (length === undefined || length > MAX_ZIG_FILE_SIZE) return undefined;
    for (const oldest of this.roots.entries.keys()) {
      if (this.keptLength <= KEPT_LENGTH) break;
      this.roots.forget(oldest);
    }
    const parse = async (fact: Fact): Promise<Syntax | undefined> => {
      const bytes = await this.files.read(uri, MAX_ZIG_FILE_SIZE, fact);
      return bytes && this.parser.parse({ uri, text: decodeSource(bytes).text });
    };
    return this.roots.get(uri, undefined, (fact) => {
      this.keptLength += length;
      return { length, root: parse(fact) };
    }).root;
  }

  private reader(user: Fact | undefined, maxFiles?: number): TypeReader {
    const moduleRoot = (name: string, importer: string): Promise<string | undefined> => {
      const isScript = fileName(importer) === "build.zig";
      return this.modules.get(`${parentUri(importer)} ${isScript} ${name}`, user, (fact) =>
        moduleRootOf(name, importer, this.files, (folder) => this.buildScriptIn(folder, fact), fact),
      );
    };
    const absentDependency = (name: string, importer: string): Promise<string | undefined> =>
      absentDependencyFor(name, importer, this.files, (folder) => this.buildScriptIn(folder, user), user);
    return new TypeReader(
      new Definitions({ parsed: (uri) => this.parsed(uri, user), moduleRoot, absentDependency }, maxFiles),
    );
  }
}
