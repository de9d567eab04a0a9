import { isSameLink, type Link, type TypeGlobs, typedOf } from "../config/link";
import { CONFIG_TYPE, type Severities } from "../config/read-config";
import { CONFIG_NAME } from "../files/project-entries";
import { fileName } from "../files/uris";
import { minimumZigOf } from "../manifest/reader";
import { MANIFEST, MANIFEST_NAME } from "../manifest/shape";
import type { InheritedZig } from "../manifest/versions";
import type { QueryContext } from "../project/disk/query-context";
import { inheritedZigOf } from "../project/sources/zig-version";
import { configsAround } from "../project/style/config-finder";
import { type LinkOptions, linkOf } from "../project/typing/providers";
import { usageOf } from "../project/usage/field-usage";
import { oddValuesOf } from "../project/usage/odd-values";
import { describeIgnored } from "../types/ignored-fields";
import type { ZigType } from "../types/model";
import { type FieldUsage, isSameUsage, type OddValues } from "../types/usage";
import { describeUnchecked } from "../types/wrapped-parts";
import type { Problem } from "../zon/problems";
import type { Tree } from "../zon/syntax/tree";

/** Two file names have rules of their own; all other files are data. */
export type FileKind = "manifest" | "style" | "data";

/** What a search of the project's Zig finds about a file. It takes longer than all else. */
export interface Inferred {
  /** For a data file. */
  link?: Link;
  /** What the code reads of it, where no type says so. */
  usage?: FieldUsage;
  oddValues?: OddValues;
}

/** What is known about a document beyond its text. */
export interface FileContext extends Inferred {
  kind: FileKind;
  uri: string;
  /** That of the link, or the one that is built in for this kind. */
  type?: ZigType;
  /** For a manifest that names no Zig: the one that it is for. */
  inheritedZig?: InheritedZig;
  severities?: Severities;
}

export interface AnalysedFile {
  tree: Tree;
  context: FileContext;
}

export interface CheckedFile extends AnalysedFile {
  problems: Problem[];
}

/** All that a file's name tells. */
export function contextOfName(uri: string): FileContext {
  const name = fileName(uri);
  if (name === MANIFEST_NAME) return { uri, kind: "manifest", type: MANIFEST };
  return name === CONFIG_NAME ? { uri, kind: "style", type: CONFIG_TYPE } : { uri, kind: "data" };
}

export interface ContextOptions extends LinkOptions {
  /** False leaves hints out, unless a style file has raised them. */
  hints?: boolean;

  /** True leaves out what the code reads of a file, and how it compares with similar ones. */
  typeOnly?: boolean;
  /** The result of an earlier search, for a caller that cannot wait for a new one. */
  inferred?: Inferred;
}

export async function buildContext(
  query: QueryContext,
  uri: string,
  tree: Tree,
  globs: () => Promise<TypeGlobs>,
  { hints = true, inferred, typeOnly, ...linkOptions }: ContextOptions,
): Promise<FileContext> {
  const context = contextOfName(uri);
  const { kind } = context;
  // The nearest style file wins.
  for (const { severities } of await configsAround(query, uri))
    context.severities = { ...severities, ...context.severities };
  if (kind === "manifest" && !minimumZigOf(tree)) context.inheritedZig = await inheritedZigOf(query, uri);
  if (inferred) Object.assign(context, inferred);
  else if (typeOnly && kind === "data") context.link = await linkOf(query, uri, tree, await globs(), linkOptions);
  else if (kind !== "style") {
    const isRaised = (context.severities?.["unread-field"] ?? "off") !== "off";
    if (kind === "data") context.link = await linkOf(query, uri, tree, await globs(), linkOptions);
    context.usage = await usageOf(query, uri, tree, context.link, hints || isRaised);
    context.oddValues = await oddValuesOf(query, uri, tree, context.link);
  }
  context.type ??= typedOf(context.link)?.type;
  return context;
}

export function inferredIn({ link, usage, oddValues }: FileContext): Inferred {
  return { link, usage, oddValues };
}

/** Whether two searches lead to the same diagnostics. */
export function isSameInferred(first: Inferred, second: Inferred): boolean {
  const isSameOdd = JSON.stringify(first.oddValues) === JSON.stringify(second.oddValues);
  return isSameLink(first.link, second.link) && isSameUsage(first.usage, second.usage) && isSameOdd;
}

/** What a link leaves unchecked in a document: values of unknown type, and most of the file where the type lacks that. */
export function gapsOf(tree: Tree, link: Link | undefined): { unknown?: string; ignored?: string } {
  if (link?.kind !== "typed") return {};
  const { type, parseOptions } = link;
  return {
    unknown: describeUnchecked(tree, type, parseOptions),
    ignored: parseOptions?.ignoresUnknownFields && !link.program ? describeIgnored(tree, type) : undefined,
  };
}
