// The npm package as others get it, installed outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LspClient } from "./lsp-client.mjs";

export const run = (program, args, options) =>
  execFileSync(program, args, { encoding: "utf8", stdio: "pipe", ...options });

/** A folder that is removed when the test ends. */
export function emptyFolder(context) {
  const folder = mkdtempSync(join(tmpdir(), "zon-install-"));
  context.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Installs from `source` into `cwd`, and tries the command, the server and the library. */
export async function tryPackage(cwd, source, isGlobal) {
  const files = { "package.json": "{}", "t.zig": "const T = bool;", "a.zon": "// zon-type: t.zig T\n1" };
  for (const [file, text] of Object.entries(files)) writeFileSync(join(cwd, file), text);
  run("npm", ["install", ...(isGlobal ? ["--global", "--prefix", cwd] : []), source], { cwd });

  const cli = join(cwd, isGlobal ? "bin/zon" : "node_modules/.bin/zon");
  assert.equal(run(cli, ["from-json"], { cwd, input: "[1, 2]" }), ".{ 1, 2 }\n");
  assert.throws(() => run(cli, ["check", "a.zon"], { cwd }), { status: 1, stdout: /wrong-kind/ });
  const client = new LspClient({ cli });
  assert.equal((await client.initialize()).serverInfo.name, "zon");
  await client.stop();
  if (isGlobal) return;
  assert.equal(run("npx", ["--offline", "zon-tools", "fmt", "--detect-style"], { cwd }), "a.zon\n");
  assert.equal(run("node", ["-p", 'require("zon-tools").stringify([1])'], { cwd }), ".{1}\n");
  const script = 'import { format } from "zon-tools"; console.log(format("1"))';
  assert.equal(run("node", ["--input-type=module", "-e", script], { cwd }), "1\n\n");
}
