import { Pacer } from "../../files/pacer";
import { pathBelow } from "../../files/uris";
import type { ParseCall } from "../../zig/loads/loads";
import { MAX_WRAPPERS, PARSE_NAMES } from "../../zig/loads/loads";
import { callMention } from "../../zig/syntax/mentions";
import { addTo } from "../../zon/tables";
import type { QueryContext } from "../disk/query-context";
import { memoize } from "../disk/query-context";
import { indexAt } from "../disk/scopes";
import { isTestOrExample } from "../sources/dependencies";
import { customLoaderCallsIn, genericLoadersIn, parseCallsIn } from "../sources/zig-files";
import { ParseCalls } from "./parse-calls";

type CallsOf = (query: QueryContext, uri: string) => Promise<ParseCalls>;

/** All calls of `std.zon.parse` below a folder. */
export const callsBelow: CallsOf = memoize(
  async (query, root: string) => new ParseCalls(await findCalls(query, root, () => true)),
);

/** The same without those of tests and examples. */
export const callsOfDependency: CallsOf = memoize(async (query, root: string) => {
  const calls = await findCalls(query, root, (uri) => !isTestOrExample(pathBelow(root, uri)));
  return new ParseCalls(calls.filter(({ isInTest }) => !isInTest));
});

export const customLoaderCallsOf: CallsOf = memoize(
  async (query, uri: string) => new ParseCalls(await customLoaderCallsIn(query, uri)),
);

async function findCalls(query: QueryContext, root: string, counts: (uri: string) => boolean): Promise<ParseCall[]> {
  const index = await indexAt(query, root);
  const calls = new Map<string, ParseCall[]>();
  const pacer = new Pacer();
  const withZon = new Set(index.mentioning("zon"));
  /** The files to look at, each with the loaders that it may call. */
  let next = new Map<string, string[]>();
  for (const name of withZon.size > 0 ? PARSE_NAMES : [])
    for (const uri of index.mentioning(name)) if (withZon.has(uri)) next.set(uri, []);
  const loaders = new Set<string>();
  for (let depth = 0; depth <= MAX_WRAPPERS; depth++) {
    const current = next;
    next = new Map();
    for (const [uri, known] of current) {
      if (!counts(uri)) continue;
      calls.set(uri, await parseCallsIn(query, uri));
      for (const name of await genericLoadersIn(query, uri, ...known)) {
        if (loaders.has(name)) continue;
        loaders.add(name);
        for (const caller of index.mentioning(callMention(name))) addTo(next, caller, name);
      }
      await pacer.pause();
    }
  }
  return [...calls.values()].flat();
}
