// What is read from one Zig file. It is kept until the file changes, and the file's tree only for a moment.

import { UNKNOWN, type ZigType } from "../../types/model";
import * as references from "../../zig/build/file-references";
import * as importUses from "../../zig/loads/import-uses";
import * as loads from "../../zig/loads/loads";
import * as recipients from "../../zig/loads/recipients";
import { locationsOfName, type NameLocation } from "../../zig/syntax/mentions";
import { MAX_ZIG_FILE_SIZE } from "../../zig/syntax/parser";
import type { Syntax } from "../../zig/syntax/syntax";
import { declaredTypes } from "../../zig/types/declared-types";
import { Definitions, type ZigSources } from "../../zig/types/definitions";
import { readTypeExpression } from "../../zig/types/type-expression";
import { TypeReader } from "../../zig/types/type-reader";
import { decodeSource } from "../../zon/source";
import { memoize, type QueryContext } from "../disk/query-context";
import { absentDependencyFor, isGeneratedModule, moduleRootOf } from "./modules";
import { parsedZig } from "./zig-trees";

const FILES_FOR_A_GLANCE = 8;

export function zigSources(query: QueryContext): ZigSources {
  return {
    parsed: (uri) => parsedZig(query, uri),
    exists: async (uri) => (await query.stat(uri)) !== undefined,
    moduleRoot: (name, importer) => moduleRootOf(query, name, importer),
    absentDependency: (name, importer) => absentDependencyFor(query, name, importer),
    isGenerated: (name, importer) => isGeneratedModule(query, name, importer),
  };
}

function typeReader(query: QueryContext, maxFiles?: number): TypeReader {
  return new TypeReader(new Definitions(zigSources(query), maxFiles));
}

/** Makes a memoized function of a file from one of its tree. `none` is for a file that cannot be parsed. */
function ofFile<Key extends string[], Result>(
  read: (root: Syntax, reader: TypeReader, ...key: Key) => Result | Promise<Result>,
  none: NoInfer<Result>,
): (query: QueryContext, uri: string, ...key: Key) => Promise<Result> {
  return memoize(async (query, uri: string, ...key: Key) => {
    const root = await parsedZig(query, uri);
    return root ? read(root, typeReader(query), ...key) : none;
  });
}

export const hasSyntaxError = memoize(async (query, uri: string): Promise<boolean> => {
  const root = await parsedZig(query, uri);
  return root
    ? root.outline.hasErrors
    : ((await query.stat(uri))?.size ?? Number.POSITIVE_INFINITY) <= MAX_ZIG_FILE_SIZE;
});

export const importsIn = ofFile(loads.importsIn, new Map());
export const moduleTypesIn = ofFile(loads.moduleTypesIn, []);
export const parseCallsIn = ofFile(loads.parseCallsIn, []);
export const customLoaderCallsIn = ofFile(loads.customLoaderCallsIn, []);
export const genericLoadersIn = ofFile(
  (root, _, ...known: string[]) => loads.genericLoadersIn(root, new Set(known)),
  [],
);
export const zonUsesIn = ofFile(importUses.zonUsesIn, { uses: new Map(), tested: new Set<string>() });
export const zonNamesIn = ofFile(recipients.zonNamesIn, new Set());
export const pathRecipientsIn = ofFile(recipients.pathRecipientsIn, new Map());
export const fileReferencesIn = ofFile(references.fileReferencesIn, []);

export const locationsIn = memoize(async (query, uri: string, name: string): Promise<NameLocation[]> => {
  const bytes = await query.readUpTo(uri, MAX_ZIG_FILE_SIZE);
  return bytes ? locationsOfName(uri, decodeSource(bytes).text, name) : [];
});

/** The type, or the reason why there is none. */
export const typeAt = memoize(async (query, uri: string, expression: string): Promise<ZigType | string> => {
  const info = await query.stat(uri);
  if (!info) return "names a file that does not exist";
  if (info.isFolder || info.size > MAX_ZIG_FILE_SIZE) return "names a file that is unreadable or larger than 32 MB";
  const root = await parsedZig(query, uri);
  return root ? readTypeExpression(root, expression, query.shared.parser, typeReader(query)) : UNKNOWN;
});

/** Every type that a file declares under a name, well enough to tell whether a document resembles it. */
export async function typesIn(query: QueryContext, uri: string, most: number): Promise<ZigType[]> {
  const root = await parsedZig(query, uri);
  const reader = typeReader(query, FILES_FOR_A_GLANCE);
  const types: ZigType[] = [];
  for (const node of root ? declaredTypes(root).slice(0, most) : []) types.push(await reader.read({ node }));
  return types;
}
