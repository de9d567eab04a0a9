// Tags as versions.

import type { SemVer } from "semver";
import parse from "semver/functions/parse";
import type { Revision } from "../url/forms";

const TAG =
  /^(?<product>|.*?[-_/@])(?<letter>[vV]?)(?<numbers>\d+(?:\.\d+){0,2})(?<ending>(?:[-.]|(?<=\.\d+)[a-z])[^+]*)?(?<build>\+.*)?$/;
/** A packager's count, as in `1.5.7-2`. */
const REVISION = /[-.](\d+)$/;
const PRERELEASE =
  /^[a-z].*|[-.](?:(?:alpha|beta|rc|pre|preview|prerelease|dev|nightly|snapshot|canary|next|test|wip|experimental|unstable)(?![a-z])|[abm]\d).*/i;
/** `zig-0.15`, `zig-0.15-compat` or `for-zig-0.15.2`. A branch such as `update-zig-0.15` is work on a port. */
const FOR_ZIG = /^(?:(?:for|with|last|compat|support|release|stable)[-_/])?zig[-_/@]?v?0[._-]?(\d\d?)(?!\d)/i;

/** The 15 of a tag or branch that is named for a compiler, such as `zig-0.15`. */
export function zigMinorIn(name: string): number | undefined {
  const minor = FOR_ZIG.exec(name)?.[1];
  return minor === undefined ? undefined : Number(minor);
}

export interface Release extends Revision {
  name: string;
  version: SemVer;
  revision: number;
  /** What stands around the version: one repository may release several things, and variants such as `-docking`. */
  family: string;
  /** How its version is written. A tag that differs from the others in this may be a stray. */
  style: string;
}

export function releaseOf(name: string, commit = ""): Release | undefined {
  const parts = name.length < 200 && !FOR_ZIG.test(name) ? TAG.exec(name)?.groups : undefined;
  if (!parts) return undefined;
  const { product, letter, numbers, ending = "", build = "" } = parts;
  const steps = numbers.split(".");
  if (steps.length === 1 && (product || ending || build)) return undefined;
  const [prerelease = ""] = PRERELEASE.exec(ending) ?? [];
  const rest = ending.slice(0, ending.length - prerelease.length);
  const core = [...steps, "0", "0"].slice(0, 3).join(".");
  const version = parse(core + prerelease.replace(/^\./, "-") + build, { loose: true });
  if (!version) return undefined;
  return {
    name,
    commit,
    version,
    revision: Number(REVISION.exec(rest)?.[1] ?? 0),
    // A bare number may be a build or a date, so it is only compared with others like it.
    family: /^\d+$/.test(name) ? "#" : `${product} ${rest.replace(REVISION, "")}`.trim(),
    style: `${letter} ${steps.length} ${version.major > 999}`,
  };
}

export function isStable({ version }: Release): boolean {
  return version.prerelease.length === 0;
}

/** By name alone. Packages of other people's libraries count their own releases after a `-` or a `+`. */
export function compareReleases(first: Release, second: Release): number {
  return (
    first.version.compare(second.version) ||
    first.revision - second.revision ||
    first.version.compareBuild(second.version)
  );
}

/** Highest first. */
export function releasesAmong(tags: readonly Revision[]): Release[] {
  return tags
    .flatMap(({ name, commit, isBranch }) => (name === undefined || isBranch ? [] : (releaseOf(name, commit) ?? [])))
    .sort((first, second) => compareReleases(second, first) || second.name.length - first.name.length);
}

/** The stable releases that a pin follows. A commit without a version goes by the plain ones, or else by the only family there is. */
export function familyOf(release: Release | undefined, { revisions }: { revisions: readonly Revision[] }): Release[] {
  const stable = releasesAmong(revisions).filter(isStable);
  const isSole = stable.every(({ family }) => family === stable[0].family && family !== "#");
  return stable.filter(({ family }) => (release ? family === release.family : family === "" || isSole));
}
