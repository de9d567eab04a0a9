// With the real Zig and Git, against a host on loopback.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { decode } from "../../server/src";
import { zon } from "../support/cli";
import { dependingOn, hostWithReleases } from "../support/dependencies";
import { HASH, manifest } from "../support/manifests";
import { tempFolder } from "../support/temp";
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
    { name: "a", current: "v1.0.0", latest: "v1.10.0", url: to },
  ]);
  expect(deps("update a")).toMatchObject({ status: 0, err: "" });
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
    ["v2.0.0-rc.1", "v2.0.0-rc.1"],
    ["main", commits["tool-5.0.0"]],
    ["v1.9.0", commits["v1.9.0"]],
  ]) {
    expect([deps(`update a --to ${ref}`).status, entry().url]).toEqual([0, `git+${origin}/o/r#${pinned}`]);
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
    out: "a  v1.0.0  ->  v1.10.0\n",
    err: expect.stringMatching(/^gone: error: .*\nodd: note: the form of its URL is unknown/),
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
