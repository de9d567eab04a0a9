import * as vscode from "vscode";
import { Method, type Paste, type PasteParams } from "../../server/src/lsp/protocol";
import { plainRange, workspaceEditOf } from "./conversions";
import type { ServerHandle } from "./server-handle";

/** The part of VS Code's paste API that we use. It came with 1.97, which is newer than the types that we build with. */
interface EditKind {
  append(part: string): EditKind;
}

interface PasteEdit {
  additionalEdit?: vscode.WorkspaceEdit;
  yieldTo?: EditKind[];
}

interface PasteApi {
  DocumentDropOrPasteEditKind?: { Empty: EditKind; Text?: EditKind };
  DocumentPasteEdit: new (text: string, title: string, kind: EditKind) => PasteEdit;
  languages: {
    registerDocumentPasteEditProvider(
      selector: vscode.DocumentSelector,
      provider: {
        provideDocumentPasteEdits(
          document: vscode.TextDocument,
          ranges: readonly vscode.Range[],
          data: vscode.DataTransfer,
        ): Promise<PasteEdit[]>;
      },
      metadata: { providedPasteEditKinds: EditKind[]; pasteMimeTypes: string[] },
    ): vscode.Disposable;
  };
}

/** Escapes text that is pasted into a string. In a VS Code without the paste API, pasting stays plain. */
export function registerPaste(server: ServerHandle): vscode.Disposable[] {
  const api = vscode as unknown as PasteApi;
  const { Empty, Text: plain } = api.DocumentDropOrPasteEditKind ?? {};
  if (!Empty || !plain) return [];
  const kind = Empty.append("zon").append("string");
  const provideDocumentPasteEdits = async (
    document: vscode.TextDocument,
    ranges: readonly vscode.Range[],
    data: vscode.DataTransfer,
  ): Promise<PasteEdit[]> => {
    const text = await data.get("text/plain")?.asString();
    // Most pastes have nothing to escape, and do not wait for the server.
    if (!text || !/["\\\p{Cc}]/u.test(text)) return [];
    // VS Code puts a line that was copied without a selection above the cursor, but only if no other paste is on offer.
    const copied = await data.get("vscode-editor-data")?.asString();
    if (copied?.includes('"isFromEmptySelection":true') && ranges.every(({ isEmpty }) => isEmpty)) return [];
    const params: PasteParams = {
      textDocument: { uri: document.uri.toString() },
      ranges: ranges.map(plainRange),
      text,
    };
    const paste = await server.request<Paste | null>(Method.paste, params);
    if (!paste) return [];
    // VS Code inserts the text as a snippet: it indents later lines by itself, may turn leading spaces into tabs, and
    // joins or reorders the edits that touch it. Where that matters, the text is one of the edits instead.
    const isSnippetSafe = !paste.text.startsWith(" ") && paste.edits.length === 0;
    const edit = new api.DocumentPasteEdit(
      isSnippetSafe ? paste.text.replace(/\n[ \t]+/g, "\n") : "",
      paste.title,
      kind,
    );
    const inserts = isSnippetSafe ? [] : params.ranges.map((range) => ({ range, newText: paste.text }));
    edit.additionalEdit = workspaceEditOf(document.uri, [...inserts, ...paste.edits]);
    if (!paste.isNeeded) edit.yieldTo = [plain];
    return [edit];
  };
  try {
    const metadata = { providedPasteEditKinds: [kind], pasteMimeTypes: ["text/plain"] };
    return [
      api.languages.registerDocumentPasteEditProvider({ language: "zon" }, { provideDocumentPasteEdits }, metadata),
    ];
  } catch {
    // Some releases have the API as a proposal, which throws.
    return [];
  }
}
