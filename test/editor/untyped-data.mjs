// A modder's work in a game whose data has no type.
import { join } from "node:path";
import { test } from "node:test";
import { block, GAME } from "../support/game.mjs";
import {
  becomes,
  codes,
  command,
  editor,
  fixes,
  open,
  page,
  screenshot,
  select,
  shows,
  suggests,
  text,
  useEditor,
} from "./workbench.mjs";

const NEW = "assets/game/blocks/new.zon";
const STONE = "assets/game/blocks/stone.zon";

useEditor(
  { ...GAME, [NEW]: '.{\n    .health = "15",\n    .tags = .{.minable},\n    .texture = "game:marbel",\n}\n' },
  { "editor.hover.above": false },
);

test("a new block's mistakes are found and fixed, and a name leads to its file", async () => {
  await open(NEW);
  await becomes(codes, ["wrong-kind", "unknown-tag", "broken-reference"]);
  await select(3, 20);
  await command("editor.action.showHover");
  await shows(".monaco-hover", "names no file");
  await screenshot("untyped data");
  await fixes("game:marble");
  await becomes(codes, ["wrong-kind", "unknown-tag"]);
  await select(3, 21, 3, 27);
  await page.keyboard.type("gra");
  await command("editor.action.triggerSuggest");
  await suggests("game:gra");
  await page.keyboard.press("Enter");
  await becomes(async () => /\.texture = "game:gra(?:nite|vel)",\n/.test(await text()), true);
  await command("workbench.action.files.revert");
  await open(STONE);
  await select(4, 32);
  await command("editor.action.revealDefinition");
  await becomes(text, block("dirt"));
});

test("a hover shows the line that reads a field, and F2 renames it in all blocks", async () => {
  await open(STONE);
  await select(1, 7);
  await command("editor.action.showHover");
  await shows(".monaco-hover", "orelse 1");
  await page.keyboard.press("F2");
  await page.locator(".rename-box input:focus").waitFor();
  await page.keyboard.type("hp");
  await page.keyboard.press("Enter");
  await shows(".bulk-edit-panel .monaco-list-row", ".zon");
  await command("refactorPreview.apply");
  const dirt = () =>
    editor.api(
      async ({ workspace }, path) => (await workspace.openTextDocument(path)).getText(),
      join(editor.workspace, "assets/game/blocks/dirt.zon"),
    );
  await becomes(dirt, block("dirt").replace(".health", ".hp"));
  await open(STONE);
  await command("undo");
  await becomes(dirt, block("dirt"));
});
