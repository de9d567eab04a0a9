// The places in Zig that read a field which no type declares.

import type { Position } from "vscode-languageserver";
import { hasPlace } from "../files/uris";
import type { Places } from "../project/reads/places";
import { expectedAt } from "../types/lookup";
import { UNKNOWN, withoutOptional } from "../types/model";
import { usesAt } from "../types/reads";
import type { FilePlace } from "../zon/problems";
import { nameOf } from "../zon/syntax/literals";
import { fieldsOf, nodesAt, pathOf } from "../zon/syntax/navigate";
import { Kind } from "../zon/syntax/tree";
import type { ProjectFile } from "./document";

export type ReaderSearch = (name: string, around: readonly string[]) => Promise<Places>;

/** The uses of an import where there are any, and else the mentions of the name: the likeliest, or all. */
export async function readersAt(
  { document, meaning }: ProjectFile,
  position: Position,
  search: ReaderSearch,
  wanted: "best" | "all",
): Promise<FilePlace[]> {
  const { tree } = document;
  const chain = nodesAt(tree, document.offsetAt(position));
  const field = chain.at(-1);
  if (field === undefined || tree.kind(field) !== Kind.Field || meaning.role === "style" || !hasPlace(document.uri))
    return [];
  const path = pathOf(tree, chain);
  const used = usesAt(meaning.reads?.uses ?? [], path).flatMap(({ places }) => places[path.length - 1] ?? []);
  const holder = withoutOptional(expectedAt(meaning.type ?? UNKNOWN, path.slice(0, -1)).type);
  if (used.length > 0 || holder.kind !== "unknown" || meaning.role === "manifest") return used;
  const found = await search(
    nameOf(tree, field),
    Array.from(fieldsOf(tree, chain[chain.length - 2]), (other) => nameOf(tree, other)),
  );
  return wanted === "best" ? found.best : found.all();
}
