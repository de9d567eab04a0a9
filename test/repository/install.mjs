// The ways in which others install this. They need the registry, and a git URL sees only what is committed.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { readZip } from "@vscode/vsce/out/zip.js";
import { packRelease } from "../../scripts/release/files.mjs";
import { git } from "../support/git-host.mjs";
import { emptyFolder, run, tryPackage } from "../support/installed.mjs";

const tarball = (folder) =>
  join(folder, run("npm", ["pack", "--silent", "--pack-destination", folder]).trim().split("\n").at(-1));
const gitUrl = () => `git+${pathToFileURL(process.cwd())}`;

for (const [name, source, isGlobal] of [
  ["a tarball", tarball, false],
  ["a tarball, globally", tarball, true],
  ["a git URL", gitUrl, false],
  ["a git URL, globally", gitUrl, true],
]) {
  test(`the package works when installed from ${name}`, (context) => {
    const cwd = emptyFolder(context);
    return tryPackage(cwd, source(cwd), isGlobal);
  });
}

test("a release's pages have the pictures and links of its tag, and nothing about a clone", async (context) => {
  const repository = "https://zon.example/me/zon";
  const files = packRelease(emptyFolder(context), repository);
  const [page] = Array.from((await readZip(files.vsix, (name) => name === "extension/readme.md")).values(), String);
  const inTarball = (name) => run("tar", ["-xzOf", files.tarball, `package/${name}`]);
  const { version, repository: packed } = JSON.parse(inTarball("package.json"));
  assert.equal(packed.url, `git+${repository}.git`);
  assert.equal(inTarball("README.md"), page);
  assert.doesNotMatch(page, /npm ci/);
  assert.ok(page.includes(`(${repository}/raw/v${version}/docs/images/hover.png)`));
  for (const [, target] of page.matchAll(/\]\(([^)#]+)/g))
    assert.ok(target.startsWith(repository) && existsSync(target.split(`/v${version}/`)[1]), target);
  await tryPackage(emptyFolder(context), files.tarball, true);
});

test("the hooks work in pre-commit, and keep a project's style", (context) => {
  const tool = resolve(".cache/pre-commit");
  if (!existsSync(join(tool, "pre_commit")))
    run(process.env.PYTHON ?? "python3", ["-m", "pip", "install", "--quiet", "--target", tool, "pre-commit==4.7.0"]);
  const cwd = emptyFolder(context);
  const env = { ...process.env, PYTHONPATH: tool, PRE_COMMIT_HOME: emptyFolder(context) };
  const config = /```yaml\n(repos:.*?)```/s
    .exec(readFileSync("docs/cli.md", "utf8"))[1]
    .replace("ADDRESS", pathToFileURL(process.cwd()).href)
    .replace("TAG", run("git", ["rev-parse", "HEAD"]).trim());
  const tidy = ".{\n\t.sizes = .{ 1, 2, 3 },\n}\n";
  const commit = (files) => {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    git(cwd, "add", ".");
    const { status, stdout } = spawnSync(process.env.PYTHON ?? "python3", ["-m", "pre_commit", "run"], { cwd, env });
    return { status, out: String(stdout) };
  };
  git(cwd, "init");
  // Else pre-commit may download a Node of its own.
  const first = commit({
    ".pre-commit-config.yaml": `default_language_version:\n  node: system\n${config}`,
    "a.zon": tidy,
    "b.zon": tidy,
    "c.zon": tidy,
  });
  assert.equal(first.status, 0, first.out);
  assert.equal(commit({ "é d.zon": ".{.a=1,}" }).status, 1);
  assert.equal(readFileSync(join(cwd, "é d.zon"), "utf8"), ".{\n\t.a = 1,\n}\n");
  assert.equal(commit({}).status, 0);
  const faulty = commit({ "t.zig": "const T = bool;", "e.zon": "// zon-type: t.zig T\n1\n" });
  assert.deepEqual([faulty.status, faulty.out.includes("wrong-kind")], [1, true]);
});
