// The set-up from docs/editors.md, in a real Neovim.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { test } from "node:test";

const STEPS = `
vim.wait(30000, function() return #vim.diagnostic.get(0) > 0 end)
io.stdout:write(vim.diagnostic.get(0)[1].code)
vim.cmd("silent write")
`;

test("Neovim shows a type error and formats on save", (context) => {
  const cwd = mkdtempSync(join(tmpdir(), "zon-nvim-"));
  context.after(() => rmSync(cwd, { recursive: true }));
  const [, init] = /```lua\n(.*?)```/s.exec(readFileSync("docs/editors.md", "utf8"));
  const files = {
    "init.lua": init,
    "steps.lua": STEPS,
    "a.zon": '.{.s="é😀",.a=300}',
    "a.zig": 'const x: struct { s: []const u8, a: u8 } = @import("a.zon");',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  symlinkSync(resolve("dist/cli.js"), join(cwd, "zon"));
  const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH, XDG_CACHE_HOME: cwd, XDG_STATE_HOME: cwd };
  const args = ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "a.zon", "-c", "luafile steps.lua", "-c", "quit!"];
  assert.equal(execFileSync("nvim", args, { cwd, env, encoding: "utf8", timeout: 60_000 }), "out-of-range");
  assert.equal(readFileSync(join(cwd, "a.zon"), "utf8"), '.{ .s = "é😀", .a = 300 }\n');
});
