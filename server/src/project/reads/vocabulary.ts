// Which names some Zig code reads.

import { partMention, stringMention } from "../../zig/syntax/mentions";
import type { Index } from "../disk/file-index";
import type { Reader } from "../disk/reader";
import { remembered } from "../disk/reader";
import { keptIndex } from "../disk/scopes";
import { Memo } from "../facts";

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

const verdictsBelow = remembered((files, _root: string) => new Memo<Verdict>(files.shared.tracked.memory));

/** The same for some indexes, and remembered, since most names stand in many files. The first that reads a name decides. */
export function vocabularyOf(files: Reader, indexes: readonly Index[]): (name: string) => Verdict {
  const [own, ...others] = indexes.map(({ root }) => {
    const verdicts = verdictsBelow(files, root);
    return (name: string): Verdict =>
      files.remember(verdicts, name, (user) => verdictIn(keptIndex(user, root).seenBy(user), name));
  });
  return others.length === 0
    ? own
    : (name) => others.reduce((best, other) => (best === "unread" ? other(name) : best), own(name));
}
