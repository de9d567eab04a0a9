// What the build puts beside the bundles. The standalone executable holds both itself; see scripts/standalone.mjs.
import { readFileSync } from "node:fs";

export async function readBundledAsset(name: string): Promise<Uint8Array> {
  return readFileSync(`${__dirname}/${name}`);
}

export function runBundledServer(): void {
  require(`${__dirname}/server.js`);
}
