// Files without a type, beside the code that reads them by name.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually } from "./browser.mjs";
import {
  becomes,
  codes,
  command,
  editor,
  fixes,
  open,
  screenshot,
  select,
  shows,
  showsStatus,
  text,
} from "./workbench.mjs";

const boulder = (last) => `.{\n\t.radius = 3,\n\t.chance = 0.1,\n\t.density = 2,\n\t${last}\n}\n`;

export const BOULDERS = {
  "boulders/boulder.zig": `fn load(zon: Element) void {
    _ = .{ zon.get("radius"), zon.get("chance"), zon.get("density") };
    _ = zon.get("radius_variation");
}
const menus: []const @import("engine").Menu = @import("menus.zon");
`,
  "boulders/menus.zon": ".{\n\t.{.label = 1},\n}\n",
  "boulders/small.zon": boulder(".radius_variation = 1,"),
  "boulders/large.zon": boulder(".radius_variance = 2,\n\t.decays = true,"),
};

export function testReads() {
  test("a file without a type shows a typo and an unread name, and leads to its reader", async () => {
    await open("boulders/large.zon");
    await becomes(codes, ["misspelled-field", "unread-field"]);
    await shows(".squiggly-inline-unnecessary");
    await select(4, 4);
    await command("editor.action.showHover");
    await shows(".monaco-hover", "which boulder.zig:3 reads");
    await screenshot("typo");
    await fixes("Change to");
    await eventually(async () => assert.match(await text(), /\.radius_variation = 2/));
    await becomes(codes, ["unread-field"]);
    await select(4, 4);
    await command("editor.action.revealDefinition");
    await becomes(() => editor.api(({ window }) => window.activeTextEditor.selection.active.line), 2);
  });

  test("the status says what is not checked", async () => {
    await open("boulders/menus.zon");
    await showsStatus("was not found");
    await screenshot("not checked");
  });
}
