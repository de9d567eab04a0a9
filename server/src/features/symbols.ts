import { type DocumentSymbol, type SymbolInformation, SymbolKind } from "vscode-languageserver";
import { shorten, visible } from "../zon/problems";
import { nameOf } from "../zon/syntax/literals";
import { fieldValue, headOf } from "../zon/syntax/navigate";
import { Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import type { ZonDocument } from "./document";
import { labelOf, previewOf } from "./preview";

export const MAX_SYMBOLS: number = 5000;
const MAX_LEVELS = 64;

const SYMBOL_KINDS: Readonly<Partial<Record<Kind, SymbolKind>>> = {
  [Kind.Struct]: SymbolKind.Struct,
  [Kind.Tuple]: SymbolKind.Array,
  [Kind.String]: SymbolKind.String,
  [Kind.Multiline]: SymbolKind.String,
  [Kind.Enum]: SymbolKind.EnumMember,
  [Kind.True]: SymbolKind.Boolean,
  [Kind.False]: SymbolKind.Boolean,
  [Kind.Null]: SymbolKind.Null,
  [Kind.Invalid]: SymbolKind.Field,
  [Kind.Missing]: SymbolKind.Field,
};

/** The outline. It is filled level by level, so that the cap costs detail rather than the end of the file. */
export function documentSymbols(
  document: ZonDocument,
  known = (kind: SymbolKind): SymbolKind => kind,
): DocumentSymbol[] {
  const { tree } = document;
  const top: DocumentSymbol[] = [];
  const queue = tree.isContainer(ROOT) ? [{ container: ROOT, symbols: top, level: 1 }] : [];
  let count = 0;
  for (const { container, symbols, level } of queue) {
    for (const item of tree.items(container)) {
      if (count++ === MAX_SYMBOLS) return top;
      const value = tree.valueOf(item);
      const symbol: DocumentSymbol = {
        name: symbolName(tree, item, symbols.length),
        detail: previewOf(tree, value),
        kind: known(SYMBOL_KINDS[tree.kind(value)] ?? SymbolKind.Number),
        range: document.rangeOf(tree.span(item)),
        selectionRange: document.rangeOf(value === item ? headOf(tree, item) : tree.nameSpan(item)),
      };
      symbols.push(symbol);
      if (!tree.isContainer(value) || level === MAX_LEVELS) continue;
      symbol.children = [];
      queue.push({ container: value, symbols: symbol.children, level: level + 1 });
    }
  }
  return top;
}

/** Editors refuse a symbol whose name is blank. */
function symbolName(tree: Tree, item: Node, index: number): string {
  if (tree.kind(item) === Kind.Field) {
    const name = visible(shorten(nameOf(tree, item), 200));
    return name.trim() === "" ? `"${name}"` : name;
  }
  const labels = labelNodesOf(tree, item).map((node) => labelOf(tree, node));
  return labels.find((label) => label.trim() !== "") ?? String(index);
}

/** The values that name a record. */
export function labelNodesOf(tree: Tree, record: Node): Node[] {
  return ["name", "id"]
    .flatMap((name) => fieldValue(tree, record, name) ?? [])
    .filter((node) => !tree.isContainer(node));
}

/** The outline for clients that take no hierarchy. */
export function flattenSymbols(
  uri: string,
  symbols: readonly DocumentSymbol[],
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, containerName, location: { uri, range } },
    ...flattenSymbols(uri, children, name),
  ]);
}
