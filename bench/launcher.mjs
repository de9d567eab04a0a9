// Starts and times programs on request. It is a small process of its own, because starting a program
// from the benchmark's large heap would be charged to that program.
import { execFileSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { LspClient } from "../test/support/lsp-client.mjs";
import { ZIG_ENV } from "../test/support/zig-path.mjs";
import { timed } from "./timing.mjs";

async function timeCommand(file, [program, ...args], usage) {
  const input = openSync(file, "r");
  const time = await timed(() =>
    execFileSync(program, args, {
      env: { ...ZIG_ENV, ZON_USAGE: usage },
      stdio: [input, "pipe", "inherit"],
      maxBuffer: 1 << 30,
    }),
  );
  closeSync(input);
  return time;
}

/** In a project, the file is opened with a value that its type refuses, and the time runs until that is reported. */
async function timeServerStart(file, root, executable) {
  const saved = readFileSync(file, "utf8");
  const text = root ? saved.replace(/\.id = \d+/, ".id = true") : saved;
  let client;
  const time = await timed(async () => {
    client = new LspClient({ executable });
    await client.initialize({ root });
    await client.open(pathToFileURL(file).href, text, ({ length }) => !root || length > 0);
  });
  await client.stop();
  return time;
}

process.on("message", async ({ file, command, root, executable, usage }) =>
  process.send(await (command ? timeCommand(file, command, usage) : timeServerStart(file, root, executable))),
);
