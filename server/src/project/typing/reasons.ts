import { fileName } from "../../files/uris";
import { listSome } from "../../types/wording";
import { excerpt, visible } from "../../zon/problems";
import { hasSyntaxError } from "../sources/zig-files";
import { dependencyLoadersAround } from "./dependency-link";
import type { Untyped } from "./link";
import { callsBelow } from "./project-calls";
import type { Subject } from "./subject";
import { namersOf } from "./subject";

/** Why no provider found a type. */
export async function whyUntyped(subject: Subject): Promise<Untyped> {
  const { query, index, uri, imports, around } = subject;
  const [{ via, type } = {}] = imports;
  if (via && type?.kind === "unknown" && type.why)
    return {
      kind: "untyped",
      reason: `${visible(fileName(via))} imports it with an unknown type, because ${type.why}`,
      unknown: type,
    };
  const namers = namersOf(index, uri);
  for (const namer of namers)
    if (await hasSyntaxError(query, namer))
      return { kind: "untyped", reason: `${visible(fileName(namer))} names it, but has a syntax error` };
  const own = via
    ? `${visible(fileName(via))} imports it without a type that can be worked out`
    : (await callsBelow(query, index.root)).all.length > 0
      ? "no Zig file imports it, and no type that the project parses fits it"
      : "no Zig file imports it or parses ZON into a known type";
  const handed =
    around.absent.size > 0 && (via || namers.length > 0)
      ? (await dependencyLoadersAround(subject)).absent
      : around.absent;
  const absent = handed.size > 0 ? handed : around.absent;
  const names = listSome(absent, absent.size, 3, excerpt);
  const missing = absent.size === 1 ? `the dependency ${names} is` : `the dependencies ${names} are`;
  return {
    kind: "untyped",
    reason: absent.size > 0 ? `${missing} not fetched, and might give it a type; ${own}` : own,
  };
}
