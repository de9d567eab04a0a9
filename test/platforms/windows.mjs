// The command and the server as a Windows user has them, in a folder with a space and an accent in its name.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  closeSync,
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { cp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { CAPABILITIES, LspClient } from "../support/lsp-client.mjs";

assert.equal(process.platform, "win32");
const home = mkdtempSync(join(tmpdir(), "Mes données "));
const cli = join(home, "zon/cli.js");
// On Windows, Node 22's `cpSync` copies into a misspelled folder if the path is not ASCII.
await cp("dist", dirname(cli), { recursive: true });
after(() => rmSync(home, { recursive: true, force: true, maxRetries: 10 }));

const MESSY = ".{.hp=1}";
const FILES = {
  "build.zig": "",
  ".zonfmt.zon": '.{ .types = .{ .@"levels/*.zon" = "src/level.zig Level" } }\n',
  "src/level.zig": 'pub const Level = struct { hp: u8 };\r\nconst boss: Level = @import("boss.zon");\r\n',
  "src/boss.zon": ".{ .hp = 1 }\n",
  "levels/a.zon": MESSY,
  "levels/b [1].zon": ".{ .hp = 300 }\n",
  "levels/notes.txt": "no ZON",
  "levels/deep/c.zon": MESSY,
};

function project() {
  const cwd = mkdtempSync(join(home, "jeu é "));
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  const zon = (args, options) => {
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [cli, ...(Array.isArray(args) ? args : args.split(" "))],
      { cwd, encoding: "utf8", ...options },
    );
    return { status, out: stdout, err: stderr };
  };
  return { cwd, zon, read: (name) => readFileSync(join(cwd, name), "utf8") };
}

test("the main paths work", () => {
  const { zon, read } = project();
  assert.deepEqual(zon("fmt"), { status: 0, out: "levels\\a.zon\nlevels\\deep\\c.zon\n", err: "" });
  assert.match(zon("types src").out, /^src\\boss\.zon: Level \(imported by src\\level\.zig\)/);
  assert.equal(zon("set .hp 2 src\\boss.zon").status, 0);
  assert.equal(read("src/boss.zon"), ".{ .hp = 2 }\n");
  assert.equal(zon("from-json", { input: "[1,\r\n2]" }).out, ".{ 1, 2 }\n");
});

test("a zig.exe that lies in the project is not run", () => {
  const { zon, cwd } = project();
  copyFileSync(process.execPath, join(cwd, "zig.exe"));
  writeFileSync(join(cwd, "env"), 'require("fs").writeFileSync("ran", "")');
  writeFileSync(join(cwd, "build.zig.zon"), '.{ .dependencies = .{ .a = .{ .url = "http://127.0.0.1:1/a.tar.gz" } } }');
  const { err } = zon("deps hash", { env: { SystemRoot: process.env.SystemRoot, TEMP: tmpdir(), PATH: "." } });
  assert.match(err, /`zig` was not found/);
  assert.equal(readdirSync(cwd).includes("ran"), false);
});

test("wildcards are expanded", () => {
  const { zon, cwd } = project();
  const listed = (pattern) => zon(["fmt", "--check", pattern]).out;
  assert.equal(listed("levels\\*.zon"), "levels\\a.zon\n");
  assert.equal(listed("LEV*\\?.ZON"), "levels\\a.zon\n");
  assert.equal(listed("**\\*.zon"), "levels\\a.zon\nlevels\\deep\\c.zon\n");
  assert.equal(listed(join(cwd, "levels/*.zon")), `${join(cwd, "levels/a.zon")}\n`);
  assert.deepEqual(zon("fmt --check levels\\*"), { status: 1, out: "levels\\a.zon\nlevels\\deep\\c.zon\n", err: "" });
  assert.match(zon(["check", "levels\\b [1]*"]).out, /out-of-range/);
  assert.equal(zon("fmt levels\\*.nope").status, 2);
});

