// Writes Zig declarations for ZON and JSON documents.

import { isDirective } from "../format/directives";
import { draftOf } from "../json/from-json";
import { refuseValue } from "../json/refusals";
import { ZonSyntaxError } from "../zon/errors";
import type { Problem } from "../zon/problems";
import { decodeSource, type Source } from "../zon/source";
import { commentAt, insideOf } from "../zon/syntax/navigate";
import { parseTree, requireValid } from "../zon/syntax/parser";
import { type Node, ROOT } from "../zon/syntax/tree";
import { afterComma, skipTrivia, skipWhitespace, skipWhitespaceBack } from "../zon/syntax/trivia";
import type { Span } from "../zon/text/edits";
import { IntList } from "../zon/text/int-list";
import { lineEnd, startsLine } from "../zon/text/lines";
import { Conflict, Inference, type Inferred, type InferredMember, type Sample, type Value } from "./infer";
import { spellIdentifier } from "./places";

export interface NamedDocument {
  /** As errors name it. */
  name: string;
  source: Source;
  /** When this is absent, the content tells. */
  isJson?: boolean;
}

/** A `ZonSyntaxError` in one of several documents. */
export class DocumentError extends Error {
  constructor(
    readonly document: NamedDocument,
    override readonly cause: ZonSyntaxError,
  ) {
    super(cause.message);
  }
}

interface Loaded extends Sample {
  document: NamedDocument;
  /** Moves an error in `tree` to its place in the document. */
  relocate(error: ZonSyntaxError, node: Node): ZonSyntaxError;
}

function load(document: NamedDocument): Loaded {
  const { source, isJson } = document;
  const zon = isJson ? undefined : parseTree(source);
  if (
    zon &&
    (isJson === false || !zon.hasErrors || !/^\s*(?:[[{"`]|\/\*)/.test(zon.text.slice(skipTrivia(zon.text, 0))))
  ) {
    return { document, tree: requireValid(zon), relocate: (error) => error };
  }
  const origins = new IntList();
  const { tree } = draftOf(source, undefined, origins);
  const { text } = decodeSource(source);
  const placed = (found: Problem, node: Node): Problem => ({
    ...found,
    start: origins.items[node],
    end: origins.items[node] + 1,
  });
  return {
    document,
    tree,
    isList: (node) => text[origins.items[node]] === "[",
    relocate: ({ problems }, node) => new ZonSyntaxError(text, [placed(problems[0], node)]),
  };
}

/** Declarations of a type that holds each of the documents. Throws `DocumentError` where there is none. */
export function generateZigType(
  documents: readonly NamedDocument[],
  name: string = typeNameOf(documents[0].name, "Data"),
): string {
  const samples = documents.map((document) => {
    try {
      return load(document);
    } catch (error) {
      throw error instanceof ZonSyntaxError ? new DocumentError(document, error) : error;
    }
  });
  const values = samples.map((sample) => ({ sample, node: ROOT }));
  try {
    return new Declarations().write(new Inference().typeOf(values), name, values);
  } catch (error) {
    const sample = error instanceof Conflict && samples.find((loaded) => loaded === error.value.sample);
    if (!sample) throw error;
    const { node } = error.value;
    throw new DocumentError(sample.document, sample.relocate(refuseValue(sample.tree, node, error.message), node));
  }
}

/** `levels/boss_room.zon` gives `BossRoom`. */
function typeNameOf(text: string, fallback: string): string {
  const words = text
    .replace(/^.*[\\/]/, "")
    .replace(/(?<=.)\..*/, "")
    .match(/[A-Za-z][A-Za-z\d]*/g);
  return words && !text.startsWith("<")
    ? words.map((word) => word[0].toUpperCase() + word.slice(1)).join("")
    : fallback;
}

function singular(name: string): string {
  if (/[^aeiou]ies$/.test(name)) return `${name.slice(0, -3)}y`;
  if (/(?:ss|sh|ch|x)es$/.test(name)) return name.slice(0, -2);
  return /[^su]s$/.test(name) ? name.slice(0, -1) : `${name}Item`;
}

/** The comments above a value and the one behind it, of the first value that has any. */
function docLines(values: readonly Value[]): string[] {
  for (const { sample, node } of values) {
    const { tree } = sample;
    const { text } = tree;
    if (tree.commentCount === 0) continue;
    const comments: Span[] = [];
    for (
      let above = commentAt(tree, skipWhitespaceBack(text, tree.start(node)));
      above && startsLine(text, above.start);
    ) {
      comments.push(above);
      above = commentAt(tree, skipWhitespaceBack(text, above.start));
    }
    comments.reverse();
    const value = tree.valueOf(node);
    for (const end of [
      afterComma(text, tree.end(node)),
      ...(tree.isContainer(value) ? [insideOf(tree, value).start] : []),
    ]) {
      const behind = skipWhitespace(text, end);
      if (text[behind] === "/" && !startsLine(text, behind))
        comments.push({ start: behind, end: lineEnd(text, behind) });
    }
    const lines = comments.map(({ start, end }) => text.slice(start, end)).filter((line) => !isDirective(line));
    if (lines.length > 0) return lines.map((line) => `/// ${line.replace(/^\/\/ ?/, "")}`.trimEnd());
  }
  return [];
}

class Declarations {
  private readonly taken = new Set<string>();
  private readonly blocks: string[] = [];

  write(type: Inferred, name: string, values: readonly Value[]): string {
    this.declare(type, name, docLines(values));
    return this.blocks.join("\n");
  }

  private declare(type: Inferred, wanted: string, doc: readonly string[] = []): string {
    let name = wanted;
    for (let count = 2; this.taken.has(name); count++) name = `${wanted}${count}`;
    this.taken.add(name);
    const place = this.blocks.push("") - 1;
    const value =
      "members" in type ? this.container(type.kind, type.members) : this.spell(type, typeNameOf(name, "Data"));
    const spelled = spellIdentifier(name, true);
    this.blocks[place] = [...doc, `pub const ${spelled} = ${value};\n`].join("\n");
    return spelled;
  }

  private spell(type: Inferred, name: string): string {
    switch (type.kind) {
      case "plain":
        return type.spelled;
      case "optional":
        return `?${this.spell(type.child, name)}`;
      case "slice":
        return `[]const ${this.spell(type.child, singular(name))}`;
      case "tuple":
        return `struct { ${type.items.map((item) => this.spell(item, singular(name))).join(", ")} }`;
      default:
        return type.members.length === 0 ? "struct {}" : this.declare(type, name);
    }
  }

  private container(kind: "struct" | "enum" | "union", members: readonly InferredMember[]): string {
    const lines = members.flatMap(({ name, type, isSometimesAbsent, values }) => {
      const declared: Inferred | undefined =
        type && isSometimesAbsent && type.kind !== "optional" ? { kind: "optional", child: type } : type;
      const typed = declared
        ? `: ${this.spell(declared, typeNameOf(name.replaceAll(".", "_").replace(/[\\/]/g, "_"), "Value"))}`
        : "";
      // Only in an enum does `_` mean something.
      const spelled = name === "_" && kind !== "enum" ? name : spellIdentifier(name);
      return [...docLines(values), `${spelled}${typed}${isSometimesAbsent ? " = null" : ""},`];
    });
    const keyword = kind === "union" ? "union(enum)" : kind;
    return lines.length === 0 ? `${keyword} {}` : `${keyword} {\n${lines.map((line) => `    ${line}\n`).join("")}}`;
  }
}
