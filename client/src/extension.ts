import * as vscode from "vscode";
import { registerCommands } from "./commands";
import { registerPaste } from "./paste";
import { watchRefactoringSaves } from "./refactoring-saves";
import { type ClientFactory, ServerHandle } from "./server-handle";
import { StatusItems } from "./status-items";

let server: ServerHandle | undefined;

export async function activateWith(context: vscode.ExtensionContext, createClient: ClientFactory): Promise<void> {
  const statusItems = new StatusItems();
  server = new ServerHandle(context, createClient, (status) => statusItems.update(status));
  context.subscriptions.push(statusItems, server.output, ...registerCommands(server), ...registerPaste(server));
  context.subscriptions.push(vscode.workspace.onDidGrantWorkspaceTrust(() => server?.restart()));
  context.subscriptions.push(...watchRefactoringSaves());
  await server.start();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
