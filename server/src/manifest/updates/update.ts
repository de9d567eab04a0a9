import { countOf } from "../../types/wording";
import { excerpt, visible } from "../../zon/problems";
import type { Revision, UrlSource } from "../url/forms";
import { labelOf } from "../url/forms";
import type { History } from "./history";
import { shadowedTag } from "./history";
import { resolvePin } from "./pin";
import type { Plan, UpdateRequest } from "./plan";
import { stepTo } from "./plan";
import { isAbove, remarksOnFit } from "./zig-fit";

// A plan as the user gets it: with its URL, and in words.

/** A plan, with the URL of its target and all that the repository offers. */
export interface Update extends Plan {
  url?: string;
  revisions: readonly Revision[];
  /** The history could not be fetched. */
  isFailure: boolean;
  /** Whether the form of the URL can name a commit. */
  takesCommits: boolean;
  /** What to say beside `remarks`, once the target is taken. */
  remarksOnTarget: string[];
  /** The same update with another target. */
  withTarget(target: Revision): Update;
}

/** As in `12 commits; main has gone on by 3`. */
export function describeDistance({ behind, further, step }: Plan): string {
  const beyond = further ? [`${visible(further.branch)} has gone on by ${countOf(further.commits, "commit")}`] : [];
  return [...(behind === undefined ? [] : [countOf(behind, "commit")]), ...(step ? [STEPS[step]] : []), ...beyond].join(
    "; ",
  );
}

const STEPS = { major: "another major version", minor: "another minor version below 1.0" };

function remarksOnStep({ target, step }: Plan): string[] {
  return target && step ? [`${excerpt(labelOf(target))} is ${STEPS[step]}, so your code may need changes`] : [];
}

export function updateOf(plan: Plan, source: UrlSource, history: History, request: UpdateRequest): Update {
  const { revisions, failure } = history;
  const { target } = plan;
  // A branch that the user has named, in the URL or now, is not forgotten.
  const namesRef = target?.isBranch && (request.to !== undefined || target.name === source.name);
  const url = target && source.at(target, { namesRef, pinsCommit: shadowedTag(target.name, history) !== undefined });
  const withTarget = (other: Revision): Update =>
    updateOf(
      { ...plan, target: other, step: stepTo(other, resolvePin(source, history), history) },
      source,
      history,
      request,
    );
  const isAboveProject =
    request.verifies && target && isAbove(history.minimumZigs.get(target.commit), request.zig.project);
  const remarksOnTarget = [
    ...remarksOnStep(plan),
    ...(isAboveProject ? remarksOnFit(target, history, request.zig) : []),
  ];
  const obstacle =
    plan.target && url === undefined
      ? `its URL is that of a release's file, and ${excerpt(plan.target.name ?? labelOf(plan.target))} is no tag`
      : plan.obstacle;
  return {
    ...plan,
    url,
    obstacle,
    revisions,
    takesCommits: source.at({ commit: "" }) !== undefined,
    remarksOnTarget,
    withTarget,
    isFailure: failure !== undefined,
  };
}
