import { listSome } from "../../types/wording";
import { excerpt } from "../../zon/problems";
import type { Revision } from "../url/forms";
import { labelOf } from "../url/forms";
import { parseVersion } from "../versions";
import { isHighest, isStepUp, newestFirst, oddTags, releasesAfter, statesOf } from "./candidates";
import type { History } from "./history";
import { type Commits, defaultBranchOf, tagsOf } from "./history";
import type { Pin, ResolvedPin } from "./pin";
import { resolvePin } from "./pin";
import type { Release } from "./releases";
import { familyOf, releaseOf, releasesAmong, zigMinorIn } from "./releases";
import type { ZigVersions } from "./zig-fit";
import { fits, isBranchFor, remarksOnFit, remarksOnSkipped, unread, whyTooNew } from "./zig-fit";

// What an update is: one pure function of the pin, the history and the Zig. It follows the table in docs/manifest.md.

export interface Plan {
  /** The pin, as a tag or else a short commit. */
  current: string;
  /** The tags that stand for the pin. */
  tags: string[];
  /** Absent where the pin stays. */
  target?: Revision;
  /** All that a build may try, newest first. */
  candidates: Revision[];
  /** The commits that the target has and the pin lacks. */
  behind?: number;
  /** For a release: the branch that has gone on past it. */
  further?: { branch: string; commits: number };
  /** For a step that may break its users, by the rules of semantic versions. */
  step?: "major" | "minor";
  /** Why no update can be worked out. This and the remarks are clauses for the user. */
  obstacle?: string;
  remarks: string[];
}

export interface UpdateRequest {
  zig: ZigVersions;
  /** A revision that the user has named. */
  to?: Revision;
  /** A build will decide, so the plan lists all candidates and does not warn of what a build shows. */
  verifies?: boolean;
}

/** What the history must tell before there is a plan: its commits, or the Zig that these need. */
export type Lack = { lacks: "commits" | string[] };

type Decision = Partial<Plan> | Lack;

/** A pin whose commit is in the history. */
interface Situation extends UpdateRequest {
  commit: string;
  history: History;
  commits: Commits;
  /** The commits that contain the pin. */
  after: ReadonlySet<string>;
}

const MAX_TAGS_NAMED = 5;

export function planUpdate(pin: Pin, history: History, request: UpdateRequest): Plan | Lack {
  const resolved = resolvePin(pin, history);
  const { commit, release, branch } = resolved;
  const decision = request.to ? toNamed(resolved, history, request, request.to) : toNewest(resolved, history, request);
  if ("lacks" in decision) return decision;
  const { commits } = history;
  const { target, remarks = [] } = decision;
  const atPin = history.revisions.flatMap((one) => (!one.isBranch && one.commit === commit && one.name) || []);
  const shown = [release?.name, pin.name, ...atPin].find((name) => name && atPin.includes(name));
  if (target && commits && !request.verifies) remarks.push(...remarksOnFit(target, history, request.zig));
  return {
    current: shown ?? commit?.slice(0, 7) ?? branch?.name ?? pin.name ?? "",
    tags: pin.name && !branch ? [pin.name, ...atPin] : atPin,
    candidates: target ? [target] : [],
    behind: target && commit && commits?.find(commit) ? commits.countBetween(commit, target.commit) : undefined,
    further: target && commits && !request.to ? furtherOn(target, history, commits) : undefined,
    step: target && stepTo(target, resolved, history),
    ...decision,
    remarks,
  };
}

function toNamed({ commit }: ResolvedPin, history: History, { zig }: UpdateRequest, target: Revision): Decision {
  const { commits, failure } = history;
  const label = excerpt(labelOf(target));
  if (failure !== undefined)
    return {
      target,
      remarks: [`its history could not be fetched, so ${label} may be older or need a newer Zig: ${failure}`],
    };
  if (!commits) return { lacks: "commits" };
  const lacks = commits.find(target.commit) ? unread([target], history, zig) : [];
  if (lacks.length > 0) return { lacks };
  const isBack = commit !== undefined && commit !== target.commit && commits.reachedFrom([commit]).has(target.commit);
  return { target, remarks: isBack ? [`this goes back: ${label} is an ancestor of the pin, and older`] : [] };
}

