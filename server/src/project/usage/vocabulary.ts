// Which names some Zig code reads.

import { partMention, stringMention } from "../../zig/syntax/mentions";
import { Memo } from "../cache";
import type { Index } from "../disk/file-index";
import { memoize, type QueryContext } from "../disk/query-context";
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

export type Spelling = "spelled" | "put together" | "unread";

export function spellingKindIn(index: Index, name: string): Spelling {
  return spellingIn(index, name) !== undefined ? "spelled" : isPutTogether(index, name) ? "put together" : "unread";
}

const verdictsBelow = memoize((query, _root: string) => new Memo<Spelling>(query.shared.tracked.cache));

/** The same for some indexes, and cached, since most names stand in many files. The first that reads a name decides. */
export function vocabularyOf(query: QueryContext, indexes: readonly Index[]): (name: string) => Spelling {
  const [own, ...others] = indexes.map(({ root }) => {
    const verdicts = verdictsBelow(query, root);
    return (name: string): Spelling =>
      query.cached(verdicts, name, (user) => spellingKindIn(keptIndex(user, root).seenBy(user), name));
  });
  return others.length === 0
    ? own
    : (name) => others.reduce((best, other) => (best === "unread" ? other(name) : best), own(name));
}
