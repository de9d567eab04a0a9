// VS Code narrows a formatter's edits down to single gaps, and merges 1,000 or more into one, which loses cursors and
// folds. So the server joins many edits around those, and we apply them through the editor, which leaves them as they are.

import * as vscode from "vscode";
import type { BaseLanguageClient, Middleware } from "vscode-languageclient";
import type { FormatParams, Formatted } from "../../server/src/lsp/protocol";
import { Method } from "../../server/src/lsp/protocol";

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
  const editor = editors.find((one) => one === vscode.window.activeTextEditor) ?? editors[0];
  if (!result.kept || !editor) return edits;
  const applying = editor.edit((builder) => {
    // Unlike a replacement, an insertion moves a cursor along.
    for (const { range, newText } of edits)
      range.isEmpty ? builder.insert(range.start, newText) : builder.replace(range, newText);
  });
  const kept = result.kept.map(({ line, character }) => new vscode.Position(line, character));
  // The editor takes the edit first and our answer next. Waiting here would let the change cancel us, and with us the save.
  void applying.then(async (isApplied) => {
    for (const [index, one] of isApplied && document.version === version + 1 ? editors.entries() : []) {
      const own = kept.splice(0, views[index].length);
      restoreSelections(one, own.slice(-2 * cursorCounts[index]));
      await scrollTo(one, own[0].line);
    }
  });
  return undefined;
}

/** The editor has moved nearly all by itself, but for those among hundreds of cursors, or behind replaced tabs. */
function restoreSelections(editor: vscode.TextEditor, ends: readonly vscode.Position[]): void {
  const wanted = ends.flatMap((anchor, index) =>
    index % 2 === 0 ? new vscode.Selection(anchor, ends[index + 1]) : [],
  );
  if (!wanted.every((selection, index) => editor.selections[index]?.isEqual(selection))) editor.selections = wanted;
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
