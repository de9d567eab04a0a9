// F2, its preview and undo, and files that are moved, with the editor's default settings.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import {
  becomes,
  codes,
  command,
  editor,
  onDisk,
  open,
  page,
  screenshot,
  select,
  shows,
  suggests,
  useEditor,
} from "./workbench.mjs";

const CONFIG = `pub const Window = struct { size: u32 = 800, title: []const u8 = "" };
pub const Font = struct { size: u8 = 12 };
pub const Config = struct { window: Window, font: Font = .{} };
`;
const MAIN = `const Config = @import("config.zig").Config;
const config: Config = @import("config.zon");
const small: Config = @import("small.zon");

fn area() u32 {
    return config.window.size * config.font.size;
}

fn describe(thing: anytype) u32 {
    return thing.size + thing.title.len;
}
`;
const data = (size) => `.{\n    .window = .{ .size = ${size}, .title = "Demo" },\n    .font = .{ .size = 14 },\n}\n`;
/** A rename saves it, and must not format it. */
const UNTIDY = data(320).replaceAll(" = ", "=");
const LEVEL = '// zon-type: ../types/level.zig Level\n.{ .picture = "art/hero.png" }\n';

useEditor({
  "build.zig": "",
  "config.zig": CONFIG,
  "main.zig": MAIN,
  "config.zon": data(1024),
  "small.zon": UNTIDY,
  "types/level.zig": "const Level = struct { picture: []const u8 };\n",
  "levels/one.zon": LEVEL,
  "art/hero.png": "",
});

const textOf = (name) =>
  editor.api(
    async ({ workspace }, path) => (await workspace.openTextDocument(path)).getText(),
    join(editor.workspace, name),
  );
const texts = () => Promise.all(["config.zon", "small.zon", "config.zig", "main.zig"].map(textOf));
const BEFORE = [data(1024), UNTIDY, CONFIG, MAIN];

/** Also the files that an edit has changed and no editor shows. */
const saveAll = () =>
  editor.api(async ({ commands, window, workspace }) => {
    for (const document of workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
      await window.showTextDocument(document);
      await commands.executeCommand("workbench.action.files.saveWithoutFormatting");
    }
  });

async function rename(line, character, name) {
  await open("config.zon");
  await select(line, character);
  await page.keyboard.press("F2");
  await page.locator(".rename-box input:focus").waitFor();
  await page.keyboard.type(name);
  await page.keyboard.press("Enter");
}

async function undoEverywhere() {
  await open("config.zon");
  await command("undo");
  await becomes(texts, BEFORE);
  await saveAll();
}

test("F2 renames in Zig and ZON at once, and one undo takes it back", async () => {
  await rename(2, 6, "typeface");
  await becomes(
    texts,
    BEFORE.map((one) => one.replace(/\bfont\b/, "typeface")),
  );
  await becomes(codes, []);
  await becomes(() => onDisk("small.zon"), UNTIDY.replace("font", "typeface"));
  await undoEverywhere();
});

test("a doubtful place is shown unticked in the preview, and stays as it is", async () => {
  await rename(1, 19, "width");
  await shows(".bulk-edit-panel .monaco-list-row", "config.zig");
  await command("workbench.action.toggleMaximizedPanel");
  await shows(".bulk-edit-panel .monaco-list-row", "thing.");
  const box = page
    .locator(".bulk-edit-panel .monaco-list-row", { hasText: "thing." })
    .locator("[role=checkbox], input");
  assert.equal(await box.first().isChecked(), false);
  await screenshot("rename");
  await command("workbench.action.toggleMaximizedPanel");
  await command("refactorPreview.apply");
  await becomes(
    texts,
    BEFORE.map((one) => one.replace("size", "width")),
  );
  await undoEverywhere();
});

test("a name that the type has is refused, with the reason", async () => {
  await rename(1, 19, "title");
  await shows(".notification-toast", "already has the name");
  assert.deepEqual(await texts(), BEFORE);
});

test("a path in data is a link, and is completed", async () => {
  await open("levels/one.zon");
  const links = () =>
    editor.api(async ({ commands, window }) => {
      const found = await commands.executeCommand("vscode.executeLinkProvider", window.activeTextEditor.document.uri);
      return found.map(({ target }) => target.fsPath);
    });
  await becomes(links, [join(editor.workspace, "art/hero.png")]);
  await select(1, 18, 1, 27);
  await page.keyboard.type("/");
  await suggests("hero.png");
});

async function renameInExplorer(name, to) {
  await command("workbench.files.action.collapseExplorerFolders");
  await page.locator(".explorer-folders-view .monaco-list-row", { hasText: name }).first().click();
  await page.keyboard.press(process.platform === "darwin" ? "Enter" : "F2");
  await page.locator(".explorer-folders-view input").fill(to);
  await page.keyboard.press("Enter");
}

test("a type comment follows a folder that is renamed", async () => {
  await renameInExplorer("types", "model");
  await page.locator(".monaco-dialog-box .monaco-button", { hasText: "OK" }).click();
  await becomes(() => textOf("levels/one.zon"), LEVEL.replace("types", "model"));
  await shows(".explorer-folders-view .monaco-list-row", "model");
  await becomes(() => codes("levels/one.zon"), []);
  await saveAll();
});

test("strings in data are updated after a move, if the user says so", async () => {
  await renameInExplorer("art", "pictures");
  await shows(".notification-toast", "1 path in one.zon");
  await screenshot("offer after a move");
  assert.match(onDisk("levels/one.zon"), /"art\/hero/);
  await page.locator(".notification-toast .monaco-button", { hasText: "Update" }).click();
  await becomes(async () => /"(.*)"/.exec(await textOf("levels/one.zon"))[1], "pictures/hero.png");
});
