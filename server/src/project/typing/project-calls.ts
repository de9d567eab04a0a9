import { Pacer } from "../../files/pacer";
import { pathBelow } from "../../files/uris";
import type { ParseCall } from "../../zig/loads/loads";
import { MAX_WRAPPERS, PARSE_NAMES } from "../../zig/loads/loads";
import { callMention } from "../../zig/syntax/mentions";
import { addTo } from "../../zon/tables";
import type { Reader } from "../disk/reader";
import { remembered } from "../disk/reader";
import { indexAt } from "../disk/scopes";
import { isAside } from "../sources/dependencies";
import { genericLoadersIn, ownReaderCallsIn, parseCallsIn } from "../sources/zig-files";
import { ParseCalls } from "./parse-calls";

type CallsOf = (files: Reader, uri: string) => Promise<ParseCalls>;

/** All calls of `std.zon.parse` below a folder. */
export const callsBelow: CallsOf = remembered(
  async (files, root: string) => new ParseCalls(await findCalls(files, root, () => true)),
);

/** The same without those of tests and examples. */
export const callsOfDependency: CallsOf = remembered(async (files, root: string) => {
  const calls = await findCalls(files, root, (uri) => !isAside(pathBelow(root, uri)));
  return new ParseCalls(calls.filter(({ isInTest }) => !isInTest));
});

export const ownReaderCallsOf: CallsOf = remembered(
  async (files, uri: string) => new ParseCalls(await ownReaderCallsIn(files, uri)),
);

async function findCalls(files: Reader, root: string, counts: (uri: string) => boolean): Promise<ParseCall[]> {
  const index = await indexAt(files, root);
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
      calls.set(uri, await parseCallsIn(files, uri));
      for (const name of await genericLoadersIn(files, uri, ...known)) {
        if (loaders.has(name)) continue;
        loaders.add(name);
        for (const caller of index.mentioning(callMention(name))) addTo(next, caller, name);
      }
      await pacer.giveWay();
    }
  }
  return [...calls.values()].flat();
}
