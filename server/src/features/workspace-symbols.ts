// The records of all data files, by their `.name` or `.id`.

import type { SymbolInformation, SymbolKind } from "vscode-languageserver";
import { type Analysis, MAX_CLOSED_SIZE } from "../analysis/analysis";
import { contextOfName } from "../analysis/file-context";
import { Pacer } from "../files/pacer";
import { Kind, ROOT } from "../zon/syntax/tree";
import { ZonDocument } from "./document";
import { hasInOrder, labelOf } from "./preview";
import { labelNodesOf } from "./symbols";

const MAX_RESULTS = 1000;

/** Those whose name has the typed letters in their order. Where there are too many, those with the very text stay. */
export async function workspaceSymbols(
  analysis: Analysis,
  typed: string,
  kind: SymbolKind,
): Promise<SymbolInformation[]> {
  const wanted = typed.toLowerCase().replace(/\s/g, "");
  const [exact, loose]: SymbolInformation[][] = [[], []];
  const pacer = new Pacer();
  for (const uri of await analysis.zonFilesAround([])) {
    if (exact.length >= MAX_RESULTS) break;
    await pacer.pause();
    const tree = contextOfName(uri).kind === "data" ? await analysis.treeOf(uri, MAX_CLOSED_SIZE) : undefined;
    if (!tree) continue;
    let document: ZonDocument | undefined;
    for (let node = ROOT; node < tree.size && exact.length < MAX_RESULTS; node++) {
      for (const label of tree.kind(node) === Kind.Struct ? labelNodesOf(tree, node) : []) {
        const name = labelOf(tree, label);
        const plain = name.toLowerCase().replace(/\s/g, "");
        const list = plain.includes(wanted) ? exact : loose;
        if (plain === "" || list.length >= MAX_RESULTS || !hasInOrder(plain, wanted)) continue;
        document ??= ZonDocument.of(uri, tree);
        list.push({ name, kind, location: { uri, range: document.rangeOf(tree.span(label)) } });
      }
    }
  }
  return [...exact, ...loose].slice(0, MAX_RESULTS);
}
