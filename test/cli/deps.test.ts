// With the real Zig and Git, against a host on loopback.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { decode } from "../../server/src";
import { zon } from "../support/cli";
import { commandLine } from "../support/command.mjs";
import { dependingOn, hostWithReleases } from "../support/dependencies";
import { addHistory, git, startGitHost } from "../support/git-host.mjs";
import { HASH, manifest } from "../support/manifests";
import { testOnUnix } from "../support/platforms";
import { tempFolder, writeFiles } from "../support/temp";
import { ZIG, ZIG_ENV } from "../support/zig-path.mjs";

function project(text) {
  const folder = tempFolder({ "build.zig.zon": text, "src/a.zig": "" });
  const read = () => readFileSync(join(folder, "build.zig.zon"), "utf8");
  const deps = (args, env) => zon(`deps ${args}`, { cwd: join(folder, "src"), env: { ...ZIG_ENV, ZIG, ...env } });
  return { folder, read, deps, entry: (name = "a") => decode(read()).dependencies[name] };
}

test.each([
  ["git+HOST/o/r#v1.0.0", "git+HOST/o/r#v1.10.0"],
  ["git+HOST/o/r.git?ref=v1.0.0#OLD", "git+HOST/o/r.git?ref=v1.10.0#NEW"],
  ["git+HOST/o/r#OLD", "git+HOST/o/r#NEW"],
  ["HOST/o/r/archive/refs/tags/v1.0.0.tar.gz", "HOST/o/r/archive/refs/tags/v1.10.0.tar.gz"],
  ["HOST/o/r/archive/OLD.tar.gz", "HOST/o/r/archive/NEW.tar.gz"],
  ["HOST/o/r/-/archive/v1.0.0/r-v1.0.0.tar.gz", "HOST/o/r/-/archive/v1.10.0/r-v1.10.0.tar.gz"],
  ["HOST/o/r/releases/download/v1.0.0/r-1.0.0.tar.gz", "HOST/o/r/releases/download/v1.10.0/r-1.10.0.tar.gz"],
])("%s is outdated, and an update keeps its form", async (...forms) => {
  const { origin, commits } = await hostWithReleases();
  const [from, to] = forms.map((form) =>
    form.replace("HOST", origin).replace("OLD", commits["v1.0.0"]).replace("NEW", commits["v1.10.0"]),
  );
  const { deps, read, entry, folder } = project(dependingOn({ a: from }, HASH));
  expect(JSON.parse(deps("outdated --json").out)).toEqual([
    { name: "a", current: "v1.0.0", latest: "v1.10.0", url: to, behind: 2 },
  ]);
  expect(deps("update a")).toMatchObject({
    status: 0,
    err: expect.stringMatching(/^a: note: `v1.10.0` declares no minimum[^\n]*\n$/),
  });
  expect(entry().hash).toMatch(/^demo-1\.10\.0-/);
  expect(read()).toBe(dependingOn({ a: to }, entry().hash));
  expect(deps("outdated")).toMatchObject({ status: 0, out: "", err: "" });
  expect(deps("update a")).toMatchObject({ status: 0, err: "a: note: no release is newer than `v1.10.0`.\n" });
  expect(readdirSync(folder, { recursive: true })).toHaveLength(3);
});

test("--to takes a pre-release, an annotated tag and a branch, which it pins", async () => {
  const { origin, commits } = await hostWithReleases();
  const { deps, entry } = project(dependingOn({ a: `git+${origin}/o/r#v1.0.0` }));
  for (const [ref, pinned] of [
    ["v2.0.0-rc.1", "#v2.0.0-rc.1"],
    ["main", `?ref=main#${commits["tool-5.0.0"]}`],
    ["v1.9.0", `?ref=v1.9.0#${commits["v1.9.0"]}`],
  ]) {
    expect([deps(`update a --to ${ref}`).status, entry().url]).toEqual([0, `git+${origin}/o/r${pinned}`]);
  }
});

