import { formatPatch, OMIT_HEADERS, structuredPatch } from "diff";
import { visible } from "../zon/problems";
import { decodeBytes, encodeText } from "../zon/text/utf8";
import { withSlashes } from "./paths";
import { colorsFor } from "./terminal";

/** Past this many changed lines, finding the fewest takes too long, and the whole file counts as changed. */
const MAX_EDIT_LENGTH = 4000;

function diffLines(text: string): string[] {
  return text.replace(/\n$/, "").split("\n");
}

function wholeFile(sign: string, text: string): string {
  const lines = diffLines(text);
  return (
    lines.map((line) => `${sign}${line}\n`).join("") + (text.endsWith("\n") ? "" : "\\ No newline at end of file\n")
  );
}

function hunks(before: string, after: string): string {
  const patch = structuredPatch("", "", before, after, undefined, undefined, {
    context: 3,
    maxEditLength: MAX_EDIT_LENGTH,
  });
  if (patch) return formatPatch(patch, OMIT_HEADERS);
  const [removed, added] = [before, after].map((text) => diffLines(text).length);
  return `@@ -1,${removed} +1,${added} @@\n${wholeFile("-", before)}${wholeFile("+", after)}`;
}

/** Prints a unified diff: byte for byte into a pipe, so that `patch` takes it, and inert on a terminal. */
export function printDiff(name: string, before: Uint8Array, after: string): void {
  const { stdout } = process;
  const colors = colorsFor(stdout);
  const body = hunks(decodeBytes(before), after);
  const paint = (line: string): string =>
    (({ "+": colors.green, "-": colors.red, "@": colors.cyan })[line[0]] ?? String)(line.replace(/[^\t]+/g, visible));
  // Without the tab, `patch` ends the name at its first space.
  const header = visible(withSlashes(name)) + (name.includes(" ") ? "\t" : "");
  stdout.write(`${colors.bold(`--- ${header}`)}\n${colors.bold(`+++ ${header}`)}\n`);
  stdout.write(stdout.isTTY ? body.split("\n").map(paint).join("\n") : encodeText(body));
}
