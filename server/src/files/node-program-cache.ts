// Fetches the source of a linked program into the user's cache. For the Node entries only.

import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { codeSpan, excerpt } from "../zon/problems";
import { GIT_FETCH, runGit } from "./git";
import { COMMIT_FILE, cacheFolderOf, type GitAddress } from "./git-address";
import { nodeFiles, pathOfUri } from "./node-files";
import { inScratchFolder } from "./node-programs";
import { type FetchOptions, ProgramFailure, Refusal, type ScratchFolder } from "./programs";

const MB = 1024 * 1024;
/** For the download, and again for the source once it is unpacked. */
const MAX_BYTES = 200 * MB;
const MAX_FILES = 20_000;
const MAX_SECONDS = 600;
const MEASURE_EVERY_MS = 200;
/** Gives up on a host that has sent nothing for half a minute. */
const SETTINGS = ["http.lowSpeedLimit=1", "http.lowSpeedTime=30"];

type Git = (args: readonly string[], lines?: readonly string[]) => Promise<string>;

/** Gives the commit. Throws `Refusal` if it fails, and then the earlier copy is as it was. */
export async function fetchProgram(
  address: GitAddress,
  options: FetchOptions = {},
  maxBytes: number = MAX_BYTES,
): Promise<string> {
  const cache = nodeFiles.programCache;
  if (!cache) throw new Refusal("there is no cache folder. Set XDG_CACHE_HOME");
  const tooLarge = new Refusal(`it is larger than the limit of ${maxBytes / MB} MB. Clone it, and link to its folder`);
  const { commit, files } = await inScratchFolder({}, async (scratch) => {
    const stop = new AbortController();
    const signal = AbortSignal.any([stop.signal, options.signal ?? stop.signal]);
    const git: Git = (args, lines) =>
      runGit(scratch, ["--git-dir=repository", ...args], {
        protocols: "https:http:ssh",
        settings: SETTINGS,
        seconds: MAX_SECONDS,
        lines,
        signal,
      });
    const measure = (): void => {
      const size = sizeOf(scratch);
      if (size > maxBytes) stop.abort();
      else options.onProgress?.(`${(size / MB).toFixed(1)} MB`);
    };
    const timer = setInterval(measure, MEASURE_EVERY_MS);
    try {
      const commit = await download(git, address).finally(() => clearInterval(timer));
      measure();
      return { commit, files: await sourceOf(git, commit, maxBytes, tooLarge) };
    } catch (error) {
      throw stop.signal.aborted ? tooLarge : error;
    }
  });
  store(pathOfUri(cacheFolderOf(cache, address)), commit, files);
  return commit;
}

function sizeOf({ path }: ScratchFolder): number {
  try {
    const names = readdirSync(path, { recursive: true, encoding: "utf8" });
    return names.reduce((sum, name) => sum + (statSync(join(path, name), { throwIfNoEntry: false })?.size ?? 0), 0);
  } catch {
    // Git has just removed a folder.
    return 0;
  }
}

async function download(git: Git, { url, ref }: GitAddress): Promise<string> {
  await git(["init", "--quiet", "--bare", "--template="]);
  await git([...GIT_FETCH, "--depth=1", "--", url, ref]).catch((error: unknown) => {
    const isShortHash = error instanceof ProgramFailure && /^[\da-f]{7,39}$/.test(ref) && error.output.includes(ref);
    throw isShortHash ? new Refusal(`${excerpt(ref)} is no tag or branch. Write a commit's hash in full`) : error;
  });
  return (await git(["rev-parse", "--verify", "FETCH_HEAD^{commit}"])).trim();
}

/** The Zig and ZON files by their paths. A checkout would run the filters that the repository names, and make its links. */
async function sourceOf(git: Git, commit: string, maxBytes: number, tooLarge: Refusal): Promise<Map<string, string>> {
  const entries = (await git(["ls-tree", "-r", "-l", "-z", commit])).split("\0").flatMap((entry) => {
    const [, object, size, path] = /^100\d+ blob (\w+) +(\d+)\t(.+\.(?:zig|zon))$/.exec(entry) ?? [];
    const staysInside = path?.split("/").every((name) => /^(?!\.git$|[. ]*$)[^\\:]+$/i.test(name));
    return staysInside ? { object, size: Number(size), path } : [];
  });
  if (entries.reduce((sum, { size }) => sum + size, 0) > maxBytes) throw tooLarge;
  if (entries.length > MAX_FILES) throw new Refusal(`it has more than ${MAX_FILES} Zig and ZON files`);
  const separator = randomUUID();
  const texts = await git(
    ["cat-file", `--batch=${separator}`],
    entries.map(({ object }) => object),
  );
  const [, ...parts] = texts.split(`${separator}\n`);
  return new Map(entries.map(({ path }, index) => [path, parts[index].slice(0, -1)]));
}

/** Readers go by the commit file, which is replaced last and at once. */
function store(folder: string, commit: string, files: ReadonlyMap<string, string>): void {
  const temporary = join(folder, `.${randomUUID()}`);
  try {
    mkdirSync(folder, { recursive: true });
    if (!existsSync(join(folder, commit))) {
      mkdirSync(temporary);
      for (const [path, text] of files) {
        mkdirSync(dirname(join(temporary, path)), { recursive: true });
        // Two names that differ only in case may be one file here.
        if (!existsSync(join(temporary, path))) writeFileSync(join(temporary, path), text, { mode: 0o444 });
      }
      renameUnlessPresent(temporary, join(folder, commit));
    }
    writeFileSync(temporary, commit);
    renameSync(temporary, join(folder, COMMIT_FILE));
  } catch (error) {
    remove(temporary);
    throw new Refusal(`${codeSpan(folder)} cannot be written (${(error as NodeJS.ErrnoException).code})`);
  }
  for (const name of readdirSync(folder)) if (name !== commit && /^[\da-f]+$/.test(name)) remove(join(folder, name));
}

/** Another fetch of the same commit may have been quicker. */
function renameUnlessPresent(from: string, to: string): void {
  try {
    renameSync(from, to);
  } catch (error) {
    if (!existsSync(to)) throw error;
    remove(from);
  }
}

function remove(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {
    // What is left only takes room.
  }
}
