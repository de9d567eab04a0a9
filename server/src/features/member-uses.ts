// All uses of a member in a project, for rename and Find References. Each occurrence of its name gets a verdict, and
// only those that are proven to be something else are left out.

import type { Analysis } from "../analysis/analysis";
import type { AnalysedFile } from "../analysis/file-context";
import { typedOf } from "../config/link";
import { unsafeRangesIn } from "../format/unsafe-ranges";
import { textOf } from "../manifest/reader";
import { ownersAt } from "../types/lookup";
import { type MemberedType, UNKNOWN, type ZigType } from "../types/model";
import { followPath } from "../types/usage";
import {
  areForeignNames,
  type NameInData,
  occurrencesIn,
  type Target,
  type Verdict,
  verdictAlong,
  verdictOnType,
} from "../types/verdict";
import { locationsOfName } from "../zig/syntax/mentions";
import type { UsesInZig } from "../zig/uses/member-uses";
import { MAX_SIZE } from "../zon/limits";
import type { Path } from "../zon/names";
import { nameOf } from "../zon/syntax/literals";
import { fieldsOf } from "../zon/syntax/navigate";
import { ROOT } from "../zon/syntax/tree";
import type { Span } from "../zon/text/edits";
import { type NamedMember, typeAt } from "./member-at";

export interface DataUse extends NameInData {
  isCertain: boolean;
  /** The span is a whole string. */
  isString?: boolean;
  /** Another type that the file is loaded into, and that has this name here too. */
  otherOwner?: MemberedType;
}

export interface DataUses {
  file: AnalysedFile;
  uses: DataUse[];
  /** A syntax error may hide a use. */
  isBroken: boolean;
}

/** In the data files of the project around `uri`. `own` comes first. */
export async function usesInData(
  analysis: Analysis,
  uri: string,
  target: Target,
  own?: AnalysedFile,
  inStrings = false,
): Promise<DataUses[]> {
  const all = own ? [await usesInFile(analysis, own, target, inStrings)] : [];
  for await (const file of analysis.otherFilesWith(uri, target.name, { maxSize: MAX_SIZE, typeOnly: true }))
    all.push(await usesInFile(analysis, file, target, inStrings));
  return all.filter(({ uses, isBroken }) => uses.length > 0 || isBroken);
}

export async function usesOfMember(
  analysis: Analysis,
  own: AnalysedFile,
  { owner, name, isAt }: NamedMember,
): Promise<{ data: DataUses[]; zig: UsesInZig }> {
  const { uri } = own.context;
  const search = await analysis.searchFor(uri, owner, name, zonVerdicts(analysis, own), isAt);
  const zig = await search.inZig();
  return { zig, data: await usesInData(analysis, uri, search, own, zig.isByString) };
}

/** Judges what Zig reads of an import without a type as the same place in the file is judged. */
export function zonVerdicts(
  analysis: Analysis,
  own?: AnalysedFile,
): (uri: string, path: Path, target: Target) => Promise<Verdict> {
  const files = new Map<string, AnalysedFile | undefined>(own ? [[own.context.uri, own]] : []);
  return async (uri, path, target) => {
    if (!files.has(uri)) files.set(uri, await analysis.fileOf(uri, { reasons: false, typeOnly: true }));
    const file = files.get(uri);
    if (!file) return "unknown";
    const { node, depth } = followPath(file.tree, path);
    return verdictAt(file, [], { path, holder: depth === path.length ? node : undefined }, target);
  };
}

/** By the file's own type and the others that it is loaded into. Where none is known, the names beside it may tell. */
async function verdictAt(
  file: AnalysedFile,
  others: readonly ZigType[],
  { path, holder }: Pick<NameInData, "path" | "holder">,
  target: Target,
): Promise<Verdict> {
  const { tree, context } = file;
  if (target.isAt?.(context.uri, tree, path)) return "yes";
  const link = typedOf(context.link);
  const own = await verdictOnType(typeAt(file, path), target);
  const isStrict = !link?.parseOptions?.ignoresUnknownFields && others.length === 0;
  const verdicts = [
    own === "unknown" && context.type ? await verdictAlong(link?.fitting ?? context.type, path, target, isStrict) : own,
  ];
  for (const type of others) verdicts.push(await verdictAlong(type, path, target, false));
  if (verdicts.includes("yes")) return "yes";
  const names = holder === undefined ? [] : Array.from(fieldsOf(tree, holder), (field) => nameOf(tree, field));
  return verdicts.includes("no") || areForeignNames(names, target) ? "no" : "unknown";
}

async function usesInFile(
  analysis: Analysis,
  file: AnalysedFile,
  target: Target,
  inStrings: boolean,
): Promise<DataUses> {
  const { tree, context } = file;
  const { name } = target;

  const imported = typedOf(context.link)?.others?.map(({ type }) => type) ?? [];
  const others = [...new Set([...imported, ...(await analysis.loadersOf(context.uri, tree)).types])].filter(
    (type) => type !== context.type,
  );
  const uses: DataUse[] = [];
  for (const place of occurrencesIn(tree, name)) {
    const verdict = await verdictAt(file, others, place, target);
    let otherOwner: MemberedType | undefined;
    for (const owner of verdict === "yes" ? ownersAt([context.type ?? UNKNOWN, ...others], place.path, name) : [])
      if ((await verdictOnType(owner, target)) === "no") otherOwner ??= owner;
    if (verdict !== "no") uses.push({ ...place, isCertain: verdict === "yes", otherOwner });
  }
  for (let node = ROOT; inStrings && node < tree.size; node++)
    if (textOf(tree, node)?.value === name)
      uses.push({ ...tree.span(node), path: [], isCertain: false, isString: true });
  const isThere = ({ start, end }: Span): boolean => locationsOfName("", tree.text.slice(start, end), name).length > 0;
  const isBroken = tree.hasErrors && unsafeRangesIn(tree, () => false).some(isThere);
  return { file, uses, isBroken };
}
