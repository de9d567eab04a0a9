import type { Location, ReferenceParams } from "vscode-languageserver";
import { expectedOf } from "../types/lookup";
import { hasMembers, UNKNOWN, withoutOptional } from "../types/model";
import { usesOf } from "../types/walk";
import { nameOf } from "../zon/syntax/literals";
import { nodesAt } from "../zon/syntax/navigate";
import { Kind } from "../zon/syntax/tree";
import type { ProjectFile } from "./document";

const MAX_REFERENCES = 10_000;

/** The uses of the field or tag at the cursor, in every file whose type has it. */
export async function references(
  { document, context }: ProjectFile,
  { position, context: wanted }: Pick<ReferenceParams, "position" | "context">,
  otherFiles: (name: string) => AsyncIterable<ProjectFile>,
): Promise<Location[] | null> {
  const { tree } = document;
  const chain = nodesAt(tree, document.offsetAt(position));
  const node = chain.at(-1);
  if (node === undefined || !context.type || (tree.kind(node) !== Kind.Field && tree.kind(node) !== Kind.Enum))
    return null;
  const owner = withoutOptional(
    expectedOf(context.type, tree, tree.kind(node) === Kind.Field ? chain.slice(0, -1) : chain).type,
  );
  if (!hasMembers(owner) || !owner.declaration) return null;
  const name = nameOf(tree, node);
  const files = [{ document, context }];
  for await (const file of otherFiles(name)) files.push(file);
  const uses = files.flatMap((file) =>
    usesOf(file.document.tree, file.context.type ?? UNKNOWN, owner, name)
      .slice(0, MAX_REFERENCES)
      .map((use) => ({ uri: file.document.uri, range: file.document.rangeOf(use) })),
  );
  const declaration = wanted?.includeDeclaration ? owner.members.get(name)?.declaration : undefined;
  return [...(declaration ? [declaration] : []), ...uses].slice(0, MAX_REFERENCES);
}
