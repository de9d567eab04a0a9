// For the Node entries only.

import { spawn } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { homedir, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { codeSpan, shorten } from "../zon/problems";
import type { Program, ProgramRunner } from "./programs";
import { Refusal } from "./programs";

const MAX_OUTPUT = 64 * 1024 * 1024;
const IS_WINDOWS = process.platform === "win32";

function commandOf(program: Program): string {
  const given = program.name === "git" ? "git" : program.path || process.env.ZIG || "zig";
  // It runs in another folder, so a relative path must be settled here.
  return /[\\/]/.test(given) ? resolve(given.replace(/^~(?=[\\/])/, homedir())) : given;
}

/** What a program says of its failure: its first error, else its last line. */
function causeIn(output: string): string {
  const lines = output.split(/\r?\n/).filter((line) => line.trim() !== "");
  const line = lines.find((one) => /^(?:error|fatal):/.test(one)) ?? lines.at(-1) ?? "it gave no reason";
  return codeSpan(shorten(line.replace(/^(?:error|fatal): /, ""), 300));
}

export const runProgram: ProgramRunner = async (program, args, { files = {}, environment, seconds: usual, signal }) => {
  const seconds = Number(process.env.ZON_TIMEOUT) > 0 ? Number(process.env.ZON_TIMEOUT) : usual;
  const command = commandOf(program);
  const title = `\`${program.name} ${args.find((argument) => /^[a-z-]+$/.test(argument) && !argument.startsWith("-"))}\``;
  const cwd = mkdtempSync(join(tmpdir(), "zon-deps-"));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    return await new Promise<string>((succeed, fail) => {
      if (signal?.aborted) throw new Refusal("it was cancelled");
      const env = { ...process.env, GIT_CEILING_DIRECTORIES: dirname(cwd), ...environment };
      // In a session of its own it has no terminal to ask a password on, and can be stopped with its helpers.
      const child = spawn(command, args, {
        cwd,
        env,
        stdio: ["ignore", "pipe", "pipe"],
        detached: !IS_WINDOWS,
        windowsHide: true,
      });
      const output = { stdout: "", stderr: "" };
      const finish = (reason?: string): void => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", cancel);
        if (reason === undefined) succeed(output.stdout);
        else fail(new Refusal(reason));
      };
      const stop = (reason: string): void => {
        try {
          if (child.pid) process.kill(IS_WINDOWS ? child.pid : -child.pid, "SIGKILL");
        } catch {
          // It has just ended by itself.
        }
        for (const stream of [child.stdout, child.stderr]) stream.destroy();
        finish(reason);
      };
      const cancel = (): void => stop("it was cancelled");
      const timer = setTimeout(
        stop,
        seconds * 1000,
        `${title} timed out after ${seconds} s; ZON_TIMEOUT allows more seconds`,
      );
      signal?.addEventListener("abort", cancel);
      for (const name of ["stdout", "stderr"] as const) {
        child[name].setEncoding("utf8").on("data", (chunk: string) => {
          output[name] += chunk;
          if (output[name].length > MAX_OUTPUT) stop(`${title} gave more output than can be read`);
        });
      }
      child.on("error", ({ code }: NodeJS.ErrnoException) => {
        const advice =
          program.name === "git"
            ? "Install Git"
            : "Install Zig, or name it in the variable ZIG or the setting zon.zigPath";
        finish(`${codeSpan(command)} ${code === "ENOENT" ? "was not found" : `cannot be run (${code})`}. ${advice}`);
      });
      child.on("close", (status) => finish(status === 0 ? undefined : `${title} failed: ${causeIn(output.stderr)}`));
    });
  } finally {
    await rm(cwd, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined);
  }
};
