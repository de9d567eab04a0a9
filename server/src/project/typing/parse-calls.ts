import { fileName, nearestFirst, parentUri, sortedAround } from "../../files/uris";
import { MANIFEST_NAME } from "../../manifest/shape";
import { hasMembers, type ParseOptions, withoutOptional, type ZigType } from "../../types/model";
import { firstNamesIn } from "../../types/places";
import { intendedAmong } from "../../types/typos";
import type { ParseCall, Paths } from "../../zig/loads/loads";
import type { Tree } from "../../zon/syntax/tree";
import { addTo } from "../../zon/tables";

/** No more types than these are tried on one file, beside those that its name points to. */
const MAX_TRIED = 8;
/** A path stands for no more calls of one function or file than these. */
const MAX_IN_GROUP = 64;
const MAX_PATH_LENGTH = 1000;
const COPY_WORD =
  /^(?:example|sample|defaults?|template|tmpl|dist|base|local|dev|prod|test|demo|copy|old|new|backup|bak|\d+)$/;

/** How much points from a call to a file, apart from the file's content. */
export enum Evidence {
  None,
  /** A path near the call names the file's folder, or the folder is named after the type, as `levels` is. */
  Folder,
  NameInFile,
  NameInFunction,
  NameInCall,
}

export interface Candidate {
  call: ParseCall;
  evidence: Evidence;
  /** The name that points here is that of the file which this one is a copy of. */
  isCopy?: boolean;
  /** The call has another file's name nearer to it, so this one may be there for something else. */
  isAside?: boolean;
}

/** For a type that the code gives to this very file, other than by a call of the parser. */
export function candidateOf(via: string, type: ZigType, parseOptions: ParseOptions = {}): Candidate {
  const call: ParseCall = { via, type, parseOptions, paths: { inCall: [], inFunctions: [], inFile: [] } };
  return { call, evidence: Evidence.NameInCall };
}

/** What a file may be a copy of: `config.example.zon` and `default-config.zon` of `config.zon`. */
export function originalsOf(name: string): string[] {
  const stem = name.endsWith(".zon") ? name.slice(0, -".zon".length) : name;
  const originals: string[] = [];
  for (let index = 0; index < stem.length; index++) {
    const separator = stem[index];
    if (separator !== "_" && separator !== "-" && separator !== "." && separator !== " ") continue;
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

/** The calls that have the same paths around them, and the files and folders that those may end in, in lower case. */
interface Surrounded {
  calls: ParseCall[];
  files: Set<string>;
  folders: Set<string>;
  namesOtherThanManifest: boolean;
}

function namesIn(paths: Paths): Surrounded {
  const [files, folders] = [new Set<string>(), new Set<string>()];
  for (const path of paths) {
    if (path.length > MAX_PATH_LENGTH) continue;
    const [last, folder] = path.toLowerCase().split(/[\\/]/).filter(Boolean).reverse();
    const isPattern = /^(?:.*[}*])?\.zon$/.test(last);
    if (last?.endsWith(".zon") && !isPattern) files.add(last).add(last.replace(/^.*[\s}]/, ""));
    else folders.add((isPattern || /^\{.*\}$/.test(last) ? folder : last) ?? "");
  }
  return { calls: [], files, folders, namesOtherThanManifest: [...files].some((name) => name !== MANIFEST_NAME) };
}

function viaOf({ via }: { via: string }): string {
  return via;
}

/** All calls of `std.zon.parse` in a project, arranged so that few are tried on each file. */
export class ParseCalls {
  private readonly byFileName = new Map<string, { via: string; calls: ParseCall[]; evidence: Evidence }[]>();
  private readonly byFolderName = new Map<string, { via: string; calls: ParseCall[] }[]>();
  /** The calls with a file's name in them or in their function. */
  private readonly withNameNear = new Set<ParseCall>();
  /** The calls whose type is tried on a file by its content alone. */
  private readonly guessable: ParseCall[] = [];
  private readonly byFieldName = new Map<string, ParseCall[]>();
  private readonly namesByType = new Map<ZigType, ReadonlySet<string>>();
  private readonly byEmbedded = new Map<string, ParseCall[]>();
  /** Files of one folder tend to begin alike. */
  private readonly alike = new Map<string, Candidate[]>();

