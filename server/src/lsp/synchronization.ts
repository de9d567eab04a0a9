import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  FileChangeType,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { normalizeUri } from "../files/uris";
import { OpenDocument } from "./open-document";
import type { Session } from "./session";

/** Keeps the session's picture of documents, files and settings up to date. */
export function handleSynchronization(session: Session): void {
  const { connection, workspace, publisher, settings, poller } = session;

  const close = (open: OpenDocument): void => {
    open.isClosed = true;
    open.search = undefined;
    workspace.documents.delete(open.uri);
    settings.forget(open.uri);
    publisher.closed(open);
  };
  const savedFileChanged = (open: OpenDocument): void => {
    open.saved = undefined;
    workspace.outdate(open);
  };

  connection.onDidOpenTextDocument((params) => {
    const { uri, languageId, version, text } = params.textDocument;
    const earlier = session.documentOf(params);
    if (earlier) close(earlier);
    // Some set-ups attach the server to Zig sources too, only so that it hears of their saves.
    if (uri.endsWith(".zig") && languageId !== "zon") return;
    const open = new OpenDocument(TextDocument.create(uri, languageId, version, text));
    workspace.documents.set(uri, open);
    publisher.schedule(open);
    poller.start();
  });

  connection.onDidChangeTextDocument((params) => {
    const open = session.documentOf(params);
    if (!open) return;
    open.update(params.contentChanges, params.textDocument.version);
    publisher.typed(open);
  });

  connection.onDidSaveTextDocument((params) => {
    const open = session.documentOf(params);
    if (open) savedFileChanged(open);
    workspace.refreshIfChanged().catch(session.onFailure);
  });

  connection.onDidCloseTextDocument((params) => {
    const open = session.documentOf(params);
    if (open) close(open);
    if (workspace.documents.size > 0) return;
    poller.stop();
    workspace.refresh();
  });

  connection.onDidChangeWatchedFiles(({ changes }) => {
    const changed = new Set(changes.map(({ uri }) => normalizeUri(uri)));
    for (const open of workspace.documents.values()) if (changed.has(normalizeUri(open.uri))) savedFileChanged(open);
    // Not every file system gives a folder a new stamp when its entries change.
    const isNewSource = changes.some(
      ({ uri, type }) => type === FileChangeType.Created && uri.endsWith(".zig") && !uri.startsWith("file:"),
    );
    if (isNewSource) workspace.refresh();
    else workspace.refreshIfChanged().catch(session.onFailure);
  });

  connection.onDidChangeConfiguration((params) => {
    settings.changed(params?.settings);
    workspace.refresh();
  });

  connection.onInitialized(() => subscribe(session));
}

function subscribe({ connection, client, clientWatches, workspace, settings, onFailure }: Session): void {
  if (client.workspace?.didChangeConfiguration?.dynamicRegistration) {
    connection.client.register(DidChangeConfigurationNotification.type, { section: "zon" }).catch(onFailure);
  }
  if (clientWatches) {
    const watchers = [{ globPattern: "**/*.zig" }, { globPattern: "**/*.zon" }];
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(onFailure);
  }
  if (!client.workspace?.workspaceFolders) return;
  connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
    const gone = removed.map(({ uri }) => normalizeUri(uri));
    workspace.roots = [
      ...workspace.roots.filter((root) => !gone.includes(root)),
      ...added.map(({ uri }) => normalizeUri(uri)),
    ];
    settings.changed(undefined);
    workspace.refresh();
  });
}
