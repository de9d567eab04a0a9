// The very files that `npm run release` would send, each installed in an empty folder. It names them in the variables.
import assert from "node:assert/strict";
import { test } from "node:test";
import { becomes, codes, onDisk, open, palette, save, text, useEditor } from "../editor/workbench.mjs";
import { emptyFolder, tryPackage } from "../support/installed.mjs";

assert.ok(process.env.ZON_VSIX && process.env.ZON_TARBALL, "Run this through `npm run release`.");

useEditor({
  "main.zig": 'const c: struct { port: u16 } = @import("a.zon");',
  "a.zon": ".{.prot=1}",
  "b.json": '{"id": 1}',
});

test("the extension formats on save, checks against a type and converts JSON", async () => {
  await open("a.zon");
  await becomes(codes, ["unknown-field"]);
  await save();
  await becomes(() => onDisk("a.zon"), ".{ .prot = 1 }\n");
  await open("b.json");
  await palette("Convert JSON to ZON");
  await becomes(text, ".{ .id = 1 }\n");
});

test("the npm package formats, checks and converts", (context) =>
  tryPackage(emptyFolder(context), process.env.ZON_TARBALL, false));
