// The packaged extension in a real VS Code. Screenshots go to .cache/screenshots.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { eventually } from "./browser.mjs";
import { startEditor } from "./editor.mjs";
import { FILES } from "./workspace.mjs";

let editor;
let page;
before(async () => {
  editor = await startEditor(FILES);
  page = editor.page;
  await command("notifications.clearAll");
});
after(() => editor?.close());
afterEach(async ({ name }) => {
  await screenshot(`end of ${name}`);
  await page.keyboard.press("Escape");
  await editor.api(async ({ commands, window }) => {
    for (let left = 20; left > 0 && window.tabGroups.all.some(({ tabs }) => tabs.length > 0); left--) {
      await commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
    }
    await commands.executeCommand("notifications.clearAll");
  });
});

const screenshot = (name) => page.screenshot({ path: `.cache/screenshots/${name.replace(/\W+/g, "-")}.png` });
const command = (id) => editor.api(({ commands }, name) => commands.executeCommand(name), id);
const onDisk = (name) => readFileSync(join(editor.workspace, name), "utf8");
const text = () => editor.api(({ window }) => window.activeTextEditor.document.getText());
const language = () => editor.api(({ window }) => window.activeTextEditor.document.languageId);
const clipboard = () => editor.api(({ env }) => env.clipboard.readText());
const becomes = (read, expected) => eventually(async () => assert.deepEqual(await read(), expected));
const shows = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
const codes = () =>
  editor.api(({ languages, window }) =>
    languages.getDiagnostics(window.activeTextEditor.document.uri).map(({ code }) => code),
  );
const select = (...place) =>
  editor.api(
    ({ window, Selection }, line, character, endLine = line, endCharacter = character) => {
      window.activeTextEditor.selection = new Selection(line, character, endLine, endCharacter);
    },
    ...place,
  );

async function open(name) {
  await editor.api(
    async ({ window, Uri }, path) => void (await window.showTextDocument(Uri.file(path))),
    join(editor.workspace, name),
  );
  // The outline is answered by the server, so it is running and knows the document.
  if (name.endsWith(".zon")) await eventually(async () => assert.ok(await outline()));
}

async function openUntitled(content) {
  await editor.api(
    async ({ window, workspace }, options) =>
      void (await window.showTextDocument(await workspace.openTextDocument(options))),
    { language: "zon", content },
  );
}

function outline() {
  return editor.api(async ({ commands, window }) => {
    const symbols = await commands.executeCommand(
      "vscode.executeDocumentSymbolProvider",
      window.activeTextEditor.document.uri,
    );
    return symbols?.map(({ name }) => name);
  });
}

async function typeInPalette(title) {
  await page.keyboard.press("F1");
  await page.locator(".quick-input-box input").fill(`>ZON: ${title}`);
}

async function palette(title) {
  await typeInPalette(title);
  await page
    .locator(".quick-input-list .monaco-list-row", { hasText: `ZON: ${title}` })
    .first()
    .click();
}

async function showsStatus(message) {
  await eventually(async () => {
    await page.keyboard.press("Escape");
    await page.locator('[id="status.languageStatus"]').click({ timeout: 2000 });
    await page.locator(".hover-language-status", { hasText: message }).first().waitFor({ timeout: 2000 });
  });
}

test("a .zon file is ours beside an extension that claims it", async () => {
  await open("src/main.zig");
  assert.equal(await language(), "zig");
  await open("messy.zon");
  assert.equal(await language(), "zon");
});

test("saving a messy file formats it, and the cursor stays on its token", async () => {
  await open("messy.zon");
  await select(2, 10);
  await page.keyboard.type("x");
  await page.keyboard.press("ControlOrMeta+S");
  await becomes(
    () => onDisk("messy.zon"),
    '// Servers\n.{\n    .name = "demo",\n    .port = 0x1F90, // in hex\n    .tags = .{ "ax", "b" },\n}\n',
  );
  assert.deepEqual(await editor.api(({ window }) => window.activeTextEditor.selection.active), {
    line: 4,
    character: 18,
  });
});

test("saving keeps CRLF and follows the style file", async () => {
  await open("crlf.zon");
  await page.keyboard.press("ControlOrMeta+S");
  await becomes(() => onDisk("crlf.zon"), ".{\r\n    1,\r\n    2,\r\n    3,\r\n}\r\n");
  await open("tabs/level.zon");
  await page.keyboard.press("ControlOrMeta+S");
  await becomes(() => onDisk("tabs/level.zon"), ".{\n\t1,\n\t2,\n\t3,\n}\n");
});

