// The extension's `browser` entry in VS Code's web worker extension host, as on vscode.dev.
import assert from "node:assert/strict";
import { test } from "node:test";
import { PROJECT, testProject } from "./project-steps.mjs";
import { editor, open, useEditor } from "./workbench.mjs";

useEditor(PROJECT, { "remote.extensionKind": { "zon-tools.zon-tools": ["web"] } }, "web ");

test("the extension does not run in the Node host", async () => {
  await open("config.zon");
  assert.equal(
    await editor.api(({ extensions }) => extensions.getExtension("zon-tools.zon-tools")?.isActive ?? false),
    false,
  );
});

testProject();
