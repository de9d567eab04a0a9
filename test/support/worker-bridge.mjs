// Runs the web worker's bundle behind standard input and output. As in a browser, all files come from the client.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node.js";

const FILE_REQUESTS = {
  "zon/stat": (path, stats = statSync(path)) => ({
    size: stats.size,
    isFolder: stats.isDirectory(),
    stamp: String(stats.mtimeMs),
  }),
  "zon/read": (path) => readFileSync(path, "base64"),
  "zon/list": (path) =>
    readdirSync(path, { withFileTypes: true }).map((entry) => ({
      name: entry.name,
      isFolder: entry.isDirectory(),
      isSpecial: entry.isSymbolicLink(),
    })),
};

function answer({ method, params }) {
  try {
    return FILE_REQUESTS[method](fileURLToPath(params.uri));
  } catch {
    return null;
  }
}

const writer = new StreamMessageWriter(process.stdout);
const self = {
  addEventListener() {},
  postMessage(message) {
    if (message.method in FILE_REQUESTS)
      self.onmessage({ data: { jsonrpc: "2.0", id: message.id, result: answer(message) } });
    else writer.write(message);
  },
};
new Function("self", readFileSync("dist/server-worker.js", "utf8"))(self);
new StreamMessageReader(process.stdin).listen((data) => self.onmessage({ data }));
