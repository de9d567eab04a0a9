import { realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { readBounded } from "../files/node-files";
import { byName, CONFIG_NAME, mayHoldZon } from "../files/project-entries";
import { childUri, pathBelow } from "../files/uris";
import { ZonSyntaxError } from "../zon/errors";
import { MAX_SIZE } from "../zon/limits";
import type { Disk } from "./disk";
import { Exit, UsageError } from "./exit";
import { uriOf } from "./paths";
import { reportFaultyInput, reportIoFailure, reportNotRegular } from "./report";
import { inputChunks } from "./streams";

export interface Input {
  /** As shown in messages. */
  name: string;
  /** Absent for standard input. */
  path?: string;
  /** The file that this is or stands for. */
  uri: string;
  /** False for standard input that stands for no particular file. */
  isNamed: boolean;
  /** A file is read on first use. */
  readonly bytes: Uint8Array;
}

/** Stops soon after the size limit, as `readBounded` does. */
async function readStdin(standsFor?: string): Promise<Input> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of inputChunks()) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MAX_SIZE) break;
  }
  const name = standsFor ?? "<stdin>";
  return { name, uri: uriOf(name), isNamed: standsFor !== undefined, bytes: Buffer.concat(chunks) };
}

export class FileInput implements Input {
  readonly name: string;
  readonly isNamed = true;
  private read?: Uint8Array;

  constructor(
    readonly path: string,
    readonly uri: string,
    private readonly isRegular = false,
  ) {
    this.name = path;
  }

  get bytes(): Uint8Array {
    this.read ??= readBounded(this.path, this.isRegular);
    return this.read;
  }
}

/** The input with other content, which is not on disk. */
export function withBytes({ name, uri, isNamed }: Input, bytes: Uint8Array): Input {
  return { name, uri, isNamed, bytes };
}

function readOne(path = "-"): Promise<Input> | Input {
  return path === "-" ? readStdin() : new FileInput(path, uriOf(path));
}

const ALL_EXCLUDED = `zon: every file was skipped, because --exclude or \`.exclude\` in ${CONFIG_NAME} leaves it out, or it lies in Zig's package cache.\n`;

export interface Walk {
  useStdin?: boolean;
  /** The files may be replaced, which only a regular one can bear. */
  rewrites?: boolean;
  disk: Disk;
  /** The files below a folder that the walk takes although they are hidden or links. */
  namedBelow?(folder: string): Promise<readonly string[]>;
  isExcluded(uri: string, isFolder?: boolean): Promise<boolean>;
}

/** Runs `handle` on each input, going on after a failure, and gives the worst status. */
export async function forEachInput(
  paths: readonly string[],
  { useStdin, rewrites, disk, namedBelow, isExcluded }: Walk,
  handle: (input: Input) => Promise<Exit>,
): Promise<Exit> {
  if (useStdin) {
    if (paths.length > 1) throw new UsageError("--stdin takes at most one path, the file that the input stands for.");
    const input = await readStdin(paths[0] === "-" ? undefined : paths[0]);
    if (!input.isNamed || !(await isExcluded(input.uri))) return handle(input);
    // An editor that pipes its buffer through us must get it back.
    if (rewrites) process.stdout.write(input.bytes);
    process.stderr.write(ALL_EXCLUDED);
    return Exit.Fine;
  }
  let worst = Exit.Fine;
  const seen = new Set<string>();
  let hasSkipped = false;
  let hasTaken = paths.includes("-");
  /** `real` is the path without links, by which a file is known again. */
  const visit = async (path: string, uri: string, real: string, isFolder: boolean, isWalked = true): Promise<void> => {
    if (seen.has(real)) return;
    if (await isExcluded(uri, isFolder)) {
      hasSkipped = true;
      return;
    }
    seen.add(real);
    // The style file that a walk comes by is not what the command was run for.
    hasTaken ||= !isFolder && (!path.endsWith(CONFIG_NAME) || paths.includes(path));
    try {
      if (!isFolder) worst = Math.max(worst, await handle(new FileInput(path, uri, isWalked)));
      else {
        const prefix = isWalked ? path + sep : join(path, "_").slice(0, -1);
        for (const { name, isFolder: isInner } of disk.entriesOf(uri).filter(mayHoldZon).sort(byName)) {
          await visit(prefix + name, childUri(uri, name), real + sep + name, isInner);
        }
        for (const named of isWalked ? [] : ((await namedBelow?.(uri)) ?? [])) {
          const below = join(pathBelow(uri, named) ?? "");
          await visit(prefix + below, named, real + sep + below, false, false);
        }
      }
    } catch (error) {
      worst = reportIoFailure(path, error);
    }
  };
  for (const path of paths.length > 0 ? paths : ["."]) {
    try {
      const stats = path === "-" ? undefined : statSync(path);
      const isRegular = stats?.isFile() || stats?.isDirectory();
      if (!stats) worst = Math.max(worst, await handle(await readStdin()));
      else if (rewrites && !isRegular) worst = reportNotRegular(path);
      else await visit(path, uriOf(path), isRegular ? realpathSync.native(path) : path, stats.isDirectory(), false);
    } catch (error) {
      worst = reportIoFailure(path, error);
    }
  }
  if (hasSkipped && !hasTaken) process.stderr.write(ALL_EXCLUDED);
  return worst;
}

/** Runs `handle` on the one file, or on standard input, and reports what goes wrong with it. */
export async function withInput(path: string | undefined, handle: (input: Input) => Promise<Exit>): Promise<Exit> {
  let input: Input | undefined;
  try {
    input = await readOne(path);
    return await handle(input);
  } catch (error) {
    return input && error instanceof ZonSyntaxError
      ? reportFaultyInput(input.name, error)
      : reportIoFailure(path ?? "-", error);
  }
}
