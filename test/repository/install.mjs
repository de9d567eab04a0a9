// The package as others get it: from a tarball and from a git URL, installed outside the checkout.
// It needs the registry, and the git URL sees only what is committed.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { readZip } from "@vscode/vsce/out/zip.js";
import { LspClient } from "../support/lsp-client.mjs";

const run = (program, args, options) => execFileSync(program, args, { encoding: "utf8", stdio: "pipe", ...options });
const tarball = (folder) =>
  join(folder, run("npm", ["pack", "--silent", "--pack-destination", folder]).trim().split("\n").at(-1));
const gitUrl = () => `git+${pathToFileURL(process.cwd())}`;

for (const [name, source, isGlobal] of [
  ["a tarball", tarball, false],
  ["a tarball, globally", tarball, true],
  ["a git URL", gitUrl, false],
  ["a git URL, globally", gitUrl, true],
]) {
  test(`the package works when installed from ${name}`, async (context) => {
    const cwd = mkdtempSync(join(tmpdir(), "zon-install-"));
    context.after(() => rmSync(cwd, { recursive: true }));
    const files = { "package.json": "{}", "t.zig": "const T = bool;", "a.zon": "// zon-type: t.zig T\n1" };
    for (const [file, text] of Object.entries(files)) writeFileSync(join(cwd, file), text);
    run("npm", ["install", ...(isGlobal ? ["--global", "--prefix", cwd] : []), source(cwd)], { cwd });

    const cli = join(cwd, isGlobal ? "bin/zon" : "node_modules/.bin/zon");
    assert.equal(run(cli, ["from-json"], { cwd, input: "[1, 2]" }), ".{ 1, 2 }\n");
    assert.throws(() => run(cli, ["check", "a.zon"], { cwd }), { status: 1, stdout: /wrong-kind/ });
    const client = new LspClient({ cli });
    assert.equal((await client.initialize()).serverInfo.name, "zon");
    await client.stop();
    if (isGlobal) return;
    assert.equal(run("node", ["-p", 'require("zon-tools").stringify([1])'], { cwd }), ".{1}\n");
    const script = 'import { format } from "zon-tools"; console.log(format("1"))';
    assert.equal(run("node", ["--input-type=module", "-e", script], { cwd }), "1\n\n");
  });
}

test("given an address, the extension's page uses it for every link and image", async (context) => {
  const folder = mkdtempSync(join(tmpdir(), "zon-package-"));
  context.after(() => rmSync(folder, { recursive: true }));
  const [vsix, address] = [join(folder, "zon.vsix"), "https://zon.example/main"];
  run("npm", ["run", "package", "--", "--baseContentUrl", address, "--baseImagesUrl", address, "--out", vsix]);
  const [page] = (await readZip(vsix, (name) => name === "extension/readme.md")).values();
  const targets = (markdown) => [...String(markdown).matchAll(/\]\(([^)]+)\)/g)].map(([, target]) => target);
  const relative = targets(readFileSync("README.md"));
  assert.ok(relative.includes("docs/images/hover.png"));
  assert.deepEqual(
    targets(page),
    relative.map((path) => `${address}/${path}`),
  );
});
