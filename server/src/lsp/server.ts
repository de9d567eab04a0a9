import { type Connection, type ServerCapabilities, TextDocumentSyncKind } from "vscode-languageserver";
import { version } from "../../../package.json";
import { FIX_ALL, QUICK_FIX, REFACTOR } from "../features/code-actions";
import { handleCommands } from "./commands";
import { handleFormatting } from "./formatting";
import type { Host } from "./host";
import { handleLanguageFeatures } from "./language-features";
import { Session } from "./session";
import { handleSynchronization } from "./synchronization";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: { includeText: false } },
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  selectionRangeProvider: true,
  documentLinkProvider: { resolveProvider: false },
  hoverProvider: true,
  definitionProvider: true,
  completionProvider: { triggerCharacters: [".", '"', "/"] },
  codeActionProvider: { codeActionKinds: [QUICK_FIX, REFACTOR, FIX_ALL] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

export function startServer(connection: Connection, host: Host): void {
  connection.onInitialize((params) => {
    const session = new Session(connection, host, params);
    handleSynchronization(session);
    handleFormatting(session);
    handleLanguageFeatures(session);
    handleCommands(session);
    return { capabilities: CAPABILITIES, serverInfo: { name: "zon", version } };
  });
  connection.listen();
}
