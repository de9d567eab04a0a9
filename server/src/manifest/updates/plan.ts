// What an update is: one pure function of the pin, the history and the Zig.

import gt from "semver/functions/gt";
import { excerpt } from "../../zon/problems";
import type { Revision, UrlSource } from "../url/forms";
import { isCommit } from "../url/forms";
import { isHighest, isStepUp, newestFirst, releasesAfter, statesOf } from "./candidates";
import type { Commits, History } from "./history";
import type { Release } from "./releases";
import { isStable, releaseOf, releasesAmong } from "./releases";

export type Pin = Pick<UrlSource, "revision" | "name">;

export interface Plan {
  /** The pin, as a tag or else a short commit. */
  current: string;
  /** The tags that stand for the pin. */
  tags: string[];
  /** Absent where the pin stays. */
  target?: Revision;
  /** The commits that the target has and the pin lacks. */
  behind?: number;
  /** For a release: the branch that has gone on past it. */
  further?: { branch: string; commits: number };
  /** Why there is no telling what an update would be. This and the remarks are clauses for the user. */
  obstacle?: string;
  remarks: string[];
}

/** What the history must tell before there is a plan: its commits, or the Zig that these need. */
export type Lack = { lacks: "commits" | string[] };

type Decision = Partial<Plan> | Lack;

/** The pin as the repository knows it. */
interface Standing {
  /** Absent for a URL that names a branch and no commit, or a tag that is gone. */
  commit?: string;
  branch?: Revision;
  release?: Release;
}

export function labelOf({ name, commit, isBranch }: Revision): string {
  return name === undefined || isBranch ? commit.slice(0, 7) : name;
}

export function isAbove(minimum: string | undefined, zig: string | undefined): boolean {
  return (
    minimum !== undefined &&
    zig !== undefined &&
    gt(minimum.replaceAll("_", ""), zig.replaceAll("_", ""), { loose: true })
  );
}

/** `zig` is the highest `minimum_zig_version` that is taken unasked, and `to` a revision that the user has named. */
export function planUpdate(pin: Pin, history: History, zig: string | undefined, to?: Revision): Plan | Lack {
  const standing = standingOf(pin, history);
  const { commit, release, branch } = standing;
  const decision = to ? named(standing, history, zig, to) : unasked(standing, history, zig);
  if ("lacks" in decision) return decision;
  const atPin = history.revisions.flatMap((one) => (!one.isBranch && one.commit === commit && one.name) || []);
  const shown = [release?.name, pin.name, ...atPin].find((name) => name && atPin.includes(name));
  const { target } = decision;
  return {
    current: shown ?? commit?.slice(0, 7) ?? branch?.name ?? pin.name ?? "",
    tags: pin.name && !branch ? [pin.name, ...atPin] : atPin,
    behind:
      target && commit && history.commits?.find(commit)
        ? history.commits.countBetween(commit, target.commit)
        : undefined,
    remarks: [],
    ...decision,
  };
}

function standingOf({ revision, name }: Pin, { revisions, commits }: History): Standing {
  const namesakes = revisions.filter((one) => one.name === (revision === undefined ? "HEAD" : name));
  const ref = namesakes.find(({ isBranch }) => !isBranch) ?? namesakes[0];
  const branch = ref?.isBranch ? ref : undefined;
  const typed = isCommit(revision) ? revision?.toLowerCase() : branch ? undefined : ref?.commit;
  if (!typed) return { branch };
  const commit = revisions.find((one) => one.commit.startsWith(typed))?.commit ?? commits?.find(typed) ?? typed;
  if (branch) return { commit, branch };
  const tagged = releasesAmong(revisions.filter((one) => one.commit === commit));
  const release =
    (name ? releaseOf(name, commit) : undefined) ?? tagged.find(({ family }) => family === "") ?? tagged[0];
  return { commit, release };
}

