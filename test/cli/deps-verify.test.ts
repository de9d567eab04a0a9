// `--verify` with the real Zig, on packages from a host on loopback.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { zon } from "../support/cli";
import { commandLine } from "../support/command.mjs";
import { dependingOn } from "../support/dependencies";
import { addHistory, startGitHost } from "../support/git-host.mjs";
import { testOnUnix } from "../support/platforms";
import { tempFolder, writeFiles } from "../support/temp";
import { ZIG, ZIG_ENV } from "../support/zig-path.mjs";

/** The default step compiles nothing, and `check` the library's code. */
const BUILD = `const std = @import("std");
pub fn build(b: *std.Build) void {
    const check = b.addSystemCommand(&.{ b.graph.zig_exe, "ast-check" });
    check.addFileArg(b.dependency("a", .{}).path("lib.zig"));
    check.has_side_effects = true;
    b.step("check", "").dependOn(&check.step);
    b.installFile("build.zig", "copy.zig");
}
`;
const [GOOD, BAD] = ["pub const a = 1;\n", "pub const a = ported;\n"];

/** A project at the first of the library's commits. The last declares a Zig that there is not. */
async function project(sources, { tags = {}, pin } = {}) {
  const served = tempFolder();
  const line = sources.map((source, index) => ({
    parents: index ? [index - 1] : [],
    zig: index === sources.length - 1 ? "0.99.0" : "0.14.0",
    // One build script for all spares compiling it again.
    files: { "build.zig": 'pub fn build(_: *@import("std").Build) void {}\n', "lib.zig": `${source}// ${index}\n` },
  }));
  const commits = addHistory(served, "o/r", line, { "heads/main": line.length - 1, ...tags });
  const host = await startGitHost(served);
  onTestFinished(host.stop);
  const cwd = tempFolder({
    "build.zig": BUILD,
    "build.zig.zon": dependingOn({ a: `git+${host.origin}/o/r#${pin ?? commits[0]}` }),
  });
  const env = { ...ZIG_ENV, ZIG };
  const deps = (args) => zon(`deps ${args}`, { cwd, env });
  expect(deps("hash").status).toBe(0);
  return { cwd, env, deps, commits, read: () => readFileSync(join(cwd, "build.zig.zon"), "utf8") };
}

test("halving finds the last commit before a port, and names the first error", async () => {
  const { deps, read, commits } = await project([GOOD, GOOD, GOOD, BAD, BAD, BAD, GOOD]);
  const { status, out, err } = deps("update --verify-step check");
  expect([status, read(), out]).toEqual([0, expect.stringContaining(commits[2]), expect.stringContaining(commits[2])]);
  expect(err).toContain(
    `passed over \`${commits[5].slice(0, 7)}\`, because \`zig build\` failed: \`lib.zig:1:15: error: use of undeclared identifier 'ported'\``,
  );
  expect(err).toContain(`\`zig build check\` passed with \`${commits[2].slice(0, 7)}\``);
  expect(err).toMatch(/the head of `main` needs Zig 0\.99\.0.*not tried/);
  expect(err.match(/running/g)).toHaveLength(3);
});

test("a step that compiles nothing passes, and installs outside the project", async () => {
  const { deps, read, cwd } = await project([GOOD, BAD, GOOD], {
    tags: { "tags/v1.0.0": 0, "tags/v1.1.0": 1 },
    pin: "v1.0.0",
  });
  const before = read();
  expect(deps("update a --to v1.1.0 --verify-step check")).toMatchObject({
    status: 2,
    out: "",
    err: expect.stringContaining("it stays at `v1.0.0`"),
  });
  expect(read()).toBe(before);
  expect(deps("update --verify")).toMatchObject({
    status: 0,
    err: expect.stringContaining("`zig build` passed with `v1.1.0`"),
  });
  expect([read().includes("#v1.1.0"), existsSync(join(cwd, "zig-out"))]).toEqual([true, false]);
});

test("a project that does not build is not updated", async () => {
  const { deps, read } = await project([BAD, GOOD, GOOD]);
  const before = read();
  expect(deps("update --verify-step check")).toMatchObject({
    status: 2,
    err: expect.stringContaining("does not build as it is"),
  });
  expect(read()).toBe(before);
});

