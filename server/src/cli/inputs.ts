import { closeSync, fstatSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { URI } from "vscode-uri";
import { SKIPPED_FOLDERS } from "../files/file-system";
import { MAX_SIZE } from "../zon/limits";
import { Exit, UsageError } from "./exit";
import { reportIoFailure, reportTrouble } from "./report";

export interface Input {
  /** As shown in messages. */
  name: string;
  /** Absent for standard input. */
  path?: string;
  /** The file that this is or stands for. */
  uri: string;
  /** False for standard input that stands for no particular file. */
  isNamed: boolean;
  bytes: Uint8Array;
}

export function uriOf(path: string): string {
  return URI.file(resolve(path)).toString();
}

// Both readers stop soon after the size limit: that is enough to refuse the input, however large it is.

export async function readStdin(standsFor?: string): Promise<Input> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MAX_SIZE) break;
  }
  const name = standsFor ?? "<stdin>";
  return { name, uri: uriOf(name), isNamed: standsFor !== undefined, bytes: Buffer.concat(chunks) };
}

export function readInput(path: string): Input {
  const descriptor = openSync(path, "r");
  try {
    const stats = fstatSync(descriptor);
    const bytes = Buffer.allocUnsafe(Math.min(stats.isFile() ? stats.size : MAX_SIZE, MAX_SIZE) + 1);
    let length = 0;
    for (let count = 1; count > 0 && length < bytes.length; length += count) {
      count = readSync(descriptor, bytes, length, bytes.length - length, null);
    }
    return { name: path, path, uri: uriOf(path), isNamed: true, bytes: bytes.subarray(0, length) };
  } finally {
    closeSync(descriptor);
  }
}

/** Runs `handle` on each input, going on after a failure, and gives the worst status. */
export async function forEachInput(
  paths: readonly string[],
  { useStdin, rewrites }: { useStdin: boolean; rewrites: boolean },
  handle: (input: Input) => Promise<Exit>,
): Promise<Exit> {
  if (useStdin) {
    if (paths.length > 1) throw new UsageError("--stdin takes at most one path, the file that the input stands for.");
    return handle(await readStdin(paths[0]));
  }
  let worst = Exit.Fine;
  const seen = new Set<string>();
  const visit = async (path: string): Promise<void> => {
    try {
      const stats = statSync(path);
      const identity = stats.isFile() || stats.isDirectory() ? realpathSync.native(path) : path;
      if (seen.has(identity)) return;
      seen.add(identity);
      if (stats.isDirectory()) for (const entry of entriesToVisit(path)) await visit(entry);
      else if (rewrites && !stats.isFile()) worst = reportTrouble(path, "not a regular file, so it is not replaced");
      else worst = Math.max(worst, await handle(readInput(path)));
    } catch (error) {
      worst = reportIoFailure(path, error);
    }
  };
  for (const path of paths.length > 0 ? paths : ["."]) await visit(path);
  return worst;
}

/** As `zig fmt` walks: past links and whatever is hidden. */
function entriesToVisit(folder: string): string[] {
  const isVisible = (name: string): boolean => !name.startsWith(".") || name === ".zonfmt.zon";
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => isVisible(entry.name))
    .filter((entry) =>
      entry.isDirectory() ? !SKIPPED_FOLDERS.has(entry.name) : entry.isFile() && entry.name.endsWith(".zon"),
    )
    .map((entry) => join(folder, entry.name))
    .sort();
}
