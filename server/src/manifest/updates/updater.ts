// Keeps dependencies current, for the command and the server alike.

import type { Scratch } from "../../files/programs";
import { Refusal } from "../../files/programs";
import { excerpt } from "../../zon/problems";
import { packageOfHash } from "../hashes";
import type { Dependency } from "../reader";
import type { Revision, UrlSource } from "../url/forms";
import { isCommit, labelOf } from "../url/forms";
import { readUrl } from "../url/read-url";
import type { History } from "./history";
import { shadowedTag } from "./history";
import type { NewPin } from "./new-pin";
import type { UpdateRequest } from "./plan";
import { planUpdate } from "./plan";
import { releaseOf, releasesAmong } from "./releases";
import { Remote } from "./remote";
import type { Update } from "./update";
import { updateOf } from "./update";
import type { ZigOptions } from "./zig";
import { Zig } from "./zig";
import type { ZigVersions } from "./zig-fit";
import { isAbove } from "./zig-fit";

const AT_ONCE = 4;

/** A dependency that cannot be compared, through no fault of the manifest or the network. */
export class Incomparable extends Refusal {}

/** The version that a manifest shows for a dependency, without asking anyone. */
export function versionShown({ url, hash }: Dependency): string | undefined {
  const name = url && readUrl(url.value).source?.name;
  const hashed = hash && packageOfHash(hash.value)?.version;
  return name && releaseOf(name) ? name : hashed === "V" ? undefined : hashed;
}

export class Updater {
  readonly zig: Zig;

  constructor(
    private readonly scratch: Scratch,
    private readonly options: ZigOptions & Pick<UpdateRequest, "verifies">,
  ) {
    this.zig = new Zig(scratch, options);
  }

  /** What an update would do, if that can be told. `ref` is a tag, a branch or a commit that the user has named. */
  async plan(dependency: Dependency, ref?: string): Promise<Update> {
    const update = await this.survey(dependency, ref);
    if (update.obstacle) throw update.isFailure ? new Refusal(update.obstacle) : new Incomparable(update.obstacle);
    return update;
  }

  /** Like `plan`, and also where that has an obstacle. */
  async survey(dependency: Dependency, ref?: string): Promise<Update> {
    const update = await this.workOut(dependency, ref);
    const url = webUrlOf(dependency);
    const tag = !update.target && namesRefInFragment(url) && shadowedTag(sourceOf(dependency).name, update);
    if (tag)
      update.remarks.push(
        `a branch is also called ${excerpt(labelOf(tag))}, and Zig fetches that. \`zon deps hash\` pins the tag's commit`,
      );
    return update;
  }

  private workOut(dependency: Dependency, ref?: string): Promise<Update> {
    const source = sourceOf(dependency);
    const { signal, minimumZig, verifies } = this.options;
    return this.scratch({}, async (folder) => {
      const remote = new Remote(folder, source.repository, signal);
      let history: History = await remote.listing();
      const to = ref === undefined ? undefined : revisionNamed(ref, history.revisions);
      const zig: ZigVersions = { project: minimumZig };
      for (;;) {
        const plan = planUpdate(source, history, { zig, to, verifies });
        if (!("lacks" in plan)) return updateOf(plan, source, history, { zig, to, verifies });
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
