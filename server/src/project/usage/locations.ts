import { nearestFirst, sortedAround } from "../../files/uris";
import type { NameLocation } from "../../zig/syntax/mentions";
import type { Location } from "../../zon/problems";
import { type Index, isAmong } from "../disk/file-index";
import type { QueryContext } from "../disk/query-context";
import { locationsIn } from "../sources/zig-files";

/** So many files are searched for the likeliest places, and for all. */
const [LIKELIEST_FILES, ALL_FILES] = [8, 50];

export interface FieldMentions {
  /** Those in the files that read most around the name. */
  best: Location[];
  /** Those of them where it is a whole string. */
  bestStrings: Location[];
  all(stringsOnly?: boolean): Promise<Location[]>;
}

/** The places in Zig that may read a field of a file, likeliest first. `around` are the names beside it. */
export async function locationsOf(
  query: QueryContext,
  indexes: readonly Index[],
  uri: string,
  name: string,
  around: readonly string[],
): Promise<FieldMentions> {
  const index = indexes.find((one) => one.mentioning(name).length > 0) ?? indexes[0];
  const mentioning = index.mentioning(name);
  const company = around.map((other) => index.mentioning(other));
  // Any number of files may have a common name. The likeliest lie near this file, or have a rarer name of its struct too.
  const near = sortedAround(uri, mentioning, String, ALL_FILES);
  const likely = mentioning.length > near.length ? company.filter(({ length }) => length <= ALL_FILES).flat() : [];
  const candidates = new Set([...near, ...likely.filter((file) => isAmong(mentioning, file))]);
  const scores = new Map(
    Array.from(candidates, (file) => [file, company.filter((some) => isAmong(some, file)).length]),
  );
  const scoreOf = (file: string): number => scores.get(file) ?? 0;
  const ranked = nearestFirst(uri, scores.keys(), String).sort((first, second) => scoreOf(second) - scoreOf(first));
  const locationsAmong = async (count: number): Promise<NameLocation[]> =>
    (await Promise.all(ranked.slice(0, count).map((file) => locationsIn(query, file, name)))).flat();
  const plain = (locations: readonly NameLocation[]): Location[] =>
    locations.map(({ uri: file, range }) => ({ uri: file, range }));
  const nearest = await locationsAmong(LIKELIEST_FILES);
  const isTop = (place: NameLocation): boolean => scoreOf(place.uri) === scoreOf(ranked[0]);
  const strings = nearest.filter(({ isString }) => isString);
  return {
    best: plain([strings.filter(isTop), strings, nearest.filter(isTop)].find(({ length }) => length > 0) ?? nearest),
    bestStrings: plain(strings.some(isTop) ? strings.filter(isTop) : strings),
    all: async (stringsOnly) =>
      plain((await locationsAmong(ALL_FILES)).filter(({ isString }) => isString || !stringsOnly)),
  };
}
