import { setImmediate } from "node:timers/promises";
import { createConnection } from "vscode-languageserver/node";
import { readBundledAsset } from "../../files/node-bundles";
import { nodeFiles } from "../../files/node-files";
import { startServer } from "./server";

/** A message takes a turn of the event loop each to be read, decoded and dispatched. */
const TURNS_PER_MESSAGE = 4;

const hasTransport = process.argv.some((argument) => /^--(?:stdio|node-ipc|socket|pipe)\b/.test(argument));

process.on("unhandledRejection", (reason) => console.error(reason));

startServer(
  (options) => (hasTransport ? createConnection(options) : createConnection(process.stdin, process.stdout, options)),
  {
    disk: nodeFiles,
    scratch: async (files, work) => (await import("../../files/node-programs")).inScratchFolder(files, work),
    readAsset: readBundledAsset,
    detectsStyle: process.argv.includes("--detect-style"),
    async afterPendingMessages(): Promise<void> {
      for (let turn = 0; turn < TURNS_PER_MESSAGE; turn++) await setImmediate();
    },
  },
);
