// The extension's `browser` entry in VS Code's web worker extension host, as on vscode.dev.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { eventually } from "./browser.mjs";
import { startEditor } from "./editor.mjs";

const FILES = {
  ".zonfmt.zon": ".{ .indent = .tab }",
  "a.zig": 'const x: []const u8 = @import("a.zon");',
  "a.zon": ".{1,2,300}",
};

test("the web extension checks types and formats by the style file", async (context) => {
  const editor = await startEditor(FILES, { "remote.extensionKind": { "zon-tools.zon-tools": ["web"] } });
  context.after(() => editor.close());
  const path = join(editor.workspace, "a.zon");
  await editor.api(async ({ window, Uri }, file) => void (await window.showTextDocument(Uri.file(file))), path);
  await editor.page.locator(".squiggly-error").waitFor({ timeout: 60_000 });
  assert.equal(
    await editor.api(({ extensions }) => extensions.getExtension("zon-tools.zon-tools")?.isActive ?? false),
    false,
    "it must not run in the Node host",
  );
  await editor.page.keyboard.press("ControlOrMeta+S");
  await eventually(() => assert.equal(readFileSync(path, "utf8"), ".{\n\t1,\n\t2,\n\t300,\n}\n"));
});
