import { setImmediate } from "node:timers/promises";
import { readBundledAsset } from "../../files/node-bundles";
import { nodeFiles } from "../../files/node-files";
import type { Platform } from "./platform";

/** A message takes a turn of the event loop each to be read, decoded and dispatched. */
const TURNS_PER_MESSAGE = 4;

export function nodePlatform(flags: readonly string[]): Platform {
  return {
    disk: nodeFiles,
    scratch: async (files, work) => (await import("../../files/node-programs")).inScratchFolder(files, work),
    fetchProgram: async (address, options) =>
      (await import("../../files/node-program-cache")).fetchProgram(address, options),
    readAsset: readBundledAsset,
    detectsStyle: flags.includes("--detect-style"),
    async afterPendingMessages(): Promise<void> {
      for (let turn = 0; turn < TURNS_PER_MESSAGE; turn++) await setImmediate();
    },
  };
}
