import type { Untyped } from "../../config/link";
import { childUri, fileName } from "../../files/uris";
import { MANIFEST_NAME } from "../../manifest/shape";
import { listSome } from "../../types/wording";
import { excerpt, visible } from "../../zon/problems";
import { hasSyntaxError } from "../sources/zig-files";
import { dependencyLoadersAround } from "./dependency-link";
import { callsBelow } from "./project-calls";
import { namersOf, type Subject } from "./subject";

type Reason = Pick<Untyped, "reason" | "toFetch" | "isHandedOver">;

/** Why no provider found a type: the likeliest reason alone. A dependency is only named where the code leads to it. */
export async function whyUntyped(subject: Subject): Promise<Reason> {
  const { query, index, uri, imports, around } = subject;
  const nameOf = (file: string): string => visible(fileName(file));
  const because = (reason: string, dependency?: string): Reason => ({
    reason,
    toFetch:
      dependency && around.absent.has(dependency) && !around.local.has(dependency)
        ? { name: dependency, manifest: childUri(around.folder, MANIFEST_NAME) }
        : undefined,
  });
  for (const { via, type } of imports) {
    if (type.kind !== "unknown" || !type.why) continue;
    // A dependency's build code may add the module.
    const absent = type.lacksModule ? [...around.absent] : [];
    const cause =
      absent.length > 0
        ? `; it may come from a dependency that is not fetched: ${listSome(absent, absent.length, 3, excerpt)}`
        : "";
    const reason = `${nameOf(via)} imports it with an unknown type, because ${type.why}${cause}`;
    return because(reason, type.absentDependency ?? absent[0]);
  }

  const calls = await callsBelow(query, index.root);
  const namers = namersOf(index, uri);
  for (const namer of namers)
    if (await hasSyntaxError(query, namer)) return because(`${nameOf(namer)} names it, but has a syntax error`);
  const loaders =
    imports.length + namers.length + around.fetched.size > 0 ? await dependencyLoadersAround(subject) : undefined;
  const handedOver = (reason: string, dependency?: string): Reason => ({
    ...because(reason, dependency),
    isHandedOver: true,
  });
  for (const name of loaders?.absent ?? [])
    return handedOver(
      `the dependency ${excerpt(name)} is ${around.local.has(name) ? "not at its path" : "not fetched"}, and the project passes this file to it`,
      name,
    );
  const [named] = calls.naming(uri).filter(({ isCopy, isAside }) => !isCopy && !isAside);
  if (named)
    return because(
      `${nameOf(named.call.via)} names it and parses ${excerpt(named.call.type.name)}, which its content does not fit`,
    );
  for (const { name } of loaders?.fetched.filter(({ isHanded }) => isHanded || imports.length === 0) ?? [])
    return handedOver(`the dependency ${excerpt(name)} may load it, but has no type that its content fits`);
  if (imports.length > 0) return because(`${nameOf(imports[0].via)} imports it without a type that can be worked out`);
  const namer = namers.find((one) => fileName(one) !== "build.zig") ?? namers[0];
  if (loaders?.goesToUnseenCode) return handedOver(`${nameOf(namer)} passes it to code that is not in the project`);
  if (namer) return because(`${nameOf(namer)} names it, but does not parse it into a known type`);
  return because(
    calls.all.length > 0
      ? "no Zig file imports it, and no type that the project parses fits it"
      : "no Zig file imports it or parses ZON into a known type",
  );
}
