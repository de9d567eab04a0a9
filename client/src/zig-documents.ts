import {
  type BaseLanguageClient,
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  ReferencesRequest,
  State,
  TextDocumentSyncKind,
} from "vscode-languageclient";

/** Without the Zig extension, a Zig file is plain text. */
const documentSelector = ["zig", "plaintext"].map((language) => ({ language, pattern: "**/*.zig" }));

/** Lets the server see unsaved Zig, and add the places in ZON to Find References. All else in Zig files stays with ZLS. */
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
    client.getFeature(ReferencesRequest.method).register(registration);
  });
}
