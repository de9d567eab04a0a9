import { resolve } from "node:path";

export const CLI = resolve("dist/cli.js");

/** The program and its arguments. A standalone executable stands in for Node and the built command. */
export function commandLine(args, { nodeArgs = [], cli = CLI, executable = process.env.ZON_EXECUTABLE } = {}) {
  return executable ? [executable, args] : [process.execPath, [...nodeArgs, cli, ...args]];
}
