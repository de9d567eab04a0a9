import type { AnalysedFile } from "../analysis/file-context";
import { typedOf } from "../config/link";
import { expectedAt } from "../types/lookup";
import { hasMembers, type MemberedType, withoutOptional, type ZigType } from "../types/model";
import { type Use, usesOf } from "../types/walk";
import { wrappedPartsOf } from "../types/wrapped-parts";
import { nameOf } from "../zon/syntax/literals";
import { nodesAt, pathOf } from "../zon/syntax/navigate";
import { Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import type { Span } from "../zon/text/edits";

// The field or tag of a Zig type that a name in a document stands for, and its other uses in a document.

export interface NamedMember {
  owner: MemberedType;
  name: string;
  /** With its dot. */
  span: Span;
}

interface TypedValue {
  node: Node;
  type: ZigType;
}

/** The values that are checked against a type: the root, and the parts whose type is guessed. */
function typedValuesOf({ tree, context }: AnalysedFile): TypedValue[] {
  const link = typedOf(context.link);
  const type = link?.fitting ?? context.type;
  if (!type) return [];
  const parts = wrappedPartsOf(tree, type, link?.parseOptions);
  return [{ node: ROOT, type }, ...parts.flatMap(({ type, values }) => values.map(({ node }) => ({ node, type })))];
}

/** The name at a position, and the type that it is a member of if there is one. That type may lack it. */
export function memberAt(
  file: AnalysedFile,
  offset: number,
): (Omit<NamedMember, "owner"> & { owner?: MemberedType }) | undefined {
  const { tree } = file;
  const chain = nodesAt(tree, offset);
  const node = chain.at(-1);
  if (node === undefined || (tree.kind(node) !== Kind.Field && tree.kind(node) !== Kind.Enum)) return undefined;
  const isField = tree.kind(node) === Kind.Field;
  const span = isField ? tree.nameSpan(node) : tree.span(node);
  if (offset > span.end) return undefined;
  const toHolder = isField ? chain.slice(0, -1) : chain;
  const around = typedValuesOf(file).findLast((value) => toHolder.includes(value.node));
  const steps =
    around && pathOf(tree, toHolder).slice(pathOf(tree, toHolder.slice(0, toHolder.indexOf(around.node) + 1)).length);
  const owner = around && steps && withoutOptional(expectedAt(around.type, steps).type);
  return { name: nameOf(tree, node), span, owner: owner && hasMembers(owner) ? owner : undefined };
}

/** By the file's own type, and by any others that it is loaded into. In source order. */
export function usesInFile(file: AnalysedFile, { owner, name }: NamedMember, loadedAs: readonly ZigType[] = []): Use[] {
  const values = [...typedValuesOf(file), ...otherTypesOf(file, loadedAs).map((type) => ({ node: ROOT, type }))];
  const uses = values.flatMap(({ node, type }) => usesOf(file.tree, type, owner, name, node));
  return [...new Map(uses.map((use) => [use.start, use])).values()].sort((first, second) => first.start - second.start);
}

export function otherTypesOf({ context }: AnalysedFile, loadedAs: readonly ZigType[]): ZigType[] {
  const others = typedOf(context.link)?.others?.map(({ type }) => type) ?? [];
  return [...new Set([...others, ...loadedAs])].filter((type) => type !== context.type);
}

/** Those of the types that have the field or tag which stands at `use`. */
export function holdersAt(types: readonly ZigType[], tree: Tree, use: Span, name: string): MemberedType[] {
  const chain = nodesAt(tree, use.start);
  const path = pathOf(tree, tree.kind(chain[chain.length - 1]) === Kind.Field ? chain.slice(0, -1) : chain);
  return types
    .map((type) => withoutOptional(expectedAt(type, path).type))
    .filter(hasMembers)
    .filter(({ members }) => members.has(name));
}
