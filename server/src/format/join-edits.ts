import type { Edit } from "../zon/text/edits";
import { firstIndex } from "../zon/text/int-list";

/**
 * Joins neighbouring edits, but leaves each of the offsets outside any joined edit, so that an editor keeps what it
 * tracks there. An edit that touches such an offset stays as it is.
 */
export function joinEdits(text: string, edits: readonly Edit[], offsets: Iterable<number>): Edit[] {
  const cuts = new Set([edits.length]);
  for (const offset of offsets) {
    let index = firstIndex(edits.length, (at) => edits[at].end >= offset);
    cuts.add(index);
    while (edits[index]?.start <= offset) cuts.add(++index);
  }
  const joined: Edit[] = [];
  let from = 0;
  for (const cut of [...cuts].sort((first, second) => first - second)) {
    if (cut === from) continue;
    const pieces = [edits[from].text];
    for (let index = from + 1; index < cut; index++)
      pieces.push(text.slice(edits[index - 1].end, edits[index].start), edits[index].text);
    joined.push({ start: edits[from].start, end: edits[cut - 1].end, text: pieces.join("") });
    from = cut;
  }
  return joined;
}
