import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { uninterrupted } from "../files/node-signals";
import { pause } from "./streams";

const [FIRST_PAUSE_MS, LAST_PAUSE_MS] = [10, 1280];

/** Replaces a file's content all at once, keeping its mode, its owner and any symlink to it. */
export function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  return uninterrupted(() => replaceByRename(path, bytes));
}

function replaceByRename(path: string, bytes: Uint8Array): void {
  const target = realpathSync(path);
  // A rename would get past a read-only mode.
  accessSync(target, constants.W_OK);
  const { mode, uid, gid } = statSync(target);
  const temporary = join(dirname(target), `.zon-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = openSync(temporary, "wx", 0o600);
  try {
    try {
      writeFileSync(descriptor, bytes);
      keepOwner(descriptor, uid, gid);
      fchmodSync(descriptor, mode);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameWithRetries(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/** On Windows, scanners and indexers hold files open for a moment all the time. */
function renameWithRetries(from: string, to: string): void {
  for (let wait = FIRST_PAUSE_MS; ; wait *= 2) {
    try {
      renameSync(from, to);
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
