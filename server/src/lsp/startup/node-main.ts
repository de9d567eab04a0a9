import { createConnection } from "vscode-languageserver/node";
import { nodePlatform } from "./node-platform";
import { startServer } from "./server";

const hasTransport = process.argv.some((argument) => /^--(?:stdio|node-ipc|socket|pipe)\b/.test(argument));

process.on("unhandledRejection", (reason) => console.error(reason));

startServer(
  (options) => (hasTransport ? createConnection(options) : createConnection(process.stdin, process.stdout, options)),
  nodePlatform(process.argv),
);
