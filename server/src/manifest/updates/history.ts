import type { Revision } from "../url/forms";

/** What is known of a repository. All but the listing is fetched only when an update turns on it. */
export interface History {
  /** The tags and branches. `HEAD` counts as a branch. */
  revisions: readonly Revision[];
  defaultBranch?: string;
  commits?: Commits;
  /** Why the commits could not be had. */
  failure?: string;
  /** Why their manifests could not be had. */
  manifestFailure?: string;
  /** The commit of each annotated tag, by the tag's own id. */
  annotated: ReadonlyMap<string, string>;
  /** The `minimum_zig_version` of each commit that was looked into. */
  minimumZigs: ReadonlyMap<string, string | undefined>;
}

/** Reads the output of `git ls-remote --symref`. An annotated tag stands for the commit that it points to. */
export function readListing(listing: string): History {
  const byRef = new Map<string, Revision>();
  const annotated = new Map<string, string>();
  for (const [, commit, kind, name, peeled] of listing.matchAll(
    /^([\da-f]{40,64})\t(?:refs\/(tags|heads)\/|(?=HEAD\r?$))(.+?)(\^\{\})?\r?$/gm,
  )) {
    const tag = byRef.get(`${kind}/${name}`);
    if (peeled && tag) annotated.set(tag.commit, commit);
    if (peeled || !tag) byRef.set(`${kind}/${name}`, { commit, name, isBranch: kind !== "tags" });
  }
  const defaultBranch = /^ref: refs\/heads\/(.+)\tHEAD\r?$/m.exec(listing)?.[1];
  return { revisions: [...byRef.values()], defaultBranch, annotated, minimumZigs: new Map() };
}

export function tagsOf({ revisions }: History): Revision[] {
  return revisions.filter(({ isBranch }) => !isBranch);
}

export function defaultBranchOf({ revisions, defaultBranch = "HEAD" }: History): Revision | undefined {
  return revisions.find(({ name, isBranch }) => isBranch && name === defaultBranch);
}

/** The tag of that name, if a branch has it too and another commit. Zig then takes the branch. */
export function shadowedTag(name: string | undefined, { revisions }: Pick<History, "revisions">): Revision | undefined {
  const [tag, branch] = [false, true].map((kind) =>
    revisions.find((one) => one.name === name && one.isBranch === kind),
  );
  return branch && tag?.commit !== branch.commit ? tag : undefined;
}

/** The graph of a repository's commits. */
export class Commits {
  /** Each comes after its parents. */
  private readonly all = new Map<string, { time: number; parents: string[] }>();

  /** From the output of `git rev-list --timestamp --parents --topo-order --reverse`. */
  constructor(listing: string) {
    for (const line of listing.split("\n")) {
      const [time, commit, ...parents] = line.trim().split(" ");
      if (commit) this.all.set(commit, { time: Number(time), parents });
    }
  }

  /** The commit that starts with these digits. */
  find(start: string): string | undefined {
    return this.all.has(start) ? start : [...this.all.keys()].find((commit) => commit.startsWith(start));
  }

  timeOf(commit: string): number {
    return this.all.get(commit)?.time ?? 0;
  }

  parentsOf(commit: string): readonly string[] {
    return this.all.get(commit)?.parents ?? [];
  }

  /** These commits, and all that they contain. */
  reachedFrom(commits: readonly string[]): Set<string> {
    const reached = new Set(commits);
    for (const commit of reached) for (const parent of this.parentsOf(commit)) reached.add(parent);
    return reached;
  }

  /** This commit, and all that contain it. */
  containing(commit: string): Set<string> {
    const found = new Set([commit]);
    for (const [other, { parents }] of this.all) if (parents.some((parent) => found.has(parent))) found.add(other);
    return found;
  }

  /** As `git rev-list --count from..to`. */
  countBetween(from: string, to: string): number {
    const known = this.reachedFrom([from]);
    return [...this.reachedFrom([to])].filter((commit) => !known.has(commit)).length;
  }
}
