// Keeps dependencies current, for the command and the server alike.

import type { Scratch } from "../../files/programs";
import { Refusal } from "../../files/programs";
import { countOf } from "../../types/wording";
import { excerpt, visible } from "../../zon/problems";
import { packageOfHash } from "../hashes";
import type { Dependency } from "../reader";
import type { Revision, UrlSource } from "../url/forms";
import { isCommit, labelOf } from "../url/forms";
import { readUrl } from "../url/read-url";
import type { History } from "./history";
import { shadowedTag } from "./history";
import type { NewPin } from "./new-pin";
import { resolvePin } from "./pin";
import type { Plan, UpdateRequest } from "./plan";
import { planUpdate, stepTo } from "./plan";
import { releaseOf, releasesAmong } from "./releases";
import { Remote } from "./remote";
import type { ZigOptions } from "./zig";
import { Zig } from "./zig";
import type { ZigVersions } from "./zig-fit";
import { isAbove, remarksOnFit } from "./zig-fit";

const AT_ONCE = 4;

/** A plan, with the URL of its target and all that the repository offers. */
export interface Update extends Plan {
  url?: string;
  revisions: readonly Revision[];
  /** Whether the form of the URL can name a commit. */
  takesCommits: boolean;
  /** What to say beside `remarks`, once the target is taken. */
  remarksOnTarget: string[];
  /** The same update with another target. */
  withTarget(target: Revision): Update;
}

/** A dependency that there is no comparing. That is no fault of the manifest, nor of the network. */
export class Incomparable extends Refusal {}

