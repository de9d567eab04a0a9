/** The programs that we run, and only on the user's command. */
export type Program = { name: "git" } | { name: "zig"; path?: string };

export interface RunOptions {
  /** The files of the otherwise empty folder in which it runs. */
  files?: Record<string, string>;
  environment?: Record<string, string>;
  seconds: number;
  signal?: AbortSignal;
}

/** Runs a program without a shell, a terminal or any input, and gives its output. Throws `Refusal` if it fails. */
export type ProgramRunner = (program: Program, args: readonly string[], options: RunOptions) => Promise<string>;

/** Why a command could not do its work. The message is a clause for the user, and inert. */
export class Refusal extends Error {}
