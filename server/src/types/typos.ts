import { closest, distance } from "fastest-levenshtein";
import { addTo } from "../zon/tables";

const LONG_STEM = 8;
const ENDING = 4;
const LONGEST_NAME = 100;

function wordsOf(name: string): string[] {
  return name.split(/[-_]+|(?<=[a-z])(?=[A-Z\d])|(?<=\d)(?=[A-Za-z])/).map((word) => word.toLowerCase());
}

/** Two names of which one `isTypoOf` the other have one of these in common, so a table can find them. */
function typoKeysOf(name: string): string[] {
  if (name.length > LONGEST_NAME + ENDING + 2) return [];
  const plain = wordsOf(name).join("");
  const keys = [plain, ...Array.from(plain, (_, at) => plain.slice(0, at) + plain.slice(at + 1))];
  // Numbered names share a stem without being typos of each other, and there can be any number of them.
  for (let stem = Math.max(LONG_STEM, plain.length - ENDING); stem < plain.length && !/\d$/.test(plain); stem++)
    keys.push(plain.slice(0, stem));
  return keys;
}

function isSwap(typed: string, meant: string, at: number): boolean {
  return typed[at] === meant[at + 1] && typed[at + 1] === meant[at] && typed.slice(at + 2) === meant.slice(at + 2);
}

/**
 * The one test of whether a name is a typo of another: by one key, by case and underscores, or by a long stem's ending.
 * Many short names are a letter apart, and some long ones two. Those only count if the other name `isExpected` here.
 */
export function isTypoOf(typedName: string, meantName: string, isExpected = false): boolean {
  if (typedName.length > LONGEST_NAME || Math.abs(typedName.length - meantName.length) > ENDING + 2) return false;
  const [typedWords, meantWords] = [wordsOf(typedName), wordsOf(meantName)];
  const [typed, meant] = [typedWords.join(""), meantWords.join("")];
  if (typed === meant) return true;
  // `pos_x` and `pos_y`, or `layer1` and `layer2`, are of one family.
  const family = (words: string[]): string => words.filter((word) => word.length > 1 && !/^\d+$/.test(word)).join(" ");
  if (
    family(typedWords) === family(meantWords) &&
    (typedWords.length === meantWords.length ||
      /\d|(?:^| )[xyzwuv](?: |$)/.test([...typedWords, ...meantWords].join(" ")))
  )
    return false;
  let stem = 0;
  while (stem < typed.length && typed[stem] === meant[stem]) stem++;
  if (isSwap(typed, meant, stem)) return true;
  const edits = distance(typed, meant);
  if (edits === 1) return isExpected || meant.length > 3 || (meant.length === 3 && typed.length > 3);
  const changed = meantWords.filter((word, index) => word !== typedWords[index]);
  if (edits === 2 && isExpected && stem >= 3 && changed.length === 1 && changed[0].length >= LONG_STEM) return true;
  // The stem must reach into the last word, so that `max_height` is not taken for `max_width`.
  const lastWord = Math.max(
    typed.length - (typedWords.at(-1)?.length ?? 0),
    meant.length - (meantWords.at(-1)?.length ?? 0),
  );
  return stem >= LONG_STEM && stem - lastWord >= 4 && Math.max(typed.length, meant.length) - stem <= ENDING;
}

/** Of the names that are expected at a place, the one that `typed` is a typo of. */
export function intendedAmong(typed: string, expected: readonly string[]): string | undefined {
  const near = expected.filter((name) => isTypoOf(typed, name, true));
  return near.length > 1 ? closest(typed, near) : near[0];
}

/** What to suggest for a name that is known to be wrong. That needs no typo, only a name that is not far. */
export function suggestionFor(typed: string, candidates: readonly string[]): string | undefined {
  if (candidates.length === 0 || typed.length > 2 * LONGEST_NAME) return undefined;
  const plain = (name: string): string => wordsOf(name).join("");
  const best = intendedAmong(typed, candidates) ?? closest(typed, candidates);
  const allowed = Math.max(2, Math.floor(Math.max(typed.length, best.length) / 2));
  return distance(plain(typed), plain(best)) <= allowed ? best : undefined;
}

/** Whether more unites two names than that both are short. */
export function areAlike(typed: string, meant: string): boolean {
  return isTypoOf(typed, meant, true) || distance(typed, meant) * 2 <= Math.max(typed.length, meant.length);
}

/** Finds among many names those that one may be a typo of, were they expected. */
export class NearNames {
  private readonly byKey = new Map<string, string[]>();
  /** One unread name tends to stand in many files. */
  private readonly found = new Map<string, string[]>();

  constructor(names: Iterable<string>) {
    for (const name of names) for (const key of typoKeysOf(name)) addTo(this.byKey, key, name);
  }

  to(name: string): readonly string[] {
    let near = this.found.get(name);
    if (!near) {
      const sharing = new Set(typoKeysOf(name).flatMap((key) => this.byKey.get(key) ?? []));
      near = [...sharing].filter((other) => other !== name && isTypoOf(name, other, true));
      this.found.set(name, near);
    }
    return near;
  }
}
