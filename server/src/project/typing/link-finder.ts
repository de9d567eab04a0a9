import { isSameFile } from "../../files/file-system";
import type { PathTest } from "../../files/globs";
import { Pacer } from "../../files/pacer";
import { fileName, hasPlace, nearestFirst, parentUri, pathBelow, resolveUri } from "../../files/uris";
import { checkAgainst } from "../../types/checker";
import { isSameDeclaration, type Reading, type ZigType } from "../../types/model";
import { resemblance } from "../../types/resemblance";
import type { ParseCall } from "../../zig/loads/loads";
import { MAX_WRAPPERS, PARSE_NAMES } from "../../zig/loads/loads";
import { callMention } from "../../zig/syntax/mentions";
import { excerpt, ProblemList, problem, visible } from "../../zon/problems";
import type { Tree } from "../../zon/syntax/tree";
import type { Span } from "../../zon/text/edits";
import type { FileIndex } from "../disk/file-index";
import { nameKey } from "../disk/file-index";
import type { Scopes } from "../disk/scopes";
import type { TrackedFiles } from "../disk/tracked-files";
import { type Fact, Memo } from "../facts";
import type { ZigFiles } from "../sources/zig-files";
import type { ConfigFinder } from "../style/config-finder";
import type { Guess } from "./guess";
import { guessByOwnReader, guessType, isEvident } from "./guess";
import { importersOf } from "./importers";
import type { Link, LinkKind } from "./link";
import { Hint, originalsOf, ParseCalls } from "./parse-calls";
import { isOff, type SpelledLink, splitLink, typeCommentOf } from "./type-comment";

/** The setting `zon.types`: globs, and the link for the files they match. */
export type TypeGlobs = readonly { matches: PathTest; link: string }[];

const MAX_LOADERS = 200;
const MAX_NAMING_FILES = 8;
const FILE_START: Span = { start: 0, end: 0 };

/** Works out which Zig type a ZON file has: as the user says, else as the Zig code shows, else by a guess. */
export class LinkFinder {
  private readonly calls = new Memo<Promise<ParseCalls>>(this.files.memory);

  constructor(
    private readonly files: TrackedFiles,
    private readonly scopes: Scopes,
    private readonly configs: ConfigFinder,
    private readonly zig: ZigFiles,
  ) {}

  /** `earlier` is the link that an open document had until now. Its guess outlasts typing and a rename in Zig. */
  async link(uri: string, tree: Tree, globs: TypeGlobs, user: Fact | undefined, earlier?: Link): Promise<Link> {
    const comment = typeCommentOf(tree);
    if (!hasPlace(uri)) {
      if (comment && uri.startsWith("untitled:")) return this.asSpelled(comment, "comment", this.scopes.roots[0], user);
      return { whyNone: "the document is not a file of the project" };
    }
    const explicit = comment
      ? await this.asSpelled(comment, "comment", parentUri(uri), user)
      : await this.byGlob(uri, globs, user);
    if (explicit)
      return explicit.type ? { ...explicit, reading: await this.readingOf(uri, tree, explicit.type, user) } : explicit;
    const index = await this.scopes.indexOf(uri, user);
    const imported = await this.byImport(uri, tree, index, user);
    if (imported?.type) return imported;
    const calls = await this.callsOf(index, user);
    for (const { type, reading, via, embedded = "" } of calls.embedding(uri)) {
      if (!reading.isWrapped && (await isSameFile(this.files.for(user), embedded, uri)))
        return { type, reading, via, how: "embed" };
    }
    const guess =
      guessType(uri, tree, calls, imported !== undefined, earlier?.call) ??
      (await this.byOwnReader(uri, tree, index, user));
    if (!guess) {
      const whyNone =
        calls.all.length > 0
          ? "no Zig file imports it, and no type that the project parses fits it"
          : "no Zig file imports it or parses ZON into a known type";
      return imported ?? { whyNone };
    }

    const { type, reading, via, reference } = guess.call;
    return { type, reading, via, reference, call: guess.call, how: guess.hint > Hint.Folder ? "name" : "fit" };
  }

  /** The types into which a file is imported, or parsed near its name. */
  async typesReading(uri: string): Promise<ZigType[]> {
    const index = await this.scopes.indexOf(uri, undefined);
    const calls = await this.callsOf(index, undefined);
    const named = calls.naming(uri).flatMap(({ call, isCopy, isAside }) => (isCopy || isAside ? [] : call));
    const types = [...calls.embedding(uri), ...named].map(({ type }) => type);
    for (const via of await importersOf(uri, index, this.zig, undefined))
      for (const found of await this.zig.importsIn(via, undefined)) if (found.uri === uri) types.push(found.type);
    return types;
  }