function toNewest(pin: ResolvedPin, history: History, request: UpdateRequest): Decision {
  const { commit, branch, release, tag, gone } = pin;
  const { commits, failure } = history;
  if (gone !== undefined)
    return { obstacle: `its repository no longer has the tag or branch ${excerpt(gone)}. Name where to go with --to` };
  if (isCurrentByListing(pin, history)) return {};
  if (failure !== undefined) return withoutHistory(release, history, failure);
  if (!commits) return { lacks: "commits" };
  // Which commit it was fetched at is unknown, so only the head is sure to be no step back.
  if (!commit) return choose([], branch ? [branch] : [], history, request);

  const situation = { ...request, commit, history, commits, after: commits.containing(commit) };
  if (!commits.find(commit) || (branch && !situation.after.has(branch.commit))) {
    const holder = branch ? `the branch ${excerpt(branch.name ?? "")} no longer holds` : "no branch or tag holds";
    return { obstacle: `${holder} its commit, as after a forced push. Name where to go with --to` };
  }
  if (release) return fromRelease(release, situation);
  if (tag !== undefined) return fromOtherTag(tag, situation);
  return branch ? fromBranch(branch, situation) : fromCommit(situation);
}

/** A version tag goes to the newest release of its family that suits the user's Zig. */
function fromRelease(release: Release, situation: Situation): Decision {
  const { history, commits } = situation;
  const decision = choose(releasesAfter(release, familyOf(release, history), commits), [], history, situation);
  if ("lacks" in decision) return decision;
  const later = laterTags(oddTags(release, tagsOf(history)), decision.target?.commit ?? release.commit, commits);
  return { ...decision, remarks: [...(decision.remarks ?? []), ...later] };
}

/** Any other tag stays, and the later tags are named. One that marks the end of an older Zig leads to a release. */
function fromOtherTag(tag: string, situation: Situation): Decision {
  const { commit, history, commits, zig } = situation;
  const isForOlderZig = (zigMinorIn(tag) ?? Number.NaN) < (parseVersion(zig.user ?? "")?.minor ?? 0);
  const decision = choose(isForOlderZig ? releasesHolding(situation) : [], [], history, situation);
  return "lacks" in decision || decision.target ? decision : { remarks: laterTags(tagsOf(history), commit, commits) };
}

/** `?ref=BRANCH#COMMIT` goes to the head of that branch. */
function fromBranch(branch: Revision, situation: Situation): Decision {
  const decision = choose([], statesToTry(branch, situation), situation.history, situation);
  const forZig = zigBranch(situation);
  if ("lacks" in decision || !forZig || forZig.name === branch.name) return decision;
  const remark = `the branch ${excerpt(forZig.name ?? "")} is named for your Zig, and --to can switch to it`;
  return { ...decision, remarks: [...(decision.remarks ?? []), remark] };
}

/** Any other commit goes to the newest release that contains it, or else to the head of a branch that holds it. */
function fromCommit(situation: Situation): Decision {
  const { history, after } = situation;
  const head = defaultBranchOf(history);
  const forZig = zigBranch(situation);
  const branch = forZig ?? (head && after.has(head.commit) ? head : branchesHolding(situation)[0]);
  const releases = releasesHolding(situation);
  if (!branch && releases.length === 0) return { obstacle: "no branch or release holds its commit" };
  const decision = choose(releases, branch ? statesToTry(branch, situation) : [], history, situation);
  if ("lacks" in decision || !decision.target?.isBranch || branch?.commit === head?.commit) return decision;
  const reason = forZig ? "is named for your Zig" : "holds its commit, as the default branch does not";
  return {
    ...decision,
    remarks: [...(decision.remarks ?? []), `it follows the branch ${excerpt(branch?.name ?? "")}, which ${reason}`],
  };
}

/**
 * The newest release that fits, or else the branch's head if that does. No earlier commit of the branch is taken
 * without a build: libraries raise their minimum at the end of a port, so the last that claims to fit is in its middle.
 */
