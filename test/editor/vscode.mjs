// The packaged extension in a real VS Code: the basics, and how it presents itself.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { eventually } from "./browser.mjs";
import {
  becomes,
  clipboard,
  closeStatus,
  codes,
  command,
  editor,
  language,
  onDisk,
  open,
  openBeside,
  openUntitled,
  outline,
  page,
  palette,
  save,
  screenshot,
  select,
  shows,
  showsStatus,
  suggests,
  text,
  typeInPalette,
  useEditor,
} from "./workbench.mjs";
import { FILES } from "./workspace.mjs";

useEditor(FILES);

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
  await save();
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
  await save();
  await becomes(() => onDisk("crlf.zon"), ".{\r\n    1,\r\n    2,\r\n    3,\r\n}\r\n");
  await open("tabs/level.zon");
  await save();
  await becomes(() => onDisk("tabs/level.zon"), ".{\n\t1,\n\t2,\n\t3,\n}\n");
});

test("saving a file with a syntax error changes nothing, and only the status says so", async () => {
  await open("broken.zon");
  await save();
  await showsStatus("Formatting skipped");
  assert.equal(onDisk("broken.zon"), FILES["broken.zon"]);
  assert.equal(await page.locator(".notification-toast", { hasText: /ZON|format/i }).count(), 0);
});

test("hovering an invalid code point explains it, and the quick fix fixes it", async () => {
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
  await openBeside("latin1.zon");
  await becomes(() => codes("latin1.zon"), ["invalid-utf8"]);
});

test("a JSON document converts from the palette into a new one beside it", async () => {
  const files = readdirSync(editor.workspace);
  await open("data.json");
  await palette("Convert JSON to ZON");
  await becomes(language, "zon");
  await becomes(
    text,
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
  await becomes(async () => JSON.parse(await text())[1], { name: "apple", kind: "food" });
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
  await eventually(async () => assert.match(await text(), /\n {4}\.\{ 1, 2, 3 \},\n\}\n$/));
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
    ["ZON: Convert JSON to ZON", "ZON: Generate Zig Type"],
  );
});

test("the outline, completion from siblings, and Enter in a multiline string", async () => {
  await open("items.zon");
  assert.deepEqual(await outline(), ["sword", "apple"]);
  await select(2, 40);
  await page.keyboard.type("\n.{ .");
  await page.keyboard.type("k");
  await suggests("kind");
  await page.keyboard.press("Tab");
  await eventually(async () => assert.match(await text(), /\n {4}\.\{ \.kind = /));
  await openUntitled(".{\n    \\\\one\n}");
  await select(1, 9);
  await page.keyboard.type("\ntwo");
  await becomes(text, ".{\n    \\\\one\n    \\\\two\n}");
});

test("the Zig type checks and completes the file, and saving it re-checks", async () => {
  await open("src/config.zon");
  await becomes(codes, ["out-of-range"]);
  await showsStatus("Type: Config");
  await closeStatus();
  await openBeside("src/main.zig");
  await command("workbench.action.closeSidebar");
  await command("workbench.action.focusFirstEditorGroup");
  await select(3, 4);
  await page.keyboard.type(".");
  await suggests("port");
  await command("toggleSuggestionDetails");
  await shows(".suggest-details", "The TCP port to listen on.");
  await screenshot("typed completion");
  await page.keyboard.press("Tab");
  await page.keyboard.type("1");
  await eventually(async () => assert.match(await text(), /\n {4}\.port = 1,\n/));
  await select(2, 7);
  await command("editor.action.revealDefinition");
  await becomes(() => editor.api(({ window }) => window.activeTextEditor.selection.start), { line: 2, character: 4 });
  await select(2, 13, 2, 15);
  await page.keyboard.type("u16");
  await save();
  await open("src/config.zon");
  await becomes(codes, []);
});

test("fix all fixes a manifest", async () => {
  await open("build.zig.zon");
  await becomes(codes, ["manifest-name", "manifest-version"]);
  await command("editor.action.fixAll");
  await eventually(async () => assert.match(await text(), /\.name = \.demo,\n.*"1\.0\.0"/));
});

test("fix-all on save fixes a colon, and leaves what has two readings", async () => {
  const onSave = (value) =>
    editor.api(
      ({ workspace }, actions) => workspace.getConfiguration("editor").update("codeActionsOnSave", actions, true),
      value,
    );
  await onSave({ "source.fixAll": "explicit" });
  await open("typos.zon");
  await becomes(codes, ["malformed-field", "missing-comma", "missing-comma"]);
  await save();
  await becomes(() => onDisk("typos.zon"), FILES["typos.zon"].replace(".a:", ".a ="));
  await onSave({});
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

/** Whether each image that the locator finds has loaded. */
const loaded = (images) => images.evaluateAll((all) => all.map((image) => image.naturalWidth > 0));

test("the extension's page has an icon, no broken image and no dead link", async () => {
  await command("extension.open", "zon-tools.zon-tools");
  await becomes(() => loaded(page.locator('.extension-editor img.icon[src*="icon.png"]')), [true]);
  const content = page.frameLocator("iframe.webview").frameLocator("#active-frame");
  await content.getByRole("heading", { name: "Documentation" }).waitFor();
  assert.ok(!(await loaded(content.locator("img"))).includes(false));
  const links = await content.locator("a").evaluateAll((all) => all.map((link) => link.getAttribute("href")));
  assert.deepEqual(
    links.filter((link) => link !== "#"),
    [],
  );
});

test("the walkthrough has a picture for each step, and a .zon file has our icon", async () => {
  await command("workbench.action.closeSidebar");
  await command("workbench.action.openWalkthrough", "zon-tools.zon-tools#zon.start");
  for (const step of ["format", "convert", "link"]) {
    await page.locator(`.getting-started-step[data-step-id$="#${step}"] h3`).click();
    await becomes(() => loaded(page.locator(`.getting-started-media img[srcset*="${step}.png"]`)), [true]);
  }
  await screenshot("walkthrough");
  await command("workbench.view.explorer");
  const file = page.locator(".explorer-item", { hasText: "items.zon" });
  assert.match(await file.evaluate((label) => getComputedStyle(label, "::before").backgroundImage), /file-dark\.svg/);
});
