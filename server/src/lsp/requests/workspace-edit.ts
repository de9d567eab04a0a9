import type { TextEdit, WorkspaceEdit } from "vscode-languageserver";
import type { Session } from "../startup/session";

/** Edits by the URI of their document. */
export type Changes = Record<string, TextEdit[]>;

/** With the versions of open documents where the client takes them, so that it can refuse an edit that comes too late. */
export function workspaceEditOf({ capabilities, workspace }: Session, changes: Changes): WorkspaceEdit {
  if (!capabilities.versionedEdits) return { changes };
  const versionOf = (uri: string): number | null =>
    (workspace.documents.get(uri) ?? workspace.zigDocuments.get(uri))?.current.version ?? null;
  return {
    documentChanges: Object.entries(changes).map(([uri, edits]) => ({
      textDocument: { uri, version: versionOf(uri) },
      edits,
    })),
  };
}

/** False if the client cannot apply edits, or has refused. One that stays silent is taken to have done it. */
export async function applyChanges(session: Session, changes: Changes): Promise<boolean> {
  if (!session.capabilities.appliesEdits) return false;
  const applying = session.connection.workspace
    .applyEdit(workspaceEditOf(session, changes))
    .catch(() => ({ applied: false }));
  return (await session.answerTo(applying))?.applied !== false;
}

/** Edits are worked out over many steps, and their positions only hold if nobody has typed meanwhile. */
export function watchForTyping({ workspace }: Session): () => boolean {
  const before = [...workspace.documents.values(), ...workspace.zigDocuments.values()].map((open) => ({
    open,
    version: open.current,
  }));
  return () => before.some(({ open, version }) => open.current.text !== version.text);
}
