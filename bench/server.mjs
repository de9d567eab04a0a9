// Measurements through the running server, over stdio.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import zon from "../dist/index.js";
import { LspClient } from "../test/support/lsp-client.mjs";
import { timed } from "./timing.mjs";

export async function withServer(use) {
  const client = new LspClient();
  await client.initialize();
  try {
    return await use(client);
  } finally {
    await client.stop();
  }
}

/** Opens a file, and gives samplers for typing in it and for every request. */
export async function openFile(client, file) {
  const text = readFileSync(file, "utf8");
  const uri = pathToFileURL(file).href;
  if ((await client.open(uri, text)).length > 0) throw new Error(`${file} has problems.`);
  const digit = Math.max(text.lastIndexOf("1", text.length / 2), text.search(/\d/));
  const lines = text.slice(0, digit).split("\n");
  const position = { line: lines.length - 1, character: lines.at(-1).length };
  const range = { start: position, end: { ...position, character: position.character + 1 } };
  let count = 0;
  const keystroke = () => {
    client.change(uri, String(1 + (count++ % 9)), range);
    return client.diagnostics(uri);
  };
  const ask = (name, params) => () => timed(() => client.request(name, uri, params));
  const convert = (method, params) => () =>
    timed(async () => {
      const { error } = await client.connection.sendRequest(method, { uri, ...params });
      if (error) throw new Error(error);
    });
  return {
    close: () => client.close(uri),
    check: () => timed(keystroke),
    /** Formatting follows a keystroke at once, so its time includes parsing the new version. */
    async fmt() {
      let published;
      const time = await timed(async () => {
        published = keystroke();
        if (!(await client.format(uri))) throw new Error(`${file} was not formatted.`);
      });
      await published;
      return time;
    },
    otherRequests: () => ({
      outline: ask("documentSymbol"),
      folding: ask("foldingRange"),
      links: ask("documentLink"),
      selection: ask("selectionRange", { positions: [position] }),
      hover: ask("hover", { position }),
      completion: ask("completion", { position: { ...position, character: 0 } }),
      actions: ask("codeAction", { range, context: { diagnostics: [] } }),
      "range format": ask("rangeFormatting", { range, options: { tabSize: 4, insertSpaces: true } }),
      minify: convert("zon/minify", { textDocument: { uri } }),
      "to JSON": convert("zon/toJson", { text }),
      "from JSON": convert("zon/fromJson", { text: zon.toJson(text) }),
    }),
  };
}

/** The peak resident size in MB where the system records one, and else the present size. */
export function peakMemory({ process: { pid } }) {
  const status = `/proc/${pid}/status`;
  if (existsSync(status)) return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, "utf8"))[1]) / 1024;
  return Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)])) / 1024;
}
