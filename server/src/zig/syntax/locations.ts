// What a declaration shows to people: its place, its docs and its source.

import { isBareName } from "../../zon/names";
import { type Location, shorten } from "../../zon/problems";
import { quoteString } from "../../zon/serializer/quote";
import { firstIndex } from "../../zon/text/int-list";
import { lineStart, startsLine } from "../../zon/text/lines";
import { isPrimitiveName } from "../types/primitives";
import { Form } from "./forms";
import type { SourceFile, Syntax } from "./syntax";

const lineStarts = new WeakMap<SourceFile, number[]>();

/** Where a node's name is, or the node itself if it has none. */
export function locationOf({ file, start, nameStart, nameEnd }: Syntax): Location {
  const starts = lineStarts.get(file) ?? [0, ...Array.from(file.text.matchAll(/\n/g), ({ index }) => index + 1)];
  lineStarts.set(file, starts);
  const positionOf = (offset: number): Location["range"]["start"] => {
    const line = firstIndex(starts.length, (index) => starts[index] > offset) - 1;
    return { line, character: offset - starts[line] };
  };
  const [from, to] = nameEnd > 0 ? [nameStart, nameEnd] : [start, start];
  return { uri: file.uri, range: { start: positionOf(from), end: positionOf(to) } };
}

/** The `///` lines above a declaration or field. */
export function docOf({ file: { text }, start }: Syntax): string | undefined {
  if (!startsLine(text, start)) return undefined;
  const lines: string[] = [];
  for (let end = lineStart(text, start); end > 0; ) {
    const from = lineStart(text, end - 1);
    const line = text.slice(from, end).trim();
    if (/^\/\/\/(?!\/)/.test(line)) lines.push(line.replace(/^\/\/\/ ?/, ""));
    else if (line !== "" && !line.startsWith("//")) break;
    end = from;
  }
  return lines.length > 0 ? lines.reverse().join("\n") : undefined;
}

const LITERAL_OR_GAP = /("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\\\\[^\r\n]*)|(?:\s|\/\/.*)+/g;

/** Source for display only: it is cut short, and has no comments or line breaks. */
export function oneLine(source: string): string {
  return shorten(
    source.slice(0, 400).replace(LITERAL_OR_GAP, (_, literal?: string) => literal ?? " "),
    60,
  );
}

/** A name as Zig source must spell it. A `declared` one may not be that of a primitive either. */
export function spellIdentifier(name: string, isDeclared = false): string {
  const isReserved = name === "_" || (isDeclared && isPrimitiveName(name));
  return isBareName(name) && !isReserved ? name : `@${quoteString(name, true)}`;
}

/** The names that lead from the top of the file to a declaration, through containers and functions. */
export function qualifiedName(declaration: Syntax): string | undefined {
  const names: string[] = [];
  for (let node = declaration; node.parent; node = node.parent) {
    if (node.form === Form.Constant || node.form === Form.Function) names.unshift(spellIdentifier(node.name, true));
    else if (node.form === Form.Test || (node.form === Form.Container && node.parent.form !== Form.Constant))
      return undefined;
  }
  return names.join(".");
}
