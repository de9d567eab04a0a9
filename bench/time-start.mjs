// Prints the median time from starting the server to its first diagnostics; a process of its own like time-process.mjs.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { LspClient } from "../test/support/lsp-client.mjs";
import { time } from "./timing.mjs";

const [runs, file] = process.argv.slice(2);
const text = readFileSync(file, "utf8");
let client;
const start = async () => {
  client = new LspClient();
  await client.initialize();
  await client.open(pathToFileURL(file).href, text);
};
console.log(await time(Number(runs), start, () => client.stop()));
