import gt from "semver/functions/gt";
import { excerpt } from "../../zon/problems";
import type { Revision } from "../url/forms";
import { labelOf } from "../url/forms";
import { parseVersion } from "../versions";
import type { History } from "./history";
import type { Release } from "./releases";
import { zigMinorIn } from "./releases";

// Whether a revision suits the user's Zig, and what to say where that cannot be told.

export interface ZigVersions {
  /** The Zig that runs, or the project's minimum where that is higher or there is no Zig. */
  user?: string;
  /** The project's `minimum_zig_version`. */
  project?: string;
}

const BARE_VERSION = /^v?0\.(\d\d)(?:\.(?:x|\d+))?$/;

export function isAbove(minimum: string | undefined, zig: string | undefined): boolean {
  return (
    minimum !== undefined &&
    zig !== undefined &&
    gt(minimum.replaceAll("_", ""), zig.replaceAll("_", ""), { loose: true })
  );
}

/** Whether a branch is named for that Zig. A bare `0.15.x` is not, where the library has releases of that number. */
export function isBranchFor(zig: string | undefined, { name = "" }: Revision, releases: readonly Release[]): boolean {
  const minor = parseVersion(zig ?? "")?.minor;
  if (minor === undefined) return false;
  const isOwnLine = releases.some(({ version }) => version.major === 0 && version.minor === minor);
  return zigMinorIn(name) === minor || (!isOwnLine && Number(BARE_VERSION.exec(name)?.[1]) === minor);
}

/** Those of the revisions whose manifests must be read, before their fit is known. */
export function unread(revisions: readonly Revision[], history: History, zig: ZigVersions): string[] {
  if (zig.user === undefined || history.manifestFailure !== undefined) return [];
  return revisions.map(({ commit }) => commit).filter((commit) => !history.minimumZigs.has(commit));
}

export function fits({ commit }: Revision, { minimumZigs }: History, zig: ZigVersions): boolean {
  return !isAbove(minimumZigs.get(commit), zig.user);
}

/** Why the head of a branch is not for the user's Zig, if it is not: by its own word, or by a branch that it has passed. */
export function whyTooNew(head: Revision, history: History, zig: ZigVersions): string | undefined {
  if (!fits(head, history, zig))
    return `needs Zig ${history.minimumZigs.get(head.commit)}, which is newer than ${zig.user}`;
  const minor = parseVersion(zig.user ?? "")?.minor ?? Number.POSITIVE_INFINITY;
  const forNewer = history.revisions.filter(
    ({ name = "", isBranch }) => isBranch && name !== head.name && (zigMinorIn(name) ?? 0) > minor,
  );
  const passed = forNewer.find(
    ({ commit }) => commit !== head.commit && history.commits?.containing(commit).has(head.commit),
  );
  return passed && `contains the branch ${excerpt(passed.name ?? "")}, which is named for a newer Zig than ${zig.user}`;
}

/** What the user should know about the Zig of a revision that is taken. */
export function remarksOnFit(target: Revision, history: History, { user, project }: ZigVersions): string[] {
  const label = excerpt(labelOf(target));
  const minimum = history.minimumZigs.get(target.commit);
  if (user === undefined)
    return [`it is unknown whether ${label} suits your Zig: none was found, and your project names none`];
  const unknown = `so it is unknown whether it works with Zig ${user}`;
  if (history.manifestFailure !== undefined)
    return [`the manifest of ${label} could not be fetched, ${unknown}: ${history.manifestFailure}`];
  if (minimum === undefined) return [`${label} declares no minimum Zig version, ${unknown}`];
  if (isAbove(minimum, user)) return [`${label} needs Zig ${minimum}, which is newer than ${user}`];
  return isAbove(minimum, project)
    ? [`${label} needs Zig ${minimum}, and your project's \`minimum_zig_version\` is only ${project}`]
    : [];
}

/** For releases that come newest first. */
export function remarksOnSkipped(
  skipped: readonly Revision[],
  { minimumZigs }: History,
  { user }: ZigVersions,
): string[] {
  if (skipped.length === 0) return [];
  const needs = (one: Revision): string => `${excerpt(labelOf(one))}, which needs Zig ${minimumZigs.get(one.commit)}`;
  const range = skipped.length > 1 ? `${skipped.length} releases from ${needs(skipped[skipped.length - 1])}, to ` : "";
  return [`for Zig ${user}, passed over ${range}${needs(skipped[0])}`];
}
