import type { Revision, UrlSource } from "../url/forms";
import { isCommit } from "../url/forms";
import type { History } from "./history";
import type { Release } from "./releases";
import { releaseOf, releasesAmong } from "./releases";

// What a URL's revision is in its repository.

export type Pin = Pick<UrlSource, "revision" | "name">;

/** At most one of `branch`, `release` and `tag` is set. */
export interface ResolvedPin {
  /** Absent for a URL that names a branch and no commit, or a tag that is gone. */
  commit?: string;
  branch?: Revision;
  release?: Release;
  /** The name of a tag that is no version. */
  tag?: string;
  /** What the URL names, where the repository no longer has it. */
  gone?: string;
}

export function resolvePin({ revision, name: given }: Pin, { revisions, commits, annotated }: History): ResolvedPin {
  const name = revision === undefined ? "HEAD" : isCommit(given) ? undefined : given;
  const namesakes = revisions.filter((one) => one.name === name);
  const ref = namesakes.find(({ isBranch }) => !isBranch) ?? namesakes[0];
  const branch = ref?.isBranch ? ref : undefined;
  const typed = isCommit(revision) ? revision?.toLowerCase() : branch ? undefined : ref?.commit;
  if (!typed) return branch ? { branch } : { gone: name };
  const commit =
    revisions.find((one) => one.commit.startsWith(typed))?.commit ??
    [...annotated].find(([id]) => id.startsWith(typed))?.[1] ??
    commits?.find(typed) ??
    typed;
  if (branch) return { commit, branch };

  const releases = releasesAmong(revisions);
  const named = name === undefined ? undefined : releaseOf(name, commit);
  // A release that was deleted still tells which ones to follow.
  if (named && releases.some(({ family }) => family === named.family)) return { commit, release: named };
  if (name !== undefined && !ref) return { commit, gone: name };
  const tagged = releases.filter((one) => one.commit === commit);
  const release = tagged.find(({ family }) => family === "") ?? tagged[0];
  return release ? { commit, release } : { commit, tag: name };
}
