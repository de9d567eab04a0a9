// The places in Zig that read a field which no type declares.

import type { Position } from "vscode-languageserver";
import type { Analysis } from "../analysis/analysis";
import { fileName, isInFolder } from "../files/uris";
import { expectedAt } from "../types/lookup";
import { UNKNOWN, withoutOptional } from "../types/model";
import { usesAt } from "../types/usage";
import type { Location } from "../zon/problems";
import { nameOf } from "../zon/syntax/literals";
import { fieldsOf, nodesAt, pathOf } from "../zon/syntax/navigate";
import { Kind } from "../zon/syntax/tree";
import type { ProjectFile } from "./document";

/** The uses of an import where there are any, and else the mentions of the name: the likeliest, or all. */
export async function usesOfUntypedField(
  analysis: Analysis,
  { document, context }: ProjectFile,
  position: Position,
  wanted: "best" | "strings" | "all",
): Promise<Location[] | null> {
  const { tree } = document;
  const chain = nodesAt(tree, document.offsetAt(position));
  const field = chain.at(-1);
  if (field === undefined || tree.kind(field) !== Kind.Field || context.kind === "style" || !isInFolder(context.uri))
    return null;
  const path = pathOf(tree, chain);
  const used = usesAt(context.usage?.uses ?? [], path).flatMap(({ locations }) => locations[path.length - 1] ?? []);
  const holder = withoutOptional(expectedAt(context.type ?? UNKNOWN, path.slice(0, -1)).type);
  if (used.length > 0) return used;
  if (holder.kind !== "unknown" || context.kind === "manifest") return null;
  const found = await analysis.mentionsOfField(
    context.uri,
    tree,
    nameOf(tree, field),
    Array.from(fieldsOf(tree, chain[chain.length - 2]), (other) => nameOf(tree, other)),
  );
  const locations = wanted === "all" ? await found.all() : wanted === "best" ? found.best : found.bestStrings;
  return locations.length > 0 ? locations : null;
}

/** A line of Zig that reads a field, and where it stands. */
export interface ReadingLine {
  text: string;
  place: string;
}

const MAX_LINES_COMPARED = 20;

/** A mere identifier of that name may be anything, and is not shown. */
export async function lineReading(
  analysis: Analysis,
  file: ProjectFile,
  position: Position,
): Promise<ReadingLine | undefined> {
  const lines: ReadingLine[] = [];
  const locations = file.context.kind === "data" ? await usesOfUntypedField(analysis, file, position, "strings") : null;
  for (const location of locations?.slice(0, MAX_LINES_COMPARED) ?? []) {
    const text = (await analysis.lineAt(location))?.trim();
    if (text) lines.push({ text, place: `${fileName(location.uri)}:${location.range.start.line + 1}` });
  }
  // Code that writes such files has the name too.
  return lines.find(({ text }) => !/\b(?:put|set|write|append|print)\w*\(/.test(text)) ?? lines[0];
}
