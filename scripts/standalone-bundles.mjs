// Takes the place of server/src/files/node-bundles.ts in the standalone executable, which has nothing beside it.
import notices from "standalone:notices";
import parser from "standalone:parser";

export async function readBundledAsset(name) {
  return name.endsWith(".wasm") ? Buffer.from(parser, "base64") : Buffer.from(notices);
}

export function runBundledServer() {
  require("../server/src/lsp/startup/node-main");
}
