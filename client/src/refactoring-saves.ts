// VS Code saves all files of a refactoring at once. An edit on that save would change more than the refactoring names,
// and would split its undo, so that save is neither formatted nor fixed.
import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient";

/** The save follows the edit at once. Any later one is the user's own. */
const SAVE_DELAY_MS = 10_000;

/** The files of the last refactoring that are not saved yet, each with the change that it got. */
const unsaved = new Map<string, { version: number; time: number } | undefined>();

function noteFiles(edit: vscode.WorkspaceEdit | null | undefined): void {
  unsaved.clear();
  const isSaved = vscode.workspace.getConfiguration("files.refactoring").get("autoSave") !== false;
  if (edit && edit.size > 1 && isSaved) for (const [uri] of edit.entries()) unsaved.set(uri.toString(), undefined);
}

export function isSavedByRefactoring({ uri, version }: vscode.TextDocument): boolean {
  const change = unsaved.get(uri.toString());
  const changed = [...unsaved.values()].filter(Boolean).length;
  return changed > 1 && change?.version === version && Date.now() - change.time < SAVE_DELAY_MS;
}

export const refactoringMiddleware: Middleware = {
  async provideRenameEdits(document, position, name, token, next) {
    const edit = await next(document, position, name, token);
    noteFiles(edit);
    return edit;
  },
  async resolveCodeAction(action, token, next) {
    const resolved = await next(action, token);
    if (resolved?.edit) noteFiles(resolved.edit);
    return resolved;
  },
  provideCodeActions: (document, range, context, token, next) =>
    context.only?.value.startsWith("source") && isSavedByRefactoring(document)
      ? []
      : next(document, range, context, token),
};

export function watchRefactoringSaves(): vscode.Disposable[] {
  return [
    vscode.workspace.onDidChangeTextDocument(({ document: { uri, version }, contentChanges }) => {
      const key = uri.toString();
      if (contentChanges.length > 0 && unsaved.has(key) && !unsaved.get(key))
        unsaved.set(key, { version, time: Date.now() });
    }),
    vscode.workspace.onDidSaveTextDocument(({ uri }) => {
      const change = unsaved.get(uri.toString());
      if (change) change.time = 0;
    }),
  ];
}
