import type { Edit } from "../zon/text/edits";
import { spansAfter } from "../zon/text/edits";
import { firstIndex } from "../zon/text/int-list";

/**
 * Joins neighbouring edits, but leaves each of the offsets outside any joined edit, so that an editor keeps what it
 * tracks there. An edit that touches such an offset stays as it is. The first offsets count where all would make over `most` edits.
 */
export function joinEdits(text: string, edits: readonly Edit[], offsets: Iterable<number>, most: number): Edit[] {
  const cuts = new Set([edits.length]);
  for (const offset of offsets) {
    if (cuts.size + 3 > most) break;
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

/** Where each offset lies after the edits. One in or at an edit goes behind it, as a cursor does. */
export function offsetsAfter(edits: readonly Edit[], offsets: readonly number[]): number[] {
  const written = spansAfter(edits);
  return offsets.map((offset) => {
    const last = firstIndex(edits.length, (index) => edits[index].start > offset) - 1;
    return last < 0 ? offset : written[last].end + Math.max(offset - edits[last].end, 0);
  });
}
