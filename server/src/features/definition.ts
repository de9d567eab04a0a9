import type { Location, Position } from "vscode-languageserver";
import type { Analysis } from "../analysis/analysis";
import { isInFolder, normalizeUri } from "../files/uris";
import type { Located } from "../manifest/locate";
import { dependenciesOf, textOf } from "../manifest/reader";
import { expectedOf } from "../types/lookup";
import { withoutOptional } from "../types/model";
import { nodesAt } from "../zon/syntax/navigate";
import { namedFilesIn } from "./data-paths";
import type { ProjectFile, ZonDocument } from "./document";

const START = { line: 0, character: 0 };

/** The Zig declaration of a field or tag, the file that a string names, or the manifest of a dependency. */
export async function definition(
  analysis: Analysis,
  { document, context }: ProjectFile,
  position: Position,
): Promise<Location | null> {
  const { tree } = document;
  const chain = nodesAt(tree, document.offsetAt(position));
  if (context.kind === "data" && textOf(tree, chain.at(-1)))
    for await (const { target } of namedFilesIn(analysis, context.uri, tree, chain.at(-1)))
      if (!(await analysis.stat(target))?.isFolder) return { uri: target, range: { start: START, end: START } };
  if (chain.length === 0 || !context.type) return null;
  if (context.kind !== "manifest") {
    const { tag, member, type } = expectedOf(context.type, tree, chain);
    const ofType = withoutOptional(type).declaration;
    const onContainer = tree.isContainer(chain[chain.length - 1]);
    return (onContainer ? ofType : undefined) ?? tag?.declaration ?? member?.declaration ?? ofType ?? null;
  }
  const uri = (await packageAt(analysis, document, position))?.entry;
  return uri ? { uri, range: { start: START, end: START } } : null;
}

/** Where the dependency at a position of a manifest lies. */
export async function packageAt(
  analysis: Analysis,
  document: ZonDocument,
  position: Position,
): Promise<Located | undefined> {
  const chain = nodesAt(document.tree, document.offsetAt(position));
  const dependency = dependenciesOf(document.tree).find(({ field }) => chain.includes(field));
  return dependency && isInFolder(document.uri) ? analysis.locate(dependency, normalizeUri(document.uri)) : undefined;
}
