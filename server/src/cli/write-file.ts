import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsync,
  fsyncSync,
  lstatSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, sep } from "node:path";
import { promisify } from "node:util";
import { readBounded } from "../files/node-files";
import { uninterrupted } from "../files/node-signals";
import { pause } from "./streams";

const [FIRST_PAUSE_MS, LAST_PAUSE_MS] = [10, 1280];

export interface FileWrite {
  path: string;
  /** The content that the change was worked out from. Absent for a file that must not exist yet. */
  before?: Uint8Array;
  after: Uint8Array;
}

/** Another program has written the file since it was read. */
export class FileChanged extends Error {}

/**
 * The one writer. It replaces each file all at once, and keeps its mode, its owner and any symlink to it. If one cannot
 * be written, or no longer holds `before`, none is changed, and the error has that file's `path`.
 */
export function writeFiles(...writes: FileWrite[]): Promise<void> {
  return uninterrupted(() => writeFilesSync(writes));
}

/** The same for files that do not depend on each other. Most of a write is a wait for the disk, which they share. */
export function writeEach(
  writes: readonly FileWrite[],
  onFailure: (path: string, error: unknown) => void,
): Promise<void> {
  const write = async (one: FileWrite): Promise<void> => {
    const { temporary, descriptor } = openTemporary(one);
    try {
      await promisify(fsync)(descriptor).finally(() => closeSync(descriptor));
      moveIntoPlace(temporary, one);
    } catch (error) {
      rmSync(temporary, { force: true });
      throw error;
    }
  };
  return uninterrupted(() =>
    Promise.all(writes.map((one) => write(one).catch((error: unknown) => onFailure(one.path, error)))),
  );
}

export function writeFilesSync(writes: readonly FileWrite[]): void {
  const temporaries: string[] = [];
  const done: FileWrite[] = [];
  let current = writes[0];
  try {
    for (current of writes) {
      const { temporary, descriptor } = openTemporary(current);
      temporaries.push(temporary);
      try {
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
    }
    for (current of writes) {
      moveIntoPlace(temporaries[done.length], current);
      done.push(current);
    }
  } catch (error) {
    for (const temporary of temporaries) rmSync(temporary, { force: true });
    for (const { path, before, after } of done) if (before) writeFilesSync([{ path, before: after, after: before }]);
    throw Object.assign(error as Error, { path: current.path });
  }
}

/** A symlink stays, and the file behind it is replaced. */
function targetOf({ path, before }: FileWrite): string {
  return before && lstatSync(path).isSymbolicLink() ? realpathSync(path) : path;
}

/** Writes the new content beside the file. The caller flushes and closes it. */
function openTemporary(write: FileWrite): { temporary: string; descriptor: number } {
  const { before, after } = write;
  const target = targetOf(write);
  // A rename would get past a read-only mode.
  if (before) accessSync(target, constants.W_OK);
  const stats = before && statSync(target);
  // `join` would take a `..` behind a symlinked folder away.
  const temporary = `${dirname(target)}${sep}.zon-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  const descriptor = openSync(temporary, "wx", stats ? 0o600 : 0o666);
  try {
    writeFileSync(descriptor, after);
    if (stats) {
      keepOwner(descriptor, stats.uid, stats.gid);
      fchmodSync(descriptor, stats.mode);
    }
  } catch (error) {
    closeSync(descriptor);
    rmSync(temporary, { force: true });
    throw error;
  }
  return { temporary, descriptor };
}

/** On Windows, scanners and indexers hold files open for a moment all the time, so it tries again. */
function moveIntoPlace(temporary: string, write: FileWrite): void {
  const { before } = write;
  const target = targetOf(write);
  for (let wait = FIRST_PAUSE_MS; ; wait *= 2) {
    try {
      const isAsRead = before
        ? Buffer.compare(readBounded(target, true), before) === 0
        : !lstatSync(target, { throwIfNoEntry: false });
      if (!isAsRead)
        throw new FileChanged(
          before
            ? "another program changed the file meanwhile, so it was left as it is; run the command again"
            : "file already exists",
        );
      renameSync(temporary, target);
      return;
    } catch (error) {
      const failure = error as NodeJS.ErrnoException;
      if (process.platform !== "win32" || !["EPERM", "EACCES", "EBUSY"].includes(failure.code ?? "")) throw error;
      // The file and its folder were found writable, so that is what a refusal means.
      if (wait > LAST_PAUSE_MS) throw Object.assign(failure, { code: "EBUSY" });
      pause(wait);
    }
  }
}

function keepOwner(descriptor: number, uid: number, gid: number): void {
  // Only a privileged user may give a file away, but any member of its group may keep that.
  for (const owner of [uid, -1]) {
    try {
      fchownSync(descriptor, owner, gid);
      return;
    } catch {
      // In the end the file becomes the user's own, as with any editor.
    }
  }
}
