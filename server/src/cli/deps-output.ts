import { readBounded } from "../files/node-files";
import type { Dependency } from "../manifest/reader";
import type { NewPin } from "../manifest/updates/new-pin";
import { pinEdits } from "../manifest/updates/new-pin";
import type { Updater } from "../manifest/updates/updater";
import { visible, withoutPasswords } from "../zon/problems";
import { encodeLike } from "../zon/source";
import { parseAsZig, requireValid } from "../zon/syntax/parser";
import type { Tree } from "../zon/syntax/tree";
import { applyEdits } from "../zon/text/edits";
import { replaceFile } from "./write-file";

// What the commands for dependencies write: the manifest, and their reports.

export interface Manifest {
  path: string;
  tree: Tree;
  updater: Updater;
  /** Aborted by Ctrl+C. */
  signal: AbortSignal;
}

export function tell({ name }: Dependency, level: "error" | "warning" | "note", clause: string): void {
  process.stderr.write(`${visible(name)}: ${level}: ${clause}.\n`);
}

/** Fetching takes long enough for the file to have changed, so it is read again. */
export async function writePin(path: string, pin: NewPin): Promise<{ before: Uint8Array; after?: Uint8Array }> {
  const before = readBounded(path);
  const tree = requireValid(parseAsZig(before));
  const edits = pinEdits(tree, pin);
  const after = edits.length > 0 ? encodeLike(before, applyEdits(tree.text, edits)) : undefined;
  if (after) await replaceFile(path, after);
  return { before, after };
}

export function printPin({ name, from, url, hash }: NewPin, hasChanged: boolean): void {
  const address = url === from ? "" : `${visible(withoutPasswords(url))} `;
  process.stdout.write(`${visible(name)}: ${address}${hash}${hasChanged ? "" : " (unchanged)"}\n`);
}
