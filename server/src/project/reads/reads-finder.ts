import { fileName, hasPlace, nearestFirst } from "../../files/uris";
import type { Reads } from "../../types/reads";
import { followPath, keyOfField, MAX_NAMES } from "../../types/reads";
import type { LooseStruct } from "../../types/untyped-parts";
import { isMap, looseStructsOf } from "../../types/untyped-parts";
import type { ZonUse } from "../../zig/loads/import-uses";
import type { NamePlace } from "../../zig/syntax/mentions";
import { isBareName } from "../../zon/names";
import type { FilePlace } from "../../zon/problems";
import type { Tree } from "../../zon/syntax/tree";
import type { FileIndex } from "../disk/file-index";
import { importedNameKey, Key } from "../disk/file-index";
import type { Scopes } from "../disk/scopes";
import type { TrackedFiles } from "../disk/tracked-files";
import type { Fact } from "../facts";
import type { ZigFiles } from "../sources/zig-files";
import { importersOf } from "../typing/importers";
import type { Link } from "../typing/link";
import { isExplicit } from "../typing/link";
import { meantName } from "./meant-name";
import { SimilarStructs, StructTable } from "./similar-structs";

const MAX_ALIASES = 64;
const MAX_FILES_FOR_ALIAS = 100;
const MAX_SUSPECTS = 300;
const MAX_READING_FILES = 50;
/** The share of a file's names that the code must read, for an unread one to stand out. */
const MIN_SHARE_READ = 0.6;

/** Works out what the project's Zig reads of a ZON file, where no type says so. */
export class ReadsFinder {
  private readonly similar = new SimilarStructs(this.files);

  constructor(
    private readonly files: TrackedFiles,
    private readonly scopes: Scopes,
    private readonly zig: ZigFiles,
  ) {}

  /** `link` is absent for a manifest, whose fields Zig itself reads. */
  async of(uri: string, tree: Tree, link: Link | undefined, user: Fact | undefined): Promise<Reads | undefined> {
    if (!hasPlace(uri) || link?.isOptedOut) return undefined;
    const loose = (): LooseStruct[] => (link ? looseStructsOf(tree, link.type ?? link.unknown) : []);
    // A type that the user has named says it all, and then the project need not be searched.
    if (link && isExplicit(link) && loose().length === 0) return undefined;
    const index = await this.scopes.indexOf(uri, user);
    if (index.filesWith(Key.Zig, user).length === 0) return undefined;
    const uses = await this.untypedUsesOf(uri, tree, user);
    const structs = loose();
    const unread = structs.length > 0 ? await this.unreadIn(uri, tree, structs, uses, index, user) : {};
    return uses.length > 0 || Object.keys(unread).length > 0 ? { uses, unread } : undefined;
  }

  /** What the code takes from its imports of a file that give it no type. */
  async untypedUsesOf(uri: string, tree: Tree, user: Fact | undefined): Promise<ZonUse[]> {
    const index = await this.scopes.indexOf(uri, user);
    const importers: string[] = [];
    for (const importer of await importersOf(uri, index, this.zig, user)) {
      const imports = await this.zig.importsIn(importer, user);
      if (imports.some((found) => found.uri === uri && found.type.kind === "unknown")) importers.push(importer);
    }
    return importers.length > 0 ? this.usesOf(tree, importers, index, user, (other) => other === uri) : [];
  }

  /** The places in Zig that may read a field, likeliest first. `best` are those in the files that read most around it. */
  async placesOf(
    uri: string,
    name: string,
    around: readonly string[],
    user?: Fact,
  ): Promise<{ best: FilePlace[]; all(): Promise<FilePlace[]> }> {
    const index = await this.scopes.indexOf(uri, user);
    const company = around.slice(0, MAX_NAMES).map((other) => new Set(index.mentions.filesWith(other, user)));
    const ranked = nearestFirst(uri, index.mentions.filesWith(name, user), String)
      .map((file) => ({ file, score: company.filter((files) => files.has(file)).length }))
      .sort((first, second) => second.score - first.score)
      .slice(0, MAX_READING_FILES);
    const placesIn = async (files: typeof ranked): Promise<NamePlace[]> =>
      (await Promise.all(files.map(({ file }) => this.zig.placesOfName(file, name, user)))).flat();
    const plain = (places: readonly NamePlace[]): FilePlace[] =>
      places.map(({ uri: file, range }) => ({ uri: file, range }));
    const nearest = await placesIn(ranked.slice(0, 8));
    const top = new Set(ranked.flatMap(({ file, score }) => (score === ranked[0].score ? file : [])));
    const choices = [
      nearest.filter((one) => one.isString && top.has(one.uri)),
      nearest.filter(({ isString }) => isString),
      nearest.filter((one) => top.has(one.uri)),
    ];
    return {
      best: plain(choices.find(({ length }) => length > 0) ?? nearest),
      all: async () => plain(await placesIn(ranked)),
    };
  }

