// The commands that ask the user to choose a type or a style.

import * as vscode from "vscode";
import type { TextEdit } from "vscode-languageclient";
import { type Choice, FETCH_PROGRAM, Method, type StyleChoices, type TypeChoices } from "../../server/src/lsp/protocol";
import { workspaceEditOf } from "./conversions";
import { showError, toItem } from "./messages";
import type { ServerHandle } from "./server-handle";

const PREVIEW_SCHEME = "zon-preview";

export async function linkToZigType(server: ServerHandle, editor: vscode.TextEditor): Promise<void> {
  const { document } = editor;
  const { version } = document;
  const textDocument = { uri: document.uri.toString() };
  const answer = server.request<TypeChoices | null>(Method.typeChoices, { textDocument });
  const found = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: "Reading Zig types" },
    () => answer,
  );
  if (!found) return showError("Only a saved ZON file that holds data can be linked to a type.");
  const options = { placeHolder: "The Zig type of this file, best fit first", matchOnDescription: true };
  const items: (Choice & { edits?: TextEdit[] })[] = found.choices.map(toItem);
  // The last choice turns checking off.
  items.splice(-1, 0, { label: "A program...", description: "by its Git address or its folder" });
  const picked = await vscode.window.showQuickPick(items, options);
  const link = picked && !picked.edits && (await askForProgram());
  const edits = link
    ? await server.request<TextEdit[] | null>(Method.linkEdits, { textDocument, link })
    : picked?.edits;
  if (!edits) return;
  if (document.version !== version || !(await vscode.workspace.applyEdit(workspaceEditOf(document.uri, edits))))
    return showError("The document has changed or is read-only, so no link was written.");
  // Where the server may not fetch, it has no such command, and the warning on the link says what to do.
  if (link && (await vscode.commands.getCommands()).includes(FETCH_PROGRAM))
    await vscode.commands.executeCommand(FETCH_PROGRAM, textDocument.uri);
}

async function askForProgram(): Promise<string | undefined> {
  const typed = await vscode.window.showInputBox({
    prompt: "The Git address or the folder of the program that reads this file. Add #TAG for your version.",
    placeHolder: "https://example.com/me/app#v1.2.0",
    ignoreFocusOut: true,
  });
  return typed?.trim();
}

export async function chooseFormatStyle(server: ServerHandle, { document }: vscode.TextEditor): Promise<void> {
  const found = await server.request<StyleChoices>(Method.styleChoices, {
    textDocument: { uri: document.uri.toString() },
  });
  if ("error" in found) return showError(found.error);
  let [shown] = found.choices;
  // The query marks it as a view of a file, which belongs to no project.
  const previewUri = vscode.Uri.from({ scheme: PREVIEW_SCHEME, path: "/Preview.zon", query: String(Date.now()) });
  const changes = new vscode.EventEmitter<vscode.Uri>();
  const provider = vscode.workspace.registerTextDocumentContentProvider(PREVIEW_SCHEME, {
    onDidChange: changes.event,
    provideTextDocumentContent: () => shown.preview,
  });
  try {
    await vscode.window.showTextDocument(previewUri, {
      viewColumn: vscode.ViewColumn.Beside,
      preserveFocus: true,
      preview: true,
    });
    const picked = await vscode.window.showQuickPick(found.choices.map(toItem), {
      placeHolder: "The project's format style; the preview shows this file in it",
      onDidSelectItem: (item) => {
        shown = item as typeof shown;
        changes.fire(previewUri);
      },
    });
    if (picked) await writeWhole(vscode.Uri.parse(found.uri), found.text, picked.config);
  } finally {
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    await vscode.window.tabGroups.close(
      tabs.filter(({ input }) => input instanceof vscode.TabInputText && input.uri.scheme === PREVIEW_SCHEME),
    );
    provider.dispose();
    changes.dispose();
  }
}

/** Through the editor, and only if the file still holds `before`. Without that, it must not exist. */
async function writeWhole(uri: vscode.Uri, before: string | undefined, text: string): Promise<void> {
  const open = before === undefined ? undefined : await vscode.workspace.openTextDocument(uri);
  if (open && open.getText().replaceAll("\r", "") !== before?.replaceAll("\r", ""))
    return showError("The style file was changed meanwhile, so it was left as it is.");
  const edit = new vscode.WorkspaceEdit();
  if (open) edit.replace(uri, open.validateRange(new vscode.Range(0, 0, open.lineCount, 0)), text);
  else edit.createFile(uri, { contents: new TextEncoder().encode(text) });
  if (!(await vscode.workspace.applyEdit(edit)) || (open?.isDirty && !(await open.save())))
    showError("The style file could not be written.");
}
