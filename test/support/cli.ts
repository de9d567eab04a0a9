import { spawnSync } from "node:child_process";
import { commandLine } from "./command.mjs";
import { tempFolder } from "./temp";

/** Runs the built command within a 1 GB heap. `args` is a list, or a string to split at spaces. */
export function zon(args, { cwd = tempFolder(), input = "", ...options } = {}) {
  const list = typeof args === "string" ? args.split(" ").filter(Boolean) : args;
  const { status, stdout, stderr } = spawnSync(...commandLine(list, { nodeArgs: ["--max-old-space-size=1024"] }), {
    cwd,
    input,
    maxBuffer: 1 << 29,
    ...options,
  });
  return { status, out: String(stdout), err: String(stderr), bytes: stdout };
}
