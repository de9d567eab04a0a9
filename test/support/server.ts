import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { LspClient } from "./lsp-client.mjs";
import { tempFolder } from "./temp";

/** The built server, not yet initialized. It is stopped when the test ends. */
export function spawnServer(nodeArgs, flags) {
  const client = new LspClient({ nodeArgs, flags });
  onTestFinished(() => client.kill());
  return client;
}

/** The same, initialized in a workspace with the given files. */
export async function startServer({ files, settings = null, nodeArgs, flags, ...params } = {}) {
  const folder = tempFolder(files);
  const client = spawnServer(nodeArgs, flags);
  client.settings = settings;
  await client.initialize({ root: folder, ...params });
  return { client, folder, uriOf: (name) => pathToFileURL(join(folder, name)).href };
}

export const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create("", "zon", 0, text), edits);

export const range = (line, character, endLine, endCharacter) => ({
  start: { line, character },
  end: { line: endLine, character: endCharacter },
});

export const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);