test("saving a file with a syntax error changes nothing, and only the status says so", async () => {
  await open("broken.zon");
  await page.keyboard.press("ControlOrMeta+S");
  await showsStatus("Formatting skipped");
  assert.equal(onDisk("broken.zon"), FILES["broken.zon"]);
  assert.equal(await page.locator(".notification-toast", { hasText: /ZON|format/i }).count(), 0);
});

test("hovering an invalid code point explains it, and the quick fix mends it", async () => {
  await open("emoji.zon");
  await becomes(codes, ["invalid-code-point"]);
  await eventually(async () => {
    const box = await page.locator(".squiggly-error").boundingBox();
    await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2, { steps: 4 });
  });
  await shows(".monaco-hover", "surrogate pair");
  await shows(".monaco-hover", "Quick Fix");
  await screenshot("hover");
  await select(4, 20);
  await command("editor.action.autoFix");
  await eventually(async () => assert.match(await text(), /"😀 \\u\{1f600\}"/));
});

test("a lone CR and a Latin-1 byte are reported although the editor hides them", async () => {
  await open("lone-cr.zon");
  assert.doesNotMatch(await text(), /\r/);
  await becomes(codes, ["carriage-return"]);
  await select(1, 16);
  await command("editor.action.showHover");
  await shows(".monaco-hover", "saving will");
  await screenshot("lone CR");
  await editor.api(
    async ({ window, Uri }, path) => void (await window.showTextDocument(Uri.file(path))),
    join(editor.workspace, "latin1.zon"),
  );
  await becomes(codes, ["invalid-utf8"]);
});

test("a JSON document converts from the palette into a new one beside it", async () => {
  const files = readdirSync(editor.workspace);
  await open("data.json");
  await palette("Convert JSON to ZON");
  await becomes(language, "zon");
  assert.equal(
    await text(),
    '.{\n    // Who we are\n    .name = "café",\n    .id = 12345678901234567890,\n    .ports = .{ 80, 443 },\n}\n',
  );
  assert.deepEqual(
    await editor.api(({ window: { activeTextEditor } }) => [
      activeTextEditor.viewColumn,
      activeTextEditor.document.isUntitled,
    ]),
    [2, true],
  );
  assert.deepEqual([onDisk("data.json"), readdirSync(editor.workspace)], [FILES["data.json"], files]);
});

test("invalid JSON, converted from the explorer menu, gets a located message", async () => {
  await page.locator(".explorer-item", { hasText: "bad.json" }).click({ button: "right" });
  const item = page.getByRole("menuitem", { name: "Convert JSON to ZON" });
  await item.hover();
  await page.keyboard.press("Enter");
  await shows(".notification-toast", "Line 1, column 12: Invalid JSON at .a[1]");
});

test("a selection converts in one undo step, and back", async () => {
  const typed = '.{\n    .a = {"x": [1, 2, 3]},\n}';
  await openUntitled(typed);
  await select(1, 9, 1, 25);
  await palette("Convert JSON to ZON");
  await becomes(text, ".{\n    .a = .{ .x = .{\n        1,\n        2,\n        3,\n    } },\n}");
  await command("undo");
  await becomes(text, typed);
  await open("items.zon");
  await palette("Convert ZON to JSON");
  await becomes(language, "json");
  assert.deepEqual(JSON.parse(await text())[1], { name: "apple", kind: "food" });
});

test("Copy Path, Copy as JSON and Paste JSON as ZON", async () => {
  await open("items.zon");
  await select(2, 27);
  await palette("Copy Path");
  await becomes(clipboard, "[1].kind");
  await select(2, 4, 2, 39);
  await palette("Copy as JSON");
  await becomes(clipboard, '{\n  "name": "apple",\n  "kind": "food"\n}\n');
  await editor.api(({ env }) => env.clipboard.writeText("[1, 2, 3]"));
  await palette("Paste JSON as ZON");
  await eventually(async () => assert.match(await text(), /\n {4}\.\{\n {8}1,\n {8}2,\n {8}3,\n {4}\},\n\}\n$/));
});

test("Minify asks before it drops a comment", async () => {
  await openUntitled(".{ 1, // note\n 2 }");
  await palette("Minify");
  await page.getByRole("button", { name: "Cancel" }).click();
  assert.equal(await text(), ".{ 1, // note\n 2 }");
  await palette("Minify");
  await page.getByRole("button", { name: "Drop Comments" }).click();
  await becomes(text, ".{1,2}\n");
});

