// Tags as versions.

import type { SemVer } from "semver";
import parse from "semver/functions/parse";
import type { Revision } from "./url-forms";

export interface Release extends Revision {
  name: string;
  version: SemVer;
  /** What stands before the version, apart from a `v`. One repository may release several things. */
  series: string;
}

export function releaseOf(name: string, commit = ""): Release | undefined {
  const [, series, numbers, rest] =
    (name.length < 200 && /^(.*?[-_/@]|)[vV]?(\d+(?:\.\d+){0,2})((?:[-+]|(?<=\.\d+)[a-z]).*)?$/.exec(name)) || [];
  if (!numbers || (!numbers.includes(".") && !/^v?\d+$/.test(name))) return undefined;
  const version = parse([...numbers.split("."), "0", "0"].slice(0, 3).join(".") + (rest ?? ""), { loose: true });
  // A bare number may be a build or a date, so it is only compared with others like it.
  return version ? { name, commit, version, series: /^\d+$/.test(name) ? "#" : series } : undefined;
}

/** Packages of other people's libraries count their own releases after a `+`, so that breaks a tie. */
export function compareReleases({ version: first }: Release, { version: second }: Release): number {
  return first.compare(second) || first.compareBuild(second);
}

/** Newest first. */
export function releasesAmong(tags: readonly Revision[]): Release[] {
  return tags
    .flatMap(({ name, commit, isBranch }) => (name === undefined || isBranch ? [] : (releaseOf(name, commit) ?? [])))
    .sort((first, second) => compareReleases(second, first) || second.name.length - first.name.length);
}

/** The tags and branches in the output of `git ls-remote`. An annotated tag stands for the commit that it points to. */
export function readRevisions(listing: string): Revision[] {
  const byRef = new Map<string, Revision>();
  for (const [, commit, kind, name, peeled] of listing.matchAll(
    /^([\da-f]{40,64})\trefs\/(tags|heads)\/(.+?)(\^\{\})?\r?$/gm,
  )) {
    if (peeled || !byRef.has(`${kind}/${name}`))
      byRef.set(`${kind}/${name}`, { commit, name, isBranch: kind === "heads" });
  }
  return [...byRef.values()];
}
