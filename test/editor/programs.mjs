// Someone who only edits a config links it to its program, which a Git host on loopback serves.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { addHistory, startGitHost } from "../support/git-host.mjs";
import { programFiles } from "../support/program.mjs";
import {
  becomes,
  closeStatus,
  codes,
  command,
  editor,
  fixes,
  open,
  page,
  palette,
  pick,
  screenshot,
  select,
  shows,
  showsStatus,
  text,
  useEditor,
} from "./workbench.mjs";

const folder = mkdtempSync(join(tmpdir(), "zon-host-"));
addHistory(folder, "me/app", [{ files: programFiles() }], { "heads/main": 0, "tags/v1": 0, "tags/v2": 0 });
const host = await startGitHost(folder);
after(() => {
  host.stop();
  rmSync(folder, { recursive: true });
});
process.env.XDG_CACHE_HOME = join(folder, "cache");

const url = `${host.origin}/me/app`;
const CONFIG = ".{\n    .bordr_width = 2,\n    .layout = .tile,\n    .border_color = 0xff,\n}\n";
const linked = (link) => `// zon-type: ${link}\n${CONFIG}`;
const FOUND = ["unknown-field", "deprecated", "deprecated"];

useEditor(
  {
    "config.zon": CONFIG,
    "fix.zon": linked(`${url}#v1`),
    "status.zon": linked(`${url}#v2`),
    "slow.zon": linked(`${host.origin}/silent/app`),
  },
  { "editor.hover.above": false },
);

test('"A program..." writes the link and fetches, and the source opens read-only', async () => {
  await open("config.zon");
  await palette("Link to Zig Type");
  await pick("A program...");
  await shows(".quick-input-message", "Git address");
  await page.keyboard.type(url);
  await page.keyboard.press("Enter");
  await becomes(text, linked(url));
  await becomes(codes, FOUND);
  await select(4, 7);
  await command("editor.action.showHover");
  await shows(".monaco-hover", "follow the theme");
  await screenshot("program");
  await command("editor.action.revealDefinition");
  await becomes(text, programFiles()["src/config.zig"]);
  await page.keyboard.type("x");
  await shows(".monaco-editor-overlaymessage", "read-only");
  assert.equal(await editor.api(({ window }) => window.activeTextEditor.document.isDirty), false);
});

test("the quick fix fetches", async () => {
  await open("fix.zon");
  await becomes(codes, ["unresolved-type"]);
  await select(0, 20);
  await fixes("Fetch");
  await becomes(codes, FOUND);
});

test("the status item fetches, and then names the commit", async () => {
  await open("status.zon");
  await showsStatus("Not fetched: app");
  await page.locator(".hover-language-status a", { hasText: "Fetch" }).click();
  await becomes(codes, FOUND);
  await showsStatus("Program: app");
  await screenshot("program status");
  await closeStatus();
});

test("a fetch shows its progress, and can be cancelled", async () => {
  await open("slow.zon");
  await select(0, 20);
  await fixes("Fetch");
  await shows(".notification-toast", "Fetching app");
  await becomes(() => host.requests().includes("/silent/"), true);
  await page.locator(".notification-toast .monaco-button", { hasText: "Cancel" }).click();
  await becomes(() => host.requests().includes("closed"), true);
  assert.deepEqual(await codes(), ["unresolved-type"]);
});
