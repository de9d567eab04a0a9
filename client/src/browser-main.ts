import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/browser";
import { activateWith } from "./extension";

export { deactivate } from "./extension";

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const script = await workerScript(vscode.Uri.joinPath(context.extensionUri, "dist/server-worker.js"));
  await activateWith(context, (options) => {
    const worker = new Worker(script);
    return { client: new LanguageClient("zon", "ZON", options, worker), release: () => worker.terminate() };
  });
}

/** VS Code starts no worker from the files of an extension on a remote machine, but it does from a copy. */
async function workerScript(uri: vscode.Uri): Promise<string> {
  if (uri.scheme !== "vscode-remote") return uri.toString(true);
  const source = new TextDecoder().decode(await vscode.workspace.fs.readFile(uri));
  return URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
}