test("commands appear only where they apply, and Markdown fences are coloured", async () => {
  await open("notes.md");
  await eventually(async () =>
    assert.ok((await page.locator(".view-line", { hasText: "text" }).locator("span > span").count()) > 4),
  );
  await open("data.json");
  await typeInPalette("");
  await becomes(
    () => page.locator(".quick-input-list .label-name", { hasText: /^ZON:/ }).allTextContents(),
    ["ZON: Convert JSON to ZON"],
  );
});

test("the outline, completion from siblings, and Enter in a multiline string", async () => {
  await open("items.zon");
  assert.deepEqual(await outline(), ["sword", "apple"]);
  await select(2, 40);
  await page.keyboard.type("\n.{ .");
  await page.keyboard.type("k");
  await shows(".suggest-widget .monaco-list-row", "kind");
  await page.keyboard.press("Tab");
  await page.keyboard.type("\\\\one\ntwo");
  await eventually(async () => assert.match(await text(), /\n {4}\.\{ \.kind = \\\\one\n {4}\\\\two/));
});

test("the Zig type checks and completes the file, and saving it re-checks", async () => {
  await open("src/config.zon");
  await becomes(codes, ["out-of-range"]);
  await showsStatus("Type: Config");
  await page.keyboard.press("Escape");
  await editor.api(
    async ({ window, Uri }, path) =>
      void (await window.showTextDocument(Uri.file(path), { viewColumn: 2, preserveFocus: true })),
    join(editor.workspace, "src/main.zig"),
  );
  await command("workbench.action.closeSidebar");
  await command("workbench.action.focusFirstEditorGroup");
  await select(3, 4);
  await page.keyboard.type(".");
  await shows(".suggest-widget .monaco-list-row", "log_level");
  await command("toggleSuggestionDetails");
  await shows(".suggest-details", "The TCP port to listen on.");
  await screenshot("typed completion");
  await page.keyboard.press("Tab");
  await page.keyboard.type("1,");
  await select(2, 7);
  await command("editor.action.revealDefinition");
  await becomes(() => editor.api(({ window }) => window.activeTextEditor.selection.start), { line: 2, character: 4 });
  await select(2, 13, 2, 15);
  await page.keyboard.type("u16");
  await page.keyboard.press("ControlOrMeta+S");
  await open("src/config.zon");
  await becomes(codes, []);
});

test("fix all mends a manifest", async () => {
  await open("build.zig.zon");
  await becomes(codes, ["manifest-name", "manifest-version"]);
  await command("editor.action.fixAll");
  await eventually(async () => assert.match(await text(), /\.name = \.demo,\n.*"1\.0\.0"/));
});

test("a virtual workspace has its style file and its types", async () => {
  const files = {
    "/.zonfmt.zon": ".{ .indent = 1 }",
    "/t.zig": "const T = [1]bool;",
    "/a.zon": "// zon-type: t.zig T\n.{1,}\n",
  };
  await editor.api(async ({ workspace, window, Uri, FileSystemError, Disposable }, contents) => {
    const read = ({ path }) => {
      if (!contents[path]) throw FileSystemError.FileNotFound();
      return Buffer.from(contents[path]);
    };
    const nothing = () => new Disposable(() => {});
    const stat = (uri) => ({ type: 1, ctime: 0, mtime: 0, size: read(uri).length });
    workspace.registerFileSystemProvider("memory", {
      stat,
      readFile: read,
      readDirectory: () => [],
      watch: nothing,
      onDidChangeFile: nothing,
      createDirectory: nothing,
      writeFile: nothing,
      delete: nothing,
      rename: nothing,
    });
    await window.showTextDocument(Uri.parse("memory:/a.zon"));
  }, files);
  await becomes(codes, ["wrong-kind"]);
  await command("editor.action.formatDocument");
  await becomes(text, "// zon-type: t.zig T\n.{\n 1,\n}\n");
});

test("settings apply at once, the server restarts, and the output shows", async () => {
  await openUntitled(".{1,2,3}");
  await editor.api(({ workspace }) => workspace.getConfiguration("zon").update("format.wrap", "preserve", true));
  await eventually(async () => {
    await command("editor.action.formatDocument");
    assert.equal(await text(), ".{ 1, 2, 3 }\n");
  });
  await command("zon.restartServer");
  await page.keyboard.type("@");
  await eventually(async () => assert.equal((await codes()).length, 1));
  await palette("Show Output");
  await shows(".part.panel", "ZON");
});
