import { join } from "node:path";
import { PassThrough } from "node:stream";
import { onTestFinished } from "vitest";
import { createConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";
import { uriOfPath } from "../../server/src/files/node-files";
import { nodePlatform } from "../../server/src/lsp/startup/node-platform";
import { startServer as startConnected } from "../../server/src/lsp/startup/server";
import { LspClient } from "./lsp-client.mjs";
import { readAsset } from "./snippet";
import { tempFolder } from "./temp";

/** The server's source in this process, behind a pair of streams. */
function inProcess(flags = []) {
  const [stdin, stdout] = [new PassThrough(), new PassThrough()];
  const connect = (options) =>
    createConnection(new StreamMessageReader(stdin), new StreamMessageWriter(stdout), options);
  startConnected(connect, { ...nodePlatform(flags), readAsset });
  return { stdin, stdout };
}

/** A server in a workspace with the given files. It is the executable that is being tested, if there is one. */
export async function startServer({ files, settings = null, flags, launch, ...params } = {}) {
  const folder = tempFolder(files);
  const isOwn = !launch && !process.env.ZON_EXECUTABLE;
  const kill = () => client.connection.sendRequest("shutdown").catch(() => {});
  const client = new LspClient({ flags, ...launch, process: isOwn ? { ...inProcess(flags), kill } : undefined });
  onTestFinished(() => client.kill());
  client.settings = settings;
  await client.initialize({ root: folder, ...params });
  return { client, folder, uriOf: (name) => uriOfPath(join(folder, name)) };
}

export const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create("", "zon", 0, text), edits);

export const range = (line, character, endLine, endCharacter) => ({
  start: { line, character },
  end: { line: endLine, character: endCharacter },
});

export const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);
