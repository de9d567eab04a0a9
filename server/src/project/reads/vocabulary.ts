// Which names some Zig code reads.

import { partMention, stringMention } from "../../zig/syntax/mentions";
import type { Index } from "../disk/file-index";
import type { Reader } from "../disk/reader";
import { remembered } from "../disk/reader";
import { keptIndex } from "../disk/scopes";

const WORD_BOUNDARY = /(?<=[^\W_])_|(?<=[a-z])(?=[A-Z])/g;

/** As the code spells a name, if it has it. `texture3` may be built from `texture`. */
export function spellingIn(index: Index, name: string): string | undefined {
  const spellings = /\d$/.test(name) ? [name, name.replace(/\d{1,9}$/, ""), name.replace(/_\d{1,9}$/, "")] : [name];
  return spellings.find((spelling) => index.mentioning(spelling).length > 0);
}

/** As `"error_{s}"` and `"error_" ++ kind` give `error_disk`. */
function isPutTogether(index: Index, name: string): boolean {
  return [...name.matchAll(WORD_BOUNDARY)].some(({ 0: joint, index: at }) => {
    const [start, end] = [name.slice(0, at + joint.length), name.slice(at)];
    const whole = joint === "_" ? [stringMention(start), stringMention(end)] : [];
    return [partMention(start, "start"), partMention(end, "end"), ...whole].some(
      (one) => index.mentioning(one).length > 0,
    );
  });
}

export type Verdict = "spelled" | "put together" | "unread";

export function verdictIn(index: Index, name: string): Verdict {
  return spellingIn(index, name) !== undefined ? "spelled" : isPutTogether(index, name) ? "put together" : "unread";
}

/** The same for the code below a folder, whose index must have settled. Most names stand in many files. */
export const verdictOn: (files: Reader, root: string, name: string) => Verdict = remembered(
  (files, root: string, name: string) => verdictIn(keptIndex(files, root).seenBy(files), name),
);
