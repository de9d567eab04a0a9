import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/browser";
import { activateWith } from "./extension";

export { deactivate } from "./extension";

export function activate(context: vscode.ExtensionContext): Promise<void> {
  return activateWith(context, (options) => {
    const worker = new Worker(vscode.Uri.joinPath(context.extensionUri, "dist/server-worker.js").toString(true));
    return { client: new LanguageClient("zon", "ZON", options, worker), release: () => worker.terminate() };
  });
}
