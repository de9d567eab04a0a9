// Writes Zig declarations for ZON and JSON documents.

import { draftOf } from "../../json/from-json";
import { refuseValue } from "../../json/refusals";
import { ZonSyntaxError } from "../../zon/errors";
import type { Problem } from "../../zon/problems";
import { decodeSource, type Source } from "../../zon/source";
import { parseTree, requireValid } from "../../zon/syntax/parser";
import { type Node, ROOT } from "../../zon/syntax/tree";
import { skipTrivia } from "../../zon/syntax/trivia";
import { IntList } from "../../zon/text/int-list";
import { Declarations, typeNameOf } from "./declarations";
import { docLines } from "./doc-lines";
import { Conflict, Inference, type Sample } from "./infer";
import { shareTypes } from "./share-types";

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
    const type = new Inference().typeOf(values);
    return new Declarations(shareTypes(type)).write(type, name, docLines(values));
  } catch (error) {
    const sample = error instanceof Conflict && samples.find((loaded) => loaded === error.value.sample);
    if (!sample) throw error;
    const { node } = error.value;
    throw new DocumentError(sample.document, sample.relocate(refuseValue(sample.tree, node, error.message), node));
  }
}
