// The web build of the server, in a real browser's worker.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { test } from "node:test";
import { launchChromium } from "./browser.mjs";

/** Runs in the page: a minimal client that serves `files` and returns what the server answered. */
async function converse(files) {
  const worker = new Worker("/server-worker.js");
  const waiting = new Map();
  const waitFor = (key) => new Promise((resolve) => waiting.set(key, resolve));
  const send = (message) => worker.postMessage({ jsonrpc: "2.0", ...message });
  const request = (method, params) => {
    send({ id: method, method, params });
    return waitFor(method);
  };
  worker.onmessage = ({ data: { id, method, params, result } }) => {
    const file = files[params?.uri];
    if (method === "zon/stat") send({ id, result: file ? { size: file.length, stamp: "" } : null });
    else if (method === "zon/read") send({ id, result: file ?? null });
    else if (params?.diagnostics?.length > 0) waiting.get("diagnostics")(params.diagnostics);
    else if (!method) waiting.get(id)(result);
  };
  const textDocument = {
    uri: "memory:/a.zon",
    languageId: "zon",
    version: 1,
    text: "// zon-type: t.zig T\n.{.a=300}\n",
  };
  await request("initialize", {
    capabilities: {},
    initializationOptions: { fileAccess: true, assets: "memory:/dist" },
  });
  send({ method: "textDocument/didOpen", params: { textDocument } });
  const diagnostics = await waitFor("diagnostics");
  return { diagnostics, edits: await request("textDocument/formatting", { textDocument, options: {} }) };
}

test("the worker bundle formats and checks types in Chromium", { timeout: 120_000 }, async (context) => {
  const server = createServer(({ url }, response) => {
    const isWorker = url === "/server-worker.js";
    response.setHeader("content-type", isWorker ? "text/javascript" : "text/html");
    response.end(isWorker ? readFileSync("dist/server-worker.js") : "");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  context.after(() => server.close());
  const browser = await launchChromium();
  context.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const files = {
    "memory:/t.zig": btoa("const T = struct { a: u8 };"),
    "memory:/dist/zig-parser.wasm": readFileSync("dist/zig-parser.wasm", "base64"),
  };
  const { diagnostics, edits } = await page.evaluate(converse, files);
  assert.deepEqual(
    diagnostics.map(({ code }) => code),
    ["out-of-range"],
  );
  assert.deepEqual(
    edits.map(({ newText }) => newText),
    [" ", " ", " ", " "],
  );
});