  constructor(readonly all: readonly ParseCall[]) {
    const groups = new Map<Paths, Surrounded>();
    const groupOf = (paths: Paths, evidence: Evidence, via: string): Surrounded => {
      const known = groups.get(paths);
      if (known) return known;
      const group = namesIn(paths);
      groups.set(paths, group);
      for (const name of group.files) addTo(this.byFileName, name, { via, calls: group.calls, evidence });
      for (const name of group.folders) addTo(this.byFolderName, name, { via, calls: group.calls });
      return group;
    };
    const callsByType = new Map<ZigType, number>();
    // In the order of their files, so that the nearest are found without a look at all.
    for (const call of [...all].sort(
      (first, second) => Number(first.via > second.via) - Number(first.via < second.via),
    )) {
      if (call.embedded) addTo(this.byEmbedded, fileName(call.embedded).toLowerCase(), call);
      const { inCall, inFunctions, inFile } = call.paths;
      const near = [
        groupOf(inCall, Evidence.NameInCall, call.via),
        ...inFunctions.map((paths) => groupOf(paths, Evidence.NameInFunction, call.via)),
      ];
      if (near.some(({ files }) => files.size > 0)) {
        this.withNameNear.add(call);
        // A type for a few fields of the manifest resembles any file with a name and a version.
        if (!near.some(({ namesOtherThanManifest }) => namesOtherThanManifest)) continue;
      }
      for (const { calls } of [...near, groupOf(inFile, Evidence.NameInFile, call.via)])
        if (calls.length < MAX_IN_GROUP) calls.push(call);
      addTo(this.byFolderName, `${call.type.name.toLowerCase()}s`, { via: call.via, calls: [call] });
      // More calls with the very same type would only crowd other types out.
      callsByType.set(call.type, (callsByType.get(call.type) ?? 0) + 1);
      if ((callsByType.get(call.type) ?? 0) > MAX_TRIED) continue;
      this.guessable.push(call);
      for (const name of this.namesOf(call.type)) addTo(this.byFieldName, name, call);
    }
  }

  private namesOf(type: ZigType): ReadonlySet<string> {
    const names = this.namesByType.get(type) ?? new Set(firstNamesOf(type));
    this.namesByType.set(type, names);
    return names;
  }

  private namesAround(uri: string): string[] {
    return sortedAround(uri, this.guessable, viaOf).flatMap(({ type }) => [...this.namesOf(type)]);
  }

  /** Each call once, with the strongest hint that it has for the name. */
  private withName(uri: string, name: string): Candidate[] {
    const found = new Map<ParseCall, Candidate>();
    for (const { calls, evidence } of sortedAround(uri, this.byFileName.get(name) ?? [], viaOf).sort(
      (first, second) => second.evidence - first.evidence,
    )) {
      for (const call of calls) {
        if (!found.has(call))
          found.set(call, { call, evidence, isAside: evidence === Evidence.NameInFile && this.withNameNear.has(call) });
      }
    }
    return [...found.values()];
  }

  /** Whether a file's name stands in the call or in its function. */
  hasNameNear(call: ParseCall): boolean {
    return this.withNameNear.has(call);
  }

  embedding(uri: string): readonly ParseCall[] {
    return this.byEmbedded.get(fileName(uri).toLowerCase()) ?? [];
  }

  /** The calls near a path that ends in the file's name, nearest first. */
  naming(uri: string): Candidate[] {
    if (this.byFileName.size === 0) return [];
    const name = fileName(uri).toLowerCase();
    const copied = originalsOf(name).flatMap((original) => this.withName(uri, original));
    const found = [...this.withName(uri, name), ...copied.map((candidate) => ({ ...candidate, isCopy: true }))];
    return nearestFirst(uri, found, ({ call }) => call.via).slice(0, MAX_TRIED * 2);
  }

  /** The calls whose type shares most of the names that the document begins with, nearest first among equals. */
  resembling(uri: string, tree: Tree): Candidate[] {
    const folder = parentUri(uri);
    const first = firstNamesIn(tree);
    const names = first.filter((name) => this.byFieldName.has(name));
    // A lone name may be the typo itself.
    const meant = first.length === 1 && names.length === 0 && intendedAmong(first[0], this.namesAround(uri));
    if (meant) names.push(meant);
    const key = `${folder} ${names.sort()}`;
    let found = this.alike.get(key);
    if (!found) {
      const sharing = names.flatMap((name) => sortedAround(uri, this.byFieldName.get(name) ?? [], viaOf));
      const groups = fileName(folder) === "src" ? [] : (this.byFolderName.get(fileName(folder).toLowerCase()) ?? []);
      const inFolder = new Set(sortedAround(uri, groups, viaOf).flatMap(({ calls }) => calls));
      const scoreOf = (call: ParseCall): number =>
        names.filter((name) => this.namesOf(call.type).has(name)).length + (inFolder.has(call) ? 1.5 : 0);
      found = nearestFirst(uri, new Set([...sharing, ...inFolder]), viaOf)
        .map((call) => ({ call, score: scoreOf(call) }))
        .sort((first, second) => second.score - first.score)
        .slice(0, MAX_TRIED)
        .map(({ call }) => ({ call, evidence: inFolder.has(call) ? Evidence.Folder : Evidence.None }));
      this.alike.set(key, found);
    }
    return found;
  }
}
