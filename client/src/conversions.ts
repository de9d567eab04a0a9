// The steps that the converting commands share.

import * as vscode from "vscode";
import type { Paste } from "../../server/src/lsp/protocol";
import { type Conversion, type ConvertParams, inertMessage } from "../../server/src/lsp/protocol";
import { showError } from "./messages";
import type { ServerHandle } from "./server-handle";

export type Converted = Extract<Conversion, { text: string }>;

/** Asks the server. A refusal is shown to the user and gives undefined. */
export async function requestConversion(
  server: ServerHandle,
  method: string,
  params: object,
): Promise<Converted | undefined> {
  const result = await server.request<Conversion>(method, params);
  if ("error" in result) {
    showError(result.error);
    return undefined;
  }
  const [first, ...others] = result.warnings;
  if (first)
    void vscode.window.showWarningMessage(
      inertMessage(others.length > 0 ? `${first} (${others.length} more like it)` : first),
    );
  return result;
}

/** A range of VS Code turns into an array as JSON. */
export function plainRange({ start, end }: vscode.Range): NonNullable<ConvertParams["range"]> {
  return { start: { line: start.line, character: start.character }, end: { line: end.line, character: end.character } };
}

export function workspaceEditOf(uri: vscode.Uri, edits: Paste["edits"]): vscode.WorkspaceEdit {
  const edit = new vscode.WorkspaceEdit();
  for (const {
    range: { start, end },
    newText,
  } of edits)
    edit.replace(uri, new vscode.Range(start.line, start.character, end.line, end.character), newText);
  return edit;
}

/** Parameters for converting `text` so that the result fits in at `range`. */
export function fragmentParams(
  { document, options }: vscode.TextEditor,
  range: vscode.Range,
  text: string,
): ConvertParams {
  const line = document.lineAt(range.start.line);
  const isWholeDocument = document.getText(range).trim() === document.getText().trim();
  return {
    uri: document.uri.toString(),
    text,
    range: plainRange(range),
    indentation: isWholeDocument ? undefined : line.text.slice(0, line.firstNonWhitespaceCharacterIndex),
    lineEnding: document.eol === vscode.EndOfLine.CRLF ? "\r\n" : "\n",
    editor: { tabSize: Number(options.tabSize), insertSpaces: options.insertSpaces !== false },
  };
}

/** Converts for every range, and replaces all of them in one undo step or none. */
export async function replaceRanges(
  editor: vscode.TextEditor,
  ranges: readonly vscode.Range[],
  convert: (range: vscode.Range) => Promise<Converted | undefined>,
): Promise<void> {
  const { version } = editor.document;
  const results: Converted[] = [];
  for (const range of ranges) {
    const result = await convert(range);
    if (!result) return;
    results.push(result);
  }
  if (!(await mayDropComments(results.reduce((sum, { droppedComments }) => sum + droppedComments, 0)))) return;
  const isApplied =
    editor.document.version === version &&
    (await editor.edit((builder) => {
      for (const [index, range] of ranges.entries()) builder.replace(range, results[index].text);
    }));
  if (!isApplied) showError("The document has changed or is read-only, so nothing was replaced.");
}

async function mayDropComments(count: number): Promise<boolean> {
  if (count === 0) return true;
  const choice = "Drop Comments";
  const question = `This removes ${count === 1 ? "1 comment" : `${count} comments`}. Go on?`;
  return (await vscode.window.showWarningMessage(question, { modal: true }, choice)) === choice;
}

/** The range without the whitespace at its ends, which stays where it is. */
export function trimmed(document: vscode.TextDocument, range: vscode.Range): vscode.Range {
  const text = document.getText(range);
  const start = document.offsetAt(range.start);
  // Spaces at the end of a `\\` line are part of the string.
  const end = text.length - (/\r?\n\s*$/.exec(text.slice(text.trimEnd().length))?.[0].length ?? 0);
  const from = Math.min(text.length - text.trimStart().length, end);
  return new vscode.Range(document.positionAt(start + from), document.positionAt(start + end));
}
