import type { Position, TextDocumentContentChangeEvent } from "vscode-languageserver";
import { lineEnd } from "../../zon/text/lines";

/** The offset of a position for an editor to which only LF ends a line. */
function offsetAt(text: string, { line, character }: Position): number {
  let start = 0;
  for (let left = line; left > 0; left--) {
    start = text.indexOf("\n", start) + 1;
    if (start === 0) return text.length;
  }
  return Math.min(start + character, lineEnd(text, start));
}

/** The text after a change by such an editor; undefined when the change's length shows that it came from none. */
export function changedAsVim(text: string, change: TextDocumentContentChangeEvent): string | undefined {
  if (!("range" in change) || !change.range) return change.text;
  const [start, end] = [offsetAt(text, change.range.start), offsetAt(text, change.range.end)];
  return (change.rangeLength ?? end - start) === end - start
    ? text.slice(0, start) + change.text + text.slice(end)
    : undefined;
}