function choose(
  releases: readonly Release[],
  states: readonly Revision[],
  history: History,
  { zig, verifies }: UpdateRequest,
): Decision {
  const ordered: Revision[] = history.commits ? [...newestFirst(releases, history.commits)] : [];
  // The first usually fits, and then no other manifest is fetched.
  const [first] = [...ordered, ...states];
  const isSettled = !verifies && first && (unread([first], history, zig).length > 0 || fits(first, history, zig));
  const lacks = unread(isSettled ? [first] : [...ordered, ...states], history, zig);
  if (lacks.length > 0) return { lacks };

  const fitting = (one: Revision): boolean => fits(one, history, zig);
  const release = ordered.find(fitting);
  const remarks = remarksOnSkipped(ordered.slice(0, release && ordered.indexOf(release)), history, zig);
  const oldest = ordered.findLast(fitting);
  const released = oldest && history.commits?.containing(oldest.commit);
  const candidates = [...ordered, ...states.filter(({ commit }) => !released?.has(commit))].filter(fitting);
  const [head] = states;
  const why = !release && head && !(verifies && fitting(head)) && whyTooNew(head, history, zig);
  if (!why) return { target: candidates[0], candidates, remarks };
  const needs = `the head of ${excerpt(head.name ?? "")} ${why}`;
  if (verifies) return { target: candidates[0], candidates, remarks: [...remarks, `${needs}, so it is not tried`] };
  return {
    remarks: [
      ...remarks,
      `it stays, because ${needs}. --verify finds the newest commit that builds, and --to takes the one you name`,
    ],
  };
}

/** Whether the names alone show that nothing is newer, so that no history is fetched. */
function isCurrentByListing({ commit, branch, release, tag }: ResolvedPin, history: History): boolean {
  if (release) return isHighest(release, familyOf(release, history)) && oddTags(release, tagsOf(history)).length === 0;
  if (tag !== undefined) return tagsOf(history).every((one) => one.commit === commit);
  return commit !== undefined && commit === (branch ?? defaultBranchOf(history))?.commit;
}

function withoutHistory(release: Release | undefined, history: History, failure: string): Decision {
  if (!release) return { obstacle: `its history could not be fetched: ${failure}` };
  const remark = `its history could not be fetched, so only the names of its tags were compared, and not the Zig that they need: ${failure}`;
  return { target: familyOf(release, history).find((other) => isStepUp(release, other)), remarks: [remark] };
}

function statesToTry(branch: Revision, { commit, commits, verifies }: Situation): Revision[] {
  return [...statesOf(branch, commit, commits)].slice(0, verifies ? undefined : 1);
}

function releasesHolding({ commit, history, after }: Situation): Release[] {
  return familyOf(undefined, history).filter((one) => after.has(one.commit) && one.commit !== commit);
}

/** The one with the latest commit comes first. */
function branchesHolding({ history, commits, after }: Situation): Revision[] {
  return history.revisions
    .filter((one) => one.isBranch && one.name !== "HEAD" && after.has(one.commit))
    .sort((first, second) => commits.timeOf(second.commit) - commits.timeOf(first.commit));
}

function zigBranch(situation: Situation): Revision | undefined {
  const releases = releasesAmong(situation.history.revisions);
  return branchesHolding(situation).find((one) => isBranchFor(situation.zig.user, one, releases));
}

function laterTags(tags: readonly Revision[], commit: string, commits: Commits): string[] {
  const after = commits.containing(commit);
  const later = tags
    .filter((one) => after.has(one.commit) && one.commit !== commit)
    .sort((first, second) => commits.timeOf(second.commit) - commits.timeOf(first.commit));
  const names = listSome(later.map(labelOf), later.length, MAX_TAGS_NAMED, excerpt);
  return later.length > 0 ? [`there are later tags, which are only taken with --to: ${names}`] : [];
}

function furtherOn(target: Revision, history: History, commits: Commits): Plan["further"] {
  const head = defaultBranchOf(history);
  if (target.isBranch || !head || head.commit === target.commit || !commits.containing(target.commit).has(head.commit))
    return undefined;
  return { branch: head.name ?? "", commits: commits.countBetween(target.commit, head.commit) };
}

/** A commit counts as the last release before it. */
export function stepTo(target: Revision, { commit, release }: ResolvedPin, history: History): Plan["step"] {
  const to = target.isBranch ? undefined : releaseOf(target.name ?? "");
  const before = to && commit ? history.commits?.reachedFrom([commit]) : undefined;
  const from = release ?? (to && familyOf(to, history).find((one) => before?.has(one.commit)));
  // A year or a build number promises nothing.
  if (!from || !to || to.family === "#" || to.version.major > 999) return undefined;
  if (from.version.major !== to.version.major) return "major";
  return to.version.major === 0 && from.version.minor !== to.version.minor ? "minor" : undefined;
}
