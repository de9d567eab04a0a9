// How the user's Git is run: on a repository of our own, and with nobody there to answer a question.

import type { RunOptions, ScratchFolder } from "./programs";

const SETTINGS = [
  ...["credential.interactive=never", "core.askPass="],
  ...["gc.auto=0", "maintenance.auto=false", "fetch.writeCommitGraph=false", "core.hooksPath=no-hooks"],
  // An older protocol gives no single objects.
  "protocol.version=2",
];

/** Inside a Git hook, these lead to the user's own repository. */
const REPOSITORY_VARIABLES =
  "DIR WORK_TREE COMMON_DIR INDEX_FILE OBJECT_DIRECTORY ALTERNATE_OBJECT_DIRECTORIES QUARANTINE_PATH NAMESPACE GRAFT_FILE SHALLOW_FILE";

const ENVIRONMENT = {
  ...Object.fromEntries(REPOSITORY_VARIABLES.split(" ").map((name) => [`GIT_${name}`, undefined])),
  GIT_TERMINAL_PROMPT: "0",
  GIT_ASKPASS: "",
  SSH_ASKPASS: "",
};

export const GIT_FETCH: readonly string[] = ["fetch", "--quiet", "--no-tags", "--recurse-submodules=no"];

export interface GitOptions extends Pick<RunOptions, "seconds" | "signal"> {
  /** The only ones that Git may use, as in `http:https`. */
  protocols: string;
  settings: readonly string[];
  /** For its standard input. */
  lines?: readonly string[];
}

export function runGit(
  folder: ScratchFolder,
  args: readonly string[],
  { protocols, settings, lines = [], ...options }: GitOptions,
): Promise<string> {
  return folder.run({ name: "git" }, [...[...SETTINGS, ...settings].flatMap((setting) => ["-c", setting]), ...args], {
    ...options,
    environment: { ...ENVIRONMENT, GIT_ALLOW_PROTOCOL: protocols },
    input: lines.map((line) => `${line}\n`).join(""),
  });
}
