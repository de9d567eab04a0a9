import type { ProjectEdit } from "../features/project-edit";
import { pathOfUri, readBounded } from "../files/node-files";
import { visible } from "../zon/problems";
import { encodeLike } from "../zon/source";
import { applyEdits } from "../zon/text/edits";
import { decodeBytes } from "../zon/text/utf8";
import { printDiff } from "./diff";
import { Exit } from "./exit";
import { shownPath } from "./paths";
import { reportIoFailure } from "./report";
import { type FileWrite, writeFiles } from "./write-file";

/** Prints an edit as a diff, or writes all of its files or none and lists them. Its doubtful places must be dropped. */
export async function applyProjectEdit({ files }: ProjectEdit, isDiff: boolean): Promise<Exit> {
  let path = "";
  try {
    const writes = files.map(({ uri, text, certain }): FileWrite => {
      path = shownPath(pathOfUri(uri));
      const bytes = readBounded(path);
      return { path, before: encodeLike(bytes, text), after: encodeLike(bytes, applyEdits(text, certain)) };
    });
    if (!isDiff) await writeFiles(...writes);
    for (const { path: name, before = new Uint8Array(), after } of writes) {
      if (isDiff) printDiff(name, before, decodeBytes(after));
      else process.stdout.write(`${visible(name)}\n`);
    }
    return Exit.Fine;
  } catch (error) {
    const status = reportIoFailure((error as { path?: string }).path ?? path, error);
    process.stderr.write("zon: no file was changed.\n");
    return status;
  }
}