/** The version that a manifest shows for a dependency, without asking anyone. */
export function versionShown({ url, hash }: Dependency): string | undefined {
  const name = url && readUrl(url.value).source?.name;
  const hashed = hash && packageOfHash(hash.value)?.version;
  return name && releaseOf(name) ? name : hashed === "V" ? undefined : hashed;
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

export class Updater {
  readonly zig: Zig;

  constructor(
    private readonly scratch: Scratch,
    private readonly options: ZigOptions & Pick<UpdateRequest, "verifies">,
  ) {
    this.zig = new Zig(scratch, options);
  }

  /** What an update would do, if there is a telling. `ref` is a tag, a branch or a commit that the user has named. */
  async plan(dependency: Dependency, ref?: string): Promise<Update> {
    const update = await this.survey(dependency, ref);
    if (update.obstacle) throw update.isFailure ? new Refusal(update.obstacle) : new Incomparable(update.obstacle);
    return update;
  }

  /** Like `plan`, and also where that has an obstacle. */
  async survey(dependency: Dependency, ref?: string): Promise<Update & { isFailure: boolean }> {
    const update = await this.workOut(dependency, ref);
    const url = webUrlOf(dependency);
    const tag = !update.target && namesRefInFragment(url) && shadowedTag(sourceOf(dependency).name, update);
    if (tag)
      update.remarks.push(
        `a branch is also called ${excerpt(labelOf(tag))}, and Zig fetches that. \`zon deps hash\` pins the tag's commit`,
      );
    return update;
  }

  private workOut(dependency: Dependency, ref?: string): Promise<Update & { isFailure: boolean }> {
    const source = sourceOf(dependency);
    const { signal, minimumZig, verifies } = this.options;
    return this.scratch({}, async (folder) => {
      const remote = new Remote(folder, source.repository, signal);
      let history: History = await remote.listing();
      const to = ref === undefined ? undefined : revisionNamed(ref, history.revisions);
      const zig: ZigVersions = { project: minimumZig };
      for (;;) {
        const plan = planUpdate(source, history, { zig, to, verifies });
        if (!("lacks" in plan)) return withUrl(plan, source, history, { zig, to, verifies });
        const running = await this.zig.version();
        zig.user = !running || isAbove(minimumZig, running) ? minimumZig : running;
        try {
          history =
            plan.lacks === "commits"
              ? { ...history, commits: await remote.commits(history) }
              : {
                  ...history,
                  minimumZigs: new Map([...history.minimumZigs, ...(await remote.minimumZigsAt(plan.lacks))]),
                };
        } catch (error) {
          if (!(error instanceof Refusal) || signal?.aborted) throw error;
          history = { ...history, [plan.lacks === "commits" ? "failure" : "manifestFailure"]: error.message };
        }
      }
    });
  }

  /** Fetches the target of an update, or else the URL as it stands. */
  async repin(dependency: Dependency, update?: Update): Promise<NewPin> {
    const from = webUrlOf(dependency);
    const relabel = update?.target && { from: update.tags, to: labelOf(update.target) };
    return {
      name: dependency.name,
      from,
      relabel,
      ...(await this.zig.fetch(update?.url ?? (await this.withoutAmbiguity(from)))),
    };
  }

  /** The URL, with the commit of its tag where Zig would take a branch of that name. A hash needs no Git otherwise. */
  private async withoutAmbiguity(url: string): Promise<string> {
    const { source } = readUrl(url);
    if (!source || !namesRefInFragment(url)) return url;
    const listing = await this.scratch({}, (folder) =>
      new Remote(folder, source.repository, this.options.signal).listing(),
    ).catch((error: unknown) => (error instanceof Refusal ? undefined : Promise.reject(error)));
    const tag = listing && shadowedTag(source.name, listing);
    return (tag && source.at(tag, { pinsCommit: true })) ?? url;
  }
}

/** As in `git+https://host/repository#v1.0.0`, which leaves it to Zig whether that is a tag or a branch. */
function namesRefInFragment(url: string): boolean {
  const fragment = /^git\+[^#]*#(?!refs\/)(.+)/.exec(url)?.[1];
  return fragment !== undefined && !isCommit(fragment);
}

function withUrl(
  plan: Plan,
  source: UrlSource,
  history: History,
  request: UpdateRequest,
): Update & { isFailure: boolean } {
  const { revisions, failure } = history;
  const { target } = plan;
  // A branch that the user has named, in the URL or now, is not forgotten.
  const namesRef = target?.isBranch && (request.to !== undefined || target.name === source.name);
  const url = target && source.at(target, { namesRef, pinsCommit: shadowedTag(target.name, history) !== undefined });
  const withTarget = (other: Revision): Update =>
    withUrl(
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

function revisionNamed(ref: string, revisions: readonly Revision[]): Revision {
  const named = revisions.filter(({ name }) => name === ref);
  const revision = named.find(({ isBranch }) => !isBranch) ?? named[0];
  if (revision) return revision;
  if (isCommit(ref) && ref.length >= 40) return { commit: ref.toLowerCase() };
  const near = revisions.find(({ name }) => name === `v${ref}` || `v${name}` === ref) ?? releasesAmong(revisions)[0];
  throw new Refusal(
    `its repository has no tag or branch ${excerpt(ref)}${near?.name ? `; it has ${excerpt(near.name)}` : ""}`,
  );
}

function sourceOf(dependency: Dependency): UrlSource {
  const { source } = readUrl(webUrlOf(dependency));
  if (source) return source;
  throw new Incomparable(
    "the form of its URL is unknown, so its releases cannot be found. Known are `git+` URLs, and the archives and releases of GitHub, GitLab, Codeberg and sourcehut",
  );
}

function webUrlOf({ url, path }: Dependency): string {
  if (!url) throw new Refusal(path ? "it is a local folder, which has neither URL nor hash" : "it has no URL");
  if (!readUrl(url.value).isWeb)
    throw new Incomparable(`only http and https are fetched, and ${excerpt(url.value)} is neither`);
  return url.value;
}

/** Does the work for each, a few at a time. One that is refused does not stop the others. */
export async function forEachDependency<Result>(
  dependencies: readonly Dependency[],
  work: (dependency: Dependency) => Promise<Result>,
): Promise<{ dependency: Dependency; result: Result | Refusal }[]> {
  const outcomes: { dependency: Dependency; result: Result | Refusal }[] = [];
  const queue = dependencies.entries();
  const worker = async (): Promise<void> => {
    for (const [index, dependency] of queue) {
      try {
        outcomes[index] = { dependency, result: await work(dependency) };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        outcomes[index] = { dependency, result: error };
      }
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, worker));
  return outcomes;
}
