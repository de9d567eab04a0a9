// For the Node entries only.

import { closeSync, constants, fstatSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { URI } from "vscode-uri";
import { MAX_SIZE } from "../zon/limits";
import type { FileSystem, FolderEntry } from "./file-system";
import { plainPathOf } from "./uris";

export function pathOfUri(uri: string): string {
  return (process.platform !== "win32" && plainPathOf(uri)) || URI.parse(uri).fsPath;
}

export function uriOfPath(absolute: string): string {
  return plainPathOf(`file://${absolute}`) ? `file://${absolute}` : URI.file(absolute).toString();
}

/** The calls are synchronous, because on small local files they beat a trip through the thread pool. */
async function attempt<Result>(uri: string, call: (path: string) => Result): Promise<Result | undefined> {
  try {
    return uri.startsWith("file:") ? call(pathOfUri(uri)) : undefined;
  } catch {
    return undefined;
  }
}

/** Nearly every file fits in here, which spares asking for its size. */
const scratch = Buffer.allocUnsafeSlow(64 * 1024);

/** A file's bytes, up to one past the size limit: that is enough to refuse it, however large it is. */
export function readBounded(path: string, isRegular = false): Uint8Array {
  // A pipe may have taken the place of a regular file since that was seen.
  const descriptor = openSync(path, constants.O_RDONLY | (isRegular ? constants.O_NONBLOCK : 0));
  try {
    let bytes = scratch;
    let length = 0;
    for (let count = 1; count > 0 && length <= MAX_SIZE; length += count) {
      if (length === bytes.length) {
        const { size } = fstatSync(descriptor);
        bytes = Buffer.concat([bytes], Math.min(size >= length ? size : MAX_SIZE, MAX_SIZE) + 1);
      }
      count = readSync(descriptor, bytes, length, bytes.length - length, null);
      // A short read is the end of a regular file, which spares asking again.
      if (isRegular && length === 0 && count < bytes.length) return new Uint8Array(bytes.subarray(0, count));
    }
    return bytes === scratch ? Buffer.from(scratch.subarray(0, length)) : bytes.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

export function entriesOf(path: string): FolderEntry[] {
  return readdirSync(path, { withFileTypes: true }).map((entry) => {
    const isFile = entry.isFile();
    const isFolder = !isFile && entry.isDirectory();
    return { name: entry.name, isFolder, isSpecial: !isFolder && !isFile };
  });
}

const { ZIG_GLOBAL_CACHE_DIR, LOCALAPPDATA, XDG_CACHE_HOME, HOME } = process.env;
/** Zig has no other place on macOS than on Linux. */
const caches = process.platform === "win32" ? LOCALAPPDATA : XDG_CACHE_HOME || (HOME && join(HOME, ".cache"));
const cache = ZIG_GLOBAL_CACHE_DIR || (caches && join(caches, "zig")) || undefined;
const ownCaches = XDG_CACHE_HOME || caches || undefined;
const home = process.env.HOME ?? process.env.USERPROFILE;

export const nodeFiles: FileSystem = {
  packageCache: cache && uriOfPath(resolve(cache, "p")),
  programCache: ownCaches && uriOfPath(resolve(ownCaches, "zon-tools", "programs")),
  localPackages: process.env.ZIG_LOCAL_PKG_DIR || undefined,
  home: home && uriOfPath(resolve(home)),
  stat: (uri) =>
    attempt(uri, (path) => {
      const stats = statSync(path, { throwIfNoEntry: false });
      return (
        stats && {
          size: stats.size,
          isFolder: stats.isDirectory(),
          isRegular: stats.isFile(),
          stamp: `${stats.ctimeMs}:${stats.size}:${stats.ino}`,
          inode: stats.ino,
        }
      );
    }),
  // Reading a pipe or a device could block for ever.
  read: (uri, isRegular) =>
    attempt(uri, (path) => ((isRegular ?? statSync(path).isFile()) ? readBounded(path, true) : undefined)),
  list: async (uri) => (await attempt(uri, entriesOf)) ?? [],
};
