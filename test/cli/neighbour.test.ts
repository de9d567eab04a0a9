// The command harms nothing beside it.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, watch } from "node:fs";
import { expect, test } from "vitest";
import { zon } from "../support/cli";
import { commandLine } from "../support/command.mjs";
import { testOnLinux, testOnUnix } from "../support/platforms";
import { tempFolder } from "../support/temp";

/** Runs a shell script in which `"$@"` is the command. */
function shell(script, files) {
  const { stdout, stderr } = spawnSync("bash", ["-c", script, "-", ...commandLine([]).flat()], {
    cwd: tempFolder(files),
  });
  return String(stdout) + String(stderr);
}

testOnUnix.each(['"$@" check', 'echo 1 2 | "$@" check --fix -', 'sleep 2 | timeout -s HUP 1 "$@" check -'])(
  "after %s, the next program's output still arrives",
  (command) => {
    const script = `{ ${command}; head -c 1300000 /dev/zero; } 2>&1 | { sleep 3; tr -dc '\\0' | wc -c; }`;
    expect(shell(script, { "a.zon": "1 2" }).trim()).toBe("1300000");
  },
);

test("BUN_OPTIONS and BUN_BE_BUN change nothing", () => {
  const cwd = tempFolder({ "other.js": 'console.log("loaded");' });
  const env = { ...process.env, BUN_OPTIONS: "--preload ./other.js", BUN_BE_BUN: "1" };
  expect(zon("fmt -", { cwd, env, input: "1 " })).toMatchObject({ status: 0, out: "1\n", err: "" });
});

testOnUnix.each(["SIGINT", "SIGTERM", "SIGHUP", "SIGUSR2"])(
  "%s during a write leaves no temporary file",
  async (signal) => {
    const names = Array.from({ length: 20 }, (_, index) => `${index}.zon`);
    const cwd = tempFolder(Object.fromEntries(names.map((name) => [name, `"${"x".repeat(3_000_000)}" `])));
    const child = spawn(...commandLine(["fmt"]), { cwd, stdio: "ignore" });
    const watcher = watch(cwd, () => {
      watcher.close();
      child.kill(signal);
    });
    expect((await once(child, "exit"))[1]).toBe(signal);
    expect(readdirSync(cwd).sort()).toEqual(names.sort());
  },
);

testOnLinux("with little address space, a check works, or names a way that does", () => {
  const files = { "a.zig": 'const a: u8 = @import("a.zon");', "a.zon": "true" };
  const limited = (variables) => shell(`ulimit -v 8000000; ${variables} "$@" check`, files);
  expect(limited(/NODE_OPTIONS=[\w-]+/.exec(limited(""))?.[0] ?? "")).toContain("[wrong-kind]");
});
