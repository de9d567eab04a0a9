import { readBounded } from "../files/node-files";
import { MANIFEST_NAME } from "../manifest/shape";
import { type NewPin, pinEdits } from "../manifest/updates/new-pin";
import { markUntested, untestedPinsIn, withoutUntestedMark } from "../manifest/updates/untested-pin";
import type { Updater } from "../manifest/updates/updater";
import { codeSpan, visible, withoutPasswords } from "../zon/problems";
import { decodeSource, encodeLike } from "../zon/source";
import { parseInZigEncoding, requireValid } from "../zon/syntax/parser";
import type { Tree } from "../zon/syntax/tree";
import { applyEdits } from "../zon/text/edits";
import { writeFiles } from "./write-file";

// What the commands for dependencies write: the manifest, and their reports.

export interface Manifest {
  path: string;
  tree: Tree;
  updater: Updater;
  /** Aborted by Ctrl+C. */
  signal: AbortSignal;
}

export function tell({ name }: { name: string }, level: "error" | "warning" | "note", clause: string): void {
  process.stderr.write(`${visible(name)}: ${level}: ${clause}.\n`);
}

/** Fetching takes long enough for the file to have changed, so it is read again. `untested` is for `markUntested`. */
export async function writePin(
  path: string,
  pin: NewPin,
  untested?: { url: string; hash?: string },
): Promise<{ before: Uint8Array; after?: Uint8Array }> {
  const before = readBounded(path);
  const tree = requireValid(parseInZigEncoding(before));
  const pinned = withoutUntestedMark(applyEdits(tree.text, pinEdits(tree, pin)), pin.name);
  const text = untested ? markUntested(pinned, pin.name, untested) : pinned;
  const after = text === tree.text ? undefined : encodeLike(before, text);
  if (after) await writeFiles({ path, before, after });
  return { before, after };
}

export function printPin({ name, from, url, hash }: NewPin, hasChanged: boolean): void {
  const address = url === from ? "" : `${visible(withoutPasswords(url))} `;
  process.stdout.write(`${visible(name)}: ${address}${hash}${hasChanged ? "" : " (unchanged)"}\n`);
}

export function warnOfUntestedPins(manifest: Uint8Array): void {
  for (const { name, tested } of untestedPinsIn(decodeSource(manifest).text))
    tell(
      { name },
      "warning",
      `\`--verify\` was stopped, and has left an untested pin in ${MANIFEST_NAME}. The old one is ${codeSpan(withoutPasswords(tested))}. Restore that or keep the new one, and delete the comment above it`,
    );
}
