import {
  type Connection,
  type ConnectionOptions,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { version } from "../../../../package.json";
import { FIX_ALL, QUICK_FIX, REFACTOR } from "../../features/code-actions";
import { handleSynchronization } from "../documents/synchronization";
import { DependencyCommand, FETCH_PROGRAM } from "../protocol";
import { handleChoices } from "../requests/choices";
import { APPLY_EDIT, handleCodeActions } from "../requests/code-actions";
import { handleCommands } from "../requests/commands";
import { handleFormatting } from "../requests/formatting";
import { handleLanguageFeatures } from "../requests/language-features";
import { handleMoves } from "../requests/moves";
import { handleRename } from "../requests/rename";
import { Lifecycle } from "./lifecycle";
import type { Platform } from "./platform";
import { Session } from "./session";

const ANY_FILE = { filters: [{ pattern: { glob: "**" } }] };

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: { includeText: false } },
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  foldingRangeProvider: true,
  selectionRangeProvider: true,
  documentLinkProvider: { resolveProvider: false },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  colorProvider: true,
  completionProvider: { triggerCharacters: [".", '"', "/"] },
  codeActionProvider: { codeActionKinds: [QUICK_FIX, REFACTOR, FIX_ALL], resolveProvider: true },
  workspace: {
    workspaceFolders: { supported: true, changeNotifications: true },
    fileOperations: { willRename: ANY_FILE, didRename: ANY_FILE },
  },
};

export function startServer(connect: (options: ConnectionOptions) => Connection, platform: Platform): void {
  const lifecycle = new Lifecycle();
  const connection = connect({ messageStrategy: lifecycle });
  lifecycle.answerOn(connection);
  connection.onInitialize((params) => {
    const session = new Session(connection, platform, params);
    handleSynchronization(session);
    handleFormatting(session);
    handleLanguageFeatures(session);
    handleCodeActions(session);
    handleRename(session);
    handleMoves(session);
    handleCommands(session);
    handleChoices(session);
    // A client that takes no action literals gets commands, and may not be told of kinds.
    const { actionLiterals, preparesRename } = session.capabilities;
    const commands = [
      ...(actionLiterals ? [] : [APPLY_EDIT]),
      ...(session.scratch ? [...Object.values(DependencyCommand), FETCH_PROGRAM] : []),
    ];
    return {
      capabilities: {
        ...CAPABILITIES,
        renameProvider: preparesRename ? { prepareProvider: true } : true,
        ...(!actionLiterals && { codeActionProvider: true }),
        // Our client sends several ranges by `zon/format`.
        ...(session.clientPicks && { documentRangeFormattingProvider: { rangesSupport: true } }),
        ...(commands.length > 0 && { executeCommandProvider: { commands, workDoneProgress: true } }),
      },
      serverInfo: { name: "zon", version },
    };
  });
  connection.listen();
}
