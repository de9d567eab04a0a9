// The comment above a pin that `--verify` is still building with. It is written together with the pin, so it outlasts
// whatever stops the command from taking that back.

import { visible } from "../../zon/problems";
import { parseText } from "../../zon/syntax/parser";
import { applyEdits, insert } from "../../zon/text/edits";
import { indentationAt, lineEndingOf, lineStart } from "../../zon/text/lines";
import { dependenciesOf } from "../reader";

const MARK = /^[ \t]*\/\/ Untested pin of (.+?)\. The last tested one: (.+?)\r?\n/gm;

/** `tested` is the pin that was there before. */
export function markUntested(text: string, name: string, tested: { url: string; hash?: string }): string {
  const tree = parseText(text);
  const url = dependenciesOf(tree).find((dependency) => dependency.name === name)?.url;
  const offset = lineStart(text, url ? tree.start(url.node) : 0);
  const comment = `// Untested pin of ${visible(name)}. The last tested one: ${visible(`${tested.url} ${tested.hash ?? ""}`.trim())}`;
  return applyEdits(text, [insert(offset, indentationAt(text, offset) + comment + lineEndingOf(text))]);
}

export function withoutUntestedMark(text: string, name: string): string {
  return text.replace(MARK, (mark, marked) => (marked === visible(name) ? "" : mark));
}

/** It goes by the text alone, as the manifest may have a syntax error. */
export function untestedPinsIn(text: string): { name: string; tested: string }[] {
  return Array.from(text.matchAll(MARK), ([, name, tested]) => ({ name, tested }));
}
