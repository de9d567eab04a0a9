#!/usr/bin/env node
// Takes the place of ZLS: it marks every file that it is given, and every file that it formats.
import { createConnection } from "vscode-languageserver/node.js";

const connection = createConnection(process.stdin, process.stdout);
const start = { line: 0, character: 0 };
const range = { start, end: start };

connection.onInitialize(() => ({ capabilities: { textDocumentSync: 1, documentFormattingProvider: true } }));
connection.onDidOpenTextDocument(({ textDocument: { uri } }) =>
  connection.sendDiagnostics({ uri, diagnostics: [{ range, severity: 2, message: "seen by ZLS" }] }),
);
connection.onDocumentFormatting(() => [{ range, newText: "// by ZLS\n" }]);
connection.listen();