testOnUnix.each(["", "// Typed during the build.\n"])(
  "Ctrl+C takes the candidate out again, and keeps %j",
  async (typed) => {
    const { cwd, env, read, commits } = await project([GOOD, GOOD, GOOD]);
    const before = read();
    // With any other pin than the first, the build never ends.
    const wait = `b.default_step.dependOn(&b.addSystemCommand(&.{ "sh", "-c", "grep -q ${commits[0]} build.zig.zon || sleep 600" }).step);`;
    writeFiles(cwd, { "build.zig": `pub fn build(b: *@import("std").Build) void { ${wait} }` });
    const child = spawn(...commandLine(["deps", "update", "--verify"]), { cwd, env, stdio: "ignore" });
    await vi.waitUntil(() => read().includes(commits[1]), { timeout: 200_000 });
    if (typed) writeFiles(cwd, { "build.zig.zon": read() + typed });
    child.kill("SIGINT");
    expect([(await once(child, "exit"))[0], read()]).toEqual([2, before + typed]);
  },
);

/** A Zig that runs a line of shell first when it is given the second commit, or builds with it. */
function zigThat({ cwd, env, commits }, command, line) {
  const path = join(tempFolder(), "zig");
  const isNew = `{ echo "$@"; cat build.zig.zon; } | grep -q ${commits[1]}`;
  writeFiles("/", {
    [path]: `#!/bin/sh\n[ "$1" = env ] && exit 1\nif [ "$1" = ${command} ] && ${isNew}; then ${line}; fi\nexec "${ZIG}" "$@"\n`,
  });
  chmodSync(path, 0o755);
  return zon("deps update --verify", { cwd, env: { ...env, ZIG: path } });
}

testOnUnix("a failed download or a killed build is no verdict, and an untested pin that stays is named", async () => {
  const made = await project([GOOD, GOOD, GOOD]);
  const { read, deps, commits } = made;
  const before = read();
  for (const [command, line, cause] of [
    ["fetch", `echo "error: bad HTTP response code: '503 Service Unavailable'" >&2; exit 1`, "503"],
    ["build", `echo "build.zig.zon:1:1: error: bad HTTP response code: '503'" >&2; exit 1`, "503"],
    ["build", "kill -KILL $$", "SIGKILL"],
  ]) {
    const { status, err } = zigThat(made, command, line);
    expect([status, read(), err.includes("passed over `")], err).toEqual([2, before, false]);
    expect(err).toContain(cause);
  }
  const warning = new RegExp(`a: warning: .*untested pin.*#${commits[0]}`);
  expect(zigThat(made, "build", "echo '.{' >> build.zig.zon; exit 1").err).toMatch(warning);
  expect(deps("list").err).toMatch(warning);
  writeFiles(made.cwd, { "build.zig.zon": before });
  zigThat(made, "build", "kill -KILL $PPID; exit 1");
  expect(deps("list").err).toMatch(warning);
});

test("a lazy dependency is only updated by a build that needs it", async () => {
  const { cwd, deps, read, commits } = await project([GOOD, GOOD, GOOD]);
  writeFiles(cwd, {
    "build.zig.zon": read().replace(".hash", ".lazy = true, .hash"),
    "build.zig": `pub fn build(b: *@import("std").Build) void { if (b.option(bool, "gui", "") == true) _ = b.lazyDependency("a", .{}); }`,
  });
  const before = read();
  expect(deps("update --verify")).toMatchObject({ status: 0, err: expect.stringContaining("did not need") });
  expect(read()).toBe(before);
  expect(deps("update --verify -- -Dgui").err).toContain("`zig build -Dgui` passed");
  expect([read().includes(commits[1]), read().includes("Untested")]).toEqual([true, false]);
});

testOnUnix("a Zig that lies in the project is not run", async () => {
  const { cwd, env } = await project([GOOD, GOOD]);
  writeFiles(cwd, { zig: "#!/bin/sh\ntouch ran\n" });
  chmodSync(join(cwd, "zig"), 0o755);
  const { err } = zon("deps hash", { cwd, env: { ...env, ZIG: "zig", PATH: ".:/usr/bin:/bin" } });
  expect([err.includes("was not found"), existsSync(join(cwd, "ran"))]).toEqual([true, false]);
});
