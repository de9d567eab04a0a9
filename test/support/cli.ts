import { spawnSync } from "node:child_process";
import { onTestFinished } from "vitest";
import { commandLine } from "./command.mjs";
import { LspClient } from "./lsp-client.mjs";
import { tempFolder } from "./temp";

/** Tests spell paths with slashes. test/platforms/windows.mjs checks those that Windows shows. */
const shown = (output) =>
  process.platform === "win32"
    ? String(output).replace(/(?<=[\w.])\\\\?(?=(?:[\w.-]+\\\\?)*[\w.-]+\.(?:zon|zig)\b)/g, "/")
    : String(output);

/** Runs the built command within a 1 GB heap. `args` is a list, or a string to split at spaces. */
export function zon(args, { cwd = tempFolder(), input = "", ...options } = {}) {
  const list = typeof args === "string" ? args.split(" ").filter(Boolean) : args;
  const { status, stdout, stderr } = spawnSync(...commandLine(list, { nodeArgs: ["--max-old-space-size=1024"] }), {
    cwd,
    input,
    maxBuffer: 1 << 29,
    ...options,
  });
  return { status, out: shown(stdout), err: shown(stderr), bytes: stdout };
}

/** For `startServer`: the built server in a process of its own, for what only that can show. */
export const built = (...nodeArgs) => ({ launch: { nodeArgs } });

/** The same, not yet initialized. It is stopped when the test ends. */
export function spawnServer() {
  const client = new LspClient();
  onTestFinished(() => client.kill());
  return client;
}
