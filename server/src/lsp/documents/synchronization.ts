import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  FileChangeType,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { fileName, foldersAbove, normalizeUri } from "../../files/uris";
import { decodeSource } from "../../zon/source";
import type { Session } from "../startup/session";
import { OpenDocument } from "./open-document";
import { SavedState } from "./saved-state";

/** Keeps the session's picture of documents, files and settings up to date. */
export function handleSynchronization(session: Session): void {
  const { connection, workspace, host, publisher, closedFiles, settings, pollers, onFailure } = session;
  const anyDocumentOf = (params: { textDocument: { uri: string } }): OpenDocument | undefined =>
    workspace.anyDocumentAt(params.textDocument.uri);
  const close = (open: OpenDocument): void => {
    open.isClosed = true;
    open.forget();
    host.setOverlay(open.fileUri, undefined);
    session.idle.reset();
    if (workspace.zigDocuments.delete(open.uri)) return;
    workspace.documents.delete(open.uri);
    if (workspace.documents.size === 0) workspace.styles.clear();
    settings.forget(open.uri);
    publisher.closed(open);
    // Saving an untitled document opens its file before it closes the document.
    const successor = [...workspace.documents.values()].find(({ fileUri }) => fileUri === open.fileUri);
    if (successor) {
      host.setOverlay(successor.fileUri, successor.overlay);
      workspace.invalidate(successor);
    } else closedFiles.closed(open.fileUri);
  };
  const savedFileChanged = async (open: OpenDocument): Promise<void> => {
    const bytes = open.hasUnclearLines ? await session.files.read(open.uri) : undefined;
    if (bytes && !open.isClosed) {
      open.adoptSavedText(decodeSource(bytes).text);
      host.setOverlay(open.fileUri, open.overlay);
    }
    open.saved.fileChanged();
    if (workspace.documents.has(open.uri)) workspace.invalidate(open);
  };

  connection.onDidOpenTextDocument((params) => {
    const { uri, languageId, version, text } = params.textDocument;
    const earlier = anyDocumentOf(params);
    if (earlier) close(earlier);
    const saved = new SavedState(session.files, session.isOnDisk(uri));
    const open = new OpenDocument(TextDocument.create(uri, languageId, version, text), saved, host.roots[0]);
    host.setOverlay(open.fileUri, open.overlay);
    if (fileName(uri).endsWith(".zig") && languageId !== "zon") {
      workspace.zigDocuments.set(uri, open);
      return;
    }
    workspace.documents.set(uri, open);
    // Asked for now, the settings are there before a request needs them.
    void settings.get(uri);
    closedFiles.opened(open.fileUri);
    publisher.schedule(open);
    for (const poller of pollers) poller.start();
  });

  connection.onDidChangeTextDocument((params) => {
    const open = anyDocumentOf(params);
    if (!open) return;
    open.update(params.contentChanges, params.textDocument.version);
    closedFiles.typed();
    session.unsavedEdits?.changed(open);
    host.setOverlay(open.fileUri, open.overlay);
    if (workspace.documents.has(open.uri)) publisher.typed(open);
  });

  connection.onDidSaveTextDocument((params) => {
    const open = anyDocumentOf(params);
    if (open) savedFileChanged(open).catch(onFailure);
    host.filesChanged([{ uri: normalizeUri(params.textDocument.uri), cameOrWent: false }]).catch(onFailure);
    if (!session.capabilities.watches) host.poll().catch(onFailure);
  });

  connection.onDidCloseTextDocument((params) => {
    const open = anyDocumentOf(params);
    if (open) close(open);
    if (workspace.documents.size === 0 && host.roots.length === 0) for (const poller of pollers) poller.stop();
  });

  connection.onDidChangeWatchedFiles(({ changes }) => {
    const told = changes.map(({ uri, type }) => ({
      uri: normalizeUri(uri),
      cameOrWent: type !== FileChangeType.Changed,
    }));
    host.filesChanged(told).catch(onFailure);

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
    if (host.roots.length > 0) for (const poller of pollers) poller.start();
  });

  connection.onShutdown(() => {
    for (const poller of pollers) poller.stop();
    closedFiles.stop();
  });
}

function subscribe(session: Session): void {
  const { connection, client, capabilities, host, settings, onFailure } = session;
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
    host.roots = [...host.roots.filter((root) => !gone.includes(root)), ...added.map(({ uri }) => uri)];
    settings.changed(undefined);
    session.refresh();
  });
}
