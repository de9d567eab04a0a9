// What users do in a small game, which indents with tabs and reads its ZON at run time. Both extension hosts run this.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually } from "./browser.mjs";
import {
  becomes,
  closeStatus,
  codes,
  command,
  editor,
  fixes,
  language,
  onDisk,
  open,
  openUntitled,
  page,
  palette,
  pick,
  save,
  screenshot,
  select,
  shows,
  showsStatus,
  suggests,
  text,
} from "./workbench.mjs";

const block = (material, hardness) =>
  `.{\n\t.material = .${material},\n\t.hardness = ${hardness},\n\t.drop = .{.count = 1},\n}\n`;
const level = (title) => `.{\n\t.title = "${title}",\n\t.music = "${title}.ogg",\n\t.enemies = .{},\n}\n`;

export const PROJECT = {
  "build.zig": "",
  "src/main.zig": `const std = @import("std");

pub const Config = struct {
    name: []const u8,
    mode: enum { fast, safe } = .safe,
    window: ?struct { width: u16, height: u16 } = null,
    volume: u8 = 80,
};

pub const Level = struct { title: []const u8, music: []const u8, enemies: []const u8 };
pub const Score = struct { player: []const u8, points: u32 };

pub fn loadConfig(gpa: std.mem.Allocator) !Config {
    return std.zon.parse.fromSliceAlloc(Config, gpa, try read("config.zon"), null, .{});
}

pub fn loadLevel(gpa: std.mem.Allocator, source: [:0]const u8) !Level {
    return std.zon.parse.fromSliceAlloc(Level, gpa, source, null, .{});
}
`,
  "config.zon": '.{\n\t.volumn = 50,\n\t.name = "demo",\n}\n',
  "config.example.zon": ".{\n\t.volume = 50,\n\t\n}\n",
  "scores.zon": '.{\n\t.player = "ada",\n\t.points = -1,\n}\n',
  "levels/cave.zon": level("cave"),
  "levels/lake.zon": level("lake"),
  "blocks/granite.zon": block("stone", 5),
  "blocks/slate.zon": block("stone", 4),
  "blocks/oak.zon": block("wood", 2),
  "blocks/new.zon": ".{\n\t.hardness = 1,\n\t\n}\n",
  "blocks/messy.zon": ".{\n  .material=.wood,.drop=.{ .count=2 },\n}",
  "theme.zon": '.{\n\t.sky = "#3366cc",\n\t.text_color = 0xFFAA00,\n\t.fog = .{.r = 0.5, .g = 0.25, .b = 0.0},\n}\n',
};

async function openTyped(name, type) {
  await open(name);
  await showsStatus(`Type: ${type}`);
  await closeStatus();
}

