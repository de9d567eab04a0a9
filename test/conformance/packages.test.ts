// The rules for what a package's users get, judged by fetching and building it from a host on loopback.
import { execFileSync } from "node:child_process";
import { basename, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { zon } from "../support/cli";
import { addRepository, startGitHost } from "../support/git-host.mjs";
import { manifest } from "../support/manifests";
import { tempFolder, writeFiles } from "../support/temp";
import { zig } from "../support/zig";
import { ZIG, ZIG_ENV, ZIG_MINOR } from "../support/zig-path.mjs";

const own = { minimum_zig_version: `"0.${ZIG_MINOR}.0"` };
const warningsIn = (cwd) => JSON.parse(zon("check --json build.zig.zon", { cwd }).out);

const LIBRARY = {
  "build.zig": `const helper = @import("tools/helper.zig");
pub fn build(b: *@import("std").Build) void {
    const module = helper.offer(b, "lib/root.zig");
    module.addCSourceFiles(.{ .root = b.path("c"), .files = &.{"one.c"} });
    module.addIncludePath(b.path("include"));
    _ = b.addExecutable(.{ .name = "e", .root_module = b.createModule(.{ .root_source_file = b.path("examples/e.zig"), .target = b.graph.host }) });
}`,
  "tools/helper.zig": `const Build = @import("std").Build;
pub fn offer(b: *Build, path: []const u8) *Build.Module { return b.addModule("lib", .{ .root_source_file = b.path(path) }); }`,
  "lib/root.zig":
    'pub const inner = @import("inner.zig");\ntest { _ = @import("tests.zig"); _ = @embedFile("fixture.txt"); }',
  "lib/inner.zig": 'pub const text = @embedFile("data.txt");',
  "lib/tests.zig": "",
  "lib/data.txt": "data",
  "lib/fixture.txt": "",
  "c/one.c": '#include "one.h"\n',
  "include/one.h": "int one(void);\n",
  "examples/e.zig": "",
};
const PARTS = Object.keys(LIBRARY).filter((name) => name !== "build.zig");
const USER = {
  "build.zig": `pub fn build(b: *@import("std").Build) void {
    const module = b.createModule(.{ .root_source_file = b.path("main.zig"), .target = b.graph.host });
    module.addImport("lib", b.dependency("d", .{}).module("lib"));
    b.installBinFile("main.zig", "main.zig");
    const object = b.addObject(.{ .name = "user", .root_module = module });
    _ = object.getEmittedBin();
    b.getInstallStep().dependOn(&object.step);
}`,
  "main.zig": 'export fn f() u8 { return @import("lib").inner.text[0]; }',
};

async function hosted() {
  const folder = tempFolder();
  const host = await startGitHost(folder);
  onTestFinished(host.stop);
  return { ...host, folder };
}

test.each(["nothing", "tools/helper.zig", "lib/tests.zig", "lib/data.txt", "c/one.c", "include/one.h"])(
  "with %s left out of .paths beside what only tests and examples need, we warn exactly if a user's build fails",
  async (leftOut) => {
    const { folder, origin } = await hosted();
    const library = join(folder, "o/lib");
    const paths = [
      "build.zig",
      "build.zig.zon",
      ...PARTS.filter((name) => name !== leftOut && !/fixture|examples/.test(name)),
    ];
    addRepository(folder, "o/lib", ["v0.0.1"]);
    writeFiles(library, {
      ...LIBRARY,
      "build.zig.zon": manifest({
        ...own,
        fingerprint: "0xd642dfa000000009",
        paths: `.{ ${paths.map((path) => `"${path}"`)} }`,
      }),
    });
    execFileSync("git", ["add", "."], { cwd: library });
    const tree = execFileSync("git", ["write-tree"], { cwd: library, encoding: "utf8" }).trim();
    const cwd = tempFolder(USER);
    const url = `${origin}/o/lib/archive/${tree}.tar.gz`;
    writeFiles(cwd, { "build.zig.zon": manifest({ dependencies: `.{ .d = .{ .url = "${url}" } }` }) });
    expect(zon("deps hash", { cwd, env: { ...ZIG_ENV, ZIG } })).toMatchObject({ status: 0 });
    const { ok, stderr } = await zig(["build"], { cwd });
    expect(ok, stderr).toBe(leftOut === "nothing");
    if (!ok) expect(stderr).toContain(basename(leftOut));
    const entry = leftOut.startsWith("lib/") ? leftOut : leftOut.split("/")[0];
    expect(warningsIn(library).map(({ code, message }) => [code, message.split("`")[3]])).toEqual(
      ok ? [] : [["source-left-out", entry]],
    );
  },
);

test("we warn of b.dependency on a lazy dependency exactly where Zig panics", async () => {
  const cwd = tempFolder({
    "build.zig": 'pub fn build(b: *@import("std").Build) void { _ = b.dependency("d", .{}); }',
    "build.zig.zon": manifest({ ...own, dependencies: '.{ .d = .{ .path = "d", .lazy = true } }' }),
    "d/build.zig": 'pub fn build(_: *@import("std").Build) void {}',
  });
  const { ok, stderr } = await zig(["build"], { cwd });
  expect(warningsIn(cwd).map(({ code }) => code)).toEqual(ok ? [] : ["lazy-dependency"]);
  expect(stderr.includes("marked as lazy")).toBe(!ok);
});

test("Zig ignores ?ref= without #, wants git+ before a repository, and takes no backslash for a slash", async () => {
  const { folder, origin } = await hosted();
  addRepository(folder, "o/r", ["v1.0.0", "v2.0.0"]);
  const cwd = tempFolder({ "build.zig": "", "a/b/build.zig": "" });
  const fetched = async (url) => /^demo-(\d)/.exec((await zig(["fetch", url], { cwd })).stdout)?.[1];
  expect(await fetched(`git+${origin}/o/r?ref=v1.0.0`)).toBe("2");
  expect(await fetched(`git+${origin}/o/r?ref=v1.0.0#v1.0.0`)).toBe("1");
  expect(await fetched(`${origin}/o/r.git`)).toBeUndefined();
  writeFiles(cwd, { "build.zig": 'comptime { _ = @import("d"); } pub fn build(_: *@import("std").Build) void {}' });
  const builds = async (path) => {
    writeFiles(cwd, { "build.zig.zon": manifest({ dependencies: `.{ .d = .{ .path = "${path}" } }` }) });
    return (await zig(["build"], { cwd })).ok;
  };
  expect([await builds("a/b"), await builds("a\\\\b")]).toEqual([true, process.platform === "win32"]);
});
