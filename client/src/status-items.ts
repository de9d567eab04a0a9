import * as vscode from "vscode";
import { FETCH_PROGRAM, inertMessage, type Status } from "../../server/src/lsp/protocol";

/** The language status items for the active document: its type, its style, and why formatting was skipped. */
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
    const { uri, formatSkipped, type, link, unchecked, toFetch, program, style } =
      this.byUri.get(vscode.window.activeTextEditor?.document.uri.toString() ?? "") ?? {};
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
      link === undefined
        ? undefined
        : {
            name: "ZON type",
            text: inertMessage(type ? `Type: ${type.name}` : "No type"),
            detail: inertMessage(link),
            command: { title: "Link...", tooltip: "ZON: Link to Zig Type...", command: "zon.linkToZigType" },
          },
    );
    this.show(
      "zon.dependency",
      toFetch && {
        name: "ZON dependency",
        text: inertMessage(`Not fetched: ${toFetch.name}`),
        detail: "it may have this file's type",
        command: {
          title: "Fetch",
          tooltip: "Run zig build --fetch",
          command: "zon.fetchDependency",
          arguments: [toFetch],
        },
      },
    );
    this.show(
      "zon.program",
      program && {
        name: "ZON program",
        text: inertMessage(`${program.commit ? "Program" : "Not fetched"}: ${program.name}`),
        detail: program.commit ? `at ${program.commit.slice(0, 12)}` : "it has this file's type",
        command: { title: program.commit ? "Fetch again" : "Fetch", command: FETCH_PROGRAM, arguments: [uri] },
      },
    );
    this.show(
      "zon.unchecked",
      unchecked === undefined
        ? undefined
        : { name: "ZON values not checked", text: "Not checked", detail: inertMessage(unchecked) },
    );
    this.show(
      "zon.style",
      style && {
        name: "ZON style",
        text: `Style: ${style.name}`,
        detail: style.source,
        command: { title: "Choose...", tooltip: "ZON: Choose Format Style...", command: "zon.chooseFormatStyle" },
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
