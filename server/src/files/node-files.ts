// For the Node entries only.

import { readdirSync, readFileSync, statSync } from "node:fs";
import { URI } from "vscode-uri";
import type { FileSystem } from "./file-system";
import { plainPathOf } from "./uris";

export function pathOfUri(uri: string): string {
  return (process.platform !== "win32" && plainPathOf(uri)) || URI.parse(uri).fsPath;
}

/** The calls are synchronous, because on small local files they beat a trip through the thread pool. */
async function attempt<Result>(uri: string, call: (path: string) => Result): Promise<Result | undefined> {
  try {
    return uri.startsWith("file:") ? call(pathOfUri(uri)) : undefined;
  } catch {
    return undefined;
  }
}

export const nodeFiles: FileSystem = {
  stat: (uri) =>
    attempt(uri, (path) => {
      const stats = statSync(path, { throwIfNoEntry: false });
      return (
        stats && {
          size: stats.size,
          isFolder: stats.isDirectory(),
          stamp: `${stats.ctimeMs}:${stats.size}:${stats.ino}`,
        }
      );
    }),
  // Reading a pipe or a device could block for ever.
  read: (uri) => attempt(uri, (path) => (statSync(path).isFile() ? readFileSync(path) : undefined)),
  list: async (uri) => {
    const entries = await attempt(uri, (path) => readdirSync(path, { withFileTypes: true }));
    return (entries ?? []).map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
  },
};

/** The WebAssembly file that the build puts beside the bundles. */
export async function readBundledAsset(name: string): Promise<Uint8Array> {
  return readFileSync(`${__dirname}/${name}`);
}