function unasked({ commit, branch, release }: Standing, history: History, zig: string | undefined): Decision {
  const { commits, revisions, failure } = history;
  if (!commit && !branch) return { obstacle: "its repository no longer has the tag or branch that its URL names" };
  const stable = releasesAmong(revisions).filter(isStable);
  const family = familyFor(release, stable);
  const head = revisions.find(({ name, isBranch }) => isBranch && name === (history.defaultBranch ?? "HEAD"));
  const isCurrent = release ? isHighest(release, family) : commit === (branch ?? head)?.commit;
  if (commit && isCurrent) return {};
  if (failure !== undefined) {
    if (!release) return { obstacle: `its history cannot be had: ${failure}` };
    const remark = `its history cannot be had, so only the names of its tags were compared, and not the Zig that they need: ${failure}`;
    return { target: family.find((other) => isStepUp(release, other)), remarks: [remark] };
  }
  if (!commits) return { lacks: "commits" };
  // Which commit it was fetched at is unknown, so only the head is sure to be no step back.
  if (!commit) return firstFitting(branch ? [branch] : [], history, zig);
  const after = commits.containing(commit);
  const holders = revisions.filter((one) => one.isBranch && one.name !== "HEAD" && after.has(one.commit));
  const latest = holders.sort((first, second) => commits.timeOf(second.commit) - commits.timeOf(first.commit))[0];
  const followed = branch ?? (head && after.has(head.commit) ? head : latest);
  const isKnown = commits.find(commit) !== undefined;
  if (!isKnown || (branch && !after.has(branch.commit))) {
    const holder = branch ? `the branch ${excerpt(branch.name ?? "")} no longer holds` : "no branch or tag holds";
    return { obstacle: `${holder} its commit, as after a forced push. Name where to go with --to` };
  }
  const releases = release
    ? releasesAfter(release, family, commits)
    : family.filter((other) => !branch && after.has(other.commit) && other.commit !== commit);
  const candidates = function* (): Generator<Revision> {
    yield* newestFirst(releases, commits);
    if (!release && followed) yield* statesOf(followed, commit, commits);
  };
  if (!release && !followed && releases.length === 0) return { obstacle: "no branch or release holds its commit" };
  const decision = firstFitting(candidates(), history, zig);
  return "lacks" in decision
    ? decision
    : { ...decision, further: furtherOn([followed, head], decision.target, commits) };
}

/** A commit without a version goes by the plain releases, or else by the only family there is. */
function familyFor(release: Release | undefined, stable: readonly Release[]): Release[] {
  const isSole = stable.every(({ family }) => family === stable[0].family && family !== "#");
  return stable.filter(({ family }) => (release ? family === release.family : family === "" || isSole));
}

function furtherOn(
  branches: readonly (Revision | undefined)[],
  target: Revision | undefined,
  commits: Commits,
): Plan["further"] {
  if (!target || target.isBranch) return undefined;
  const after = commits.containing(target.commit);
  const branch = branches.find((one) => one && after.has(one.commit) && one.commit !== target.commit);
  return branch && { branch: branch.name ?? "", commits: commits.countBetween(target.commit, branch.commit) };
}

function firstFitting(candidates: Iterable<Revision>, { minimumZigs }: History, zig: string | undefined): Decision {
  const passed: Revision[] = [];
  const lacks: string[] = [];
  let target: Revision | undefined;
  for (const candidate of candidates) {
    if (zig !== undefined && !minimumZigs.has(candidate.commit)) {
      // The first usually fits. After that, each question takes many more, so that there are few of them.
      if (lacks.push(candidate.commit) > passed.length * 30) break;
    } else if (lacks.length > 0) break;
    else if (isAbove(minimumZigs.get(candidate.commit), zig)) passed.push(candidate);
    else {
      target = candidate;
      break;
    }
  }
  if (lacks.length > 0) return { lacks };
  const remarks = [false, true].flatMap((isOfBranch) => {
    const some = passed.filter(({ isBranch = false }) => isBranch === isOfBranch);
    if (some.length === 0) return [];
    const needs = (one: Revision): string => `${excerpt(labelOf(one))}, which needs Zig ${minimumZigs.get(one.commit)}`;
    const range =
      some.length > 1
        ? `${some.length} ${isOfBranch ? "commits" : "releases"} from ${needs(some[some.length - 1])}, to `
        : "";
    return `for Zig ${zig}, passed over ${range}${needs(some[0])}`;
  });
  return { target, remarks };
}

function named({ commit }: Standing, history: History, zig: string | undefined, target: Revision): Decision {
  const { commits, minimumZigs, failure } = history;
  const label = excerpt(labelOf(target));
  if (failure !== undefined)
    return { target, remarks: [`its history cannot be had, so ${label} may be older or need a newer Zig: ${failure}`] };
  if (!commits) return { lacks: "commits" };
  if (zig !== undefined && commits.find(target.commit) && !minimumZigs.has(target.commit))
    return { lacks: [target.commit] };
  const minimum = minimumZigs.get(target.commit);
  const isBack = commit !== undefined && commit !== target.commit && commits.reachedFrom([commit]).has(target.commit);
  const remarks = [
    ...(isBack ? [`this goes back: ${label} is an ancestor of the pin, and older`] : []),
    ...(isAbove(minimum, zig) ? [`${label} needs Zig ${minimum}, which is newer than ${zig}`] : []),
  ];
  return { target, remarks };
}
