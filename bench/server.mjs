// Measurements through the running server, over stdio.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import zon from "../dist/index.js";
import { LspClient } from "../test/support/lsp-client.mjs";
import { time } from "./timing.mjs";

export async function withServer(use) {
  const client = new LspClient();
  await client.initialize();
  try {
    return await use(client);
  } finally {
    await client.stop();
  }
}

/** Opens a file, and gives a function that overtypes one digit in its middle. */
async function openForTyping(client, file, text) {
  const uri = pathToFileURL(file).href;
  if ((await client.open(uri, text)).length > 0) throw new Error(`${file} has problems.`);
  const digit = Math.max(text.lastIndexOf("1", text.length / 2), text.search(/\d/));
  const lines = text.slice(0, digit).split("\n");
  const start = { line: lines.length - 1, character: lines.at(-1).length };
  const range = { start, end: { ...start, character: start.character + 1 } };
  let count = 0;
  return { uri, range, type: () => client.change(uri, String(1 + (count++ % 9)), range) };
}

/** Formatting follows a keystroke at once, so its time includes parsing the new version. */
export async function timeEditing(client, runs, file, text) {
  const { uri, type } = await openForTyping(client, file, text);
  let published;
  const keystroke = () => {
    type();
    published = client.diagnostics(uri);
    return published;
  };
  const check = await time(runs, keystroke);
  const format = async () => {
    keystroke();
    if (!(await client.format(uri))) throw new Error(`${file} was not formatted.`);
  };
  const fmt = await time(runs, format, () => published);
  await client.close(uri);
  return { check, fmt };
}

/** Every other request, on a version that is already parsed, and the conversions. */
export async function timeRequests(client, runs, file, text) {
  const { uri, range } = await openForTyping(client, file, text);
  const position = range.start;
  const json = zon.toJson(text);
  const ask = (name, params) => () => client.request(name, uri, params);
  const convert = (method, params) => async () => {
    const { error } = await client.connection.sendRequest(method, { uri, ...params });
    if (error) throw new Error(error);
  };
  const requests = {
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
    "from JSON": convert("zon/fromJson", { text: json }),
  };
  const times = {};
  for (const [name, request] of Object.entries(requests)) times[name] = await time(runs, request);
  await client.close(uri);
  return times;
}

/** The peak resident size in MB where the system records one, and else the present size. */
export function peakMemory({ process: { pid } }) {
  const status = `/proc/${pid}/status`;
  if (existsSync(status)) return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, "utf8"))[1]) / 1024;
  return Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)])) / 1024;
}
