// Keeps dependencies current. Hashes come from the user's `zig fetch`, and tags from `git ls-remote`.

import type { ProgramRunner } from "../../files/programs";
import { Refusal } from "../../files/programs";
import { areSound } from "../../format/edit-gate";
import { insertAfter } from "../../format/items";
import { excerpt } from "../../zon/problems";
import { quoteString } from "../../zon/serializer/quote";
import { fieldValue } from "../../zon/syntax/navigate";
import type { Tree } from "../../zon/syntax/tree";
import type { Edit } from "../../zon/text/edits";
import { replace } from "../../zon/text/edits";
import { packageOfHash } from "../hashes";
import type { Dependency } from "../reader";
import { dependenciesOf } from "../reader";
import type { FetchOptions } from "./fetch-hash";
import { fetchHash } from "./fetch-hash";
import type { Release } from "./releases";
import { compareReleases, readRevisions, releaseOf, releasesAmong } from "./releases";
import type { Revision, UrlSource } from "./url-forms";
import { isCommit, isWebUrl, sourceOfUrl } from "./url-forms";

const GIT_SECONDS = 30;
const AT_ONCE = 4;
/** Zig cannot log in either, so no helper is asked for a password. */
const GIT_OPTIONS = ["credential.helper=", "credential.interactive=never", "core.askPass="].flatMap((option) => [
  "-c",
  option,
]);
const GIT_ENVIRONMENT = {
  GIT_ALLOW_PROTOCOL: "http:https",
  GIT_TERMINAL_PROMPT: "0",
  GIT_ASKPASS: "",
  SSH_ASKPASS: "",
};

/** Where a dependency stands among its repository's releases. */
export interface Standing {
  source: UrlSource;
  revisions: Revision[];
  /** By its tag, or else by the version in its hash. */
  current?: Release;
  /** The newest of its series that is no pre-release. */
  newest?: Release;
  isOutdated: boolean;
}

/** What is to be written for a dependency, as long as its URL is still `from`. */
export interface Renewal {
  name: string;
  from: string;
  url: string;
  hash: string;
}

/** The version that a manifest shows for a dependency, without asking anyone. */
export function versionShown({ url, hash }: Dependency): string | undefined {
  const name = url && sourceOfUrl(url.value)?.name;
  const hashed = hash && packageOfHash(hash.value)?.version;
  return name && releaseOf(name) ? name : hashed === "V" ? undefined : hashed;
}

export class Upkeep {
  constructor(
    private readonly run: ProgramRunner,
    private readonly options: FetchOptions,
  ) {}

  async standingOf(dependency: Dependency): Promise<Standing> {
    const source = sourceOfUrl(webUrlOf(dependency));
    if (!source)
      throw new UnknownForm(
        "the form of its URL is unknown, so its releases cannot be found. Known are `git+` URLs, and the archives and releases of GitHub, GitLab, Codeberg and sourcehut",
      );
    const args = [...GIT_OPTIONS, "ls-remote", "--tags", "--heads", "--", source.repository];
    const revisions = readRevisions(
      await this.run({ name: "git" }, args, {
        environment: GIT_ENVIRONMENT,
        seconds: GIT_SECONDS,
        signal: this.options.signal,
      }),
    );
    const releases = releasesAmong(revisions);
    const { revision = "", name } = source;
    const atCommit = isCommit(revision)
      ? releases.filter(({ commit }) => commit.startsWith(revision.toLowerCase()))
      : [];
    const isBranch = revisions.some((one) => one.isBranch && one.name === name);
    const hashed = dependency.hash && packageOfHash(dependency.hash.value)?.version;
    const named = name && !isBranch ? releaseOf(name) : undefined;
    const current =
      atCommit.find(({ series }) => series === (named?.series ?? "")) ??
      atCommit[0] ??
      named ??
      (hashed && hashed !== "0.0.0" ? releaseOf(hashed) : undefined);
    const stable = releases.filter(({ version }) => version.prerelease.length === 0);
    const hasOneSeries = stable.every(({ series }) => series === stable[0].series) && !named && atCommit.length === 0;
    const newest = stable.find(({ series }) => series === (current?.series ?? "") || hasOneSeries);
    return {
      source,
      revisions,
      current,
      newest,
      isOutdated: current !== undefined && newest !== undefined && compareReleases(newest, current) > 0,
    };
  }

  /** Fetches the URL as it stands. */
  rehash(dependency: Dependency): Promise<Renewal> {
    return this.renew(dependency, webUrlOf(dependency));
  }

  /** `ref` is a tag, a branch or a commit. A branch is pinned to its commit. */
  async update(dependency: Dependency, { source, revisions }: Standing, ref: string): Promise<Renewal> {
    const named = revisions.filter(({ name }) => name === ref);
    const revision =
      named.find(({ isBranch }) => !isBranch) ??
      named[0] ??
      (isCommit(ref) && ref.length >= 40 ? { commit: ref } : undefined);
    if (!revision) {
      const near =
        revisions.find(({ name }) => name === `v${ref}` || `v${name}` === ref) ?? releasesAmong(revisions)[0];
      throw new Refusal(
        `its repository has no tag or branch ${excerpt(ref)}${near?.name ? `; it has ${excerpt(near.name)}` : ""}`,
      );
    }
    const url = source.at(revision);
    if (url === undefined) throw new Refusal(`its URL is that of a release's file, and ${excerpt(ref)} is no tag`);
    return this.renew(dependency, url);
  }

  private async renew(dependency: Dependency, url: string): Promise<Renewal> {
    const hash = await fetchHash(this.run, url, this.options);
    return { name: dependency.name, from: webUrlOf(dependency), url, hash };
  }
}

/** A URL from which we can tell no repository. That is no fault of the manifest. */
export class UnknownForm extends Refusal {}

function webUrlOf({ url, path }: Dependency): string {
  if (!url) throw new Refusal(path ? "it is a local folder, which has neither URL nor hash" : "it has no URL");
  if (!isWebUrl(url.value))
    throw new UnknownForm(`only http and https are fetched, and ${excerpt(url.value)} is neither`);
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

/** The edits of the URL and the hash, in the manifest as it is now. Throws `Refusal` if that has moved on. */
export function renewalEdits(tree: Tree, { name, from, url, hash }: Renewal): Edit[] {
  const now = dependenciesOf(tree).find((dependency) => dependency.name === name);
  if (!now?.url || now.url.value !== from) throw new Refusal("its URL was edited in the meantime");
  const present = fieldValue(tree, tree.valueOf(now.field), "hash");
  const edits = [
    ...(url === from ? [] : [replace(tree.span(now.url.node), quoteString(url, true))]),
    ...(hash === now.hash?.value
      ? []
      : [
          present === undefined
            ? insertAfter(tree, tree.fieldOf(now.url.node), `.hash = "${hash}"`)
            : replace(tree.span(present), `"${hash}"`),
        ]),
  ].sort((first, second) => first.start - second.start);
  if (!areSound(tree, edits)) throw new Refusal("its entry has a syntax error");
  return edits;
}
