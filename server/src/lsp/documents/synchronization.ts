import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  FileChangeType,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { foldersAbove, normalizeUri } from "../../files/uris";
import { decodeSource } from "../../zon/source";
import type { Session } from "../startup/session";
import { OpenDocument } from "./open-document";

/** Keeps the session's picture of documents, files and settings up to date. */
export function handleSynchronization(session: Session): void {
  const { connection, workspace, project, publisher, closedFiles, settings, pollers, onFailure } = session;

  const close = (open: OpenDocument): void => {
    open.isClosed = true;
    open.forget();
    workspace.documents.delete(open.uri);
    settings.forget(open.uri);
    project.closed(open.fileUri);
    publisher.closed(open);
    closedFiles.closed(open.fileUri);
    session.idle.reset();
  };
  const savedFileChanged = async (open: OpenDocument): Promise<void> => {
    const bytes = open.hasUnclearLines ? await session.files.read(open.uri) : undefined;
    if (bytes) open.settle(decodeSource(bytes).text);
    open.saved = undefined;
    workspace.invalidate(open);
  };

  connection.onDidOpenTextDocument((params) => {
    const { uri, languageId, version, text } = params.textDocument;
    const earlier = session.documentOf(params);
    if (earlier) close(earlier);
    // Some set-ups attach the server to Zig sources too, only so that it hears of their saves.
    if (uri.endsWith(".zig") && languageId !== "zon") return;
    const open = new OpenDocument(TextDocument.create(uri, languageId, version, text));
    workspace.documents.set(uri, open);
    // Asked for now, the settings are there before a request needs them.
    void settings.get(uri);
    project.opened(open.fileUri, () => open.current.tree);
    closedFiles.opened(open.fileUri);
    publisher.schedule(open);
    for (const poller of pollers) poller.start();
  });

  connection.onDidChangeTextDocument((params) => {
    const open = session.documentOf(params);
    if (!open) return;
    open.update(params.contentChanges, params.textDocument.version);
    publisher.typed(open);
  });

  connection.onDidSaveTextDocument((params) => {
    const open = session.documentOf(params);
    if (open) savedFileChanged(open).catch(onFailure);
    project.tracked.changed([{ uri: normalizeUri(params.textDocument.uri), cameOrWent: false }]).catch(onFailure);
    if (!session.capabilities.watches) project.tracked.sweep().catch(onFailure);
  });

  connection.onDidCloseTextDocument((params) => {
    const open = session.documentOf(params);
    if (open) close(open);
    if (workspace.documents.size === 0 && project.roots.length === 0) for (const poller of pollers) poller.stop();
  });

  connection.onDidChangeWatchedFiles(({ changes }) => {
    const told = changes.map(({ uri, type }) => ({
      uri: normalizeUri(uri),
      cameOrWent: type !== FileChangeType.Changed,
    }));
    project.tracked.changed(told).catch(onFailure);

    const replaced = new Set(told.flatMap(({ uri, cameOrWent }) => (cameOrWent ? uri : [])));
    for (const open of workspace.documents.values()) {
      const isReplaced = [open.fileUri, ...foldersAbove(open.fileUri)].some((uri) => replaced.has(uri));
      if (isReplaced) workspace.forgetGuess(open);
      if (isReplaced || told.some(({ uri }) => uri === open.fileUri)) savedFileChanged(open).catch(onFailure);
    }
  });

  connection.onDidChangeConfiguration((params) => {
    settings.changed(params?.settings);
    session.refresh();
  });

  connection.onInitialized(() => {
    subscribe(session);
    closedFiles.restart();
    if (project.roots.length > 0) for (const poller of pollers) poller.start();
  });

  connection.onShutdown(() => {
    for (const poller of pollers) poller.stop();
    closedFiles.stop();
  });
}

function subscribe(session: Session): void {
  const { connection, client, capabilities, project, settings, onFailure } = session;
  if (client.workspace?.didChangeConfiguration?.dynamicRegistration) {
    connection.client.register(DidChangeConfigurationNotification.type, { section: "zon" }).catch(onFailure);
  }
  if (capabilities.watches) {
    // A folder that is renamed or deleted gets one event under its own name, and a manifest may list any file.
    const watchers = [{ globPattern: "**/*" }];
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(onFailure);
  }
  if (!client.workspace?.workspaceFolders) return;
  connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
    const gone = removed.map(({ uri }) => normalizeUri(uri));
    project.roots = [...project.roots.filter((root) => !gone.includes(root)), ...added.map(({ uri }) => uri)];
    settings.changed(undefined);
    session.refresh();
  });
}
