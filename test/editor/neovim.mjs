// The set-up for older Neovim from docs/editors.md, in Debian's.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { test } from "node:test";
import { setUps } from "./terminal.mjs";

const STEPS = `
vim.wait(30000, function() return #vim.diagnostic.get(0) > 0 end)
io.stdout:write(vim.diagnostic.get(0)[1].code)
vim.cmd("silent write")
`;

/** Opens a.zon, waits for a diagnostic, and saves. Gives that diagnostic's code and the saved text. */
function saveInNeovim(context, project) {
  const cwd = mkdtempSync(join(tmpdir(), "zon-nvim-"));
  context.after(() => rmSync(cwd, { recursive: true }));
  const [, init] = setUps("lua");
  const files = { "init.lua": init, "steps.lua": STEPS, ...project };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  symlinkSync(resolve("dist/cli.js"), join(cwd, "zon"));
  const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH, XDG_CACHE_HOME: cwd, XDG_STATE_HOME: cwd };
  const args = ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "a.zon", "-c", "luafile steps.lua", "-c", "quit!"];
  const code = execFileSync("nvim", args, { cwd, env, encoding: "utf8", timeout: 60_000 });
  return [code, readFileSync(join(cwd, "a.zon"), "utf8")];
}

const TYPED = {
  "a.zon": '.{.s="é😀",.a=300}',
  "a.zig": 'const x: struct { s: []const u8, a: u8 } = @import("a.zon");',
};

test("Neovim shows a type error and formats on save", (context) => {
  assert.deepEqual(saveInNeovim(context, TYPED), ["out-of-range", '.{ .s = "é😀", .a = 300 }\n']);
});

test("saving follows the project's style", (context) => {
  const tight = ".{\n\t.a = .{.b = 1},\n}\n";
  const [, saved] = saveInNeovim(context, { ...TYPED, "b.zon": tight, "c.zon": tight, "d.zon": tight });
  assert.equal(saved, '.{.s = "é😀", .a = 300}\n');
});

test("saving a file with a lone CR loses nothing", (context) => {
  const text = '.{\n    .a = 1,\r    .b = 2,\n    .name  =  "x",\n    .port = 123456789,\n}\n';
  assert.deepEqual(saveInNeovim(context, { "a.zon": text }), ["stray-carriage-return", text]);
});
