// For the Node entries only.

import { type ChildProcess, spawn } from "node:child_process";
import { accessSync, constants, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { delimiter, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { codeSpan, shorten, withoutPasswords } from "../zon/problems";
import { onEndingSignal } from "./node-signals";
import { type Program, ProgramFailure, Refusal, type RunOptions, type Scratch } from "./programs";

const MAX_OUTPUT = 256 * 1024 * 1024;
const IS_WINDOWS = process.platform === "win32";

/** For SIGHUP, SIGINT, SIGKILL and SIGTERM. */
const SIGNAL_STATUSES = [129, 130, 137, 143];

class NotFound extends Refusal {}

/** The folders in use, each with the programs that run in it. */
const folders = new Map<string, Set<ChildProcess>>();
let stopGuarding: (() => void) | undefined;

export const inScratchFolder: Scratch = async (files, work) => {
  stopGuarding ??= guard();
  const cwd = mkdtempSync(join(tmpdir(), "zon-deps-"));
  folders.set(cwd, new Set());
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    return await work({
      path: cwd,
      makeFolder,
      read: (name) => readFileSync(join(cwd, name), "utf8"),
      run: (program, args, options) =>
        runIn(cwd, program, args, options).catch((error: unknown) => {
          if (!(error instanceof NotFound) || program.name !== "zig" || !program.fallback) throw error;
          return runIn(cwd, { name: "zig", path: program.fallback }, args, options);
        }),
    });
  } finally {
    clear(cwd);
  }
};

function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch {
    // The program that needs it will say what is wrong.
  }
}

/** The programs have sessions of their own, so nothing else would end them with us. */
function guard(): () => void {
  const clearAll = (): void => {
    for (const folder of folders.keys()) clear(folder);
  };
  process.on("exit", clearAll);
  const stopListening = onEndingSignal((signal) => {
    clearAll();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  });
  return () => {
    process.off("exit", clearAll);
    stopListening();
  };
}

function clear(folder: string): void {
  for (const child of folders.get(folder) ?? []) kill(child);
  folders.delete(folder);
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  } catch {
    // On Windows a scanner may hold a file for longer than is worth waiting.
  }
  if (folders.size > 0) return;
  stopGuarding?.();
  stopGuarding = undefined;
}

function kill({ pid }: ChildProcess): void {
  try {
    if (pid) process.kill(IS_WINDOWS ? pid : -pid, "SIGKILL");
  } catch {
    // It has just ended by itself.
  }
}

function commandOf(program: Program): string {
  const variables: Record<string, string> = { userHome: homedir(), cwd: process.cwd(), pathSeparator: sep, "/": sep };
  const given = (program.name === "git" ? "git" : program.path || process.env.ZIG || "zig").replace(
    /\$\{(env:)?([^}]+)\}/g,
    (whole, isEnv, name) => (isEnv ? (process.env[name] ?? "") : (variables[name] ?? whole)),
  );
  // It runs in another folder, so a relative path must be settled here.
  return /[\\/]/.test(given) ? resolve(given.replace(/^~(?=[\\/])/, homedir())) : given;
}

/** Windows looks for a bare name in the current folder first, and so does `.` in PATH. That folder may be a stranger's. */
function findOnPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).map((folder) => folder.replace(/^"(.*)"$/, "$1"));
  const names = IS_WINDOWS && !/\.(?:exe|com)$/i.test(name) ? [`${name}.com`, `${name}.exe`] : [name];
  return folders
    .filter(isAbsolute)
    .flatMap((folder) => names.map((one) => join(folder, one)))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return statSync(path).isFile();
      } catch {
        return false;
      }
    });
}

/** What a program says of its failure: the compiler's first error with its place, else any first error, else its last line. */
function causeIn(output: string): string {
  const [, file, place] = /^(?:.*[\\/])?(.+\.(?:zig|c|cpp|h))(:\d+:\d+: error: .+)/m.exec(output) ?? [];
  const error = file ? file + place : /(?:^|: )(?:error|fatal): (.+)/m.exec(output)?.[1];
  const cause = error ?? (output.trim().split("\n").at(-1) || "it gave no reason");
  return codeSpan(shorten(withoutPasswords(cause.trim()), 300));
}

function runIn(cwd: string, program: Program, args: readonly string[], options: RunOptions): Promise<string> {
  const { environment, input, signal } = options;
  const seconds =
    options.seconds && Number(process.env.ZON_TIMEOUT) > 0 ? Number(process.env.ZON_TIMEOUT) : options.seconds;
  const command = commandOf(program);
  const subcommand = args.find((argument) => /^[a-z][a-z-]+$/.test(argument)) ?? "";
  const title = `\`${program.name} ${subcommand}\``;
  const advice =
    program.name === "git" ? "Install Git" : "Install Zig, or name it in the variable ZIG or the setting zon.zigPath";
  const notFound = (): Refusal => new NotFound(`${codeSpan(command)} was not found. ${advice}`);
  return new Promise<string>((succeed, fail) => {
    const running = folders.get(cwd);
    if (signal?.aborted || !running) throw new Refusal("it was cancelled");
    const path = isAbsolute(command) ? command : findOnPath(command);
    if (!path) throw notFound();
    // Version managers may go by `PWD`.
    const place = options.cwd ? { PWD: options.cwd } : { GIT_CEILING_DIRECTORIES: dirname(cwd) };
    const env = { ...process.env, ...place, ...environment };
    // In a session of its own it has no terminal to ask a password on, and can be stopped with its helpers.
    const child = spawn(path, args, { cwd: options.cwd ?? cwd, env, detached: !IS_WINDOWS, windowsHide: true });
    running.add(child);
    child.stdin.on("error", () => undefined).end(input);
    const output = { stdout: "", stderr: "" };
    const finish = (refusal?: Refusal): void => {
      running.delete(child);
      clearTimeout(timer);
      signal?.removeEventListener("abort", cancel);
      if (refusal) fail(refusal);
      else succeed(output.stdout);
    };
    const stop = (reason: string): void => {
      kill(child);
      for (const stream of [child.stdout, child.stderr]) stream.destroy();
      finish(new Refusal(reason));
    };
    const cancel = (): void => stop("it was cancelled");
    const late = `${title} timed out after ${seconds} s; ZON_TIMEOUT allows more seconds`;
    const timer = seconds ? setTimeout(stop, seconds * 1000, late) : undefined;
    signal?.addEventListener("abort", cancel);
    for (const name of ["stdout", "stderr"] as const) {
      child[name].setEncoding("utf8").on("data", (chunk: string) => {
        output[name] += chunk;
        if (output[name].length > MAX_OUTPUT) stop(`${title} gave more output than can be read`);
      });
    }
    child.on("error", ({ code }: NodeJS.ErrnoException) =>
      finish(code === "ENOENT" ? notFound() : new Refusal(`${codeSpan(command)} cannot be run (${code}). ${advice}`)),
    );
    child.on("close", (status, ending) => {
      // A shell between us and the program reports a signal as 128 and its number.
      if (status === null || SIGNAL_STATUSES.includes(status))
        finish(new Refusal(`${title} was ended by ${ending ?? "a signal"}`));
      else if (status === 0) finish();
      else finish(new ProgramFailure(`${title} failed: ${causeIn(output.stderr)}`, subcommand, output.stderr));
    });
  });
}
