import { MAX_ZIG_FILE_SIZE } from "../../zig/syntax/parser";
import type { Syntax } from "../../zig/syntax/syntax";
import { decodeSource } from "../../zon/source";
import { Memo } from "../cache";
import { perProject, type QueryContext } from "../disk/query-context";

/** The trees of so many characters are kept at hand during a burst of work. */
const KEPT_LENGTH = 4 * 1024 * 1024;

const keptOf = perProject(({ tracked }) => {
  const kept = {
    length: 0,
    trees: new Memo<{ length: number; root: Promise<Syntax | undefined> }>(tracked.cache, ({ length }): void => {
      kept.length -= length;
    }),
  };
  return kept;
});

/** The caller depends on the file and not on its tree, so the tree can go while what was read from it stays. */
export async function parsedZig(query: QueryContext, uri: string): Promise<Syntax | undefined> {
  const size = (await query.stat(uri))?.size;
  if (size === undefined || size > MAX_ZIG_FILE_SIZE) return undefined;
  // One huge file must not push itself out, and be parsed again for each file that imports it.
  const length = Math.min(size, KEPT_LENGTH / 2);
  const kept = keptOf(query);
  for (const oldest of kept.trees.entries.keys()) {
    if (kept.length <= KEPT_LENGTH) break;
    kept.trees.forget(oldest);
  }
  const parse = async (own: QueryContext): Promise<Syntax | undefined> => {
    const bytes = await own.readUpTo(uri, MAX_ZIG_FILE_SIZE);
    return bytes && own.shared.parser.parse({ uri, text: decodeSource(bytes).text });
  };
  return query.for().cached(kept.trees, uri, (own) => {
    kept.length += length;
    return { length, root: parse(own) };
  }).root;
}