test("--exclude takes backslashes, any case and a whole path", () => {
  const { zon, cwd } = project();
  for (const glob of ["levels\\*", ".\\LEVELS\\", join(cwd, "levels")])
    assert.equal(zon(["fmt", "--check", "--exclude", glob]).out, "");
  assert.equal(zon("fmt --check --exclude levels\\* --exclude !levels\\deep").out, "levels\\deep\\c.zon\n");
});

test("diffs and annotations have slashes, and notes a relative path", () => {
  const { zon, cwd } = project();
  assert.match(zon("fmt --diff levels\\a.zon").out, /^--- levels\/a\.zon\n\+\+\+ levels\/a\.zon\n/);
  assert.match(zon("check").out, /^src\\level\.zig:1:28: note:/m);
  const options = { cwd: join(cwd, "levels"), env: { ...process.env, GITHUB_WORKSPACE: cwd } };
  assert.match(zon("check --format github", options).out, /^::error file=levels\/b \[1\]\.zon,/);
});

test("a path in another letter case keeps its link", () => {
  const { zon, cwd } = project();
  assert.equal(zon(["check", "LEVELS\\B [1].ZON"]).status, 1);
  assert.equal(zon("check", { cwd: join(cwd, "levels").toUpperCase() }).status, 1);
});

test("a file that is held open for a moment is replaced, and one that stays open is named", async () => {
  const { zon, cwd, read } = project();
  const held = openSync(join(cwd, "levels/a.zon"), "r");
  const refused = zon("fmt levels\\a.zon");
  assert.deepEqual([refused.status, read("levels/a.zon")], [2, MESSY]);
  assert.match(refused.err, /^levels\\a\.zon: error: another program holds the file open/);
  const isReplacing = () => readdirSync(join(cwd, "levels")).some((name) => name.endsWith(".tmp"));
  assert.equal(isReplacing(), false);
  const child = spawn(process.execPath, [cli, "fmt", "levels\\a.zon"], { cwd });
  const exit = once(child, "exit");
  while (!isReplacing() && child.exitCode === null) await new Promise((resume) => setTimeout(resume, 5));
  await new Promise((resume) => setTimeout(resume, 100));
  closeSync(held);
  assert.deepEqual([(await exit)[0], read("levels/a.zon")], [0, ".{ .hp = 1 }\n"]);
});

for (const [editor, spell] of [
  ["Neovim", (uri) => uri],
  ["VS Code", (uri) => uri.replace(/^file:\/\/\/(\w):/, (_, drive) => `file:///${drive.toLowerCase()}%3A`)],
]) {
  test(`the server checks, formats and follows the disk with the URIs of ${editor}`, async (context) => {
    const { cwd } = project();
    const uriOf = (name) => spell(pathToFileURL(join(cwd, name)).href);
    const client = new LspClient({ cli });
    context.after(() => client.stop());
    const published = (name, count) =>
      client.next(
        "textDocument/publishDiagnostics",
        ({ uri, diagnostics }) => decodeURIComponent(uri).endsWith(name) && diagnostics.length === count,
      );
    const closed = published("levels/b [1].zon", 1);
    await client.initialize({ capabilities: CAPABILITIES, workspaceFolders: [{ uri: uriOf(""), name: "jeu" }] });
    await closed;
    const [found] = await client.open(uriOf("src/boss.zon"), ".{.hp=true}", ({ length }) => length > 0);
    assert.equal(found.code, "wrong-kind");
    assert.ok((await client.format(uriOf("src/boss.zon"))).length > 0);
    const { uri } = await client.request("definition", uriOf("src/boss.zon"), { position: { line: 0, character: 4 } });
    assert.match(decodeURIComponent(uri), /Mes données .*\/src\/level\.zig$/);
    const gone = published("levels/b [1].zon", 0);
    renameSync(join(cwd, "levels"), join(cwd, "old"));
    await gone;
  });
}
