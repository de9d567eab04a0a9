import { parseArgs } from "node:util";
import { version } from "../../../package.json";
import { readBundledAsset, runBundledServer } from "../files/node-bundles";
import { excerpt, visible } from "../zon/problems";
import { Exit, UsageError } from "./exit";
import { HELP } from "./help";
import { keepOutputBlocking } from "./streams";

async function run([command, ...args]: string[]): Promise<Exit> {
  const flags = [command, ...(args.includes("--") ? args.slice(0, args.indexOf("--")) : args)];
  const wantsHelp = command === "help" || flags.includes("--help") || flags.includes("-h");
  if (wantsHelp || command === "--version") {
    process.stdout.write(wantsHelp ? HELP : `${version}\n`);
    return Exit.Fine;
  }
  // Each command's code is only set up when it runs, which keeps the start quick.
  switch (command) {
    case "fmt":
      return (await import("./fmt")).fmt(args);
    case "check":
      delayOptimizing();
      return (await import("./check")).check(args);
    case "from-json":
      return (await import("./convert")).fromJsonCommand(args);
    case "to-json":
      return (await import("./convert")).toJsonCommand(args);
    case "to-zig":
      return (await import("./convert")).toZigCommand(args);
    case "types":
      return (await import("./types")).types(args);
    case "deps":
      return (await import("./deps")).deps(args);
    case "rename":
      return (await import("./rename")).rename(args);
    case "init":
      return (await import("./init")).init(args);
    case "get":
      return (await import("./get")).get(args);
    case "set":
    case "unset":
      return (await import("./edit"))[command](args);
    case "--licenses":
      process.stdout.write(await readBundledAsset("third-party-notices.txt"));
      return Exit.Fine;
    case "lsp":
      parseArgs({
        args,
        options: {
          stdio: { type: "boolean" },
          "detect-style": { type: "boolean" },
          clientProcessId: { type: "string" },
        },
      });
      runBundledServer();
      return Exit.Fine;
    default:
      throw new UsageError(command === undefined ? "A command is needed." : `Unknown command ${excerpt(command)}.`);
  }
}

/** A check runs much code briefly, and Node 20 spends more on optimizing it than that saves. Later ones lack the flag. */
function delayOptimizing(): void {
  if (process.versions.v8.startsWith("11.")) require("node:v8").setFlagsFromString("--interrupt-budget=500000");
}

// The server needs real streams, and has its pipes to itself.
if (process.argv[2] !== "lsp") keepOutputBlocking();
let outputFailed = false;
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    // The reader of a closed pipe has seen all it wants. Files still get formatted.
    if (error.code === "EPIPE" || outputFailed) return;
    outputFailed = true;
    process.exitCode = Exit.Trouble;
    process.stderr.write(`zon: the output cannot be written: ${error.message}\n`);
  });
}

run(process.argv.slice(2)).then(
  (status) => {
    if (!outputFailed) process.exitCode = status;
  },
  (error: NodeJS.ErrnoException) => {
    const isUsage = error instanceof UsageError || error.code?.startsWith("ERR_PARSE_ARGS");
    process.stderr.write(`zon: ${visible(error.message)}\n${isUsage ? "Run `zon --help` for usage.\n" : ""}`);
    process.exitCode = Exit.Trouble;
  },
);
