import {
  type BaseLanguageClient,
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  State,
  TextDocumentSyncKind,
} from "vscode-languageclient";

/** Without the Zig extension, a Zig file is plain text. */
const documentSelector = ["zig", "plaintext"].map((language) => ({ language, pattern: "**/*.zig" }));

/** Lets the server see unsaved Zig. Only synchronization is registered, so all features in Zig files stay with ZLS. */
export function sendZigDocuments(client: BaseLanguageClient): void {
  const registration = {
    id: "zon.zigDocuments",
    registerOptions: { documentSelector, syncKind: TextDocumentSyncKind.Incremental },
  } as const;
  client.onDidChangeState(({ newState }) => {
    if (newState !== State.Running) return;
    client.getFeature(DidOpenTextDocumentNotification.method).register(registration);
    client.getFeature(DidChangeTextDocumentNotification.method).register(registration);
    client.getFeature(DidCloseTextDocumentNotification.method).register(registration);
  });
}
