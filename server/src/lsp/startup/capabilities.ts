import { type ClientCapabilities, CompletionItemKind, SymbolKind } from "vscode-languageserver";
import type { Inserting } from "../../features/completion/insertion";

/** What a client has said that it can do. What it has not said, it cannot. */
export interface Capabilities extends Inserting {
  nestedSymbols: boolean;
  markdown: boolean;
  actionLiterals: boolean;
  /** It can ask for an action's edit at the moment when the user picks it. */
  resolvesEdits: boolean;
  preferredActions: boolean;
  relatedInformation: boolean;

  appliesEdits: boolean;
  versionedEdits: boolean;
  /** It can ask the user to confirm a part of an edit. */
  annotations: boolean;
  preparesRename: boolean;
  watches: boolean;
  foldLimit?: number;
  symbolKind(kind: SymbolKind): SymbolKind;
  completionKind(kind: CompletionItemKind | undefined): CompletionItemKind | undefined;
}

export function capabilitiesOf({ textDocument, workspace }: ClientCapabilities, isOwnClient: boolean): Capabilities {
  const { completion, documentSymbol } = textDocument ?? {};
  // Every client knows the kinds of the protocol's first version, and one that lists any promises to bear all.
  const knowsAllSymbols = documentSymbol?.symbolKind?.valueSet !== undefined;
  const knowsAllCompletions = completion?.completionItemKind?.valueSet !== undefined;
  return {
    nestedSymbols: documentSymbol?.hierarchicalDocumentSymbolSupport === true,
    markdown: textDocument?.hover?.contentFormat?.includes("markdown") === true,
    actionLiterals: textDocument?.codeAction?.codeActionLiteralSupport !== undefined,
    resolvesEdits:
      textDocument?.codeAction?.dataSupport === true &&
      textDocument.codeAction.resolveSupport?.properties.includes("edit") === true,
    preferredActions: textDocument?.codeAction?.isPreferredSupport === true,
    relatedInformation: textDocument?.publishDiagnostics?.relatedInformation === true,

    appliesEdits: workspace?.applyEdit === true,
    versionedEdits: workspace?.workspaceEdit?.documentChanges === true,
    annotations:
      workspace?.workspaceEdit?.documentChanges === true && Boolean(workspace.workspaceEdit.changeAnnotationSupport),
    preparesRename: textDocument?.rename?.prepareSupport === true,
    snippets: completion?.completionItem?.snippetSupport === true,
    isVsCode: isOwnClient,
    asIs: completion?.completionItem?.insertTextModeSupport?.valueSet.includes(1) === true,
    watches: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    foldLimit: textDocument?.foldingRange?.rangeLimit,
    symbolKind: (kind) => (knowsAllSymbols || kind <= SymbolKind.Array ? kind : SymbolKind.Field),
    completionKind: (kind) =>
      knowsAllCompletions || !kind || kind <= CompletionItemKind.Reference ? kind : CompletionItemKind.Value,
  };
}
