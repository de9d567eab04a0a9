// Starts and times programs on request. It is a small process of its own, because starting a program
// from the benchmark's large heap would be charged to that program.
import { execFileSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { LspClient } from "../test/support/lsp-client.mjs";
import { ZIG_ENV } from "../test/support/zig-path.mjs";
import { timed } from "./timing.mjs";

async function timeCommand(file, [program, ...args]) {
  const input = openSync(file, "r");
  const time = await timed(() =>
    execFileSync(program, args, { env: ZIG_ENV, stdio: [input, "pipe", "inherit"], maxBuffer: 1 << 30 }),
  );
  closeSync(input);
  return time;
}

async function timeServerStart(file) {
  const text = readFileSync(file, "utf8");
  let client;
  const time = await timed(async () => {
    client = new LspClient();
    await client.initialize();
    await client.open(pathToFileURL(file).href, text);
  });
  await client.stop();
  return time;
}

process.on("message", async ({ file, command }) =>
  process.send(await (command ? timeCommand(file, command) : timeServerStart(file))),
);
