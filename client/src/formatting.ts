// VS Code merges 1,000 or more edits of a formatter into one, which loses cursors and folds. So once it has applied
// many edits, we put those back.

import * as vscode from "vscode";
import type { BaseLanguageClient, Middleware } from "vscode-languageclient";
import { type FormatParams, type Formatted, Method } from "../../server/src/lsp/protocol";
import { isSavedByRefactoring } from "./refactoring-saves";

let pendingRestore: vscode.Disposable | undefined;

export function formattingMiddleware(clientOf: () => BaseLanguageClient): Middleware {
  return {
    provideDocumentFormattingEdits: (document, options, token) => format(clientOf(), document, options, token),
    provideDocumentRangeFormattingEdits: (document, range, options, token) =>
      format(clientOf(), document, options, token, [range]),
    provideDocumentRangesFormattingEdits: (document, ranges, options, token) =>
      format(clientOf(), document, options, token, ranges),
  };
}

async function format(
  client: BaseLanguageClient,
  document: vscode.TextDocument,
  { tabSize, insertSpaces }: vscode.FormattingOptions,
  token: vscode.CancellationToken,
  ranges?: vscode.Range[],
): Promise<vscode.TextEdit[] | undefined> {
  if (isSavedByRefactoring(document)) return undefined;
  const { version } = document;
  const editors = vscode.window.visibleTextEditors.filter((editor) => editor.document === document);
  // A fold on the screen begins where a visible range ends.
  const views = editors.map(({ selections, visibleRanges }) => [
    ...visibleRanges.flatMap(({ start, end }) => [start, end]),
    ...selections.flatMap(({ anchor, active }) => [anchor, active]),
  ]);
  const cursorCounts = editors.map(({ selections }) => selections.length);
  const { asPosition, asRange } = client.code2ProtocolConverter;
  const params: FormatParams = {
    textDocument: { uri: document.uri.toString() },
    options: { tabSize, insertSpaces },
    ranges: ranges?.map((range) => asRange(range)),
    keep: views.flat().map((position) => asPosition(position)),
  };
  const result = await client.sendRequest<Formatted | null>(Method.format, params, token);
  if (!result || token.isCancellationRequested || document.version !== version) return undefined;
  const edits = result.edits.map((edit) => client.protocol2CodeConverter.asTextEdit(edit));
  const { after } = result;
  if (!after || editors.length === 0) return edits;
  // Whoever asked may not apply the edits, so the next change counts only if it gives their result.
  pendingRestore?.dispose();
  pendingRestore = vscode.workspace.onDidChangeTextDocument(async (event) => {
    if (event.document !== document || event.contentChanges.length === 0) return;
    pendingRestore?.dispose();
    const isFormatted = document.offsetAt(new vscode.Position(document.lineCount, 0)) === after.length;
    if (!isFormatted || (event.contentChanges.length === 1 && event.contentChanges[0].rangeLength < 2)) return;
    const kept = after.kept.map(({ line, character }) => new vscode.Position(line, character));
    for (const [index, editor] of editors.entries()) {
      const own = kept.splice(0, views[index].length);
      const selections = own.splice(-2 * cursorCounts[index]);
      await restoreFolds(editor, own);
      if (document.version !== version + 1) return;
      restoreSelections(editor, selections);
      await scrollTo(editor, own[0].line);
    }
  });
  return edits;
}

/** `visible` are the ends of the ranges that were on screen. A fold began where one of them ended, but for the last. */
async function restoreFolds(editor: vscode.TextEditor, visible: readonly vscode.Position[]): Promise<void> {
  const selectionLines = visible.slice(0, -1).flatMap(({ line }, index) => (index % 2 === 1 ? line : []));
  if (selectionLines.length > 0 && editor === vscode.window.activeTextEditor)
    await vscode.commands.executeCommand("editor.fold", { selectionLines, levels: 1, direction: "down" });
}

function restoreSelections(editor: vscode.TextEditor, ends: readonly vscode.Position[]): void {
  const wanted = ends.flatMap((anchor, index) =>
    index % 2 === 0 ? new vscode.Selection(anchor, ends[index + 1]) : [],
  );
  editor.selections = wanted;
}

async function scrollTo(editor: vscode.TextEditor, line: number): Promise<void> {
  const distance = line - (editor.visibleRanges[0]?.start.line ?? line);
  if (distance === 0) return;
  // Only this command scrolls to the very line, and only in the active editor.
  if (editor !== vscode.window.activeTextEditor)
    editor.revealRange(new vscode.Range(line, 0, line, 0), vscode.TextEditorRevealType.AtTop);
  else
    await vscode.commands.executeCommand("editorScroll", {
      to: distance > 0 ? "down" : "up",
      by: "line",
      value: Math.abs(distance),
    });
}
