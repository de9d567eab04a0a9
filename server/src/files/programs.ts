/** The programs that we run, and only on the user's command. `fallback` is for when no other Zig is found. */
export type Program = { name: "git" } | { name: "zig"; path?: string; fallback?: string };

export interface RunOptions {
  /** A variable that is undefined here is taken away. */
  environment?: Record<string, string | undefined>;
  input?: string;
  /** Without it, the program may take as long as it likes. */
  seconds?: number;
  /** The path of a folder to run in, instead of the scratch folder. */
  cwd?: string;
  signal?: AbortSignal;
}

export interface ScratchFolder {
  /** Runs a program here, without a shell or a terminal, and gives its output. Throws `Refusal` if it fails. */
  run(program: Program, args: readonly string[], options: RunOptions): Promise<string>;
  read(name: string): string;
  /** Makes a folder anywhere, if it can. */
  makeFolder(path: string): void;
  readonly path: string;
}

/** Does the work in a new folder with these files. The folder and its programs never outlast the work or the process. */
export type Scratch = <Result>(
  files: Record<string, string>,
  work: (folder: ScratchFolder) => Promise<Result>,
) => Promise<Result>;

/** Why a command could not do its work. The message is a clause for the user, and inert. */
export class Refusal extends Error {}

/** The program has run to its end, and reported a failure. */
export class ProgramFailure extends Refusal {
  constructor(
    message: string,
    /** As `build` in `zig build`. */
    readonly command: string,
    /** Its standard error. */
    readonly output: string,
  ) {
    super(message);
  }
}

export interface FetchOptions {
  signal?: AbortSignal;
  /** Is told how much has arrived, as in `1.5 MB`. */
  onProgress?(size: string): void;
}
