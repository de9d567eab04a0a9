// Edits that reach closed files, in every encoding that the editor and we both read.
import assert from "node:assert/strict";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { becomes, codes, command, editor, fixes, open, screenshot, select, shows } from "./workbench.mjs";

const unit = (field) => `.{ .name = "é😀", .${field} = 2 }\n// end\n`;
const ENCODINGS = {
  "plain.zon": (text) => Buffer.from(text),
  "bom.zon": (text) => Buffer.from(`\ufeff${text}`),
  "crlf.zon": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "wide.zon": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
};
const LEFT_OUT = {
  "latin1.zon": Buffer.from(unit("speed").replace("😀", "é"), "latin1"),
  "vendor/theirs.zon": Buffer.from(unit("speed")),
};

export const UNITS = Object.fromEntries(
  Object.entries({
    "unit.zig": "const Unit = struct { name: []const u8, speed_max: u8 = 0 };",
    ".zonfmt.zon": '.{ .wrap = .preserve, .types = .{ .@"*.zon" = "unit.zig Unit" }, .exclude = .{"vendor"} }',
    "open.zon": unit("speed"),
    ...Object.fromEntries(Object.entries(ENCODINGS).map(([name, encode]) => [name, encode(unit("speed"))])),
    ...LEFT_OUT,
  }).map(([name, content]) => [`units/${name}`, content]),
);

export function testEdits() {
  test("a fix in all files keeps each encoding, and names the files that it leaves out", async () => {
    const at = (name) => join(editor.workspace, "units", name);
    symlinkSync("plain.zon", at("current.zon"));
    await open("units/open.zon");
    await becomes(codes, ["unknown-field"]);
    await select(0, 21);
    await fixes("in all files");
    await shows(".notification-toast", /vendor\/theirs\.zon is excluded; units\/latin1\.zon is not valid UTF-8/);
    await becomes(codes, []);
    await screenshot("left out");
    await command("workbench.action.files.saveFiles");
    for (const [name, encode] of Object.entries(ENCODINGS))
      await becomes(() => readFileSync(at(name), "latin1"), encode(unit("speed_max")).toString("latin1"));
    for (const [name, bytes] of Object.entries(LEFT_OUT)) assert.deepEqual(readFileSync(at(name)), bytes);
  });
}