test("one dependency that fails does not stop the others", async () => {
  const { origin } = await hostWithReleases();
  const urls = {
    gone: `${origin}/o/gone/archive/v1.0.0.tar.gz`,
    a: `${origin}/o/r/archive/v1.0.0.tar.gz`,
    odd: `${origin}/odd.tar.gz`,
  };
  const { deps, entry } = project(dependingOn(urls));
  expect(deps("hash")).toMatchObject({
    status: 2,
    err: expect.stringMatching(/^gone: error: `zig fetch` failed: .*404/),
  });
  expect([entry("gone"), entry()]).toEqual([
    { url: urls.gone },
    { url: urls.a, hash: expect.stringMatching(/^demo-1\.0\.0-/) },
  ]);
  expect(deps("outdated")).toMatchObject({
    status: 2,
    out: "a  v1.0.0  ->  v1.10.0  2 commits; main has gone on by 2 commits\n",
    err: expect.stringMatching(/^gone: error: .*\na: note: .*\nodd: note: the form of its URL is unknown/),
  });
});

test.each([
  ["hash", "HOST/o/r/archive/v1.0.0.tar.gz", { ZIG: "no-such-zig" }, /`no-such-zig` was not found/],
  ["update a", "git+HOST/o/r#v1.0.0", { PATH: "nowhere" }, /`git` was not found/],
  ["update a --to 1.9.0", "git+HOST/o/r#v1.0.0", {}, /no tag or branch `1.9.0`; it has `v1.9.0`/],
  ["update a", "git+HOST/private/r#v1.0.0", {}, /`git ls-remote` failed: .*prompts disabled/],
  ["update a", "git+HOST/silent/r#v1.0.0", { ZON_TIMEOUT: "1" }, /`git ls-remote` timed out after 1 s/],
  ["hash", "HOST/silent/a.tar.gz", { ZON_TIMEOUT: "1" }, /`zig fetch` timed out/],
  ["update b", "git+HOST/o/r#v1.0.0", {}, /no such dependency. It has `.a`/],
])("zon deps %s of %s with %j says why, and changes nothing", async (args, url, env, cause) => {
  const text = dependingOn({ a: url.replace("HOST", (await hostWithReleases()).origin) }, HASH);
  const { deps, read } = project(text);
  expect(deps(args, env)).toMatchObject({ status: 2, err: expect.stringMatching(cause) });
  expect(read()).toBe(text);
});

test("a host that has gone is a clear failure", async () => {
  const { origin, stop } = await hostWithReleases();
  stop();
  expect(project(dependingOn({ a: `git+${origin}/o/r#v1.0.0` })).deps("outdated")).toMatchObject({
    status: 2,
    err: expect.stringContaining("unable to access"),
  });
});

test.each([
  "--help",
  "file:///a.tar.gz",
  "git+ssh://host/a",
  "ext::sh",
  "https://-o/a/b/archive/v1.tar.gz",
  "https://a/b\\n--save",
])("the URL %s reaches no program", (url) => {
  const { deps } = project(dependingOn({ a: url }));
  // A program that was run would be reported as missing.
  for (const args of ["hash", "update a"])
    expect(deps(args, { ZIG: "no-such-zig", PATH: "nowhere" })).toMatchObject({
      status: 2,
      err: expect.stringContaining("only http and https"),
    });
});

test("list, and every other command, asks no host", async () => {
  const { origin, requests } = await hostWithReleases();
  const url = `${origin}/o/r/archive/v1.9.0.tar.gz`;
  const { deps, folder } = project(
    manifest({ dependencies: `.{ .a = .{ .url = "${url}" }, .near = .{ .path = "src", .lazy = true } }` }),
  );
  expect(deps("list").out).toBe(`a     v1.9.0  ${url}\nnear  -       src (lazy)\n`);
  expect(JSON.parse(deps("list --json").out)).toEqual([
    { name: "a", url, version: "v1.9.0", lazy: false },
    { name: "near", path: "src", lazy: true },
  ]);
  expect([zon("check --fix", { cwd: folder }).status, requests()]).toEqual([0, ""]);
});