export function testProject() {
  test("saving follows the project's tabs and braces", async () => {
    await open("blocks/messy.zon");
    await showsStatus("detected in the project");
    await screenshot("detected style");
    await select(0, 0);
    await save();
    await becomes(() => onDisk("blocks/messy.zon"), ".{\n\t.material = .wood,\n\t.drop = .{.count = 2},\n}\n");
  });

  test("a guessed type reports the typo, says where it came from, and can be pinned", async () => {
    await open("config.zon");
    await becomes(codes, ["unknown-field"]);
    await shows(".squiggly-warning");
    await showsStatus("guessed by name");
    await screenshot("guessed link");
    await select(1, 3);
    await fixes("Link this file");
    await eventually(async () => assert.match(await text(), /^\/\/ zon-type: src\/main.zig Config\n/));
    await shows(".squiggly-error");
  });

  test("a file without a type says so, and is linked from there", async () => {
    await open("scores.zon");
    await showsStatus("No type");
    await page.locator(".hover-language-status").getByText("Link...").click();
    await shows(".quick-input-list .monaco-list-row.focused", "Score");
    await screenshot("link");
    await pick("Score");
    await becomes(codes, ["out-of-range"]);
  });

  test("completion writes values and commas", async () => {
    await openTyped("config.example.zon", "Config");
    await select(2, 1);
    for (const [typed, label, inside] of [
      [".na", "name", "demo"],
      ["\n.wi", "window", "640"],
    ]) {
      await page.keyboard.type(typed);
      await suggests(label);
      await page.keyboard.press("Enter");
      await eventually(async () => assert.ok((await text()).includes(`.${label} = `)));
      await page.keyboard.type(inside);
      await page.keyboard.press("Escape");
      await command("cursorBottom");
      await command("cursorMove", { to: "up", value: 2 });
      await command("cursorLineEnd");
    }
    await page.keyboard.type("\n.mo");
    await suggests("mode");
    await page.keyboard.press("Enter");
    await suggests("safe");
    await page.keyboard.press("ArrowDown");
    await suggests("fast");
    await screenshot("choices");
    await page.keyboard.press("Enter");
    await becomes(
      text,
      '.{\n\t.volume = 50,\n\t.name = "demo",\n\t.window = .{.width = 640, .height = 0},\n\t.mode = .fast,\n}\n',
    );
    await becomes(codes, []);
  });

  test("a file without a type is completed from its neighbours", async () => {
    await open("blocks/new.zon");
    await select(2, 1);
    await page.keyboard.type(".ma");
    await suggests("material");
    await screenshot("neighbours");
    await page.keyboard.press("Enter");
    await eventually(async () => assert.match(await text(), /\n\t\.material = \.\w+,\n/));
    await becomes(codes, []);
  });

  test("Find References lists a field in every file of its type", async () => {
    await openTyped("levels/cave.zon", "Level");
    await select(2, 3);
    await command("editor.action.goToReferences");
    await shows(".peekview-widget .ref-tree", "lake.zon");
  });

  test("a rename in Zig shows in closed files, and one fix fixes them all", async () => {
    await open("src/main.zig");
    await select(9, 46, 9, 51);
    await page.keyboard.type("soundtrack");
    await save();
    await becomes(() => codes("levels/lake.zon"), ["unknown-field"]);
    await command("workbench.actions.view.problems");
    await shows(".markers-panel", "cave.zon");
    await screenshot("closed files");
    await openTyped("levels/cave.zon", "Level");
    await select(2, 3);
    await fixes("in all");
    await becomes(() => codes("levels/lake.zon"), []);
    await eventually(async () => assert.match(await text(), /\.soundtrack = "cave.ogg"/));
  });

  test("colours have swatches, and the picker keeps the notation", async () => {
    await open("theme.zon");
    await becomes(() => page.locator(".colorpicker-color-decoration").count(), 3);
    await page.locator(".colorpicker-color-decoration").nth(1).hover();
    await page.locator(".colorpicker-body .saturation-wrap").click({ position: { x: 60, y: 60 } });
    await screenshot("colours");
    await eventually(async () => assert.match(await text(), /\.text_color = 0x(?!FFAA00)[\dA-F]{6},/));
  });

  test("pasted JSON follows the type and the style", async () => {
    await openTyped("config.example.zon", "Config");
    await editor.api(({ env }) => env.clipboard.writeText('"name": "fast", "mode": "fast"'));
    await select(2, 1);
    await palette("Paste JSON as ZON");
    await becomes(text, '.{\n\t.volume = 50,\n\t.name = "fast",\n\t.mode = .fast,\n}\n');
  });

  test("JSON Lines in a fence convert, with Python's NaN", async () => {
    await openUntitled('```json\n{"a": NaN}\n{"a": 1}\n```\n', "plaintext");
    await palette("Convert JSON to ZON");
    await becomes(language, "zon");
    await becomes(async () => (await text()).replace(/\s|,(?=\s*\}\s*$)/g, ""), ".{.{.a=nan},.{.a=1}}");
  });

  test("Generate Zig Type writes declarations beside the file", async () => {
    await open("blocks/oak.zon");
    await palette("Generate Zig Type");
    await becomes(language, "zig");
    assert.match(await text(), /^pub const Oak = struct \{\n {4}material: Material,\n {4}hardness: u32,/);
  });

  test("the style chooser previews each mode and writes the style file", async () => {
    await open("theme.zon");
    await palette("Choose Format Style");
    await shows(".quick-input-list .monaco-list-row", "one item a line");
    await page.mouse.move(500, 400);
    for (const mode of ["auto", "fields", "always"]) {
      await page.keyboard.press("ArrowDown");
      await shows(".quick-input-list .monaco-list-row.focused", new RegExp(`^${mode}`));
    }
    await shows(".editor-group-container:not(.active) .view-line", /^\s+\.g\s=\s0\.25,$/);
    await screenshot("format");
    await pick("always");
    await becomes(
      () => onDisk(".zonfmt.zon").replace(/\s/g, ""),
      ".{.wrap=.always,.indent=.tab,.brace_padding=false,}",
    );
    await showsStatus("from .zonfmt.zon");
    await select(0, 0);
    await save();
    await eventually(() => assert.match(onDisk("theme.zon"), /\.fog = \.\{\n\t\t\.r = 0\.5,\n/));
  });
}
