import { nearestFirst } from "../../files/uris";
import type { NamePlace } from "../../zig/syntax/mentions";
import type { FilePlace } from "../../zon/problems";
import type { Index } from "../disk/file-index";
import type { Reader } from "../disk/reader";
import { placesIn } from "../sources/zig-files";

/** So many files are searched for the likeliest places, and for all. */
const [LIKELIEST_FILES, ALL_FILES] = [8, 50];

export interface Places {
  /** Those in the files that read most around the name. */
  best: FilePlace[];
  all(): Promise<FilePlace[]>;
}

/** The places in Zig that may read a field of a file, likeliest first. `around` are the names beside it. */
export async function placesOf(
  files: Reader,
  indexes: readonly Index[],
  uri: string,
  name: string,
  around: readonly string[],
): Promise<Places> {
  const index = indexes.find((one) => one.mentioning(name).length > 0) ?? indexes[0];
  const scores = new Map(index.mentioning(name).map((file) => [file, 0]));
  for (const other of scores.size > 1 ? around : []) {
    for (const file of index.mentioning(other)) {
      const score = scores.get(file);
      if (score !== undefined) scores.set(file, score + 1);
    }
  }
  const scoreOf = (file: string): number => scores.get(file) ?? 0;
  const ranked = nearestFirst(uri, scores.keys(), String).sort((first, second) => scoreOf(second) - scoreOf(first));
  const placesAmong = async (count: number): Promise<NamePlace[]> =>
    (await Promise.all(ranked.slice(0, count).map((file) => placesIn(files, file, name)))).flat();
  const plain = (places: readonly NamePlace[]): FilePlace[] =>
    places.map(({ uri: file, range }) => ({ uri: file, range }));
  const nearest = await placesAmong(LIKELIEST_FILES);
  const isTop = (place: NamePlace): boolean => scoreOf(place.uri) === scoreOf(ranked[0]);
  const strings = nearest.filter(({ isString }) => isString);
  return {
    best: plain([strings.filter(isTop), strings, nearest.filter(isTop)].find(({ length }) => length > 0) ?? nearest),
    all: async () => plain(await placesAmong(ALL_FILES)),
  };
}
