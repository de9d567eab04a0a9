// What the user's Git is asked about a repository.

import { GIT_FETCH, runGit } from "../../files/git";
import { ProgramFailure, type ScratchFolder } from "../../files/programs";
import { parseTree } from "../../zon/syntax/parser";
import { minimumZigOf } from "../reader";
import { MANIFEST_NAME } from "../shape";
import { Commits, type History, readListing } from "./history";

const GIT_SECONDS = 30;
const REMOTE = "zon-remote";
/** Git rewrites a URL only once. So by way of this name, none of the user's `insteadOf` applies, as for Zig. */
const ALIAS = "zon-alias:";
const SETTINGS = [
  // Zig cannot log in either, so no helper is asked for a password.
  "credential.helper=",
  // Else the host takes the commits that we have as a sign that we have their files.
  "fetch.negotiationAlgorithm=noop",
  `remote.${REMOTE}.url=${ALIAS}`,
];
const WITHOUT_FILES = "--filter=tree:0";
/** This depth is all of the history. A host of static files refuses any depth at once, and would hang on a filter alone. */
const ANY_DEPTH = "--depth=2147483647";
const ALL_REFS = [REMOTE, "+refs/heads/*:refs/heads/*", "+refs/tags/*:refs/tags/*"];

export class Remote {
  /** The repository in use. A whole one takes over where the host cannot leave files out, or give them singly. */
  private repository: "partial" | "whole" = "partial";
  private objectFormat = "sha1";
  constructor(
    private readonly folder: ScratchFolder,
    private readonly url: string,
    private readonly signal?: AbortSignal,
  ) {}

  async listing(): Promise<History> {
    return readListing(await this.git(["ls-remote", "--symref", ALIAS, "HEAD", "refs/heads/*", "refs/tags/*"]));
  }

  /** Those of all branches and tags, and where the host allows it without their files. */
  async commits({ revisions }: History): Promise<Commits> {
    if (revisions[0]?.commit.length === 64) this.objectFormat = "sha256";
    await this.init();
    await this.fetchOrTakeAll([WITHOUT_FILES, ANY_DEPTH, ...ALL_REFS]);
    return new Commits(
      await this.inRepository("rev-list --all --timestamp --parents --topo-order --reverse".split(" ")),
    );
  }

  /** Takes two more requests for any number of commits: for their top folders, and for the manifests in those. */
  async minimumZigsAt(commits: readonly string[]): Promise<[string, string | undefined][]> {
    const described = await this.inRepository(["rev-list", "--no-walk", "--format=%T", "--stdin"], commits);
    const trees = pairsIn(described, /^commit (\w+)\r?\n(\w+)/gm);
    await this.fetchObjects(trees.values());
    const empty = (await this.inRepository(["hash-object", "-t", "tree", "--stdin"])).trim();
    const comparisons = [...new Set(trees.values())].map((tree) => `${empty} ${tree}`);
    const entries = await this.inRepository(["diff-tree", "--stdin", "--no-renames", "--", MANIFEST_NAME], comparisons);
    const manifests = pairsIn(entries, /^\w+ (\w+)\r?\n:0+ 100\d+ 0+ (\w+) /gm);
    await this.fetchObjects(manifests.values());
    const texts = await this.inRepository(
      ["cat-file", "--batch=\u0001%(objectname)"],
      [...new Set(manifests.values())],
    );
    const minimums = new Map(
      texts.split("\u0001").map((part) => {
        const end = part.indexOf("\n");
        return [part.slice(0, end), minimumZigOf(parseTree(part.slice(end + 1)))];
      }),
    );
    return commits.map((commit) => [commit, minimums.get(manifests.get(trees.get(commit) ?? "") ?? "")]);
  }

  private async fetchObjects(objects: Iterable<string>): Promise<void> {
    const wanted = [...new Set(objects)];
    if (wanted.length > 0 && this.repository === "partial")
      await this.fetchOrTakeAll([WITHOUT_FILES, "--no-write-fetch-head", "--stdin", REMOTE], wanted);
  }

  private async fetchOrTakeAll(args: readonly string[], lines?: readonly string[]): Promise<void> {
    try {
      await this.inRepository([...GIT_FETCH, ...args], lines);
    } catch (error) {
      if (!(error instanceof ProgramFailure)) throw error;
      this.repository = "whole";
      await this.init();
      await this.inRepository([...GIT_FETCH, ...ALL_REFS]);
    }
  }

  private async init(): Promise<void> {
    await this.git([
      "init",
      "--quiet",
      "--bare",
      "--template=",
      `--object-format=${this.objectFormat}`,
      this.repository,
    ]);
  }

  private inRepository(args: readonly string[], lines?: readonly string[]): Promise<string> {
    return this.git([`--git-dir=${this.repository}`, ...args], lines);
  }

  private git(args: readonly string[], lines: readonly string[] = []): Promise<string> {
    const settings = [...SETTINGS, `url.${this.url.replaceAll("=", "%3D")}.insteadOf=${ALIAS}`];
    return runGit(this.folder, args, {
      protocols: "http:https",
      settings,
      lines,
      seconds: GIT_SECONDS,
      signal: this.signal,
    });
  }
}

function pairsIn(output: string, pattern: RegExp): Map<string, string> {
  return new Map(Array.from(output.matchAll(pattern), ([, key, value]) => [key, value]));
}
