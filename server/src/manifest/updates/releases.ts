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
/** As in `zig-0.14`, which names a compiler. */
const COMPILER = /^(?:(?:for|with|last)[-_])?zig[-_/@]v?0\./i;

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
  const parts = name.length < 200 && !COMPILER.test(name) ? TAG.exec(name)?.groups : undefined;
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