  callsOf(index: FileIndex, user: Fact | undefined): Promise<ParseCalls> {
    return this.calls.get(index.root, user, async (fact) => {
      const calls: ParseCall[] = [];
      const pacer = new Pacer();
      const withZon = new Set(index.mentions.filesWith("zon", fact));
      /** The files to look at, each with the loaders that it may call. */
      let next = new Map<string, string[]>();
      for (const name of withZon.size > 0 ? PARSE_NAMES : [])
        for (const uri of index.mentions.filesWith(name, fact)) if (withZon.has(uri)) next.set(uri, []);
      const [parsers, loaders] = [new Set<string>(), new Set<string>()];
      for (let depth = 0; depth <= MAX_WRAPPERS; depth++) {
        const current = next;
        next = new Map();
        for (const [uri, known] of current) {
          if (!parsers.has(uri)) calls.push(...(await this.zig.parseCallsIn(uri, fact)));
          parsers.add(uri);
          for (const name of await this.zig.genericLoadersIn(uri, known, fact)) {
            if (loaders.has(name) || loaders.size === MAX_LOADERS) continue;
            loaders.add(name);
            for (const caller of index.mentions.filesWith(callMention(name), fact))
              next.set(caller, [...(next.get(caller) ?? []), name]);
          }
          await pacer.giveWay();
        }
      }
      return new ParseCalls(calls);
    });
  }

  private async byOwnReader(
    uri: string,
    tree: Tree,
    index: FileIndex,
    user: Fact | undefined,
  ): Promise<Guess | undefined> {
    const name = fileName(uri).toLowerCase();
    for (const wanted of [name, ...originalsOf(name)]) {
      for (const via of nearestFirst(uri, index.filesWith(nameKey(wanted), user), String).slice(0, MAX_NAMING_FILES)) {
        const guess = guessByOwnReader(uri, tree, await this.zig.ownReaderCallsIn(via, user));
        if (guess) return guess;
      }
    }
    return undefined;
  }

  private async byGlob(uri: string, globs: TypeGlobs, user: Fact | undefined): Promise<Link | undefined> {
    const configs = await this.configs.around(uri, user);
    const settings = globs.length > 0 ? [{ folder: this.scopes.rootOf(uri) ?? parentUri(uri), types: globs }] : [];
    for (const source of [...configs, ...settings]) {
      const link = source.types.find(({ matches }) => matches(pathBelow(source.folder, uri) ?? ""))?.link;
      if (link !== undefined)
        return this.asSpelled(
          { text: link, span: FILE_START },
          "uri" in source ? "config" : "setting",
          source.folder,
          user,
        );
    }
    return undefined;
  }

  private async asSpelled(
    { text, span }: SpelledLink,
    how: LinkKind,
    folder: string | undefined,
    user: Fact | undefined,
  ): Promise<Link> {
    if (isOff(text)) return { whyNone: "its link is turned off", isOptedOut: true };
    const fail = (reason: string): Link => ({
      whyNone: `its link ${reason}`,
      isOptedOut: true,
      failure: problem(
        "unresolved-type",
        span,
        `The type link ${excerpt(text)} ${reason}, so this file is not checked against a type.`,
      ),
    });
    const parts = splitLink(text);
    if (!parts) return fail("is neither `path/to/file.zig Type` nor `off`");
    if (!folder) return fail("has no folder to start from");
    const via = resolveUri(folder, parts.path);
    const type = await this.zig.typeAt({ uri: via, expression: parts.expression }, user);
    if (typeof type === "string") return fail(type);
    return type.kind === "unknown"
      ? {
          whyNone: `its link names an unknown type, because ${type.why ?? "its file has a syntax error"}`,
          unknown: type,
        }
      : { type, how, via };
  }

  /** A link does not say how the file is read. That is looked up where a lenient reader would excuse a finding. */
  private async readingOf(
    uri: string,
    tree: Tree,
    type: ZigType,
    user: Fact | undefined,
  ): Promise<Reading | undefined> {
    const problems = new ProblemList();
    checkAgainst(tree, type, problems);
    if (!problems.sorted().some(({ code }) => code === "unknown-field" || code === "missing-field")) return undefined;
    const index = await this.scopes.indexOf(uri, user);
    const core = (outer: ZigType): ZigType =>
      outer.kind === "list" ? core(outer.item) : outer.kind === "optional" ? core(outer.child) : outer;
    const readings = (await this.callsOf(index, user)).all
      .filter((call) => isSameDeclaration(core(call.type), core(type)))
      .map(({ reading }) => reading);
    if (readings.length === 0 || (await this.byImport(uri, tree, index, user))?.type) return undefined;
    return {
      ignoresUnknownFields: readings.some((one) => one.ignoresUnknownFields),
      updates: readings.some((one) => one.updates),
    };
  }

  private async byImport(uri: string, tree: Tree, index: FileIndex, user: Fact | undefined): Promise<Link | undefined> {
    let untyped: Link | undefined;
    for (const via of await importersOf(uri, index, this.zig, user)) {
      for (const found of await this.zig.importsIn(via, user)) {
        if (!(await isSameFile(this.files.for(user), found.uri, uri))) continue;
        if (found.type.kind !== "unknown") return { type: found.type, how: "import", via };
        const { why, wraps } = found.type;
        const reading = { isWrapped: true };
        if (
          wraps &&
          isEvident({ likeness: resemblance(tree, wraps, reading), call: { reading }, hint: Hint.NameInCall })
        )
          untyped = { type: wraps, reading, how: "fit", via };
        const manner = why ? `with an unknown type, because ${why}` : "without a type that can be worked out";
        untyped ??= { whyNone: `${visible(fileName(via))} imports it ${manner}`, unknown: found.type };
      }
    }
    return untyped;
  }
}
