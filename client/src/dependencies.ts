// The editor's part in the server's commands for dependencies: progress, cancelling and lists to pick from.

import * as vscode from "vscode";
import { type BaseLanguageClient, ExecuteCommandRequest, WorkDoneProgress } from "vscode-languageclient";
import type { PickParams, Status } from "../../server/src/lsp/protocol";
import { DependencyCommand, inertMessage, Method } from "../../server/src/lsp/protocol";
import { showError, toItem } from "./messages";

const MANIFEST = "build.zig.zon";
let lastToken = 0;

export async function executeWithProgress(client: BaseLanguageClient, command: string, args: unknown[]): Promise<void> {
  const options = { location: vscode.ProgressLocation.Notification, title: "ZON", cancellable: true };
  await vscode.window.withProgress(options, async (progress, token) => {
    const workDoneToken = `zon-${++lastToken}`;
    const listener = client.onProgress(WorkDoneProgress.type, workDoneToken, ({ message }) =>
      progress.report({ message }),
    );
    try {
      await client.sendRequest(ExecuteCommandRequest.type, { command, arguments: args, workDoneToken }, token);
    } finally {
      listener.dispose();
    }
  });
}

export function answerPicks(client: BaseLanguageClient): void {
  client.onRequest(Method.pick, async ({ title, choices, takesMany }: PickParams): Promise<number[]> => {
    const items = choices.map((choice, index) => ({ ...toItem(choice), index }));
    const picked = await vscode.window.showQuickPick(items, {
      title: inertMessage(title),
      canPickMany: takesMany,
      ignoreFocusOut: true,
    });
    return [picked ?? []].flat().map(({ index }) => index);
  });
}

/** For the nearest manifest from the active file up, or else that of the first workspace folder. */
export async function checkDependencies(client: BaseLanguageClient): Promise<void> {
  const active = vscode.window.activeTextEditor?.document.uri;
  const folders: vscode.Uri[] = [];
  for (
    let folder = active?.scheme === "file" ? active : undefined;
    folder && folder.path !== vscode.Uri.joinPath(folder, "..").path;
  ) {
    folder = vscode.Uri.joinPath(folder, "..");
    folders.push(folder);
  }
  for (const folder of [...folders, ...(vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri)]) {
    const document = await vscode.workspace
      .openTextDocument(vscode.Uri.joinPath(folder, MANIFEST))
      .then(undefined, () => undefined);
    if (!document) continue;
    await vscode.window.showTextDocument(document);
    return executeWithProgress(client, DependencyCommand.outdated, [document.uri.toString()]);
  }
  showError(`There is no ${MANIFEST} here.`);
}

/** For the status item. The server only works on a manifest that is open. */
export async function fetchDependency(
  client: BaseLanguageClient,
  { name, manifest }: Required<Status>["toFetch"],
): Promise<void> {
  const { uri } = await vscode.workspace.openTextDocument(vscode.Uri.parse(manifest));
  await executeWithProgress(client, DependencyCommand.fetch, [uri.toString(), name]);
}