/** A host with one line of six commits, of which the last two need a Zig that there is not. */
async function hostWithLine(name, refs) {
  const folder = tempFolder();
  const line = Array.from({ length: 6 }, (_, index) => ({
    parents: index ? [index - 1] : [],
    zig: index > 3 ? "0.99.0" : "0.14.0",
  }));
  const commits = addHistory(folder, name, line, { "heads/main": 5, ...refs });
  const host = await startGitHost(folder);
  onTestFinished(host.stop);
  return { ...host, folder, commits, url: `git+${host.origin}/${name}` };
}

test.each(["o/r", "plain/r"])(
  "an update from %s passes over what needs a newer Zig, which --to takes",
  async (name) => {
    const { url, commits } = await hostWithLine(name, { "tags/v1.0.0": 0, "tags/v1.1.0": 1, "tags/v2.0.0": 4 });
    const { deps, entry } = project(
      dependingOn({ a: `${url}#v1.0.0`, b: `${url}?ref=main#${commits[0]}`, c: `${url}#${commits[2]}` }),
    );
    expect(deps("outdated --exit-code").status).toBe(1);
    const { status, err } = deps("update");
    expect([status, entry().url, entry("b").url, entry("c").url]).toEqual([
      0,
      `${url}#v1.1.0`,
      `${url}?ref=main#${commits[0]}`,
      `${url}#${commits[2]}`,
    ]);
    expect(err).toMatch(/^a: note: .*passed over `v2.0.0`, which needs Zig 0.99.0/m);
    expect(deps("outdated --exit-code")).toMatchObject({ status: 0, out: "" });
    expect(deps("update a --to v2.0.0")).toMatchObject({
      status: 0,
      err: expect.stringMatching(/warning: .*needs Zig 0.99.0/),
    });
    expect(deps("update a --to v1.0.0")).toMatchObject({
      status: 0,
      err: expect.stringMatching(/warning: this goes back/),
    });
    expect(deps("outdated", { ZIG: "no-such-zig" }).out).toMatch(
      /^a +v1.0.0 +-> +v2.0.0 +4 commits; another major version/,
    );
  },
);

test("pins that the listing shows to be current fetch nothing, whatever Git would rewrite", async () => {
  const { url, origin, commits, requests } = await hostWithLine("o/r", { "tags/v1.0.0": 0, "tags/v1.1.0": 1 });
  const { deps } = project(dependingOn({ a: `${url}#v1.1.0`, b: `${url}#${commits[5]}` }));
  const rewriting = {
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: "url.ssh://127.0.0.1:1/.insteadOf",
    GIT_CONFIG_VALUE_0: origin,
  };
  expect(deps("outdated", rewriting)).toMatchObject({ status: 0, out: "", err: "" });
  expect(requests()).not.toContain("sent");
});

test("without the history, only a version tag moves", async () => {
  const { url, commits } = await hostWithLine("slow/r", { "tags/v1.0.0": 0, "tags/v1.1.0": 1 });
  const { deps } = project(dependingOn({ a: `${url}#v1.0.0`, b: `${url}#${commits[2]}` }));
  expect(deps("outdated", { ZON_TIMEOUT: "3" })).toMatchObject({
    status: 2,
    out: "a  v1.0.0  ->  v1.1.0\n",
    err: expect.stringMatching(
      /^a: note: its history could not be fetched.*timed out.*\nb: error: its history could not be fetched/,
    ),
  });
});

test("a hash pins the commit of a URL that has none, and a comment follows the tag", async () => {
  const { origin, commits } = await hostWithReleases();
  const url = `git+${origin}/o/r`;
  const { deps, entry, read } = project(
    dependingOn({ a: `${url}#${commits["v1.0.0"]}`, b: url }).replace("Where.", "v1.0.0"),
  );
  expect([deps("hash b").status, entry("b").url]).toEqual([0, `${url}#${commits["tool-5.0.0"]}`]);
  deps("update a b");
  expect(read()).toContain(`#${commits["v1.10.0"]}", // v1.10.0\n`);
});

