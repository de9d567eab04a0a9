import type { Location, Position } from "vscode-languageserver";
import type { FileSystem } from "../files/file-system";
import { foldersAbove } from "../files/uris";
import { dependencyFolders, entryFileOf } from "../manifest/package-files";
import { dependencyFields } from "../manifest/reader";
import type { Meaning } from "../project/problems/meaning";
import { expectedOf } from "../types/lookup";
import { withoutOptional } from "../types/model";
import { nodesAt } from "../zon/syntax/navigate";
import type { ZonDocument } from "./document";

/** The Zig declaration of a field or tag, or the manifest of a dependency. */
export async function definition(
  document: ZonDocument,
  position: Position,
  meaning: Meaning,
  files: FileSystem,
): Promise<Location | null> {
  const { tree } = document;
  const chain = nodesAt(tree, document.offsetAt(position));
  if (chain.length === 0 || !meaning.type) return null;
  if (meaning.role !== "manifest") {
    const { tag, member, type } = expectedOf(meaning.type, tree, chain);
    const ofType = withoutOptional(type).declaration;
    const onContainer = tree.isContainer(chain[chain.length - 1]);
    return (onContainer ? ofType : undefined) ?? tag?.declaration ?? member?.declaration ?? ofType ?? null;
  }
  const field = dependencyFields(tree).find((candidate) => chain.includes(candidate));
  if (field === undefined) return null;
  // The dependencies of a dependency are unpacked in the `zig-pkg` of the project above it.
  for (const folder of dependencyFolders(tree, tree.valueOf(field), [...foldersAbove(document.uri)])) {
    const uri = await entryFileOf(folder, files);
    const start = { line: 0, character: 0 };
    if (uri) return { uri, range: { start, end: start } };
  }
  return null;
}
