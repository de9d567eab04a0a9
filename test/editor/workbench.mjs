// Steps that a user takes in the workbench. Each returns once it has had its effect, so that the next cannot overtake it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before } from "node:test";
import { eventually } from "./browser.mjs";
import { startEditor } from "./editor.mjs";

export let editor;
export let page;
let prefix = "";

/** Starts one editor for the tests of a file. Screenshots go to .cache/screenshots, their names led by `label`. */
export function useEditor(files, settings = {}, label = "") {
  prefix = label;
  before(async () => {
    editor = await startEditor(files, settings);
    page = editor.page;
    await command("notifications.clearAll");
  });
  after(() => editor?.close());
  afterEach(async ({ name }) => {
    await screenshot(`end of ${name}`);
    await page.keyboard.press("Escape");
    await closeStatus();
    await editor.api(async ({ commands, window }) => {
      for (let left = 20; left > 0 && window.tabGroups.all.some(({ tabs }) => tabs.length > 0); left--) {
        await commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
      }
      await commands.executeCommand("notifications.clearAll");
      await commands.executeCommand("workbench.action.closePanel");
    });
  });
}

export const screenshot = (name) =>
  page.screenshot({ animations: "disabled", path: `.cache/screenshots/${(prefix + name).replace(/\W+/g, "-")}.png` });
export const command = (...call) =>
  editor.api(async ({ commands }, ...args) => void (await commands.executeCommand(...args)), ...call);
export const onDisk = (name) => readFileSync(join(editor.workspace, name), "utf8");
export const text = () => editor.api(({ window }) => window.activeTextEditor.document.getText());
export const language = () => editor.api(({ window }) => window.activeTextEditor.document.languageId);
export const clipboard = () => editor.api(({ env }) => env.clipboard.readText());
export const becomes = (read, expected) => eventually(async () => assert.deepEqual(await read(), expected));
export const shows = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
export const suggests = (label) => shows(".suggest-widget.visible .monaco-list-row.focused", label);
export const save = () => page.keyboard.press("ControlOrMeta+S");

/** Of the active document, or of a file. */
export const codes = (name) =>
  editor.api(
    ({ languages, window, Uri }, path) =>
      languages.getDiagnostics(path ? Uri.file(path) : window.activeTextEditor.document.uri).map(({ code }) => code),
    name && join(editor.workspace, name),
  );

async function focusEditor() {
  await command("workbench.action.focusActiveEditorGroup");
  await page.locator(".editor-group-container.active .monaco-editor.focused").first().waitFor();
}

/** The API's own setter does not wait for the workbench; its command does. */
export async function select(line, character, endLine = line, endCharacter = character) {
  await focusEditor();
  const selection = {
    selectionStartLineNumber: line + 1,
    selectionStartColumn: character + 1,
    positionLineNumber: endLine + 1,
    positionColumn: endCharacter + 1,
  };
  await command("setSelection", { selection });
  await becomes(() => editor.api(({ window }) => window.activeTextEditor.selection.active), {
    line: endLine,
    character: endCharacter,
  });
}

function show(name, options) {
  return editor.api(
    async ({ window, Uri }, path, how) => void (await window.showTextDocument(Uri.file(path), how)),
    join(editor.workspace, name),
    options,
  );
}

export const openBeside = (name) => show(name, { viewColumn: 2, preserveFocus: true });

export async function open(name) {
  await show(name, { preview: false });
  await focusEditor();
  // The outline is answered by the server, so it is running and knows the document.
  if (name.endsWith(".zon")) await eventually(async () => assert.ok(await outline()));
}

export async function openUntitled(content, language = "zon") {
  await editor.api(
    async ({ window, workspace }, options) =>
      void (await window.showTextDocument(await workspace.openTextDocument(options))),
    { language, content },
  );
  await focusEditor();
}

export function outline() {
  return editor.api(async ({ commands, window }) => {
    const symbols = await commands.executeCommand(
      "vscode.executeDocumentSymbolProvider",
      window.activeTextEditor.document.uri,
    );
    return symbols?.map(({ name }) => name);
  });
}

export async function typeInPalette(title) {
  await page.keyboard.press("F1");
  await page.locator(".quick-input-box input").fill(`>ZON: ${title}`);
}

export const pick = (label) => page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();

export async function palette(title) {
  await typeInPalette(title);
  await pick(`ZON: ${title}`);
}

export async function closeStatus() {
  await page.mouse.move(500, 300);
  await eventually(async () => {
    if (await page.locator(".hover-language-status").count())
      await page.locator(".editor-group-container.active .tabs-container .tab.active").click();
    assert.equal(await page.locator(".hover-language-status").count(), 0);
  });
}

export async function showsStatus(message) {
  await eventually(async () => {
    await page.keyboard.press("Escape");
    await page.locator('[id="status.languageStatus"]').click({ timeout: 5000 });
    await page.locator(".hover-language-status", { hasText: message }).first().waitFor({ timeout: 5000 });
  });
}

/** Picks a quick fix or another action at the cursor. */
export async function fixes(title) {
  await eventually(async () => {
    await page.keyboard.press("Escape");
    await command("editor.action.quickFix");
    await page.locator(".action-widget .monaco-list-row", { hasText: title }).first().waitFor({ timeout: 10_000 });
  });
  await screenshot(`fix ${title}`);
  while (!(await page.locator(".action-widget .monaco-list-row.focused").innerText()).includes(title))
    await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
}