test("no password is printed, and Zig's reason is", async () => {
  const origin = (await hostWithReleases()).origin.replace("//", "//me:secret@");
  const { deps, folder } = project(
    dependingOn({ a: `git+${origin}/o/r#v1.0.0`, b: `git+${origin}/o/r#nowhere`, c: `${origin}/o/r.git` }),
  );
  const said = [...["list", "outdated", "update a", "hash b"].map((args) => deps(args)), zon("check", { cwd: folder })];
  expect(said.map(({ out, err }) => out + err).join()).not.toContain("secret");
  expect(said[3].err).toContain("ref not found");
});

testOnUnix.each(["SIGINT", "SIGHUP"])("%s ends Zig, and its folder goes", async (signal) => {
  const { origin, requests } = await hostWithReleases();
  const [cwd, TMPDIR] = [project(dependingOn({ a: `${origin}/silent/a.tar.gz` })).folder, tempFolder()];
  const child = spawn(...commandLine(["deps", "hash"]), { cwd, env: { ...ZIG_ENV, ZIG, TMPDIR }, stdio: "ignore" });
  await vi.waitUntil(requests, { timeout: 60_000 });
  child.kill(signal);
  await once(child, "exit");
  await vi.waitUntil(() => requests().includes("closed"), { timeout: 60_000 });
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test("a tag gets its commit where a branch has its name", async () => {
  const { url, commits } = await hostWithLine("o/r", { "tags/v1.0.0": 0, "tags/v1.1.0": 1, "heads/v1.1.0": 2 });
  const { deps, entry } = project(dependingOn({ a: `${url}#v1.0.0`, b: `${url}#v1.1.0`, c: `${url}#${commits[1]}` }));
  expect(deps("outdated").err).toMatch(/^b: note: a branch is also called `v1.1.0`/m);
  expect([deps("update a").status, deps("hash b c").status]).toEqual([0, 0]);
  expect([entry("a"), entry("b")]).toEqual([entry("c"), entry("c")]);
});

test("an update says when it needs more than the project's own minimum", async () => {
  const { url } = await hostWithLine("o/r", { "tags/v1.0.0": 0, "tags/v1.1.0": 1 });
  const { deps } = project(
    manifest({ minimum_zig_version: '"0.13.0"', dependencies: `.{ .a = .{ .url = "${url}#v1.0.0" } }` }),
  );
  expect(deps("outdated").err).toBe(
    "a: note: `v1.1.0` needs Zig 0.14.0, and your project's `minimum_zig_version` is only 0.13.0.\n",
  );
});

testOnUnix("a version manager is asked for Zig in the manifest's folder", async () => {
  const { url } = await hostWithLine("o/r", { "tags/v1.0.0": 0 });
  const { deps, entry, folder } = project(dependingOn({ a: `${url}#v1.0.0` }));
  const shim = `#!/bin/sh\n[ -f .tool-versions ] || exit 126\nZIG_LIB_DIR="${ZIG_ENV.ZIG_LIB_DIR ?? ""}" exec "${ZIG}" "$@"\n`;
  writeFiles(folder, { ".tool-versions": "zig 0.16.0", shim });
  chmodSync(join(folder, "shim"), 0o755);
  expect(deps("hash", { ZIG: join(folder, "shim"), ZIG_LIB_DIR: undefined })).toMatchObject({ status: 0, err: "" });
  expect(entry().hash).toMatch(/^demo-/);
});

test("a .zip is fetched into a cache that is new", async () => {
  const { origin, folder } = await hostWithLine("o/r", {});
  git(join(folder, "o/r"), "archive", "--prefix=demo/", "-o", join(folder, "demo.zip"), "main");
  const { deps } = project(dependingOn({ a: `${origin}/demo.zip` }));
  expect(deps("hash", { ZIG_GLOBAL_CACHE_DIR: tempFolder() })).toMatchObject({
    status: 0,
    out: expect.stringMatching(/^a: demo-/),
  });
});
