import * as vscode from "vscode";
import { type Choice, inertMessage } from "../../server/src/lsp/protocol";

export function showError(message: string): void {
  void vscode.window.showErrorMessage(inertMessage(message));
}

/** A pick shows `$(name)` as an icon, which a user's text must not become. */
export function toItem<Given extends Choice>(choice: Given): Given {
  return { ...choice, label: inertMessage(choice.label), description: inertMessage(choice.description) };
}