  /** Follows the imports through aliases, and through `pub` ones into other files. */
  private async usesOf(
    tree: Tree,
    importers: readonly string[],
    index: FileIndex,
    user: Fact | undefined,
    isTarget: (uri: string) => boolean,
  ): Promise<ZonUse[]> {
    const found: ZonUse[] = [];
    const tested = new Set<string>();
    const searches = new Map<string, { file: string; name?: string }>(importers.map((file) => [file, { file }]));
    let aliasesLeft = MAX_ALIASES;
    for (const { file, name } of searches.values()) {
      const result = await this.zig.zonUsesIn(file, name, user);
      for (const field of result.tested) tested.add(field);
      for (const use of result.uses.filter(({ uri }) => isTarget(uri))) {
        found.push(use);
        const { node, depth } = followPath(tree, use.path);
        if (!use.alias || (depth === use.path.length && !tree.isContainer(node)) || aliasesLeft-- <= 0) continue;
        const others = use.alias.isPublic
          ? nearestFirst(file, index.mentions.filesWith(use.alias.name, user), String)
          : [];
        for (const other of [file, ...others.slice(0, MAX_FILES_FOR_ALIAS)])
          searches.set(`${other} ${use.alias.name}`, { file: other, name: use.alias.name });
      }
    }
    return found.map((use) =>
      tested.has(String(use.path[followPath(tree, use.path).depth])) ? { ...use, isConditional: true } : use,
    );
  }

  private async unreadIn(
    uri: string,
    tree: Tree,
    structs: readonly LooseStruct[],
    uses: readonly ZonUse[],
    index: FileIndex,
    user: Fact | undefined,
  ): Promise<Reads["unread"]> {
    const isMentioned = (name: string): boolean => index.mentions.filesWith(name, user).length > 0;
    /** As the code spells a name, if it reads it. `texture3` may be built from `texture`. */
    const spellingOf = (name: string): string | undefined =>
      isMentioned(name)
        ? name
        : /\d$/.test(name)
          ? [name.replace(/\d{1,9}$/, ""), name.replace(/_\d{1,9}$/, "")].find(isMentioned)
          : undefined;
    const verdicts = new Map<string, boolean>();
    const isRead = (name: string): boolean => {
      if (!verdicts.has(name)) verdicts.set(name, spellingOf(name) !== undefined);
      return verdicts.get(name) === true;
    };
    const records = structs.filter(({ names }) => names.length <= MAX_NAMES);
    const suspects = new Map<string, { struct: LooseStruct; name: string; isAmongRead: boolean }>();
    for (const struct of records) {
      const unread = struct.names.filter((name) => !isRead(name));
      const read = struct.names.length - unread.length;
      // Where most names are unread, they are data.
      if (read < unread.length - 1) continue;
      for (const name of unread.filter(isBareName))
        if (suspects.size < MAX_SUSPECTS)
          suspects.set(keyOfField(struct, name), { struct, name, isAmongRead: read >= 2 && read > unread.length });
    }
    const result: Reads["unread"] = {};
    if (suspects.size === 0) return result;
    const names = [...verdicts.values()];
    const readCount = names.filter(Boolean).length;
    const isReadHere =
      readCount >= (names.length - 1) * MIN_SHARE_READ && !(await this.isHandedOver(uri, tree, uses, index, user));
    const saved = await this.similar.in(index, user);
    // An open document may have structs that its saved file lacks.
    const tables = saved.trees.has(tree) ? [saved] : [saved, new StructTable().add(uri, structs)];
    for (const [key, { struct, name, isAmongRead }] of suspects) {
      const mayBeReadElsewhere = struct.isForeign || !isReadHere || isMap(tree, struct);
      const meant = meantName({ uri, struct, name, mayBeReadElsewhere }, tables, isRead);
      const [place] =
        meant === undefined ? [] : (await this.placesOf(uri, spellingOf(meant) ?? meant, struct.names, user)).best;
      if (meant !== undefined && place) result[key] = { name, meant: { name: meant, place } };
      else if (isAmongRead && !mayBeReadElsewhere) result[key] = { name };
    }
    return result;
  }

  /** Whether the code gives the file, or a copy of it, to a dependency, or leaves it for one to find. */
  private async isHandedOver(
    uri: string,
    tree: Tree,
    own: readonly ZonUse[],
    index: FileIndex,
    user: Fact | undefined,
  ): Promise<boolean> {
    const name = fileName(uri);
    const importers = own.length > 0 ? [] : index.filesWith(importedNameKey(name), user);
    const uses = [...own, ...(await this.usesOf(tree, importers, index, user, (other) => fileName(other) === name))];
    const ofContainers = uses.filter(({ path }) => tree.isContainer(followPath(tree, path).node));
    return (
      ofContainers.some(({ leavesProject }) => leavesProject) ||
      (uses.length > 0 && uses.every(({ alias }) => alias?.isPublic))
    );
  }
}
