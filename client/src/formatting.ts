// VS Code narrows a formatter's edits down to single gaps, and merges 1,000 or more into one, which loses cursors and
// folds. So the server joins many edits around those, and we apply them through the editor, which leaves them as they are.

import * as vscode from "vscode";
import type { BaseLanguageClient, Middleware } from "vscode-languageclient";
import type { FormatParams, Formatted } from "../../server/src/lsp/protocol";
import { Method } from "../../server/src/lsp/protocol";

/** An edit at a cursor takes two operations, and the editor merges 1,000 of those. */
const EDITS_AT_ONCE = 499;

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
  const tracked = editors.flatMap(({ selections, visibleRanges }) => [...selections, ...visibleRanges]);
  const { asPosition, asRange } = client.code2ProtocolConverter;
  const params: FormatParams = {
    textDocument: { uri: document.uri.toString() },
    options: { tabSize, insertSpaces },
    ranges: ranges?.map((range) => asRange(range)),
    keep: tracked.flatMap(({ start, end }) => [asPosition(start), asPosition(end)]),
  };
  const result = await client.sendRequest<Formatted | null>(Method.format, params, token);
  if (!result || token.isCancellationRequested || document.version !== version) return undefined;
  const edits = result.edits.map((edit) => client.protocol2CodeConverter.asTextEdit(edit));
  const editor = editors.find((one) => one === vscode.window.activeTextEditor) ?? editors[0];
  if (!result.isJoined || !editor) return edits;
  await applyInEditor(
    editor,
    edits,
    editors.flatMap(({ selections }) => selections),
  );
  return undefined;
}

async function applyInEditor(
  editor: vscode.TextEditor,
  edits: vscode.TextEdit[],
  selections: vscode.Selection[],
): Promise<void> {
  const top = editor.visibleRanges[0]?.start ?? new vscode.Position(0, 0);
  const cursorLines = new Set(selections.flatMap(({ start, end }) => [start.line, end.line]));
  // From the end, so that the positions of the others stay right.
  for (let end = edits.length, { version } = editor.document; end > 0; end -= EDITS_AT_ONCE, version++) {
    const some = edits.slice(Math.max(end - EDITS_AT_ONCE, 0), end);
    const isApplied =
      editor.document.version === version &&
      (await editor.edit(
        (builder) => {
          for (const { range, newText } of some) {
            // A replacement would widen a cursor at its end into a selection.
            if (!cursorLines.has(range.end.line)) builder.replace(range, newText);
            else {
              builder.insert(range.start, newText);
              if (!range.isEmpty) builder.delete(range);
            }
          }
        },
        { undoStopBefore: end === edits.length, undoStopAfter: end <= EDITS_AT_ONCE },
      ));
    if (!isApplied) return;
  }
  const above = edits.filter(({ range }) => range.end.isBeforeOrEqual(top));
  await scrollTo(
    editor,
    above.reduce(
      (line, { range, newText }) => line + newText.split("\n").length - 1 - (range.end.line - range.start.line),
      top.line,
    ),
  );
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
