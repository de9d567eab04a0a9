import { fileName, nearestFirst, parentUri } from "../../files/uris";
import { MANIFEST_NAME } from "../../manifest/shape";
import { misspelledName } from "../../types/lookup";
import { hasMembers, withoutOptional, type ZigType } from "../../types/model";
import type { ParseCall } from "../../zig/loads";
import { nameOf } from "../../zon/syntax/literals";
import { Kind, ROOT, type Tree } from "../../zon/syntax/tree";

/** No more types than these are tried on one file, beside those that its name points to. */
const MAX_TRIED = 8;
const COPY_WORD =
  /^(?:example|sample|defaults?|template|tmpl|dist|base|local|dev|prod|test|demo|copy|old|new|backup|bak|\d+)$/;

/** How much points from a call to a file, apart from the file's content. */
export enum Hint {
  None,
  /** A path near the call names the file's folder. */
  Folder,
  NameInFile,
  NameInFunction,
  NameInCall,
}

export interface Candidate {
  call: ParseCall;
  hint: Hint;
  /** The name that points here is that of the file which this one is a copy of. */
  isCopy?: boolean;
  /** The call has another file's name nearer to it, so this one may be there for something else. */
  isAside?: boolean;
}

/** What a file may be a copy of: `config.example.zon` and `default-config.zon` of `config.zon`. */
function originalsOf(name: string): string[] {
  const stem = name.replace(/\.zon$/, "");
  const originals: string[] = [];
  for (const { 0: separator, index } of stem.matchAll(/[-_. ]/g)) {
    const [before, after] = [stem.slice(0, index), stem.slice(index + 1)];
    if (separator === "." || COPY_WORD.test(after)) originals.push(`${before}.zon`);
    if (separator === "." || COPY_WORD.test(before)) originals.push(`${after}.zon`);
  }
  return originals;
}

/** The names with which a value of this type begins, looking into lists. */
function firstNamesOf(declared: ZigType): Iterable<string> {
  const type = withoutOptional(declared);
  if (type.kind === "list") return firstNamesOf(type.item);
  return hasMembers(type)
    ? type.members.keys()
    : type.kind === "tuple"
      ? type.items.flatMap((item) => (hasMembers(item) ? [...item.members.keys()] : []))
      : [];
}

/** The same of a document. */
function firstNamesIn(tree: Tree): string[] {
  const names = new Set<string>();
  for (let node = ROOT; node < Math.min(tree.size, 2000); ) {
    const kind = tree.kind(node);
    if (kind === Kind.Field || kind === Kind.Enum) names.add(nameOf(tree, node));
    node = tree.isContainer(node) ? tree.firstItem(node) : tree.next(node);
  }
  return [...names];
}

/** The files and folders that the paths around a call may end in, in lower case. */
function namesAround(call: ParseCall): { files: Map<string, Hint>; folders: string[] } {
  const files = new Map<string, Hint>();
  const folders: string[] = [];
  for (const [level, paths] of call.paths.entries()) {
    for (const path of paths) {
      const [last, folder] = path.toLowerCase().split(/[\\/]/).filter(Boolean).reverse();
      const isPattern = /^(?:.*[}*])?\.zon$/.test(last);
      if (last?.endsWith(".zon") && !isPattern) {
        for (const name of [last, last.replace(/^.*[\s}]/, "")])
          if (!files.has(name)) files.set(name, Hint.NameInCall - level);
      } else folders.push((isPattern || /^\{.*\}$/.test(last) ? folder : last) ?? "");
    }
  }
  return { files, folders };
}

function addTo<Value>(table: Map<string, Value[]>, key: string, value: Value): void {
  const values = table.get(key);
  if (values) values.push(value);
  else table.set(key, [value]);
}

/** All calls of `std.zon.parse` in a project, arranged so that few are tried on each file. */
export class ParseCalls {
  private readonly byFileName = new Map<string, Candidate[]>();
  private readonly byFolderName = new Map<string, ParseCall[]>();
  private readonly byFieldName = new Map<string, ParseCall[]>();
  private readonly byEmbedded = new Map<string, ParseCall[]>();
  /** Files of one folder tend to begin alike. */
  private readonly alike = new Map<string, Candidate[]>();

  constructor(readonly all: readonly ParseCall[]) {
    for (const call of all) {
      if (call.embedded) addTo(this.byEmbedded, fileName(call.embedded).toLowerCase(), call);
      const { files, folders } = namesAround(call);
      const near = [...files].flatMap(([name, hint]) => (hint > Hint.NameInFile ? name : []));
      // A type for a few fields of the manifest resembles any file with a name and a version.
      if (near.length > 0 && near.every((name) => name === MANIFEST_NAME)) continue;
      for (const name of firstNamesOf(call.type)) addTo(this.byFieldName, name, call);
      for (const name of folders) addTo(this.byFolderName, name, call);
      for (const [name, hint] of files)
        addTo(this.byFileName, name, { call, hint, isAside: near.length > 0 && hint === Hint.NameInFile });
    }
  }

  embedding(uri: string): readonly ParseCall[] {
    return this.byEmbedded.get(fileName(uri).toLowerCase()) ?? [];
  }

  /** The calls near a path that ends in the file's name, nearest first. */
  naming(uri: string): Candidate[] {
    const name = fileName(uri).toLowerCase();
    const copied = originalsOf(name).flatMap((original) => this.byFileName.get(original) ?? []);
    const found = [
      ...(this.byFileName.get(name) ?? []),
      ...copied.map((candidate) => ({ ...candidate, isCopy: true })),
    ];
    return nearestFirst(uri, found, ({ call }) => call.via).slice(0, MAX_TRIED * 2);
  }

  /** The calls whose type shares most of the names that the document begins with, nearest first among equals. */
  resembling(uri: string, tree: Tree): Candidate[] {
    const folder = parentUri(uri);
    const first = firstNamesIn(tree);
    const names = first.filter((name) => this.byFieldName.has(name));
    // A lone name may be the slip itself.
    const meant = first.length === 1 && names.length === 0 && misspelledName(first[0], [...this.byFieldName.keys()]);
    if (meant) names.push(meant);
    const key = `${folder} ${names.sort()}`;
    let found = this.alike.get(key);
    if (!found) {
      const shared = new Map<ParseCall, number>();
      for (const name of names)
        for (const call of this.byFieldName.get(name) ?? []) shared.set(call, (shared.get(call) ?? 0) + 1);
      const inFolder = new Set(fileName(folder) === "src" ? [] : this.byFolderName.get(fileName(folder).toLowerCase()));
      const score = (call: ParseCall): number => (shared.get(call) ?? 0) + (inFolder.has(call) ? 1.5 : 0);
      found = nearestFirst(uri, new Set([...shared.keys(), ...inFolder]), ({ via }) => via)
        .sort((first, second) => score(second) - score(first))
        .slice(0, MAX_TRIED)
        .map((call) => ({ call, hint: inFolder.has(call) ? Hint.Folder : Hint.None }));
      this.alike.set(key, found);
    }
    return found;
  }
}
