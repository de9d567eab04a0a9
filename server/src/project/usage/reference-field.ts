// A field whose strings name the files of a folder, as `.texture = "amber.png"` or `.prefab = "game:goblin"` do.

import { type FileNames, folderOfPath, nameOfPath, stemOf } from "./file-names";

/** So many of a field's strings suggest the folders that are then tried on all. */
const SAMPLE_SIZE = 24;
const MAX_FOLDERS_PER_STRING = 200;
const FOLDERS_TRIED = 4;
/** It takes so many different strings that name a file of one folder. */
const MIN_NAMES = 2;

/** A string in its parts: `2 ` and `game:` and `log/oak` and `:0b11`. */
export interface Reference {
  before: string;
  /** Without its colon. */
  prefix: string;
  path: string;
  after: string;
}

/** Undefined for a string that cannot tell anything: an empty one, a pattern, a URL or a path out of the project. */
export function readReference(text: string): Reference | undefined {
  if (/^$|[{}*$%\\\p{Cc}]|\w:\/\/.*\.\w+\/|https?:|\.\.\/|^[/~#]|\/$/u.test(text)) return undefined;
  const [, before, prefix, slashes, path, after] = /^(.*\s)??([a-z_][\w-]*):(\/*)([^\s:#?@[]+)(.*)$/i.exec(text) ?? [];
  if (path) return { before: before ?? "", prefix: prefix + (slashes && `:${slashes}`), path, after };
  const [, dot, plain, rest] = /^(\.\/|)([^:#?@[]*)(.*)$/.exec(text) ?? [];
  return plain ? { before: dot, prefix: "", path: plain, after: rest } : undefined;
}

export function spellReference({ before, prefix, path, after }: Reference): string {
  return before + (prefix === "" || prefix.includes(":") ? prefix : `${prefix}:`) + path + after;
}

/** As `.old` and `.formerName` do. */
export function namesOldValue(place: string): boolean {
  return /\.(?:old|former|previous|was)(?![a-z])[^.]*$/.test(place);
}

/** The file that a string names, and the folder that it is named from. */
export interface Referent {
  folder: string;
  path: string;
}

function commonest(words: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return [...counts].sort((first, second) => second[1] - first[1]).map(([word]) => word);
}

function extensionOf(path: string): string {
  const name = nameOfPath(path);
  return name.slice(stemOf(name).length);
}

export class ReferenceField {
  /** What most strings begin with. */
  readonly prefix: string;
  /** The strings that may name nothing. All others plainly name a file. */
  readonly suspects: ReadonlySet<string>;
  private usual?: { extensions: string[]; spellsExtension: boolean };

  /** `folders` are in the order of how many strings lead there. `unnamed` are the strings that lead to none. */
  constructor(
    readonly files: FileNames,
    readonly folders: readonly string[],
    private readonly references: readonly HeldReference[],
    unnamed: readonly HeldReference[],
  ) {
    this.prefix = commonest(references.map(({ prefix }) => prefix))[0];
    this.suspects = new Set(
      [...unnamed, ...references.filter(({ prefix }) => prefix !== this.prefix)].map(({ text }) => text),
    );
  }

  /** Those of the files that are named, commonest first. */
  get extensions(): readonly string[] {
    return this.usualSpelling().extensions;
  }

  private usualSpelling(): NonNullable<ReferenceField["usual"]> {
    if (this.usual) return this.usual;
    const { files, folders, references } = this;
    const extensions = commonest(
      references.flatMap(({ path }) => folders.flatMap((folder) => files.at(folder + path).map(extensionOf))),
    );
    const spellsExtension =
      references.filter(({ path }) => extensionOf(path) === extensions[0]).length * 2 > references.length;
    this.usual = { extensions, spellsExtension };
    return this.usual;
  }

  /** What a string in the file at `from` names. */
  resolve({ prefix, path }: Reference, from: string): Referent | undefined {
    const rank = (file: string): number => this.extensions.indexOf(extensionOf(file)) >>> 0;
    for (const folder of this.foldersFor(prefix, from)) {
      const [best] = this.files.at(folder + path).toSorted((first, second) => rank(first) - rank(second));
      if (best) return { folder, path: best };
    }
    return undefined;
  }

  /** Whether a prefix is one whose files we can see. Another may be that of a mod which is not here. */
  knowsPrefix(prefix: string): boolean {
    return prefix === this.prefix || prefix === "" || this.foldersOfPrefix(prefix).length > 0;
  }

  /** All files that a string in the file at `from` could name, as it would spell them. */
  choices(from: string): Reference[] {
    const own = this.foldersBeside(from);
    return [...new Set([...this.folders, ...own])].flatMap((folder) => {
      const depth = this.folders[0].split("/").indexOf(this.prefix);
      const prefix = own.includes(folder) && depth >= 0 ? folder.split("/")[depth] : this.prefix;
      const { spellsExtension } = this.usualSpelling();
      return this.files
        .below(folder)
        .filter((path) => this.extensions.slice(0, spellsExtension ? undefined : 1).includes(extensionOf(path)))
        .map((path) => path.slice(folder.length, path.length - (spellsExtension ? 0 : extensionOf(path).length)))
        .map((path) => ({ before: "", prefix, path, after: "" }));
    });
  }

  /** The folders of the mod that the file at `from` belongs to. */
  foldersBeside(from: string): string[] {
    return this.folders.flatMap((folder) => this.besideFile(folder, from));
  }

  private foldersFor(prefix: string, from: string): string[] {
    const ofPrefix = prefix === this.prefix ? [] : this.foldersOfPrefix(prefix);
    if (ofPrefix.length > 0) return ofPrefix;
    const own = this.foldersBeside(from);
    return prefix === "" ? [...own, ...this.folders] : [...this.folders, ...own];
  }

  /** As `assets/mod/textures/` for the prefix `mod`, where `game` leads to `assets/game/textures/`. */
  private foldersOfPrefix(prefix: string): string[] {
    return this.folders.flatMap((folder) => this.withStep(folder, folder.split("/").indexOf(this.prefix), prefix));
  }

  /** As `assets/mod/textures/` for a file in `assets/mod/blocks/`. */
  private besideFile(folder: string, from: string): string[] {
    const [steps, own] = [folder.split("/"), folderOfPath(from).split("/")];
    const depth = steps.findIndex((step, index) => step !== own[index]);
    return depth < Math.min(steps.length - 2, own.length - 1) ? this.withStep(folder, depth, own[depth]) : [];
  }

  private withStep(folder: string, depth: number, name: string): string[] {
    const other = folder
      .split("/")
      .map((step, index) => (index === depth ? name : step))
      .join("/");
    return depth >= 0 && other !== folder && this.files.hasFolder(other) ? [other] : [];
  }
}

/** A string of a field, and the paths of up to two files that have it there. */
type HeldReference = Reference & { text: string; holders: readonly string[] };

/** A record and its picture often have one name. Only the name of the field tells which of them it means. */
const ASSET_FIELD = /texture|sprite|icon|image|img|picture|model|mesh|sound|music|audio|shader|font|script/i;
/** A folder that is named after the field wins over one that has a few more of its names. */
const NAMESAKE_WEIGHT = 1.25;

function isOwnName({ path, holders }: HeldReference): boolean {
  return holders.every((holder) => stemOf(nameOfPath(holder)) === nameOfPath(path));
}

/** How well a folder explains some strings of a field, and which it leaves. */
function tryFolder(
  files: FileNames,
  folder: string,
  field: string,
  strings: readonly HeldReference[],
): { folder: string; left: HeldReference[]; score: number } {
  const isAsset = ASSET_FIELD.test(field);
  const namesOther = ({ path, holders }: HeldReference): boolean =>
    files.at(folder + path).some((file) => holders.length > 1 || holders[0] !== file);
  // Where each file only names itself, the field refers to nothing.
  const countsOwn = !isAsset && strings.some(namesOther);
  const left = strings.filter((one) => !(countsOwn ? files.at(folder + one.path).length > 0 : namesOther(one)));
  const isNamesake = field.length >= 3 && nameOfPath(folder.slice(0, -1)).toLowerCase().includes(field);
  const hasRecords = strings.slice(0, SAMPLE_SIZE).some(({ path }) => files.at(folder + path)[0]?.endsWith(".zon"));
  const score =
    (strings.length - left.length) * (isNamesake ? NAMESAKE_WEIGHT : 1) + (hasRecords === isAsset ? 0 : 0.1);
  return { folder, left, score };
}

/** `strings` has the paths of the files that hold each. Undefined unless most name the files of one folder. */
export function findReferenceField(
  place: string,
  strings: ReadonlyMap<string, readonly string[]>,
  files: FileNames,
): ReferenceField | undefined {
  const all = [...strings].flatMap(([text, holders]): HeldReference[] => {
    const reference = readReference(text);
    return reference ? [Object.assign(reference, { text, holders })] : [];
  });
  // A record that bears the name of its file refers to nothing, though its picture may have that name too.
  if (/^\.(?:name|id|key|title|label)$/i.test(place) && all.filter(isOwnName).length * 2 > all.length) return undefined;
  const words = place.match(/[A-Z]?[a-z]+/g) ?? [];
  const field = (words.slice(-2).findLast((word) => ASSET_FIELD.test(word)) ?? words.at(-1) ?? "")
    .toLowerCase()
    .replace(/s$/, "");
  const folders: string[] = [];
  let rest = all;
  // Some fields name the files of several folders, such as blocks and items.
  while (rest.length >= MIN_NAMES && folders.length < FOLDERS_TRIED) {
    const step = Math.ceil(rest.length / SAMPLE_SIZE);
    const sample = rest.filter((_, index) => index % step === 0);
    const votes = sample.flatMap(({ path }) => files.foldersWith(path, MAX_FOLDERS_PER_STRING));
    const hasEnough = (folder: string): boolean =>
      folders.length > 0 || votes.filter((one) => one === folder).length * 3 >= sample.length;
    const [best] = commonest(votes)
      .slice(0, FOLDERS_TRIED)
      .filter(hasEnough)
      .map((folder) => tryFolder(files, folder, field, rest))
      .sort((first, second) => second.score - first.score);
    const named = best ? rest.length - best.left.length : 0;
    if (named < MIN_NAMES || (folders.length === 0 && named * 2 <= all.length)) break;
    folders.push(best.folder);
    rest = best.left;
  }
  return folders.length > 0 ? new ReferenceField(files, folders, all, rest) : undefined;
}
