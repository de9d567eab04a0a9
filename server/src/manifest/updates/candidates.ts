// The revisions that a pin may move to, newest first. The history decides, and names only order what it allows.

import type { Revision } from "../url/forms";
import type { Commits } from "./history";
import type { Release } from "./releases";
import { compareReleases, isStable, releaseOf, zigMinorIn } from "./releases";

/** Of releases that come highest first: one that another contains comes after that, whatever their names. */
export function* newestFirst(releases: readonly Release[], commits: Commits): Generator<Release> {
  for (let left = [...releases]; left.length > 0; ) {
    const contained = commits.reachedFrom(left.flatMap(({ commit }) => commits.parentsOf(commit)));
    const newest = left.find(({ commit }) => !contained.has(commit)) ?? left[0];
    yield newest;
    left = left.filter(({ commit }) => commit !== newest.commit);
  }
}

/** The releases of a family that contain the pin, or lie on a later line beside it. */
export function releasesAfter(pin: Release, family: readonly Release[], commits: Commits): Release[] {
  const [before, after] = [commits.reachedFrom([pin.commit]), commits.containing(pin.commit)];
  const lineOf = ({ version }: Release): string => `${version.major}.${version.minor}`;
  const earlier = family.find(
    (release) => before.has(release.commit) && lineOf(release) !== lineOf(pin) && compareReleases(release, pin) < 0,
  );
  const afterEarlier = earlier && commits.containing(earlier.commit);
  // A high name on a branch that was given up long ago is a stray too.
  const isAbandoned = ({ commit }: Release): boolean =>
    afterEarlier?.has(commit) === false && commits.timeOf(commit) <= commits.timeOf(pin.commit);
  return family.filter(
    (release) =>
      !before.has(release.commit) &&
      (after.has(release.commit) || (compareReleases(release, pin) > 0 && !isAbandoned(release))),
  );
}

/** What a branch has been since it got the pin, from its head back. */
export function* statesOf(branch: Revision, pin: string, commits: Commits): Generator<Revision> {
  const after = commits.containing(pin);
  for (let commit: string | undefined = branch.commit; commit && commit !== pin; ) {
    yield { ...branch, commit };
    commit = commits.parentsOf(commit).find((parent) => after.has(parent));
  }
}

/** Whether names alone leave no doubt that nothing is newer: no other is higher, and the pin is no stray among them. */
export function isHighest(pin: Release, family: readonly Release[]): boolean {
  const others = family.filter(({ commit }) => commit !== pin.commit);
  const alike = others.filter(({ style }) => style === pin.style).length;
  const isLower = (other: Release): boolean =>
    compareReleases(other, pin) < 0 &&
    (other.revision > 0 === pin.revision > 0 || other.version.compare(pin.version) < 0);
  return others.every(isLower) && (alike * 2 > others.length || others.length === 0);
}

/** Without the history, `1.5.7` and `1.5.7-1` may come in either order, and a tag of another style may be a stray. */
export function isStepUp(pin: Release, other: Release): boolean {
  const isComparable = other.version.compare(pin.version) !== 0 || other.revision > 0 === pin.revision > 0;
  return other.commit !== pin.commit && other.style === pin.style && isComparable && compareReleases(other, pin) > 0;
}

/** A tag's name with every number and commit in it made alike. */
function shapeOf(name: string): string {
  return name.replace(/\b[\da-f]{7,40}\b|\d+/g, "#");
}

/**
 * The tags that may be newer than a release, although an update does not take them: `v1.92.9b`, or one with a date.
 * Pre-releases and the releases of other products are not among them.
 */
export function oddTags(pin: Release, tags: readonly Revision[]): Revision[] {
  return tags.filter(({ name = "", commit }) => {
    const release = releaseOf(name);
    if (commit === pin.commit) return false;
    if (!release) return /\d/.test(name) && zigMinorIn(name) === undefined;
    if (release.version.compareMain(pin.version) < 0 || (release.family === pin.family && isStable(release)))
      return false;
    return shapeOf(name) === shapeOf(pin.name) || (release.family === pin.family && /\d[a-z]$/.test(name));
  });
}
