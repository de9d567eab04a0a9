import * as vscode from "vscode";
import { inertMessage, type Status } from "../../server/src/lsp/protocol";

/** The language status items for the active document: why formatting was skipped, and its Zig type. */
export class StatusItems implements vscode.Disposable {
  private readonly byUri = new Map<string, Status>();
  private readonly items = new Map<string, vscode.LanguageStatusItem>();
  private readonly listeners = [
    vscode.window.onDidChangeActiveTextEditor(() => this.render()),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => this.byUri.delete(uri.toString())),
  ];

  update(status: Status): void {
    this.byUri.set(status.uri, status);
    this.render();
  }

  dispose(): void {
    for (const disposable of [...this.listeners, ...this.items.values()]) disposable.dispose();
  }

  private render(): void {
    const { formatSkipped, type } = this.byUri.get(vscode.window.activeTextEditor?.document.uri.toString() ?? "") ?? {};
    this.show(
      "zon.formatting",
      formatSkipped === undefined
        ? undefined
        : {
            name: "ZON formatting",
            text: "Formatting skipped",
            detail: inertMessage(formatSkipped),
            severity: vscode.LanguageStatusSeverity.Warning,
            command: { title: "Show Problems", command: "workbench.actions.view.problems" },
          },
    );
    this.show(
      "zon.type",
      type && {
        name: "ZON type",
        text: inertMessage(`Type: ${type.name}`),
        detail: inertMessage(`linked through ${type.via}`),
      },
    );
  }

  /** An item cannot be hidden, so it exists only while it has something to say. */
  private show(id: string, content: Partial<vscode.LanguageStatusItem> | undefined): void {
    if (!content) {
      this.items.get(id)?.dispose();
      this.items.delete(id);
      return;
    }
    const item = this.items.get(id) ?? vscode.languages.createLanguageStatusItem(id, { language: "zon" });
    this.items.set(id, Object.assign(item, content));
  }
}
