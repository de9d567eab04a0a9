// F2 through the protocol. The benchmark uses it too.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { CAPABILITIES } from "./lsp-client.mjs";

/** Those of VS Code, as far as a rename goes. */
export const WITH_PREVIEW = {
  workspace: { ...CAPABILITIES.workspace, workspaceEdit: { documentChanges: true, changeAnnotationSupport: {} } },
  textDocument: { ...CAPABILITIES.textDocument, rename: { prepareSupport: true } },
};

/** Just after the first character of the first `word`. */
export function positionIn(text, word) {
  if (!text.includes(word)) throw new Error(`${word} is not in ${text}`);
  return TextDocument.create("", "zon", 0, text).positionAt(text.indexOf(word) + 1);
}

/** Pairs of a URI and its edits, from either form of a workspace edit. */
export const editsOf = (edit) =>
  edit.documentChanges?.map(({ textDocument, edits }) => [textDocument.uri, edits]) ?? Object.entries(edit.changes);

/** Applies an edit to the files on disk, as the preview does when nothing more is ticked. */
export function applyCertain(edit) {
  for (const [uri, edits] of editsOf(edit)) {
    const document = TextDocument.create(uri, "", 0, readFileSync(fileURLToPath(uri), "utf8"));
    writeFileSync(
      fileURLToPath(uri),
      TextDocument.applyEdits(
        document,
        edits.filter(({ annotationId }) => !annotationId),
      ),
    );
  }
}
