import { MessageType, type TextEdit, type WorkspaceEdit } from "vscode-languageserver";
import { ZonDocument } from "../../features/document";
import type { ProjectEdit } from "../../features/project-edit";
import { whyLoadedDifferently } from "../../features/saved-file";
import { identityOf } from "../../files/file-system";
import { Pacer } from "../../files/pacer";
import { visible } from "../../zon/problems";
import { decodeSource } from "../../zon/source";
import { inOrder } from "../../zon/text/edits";
import type { OpenDocument } from "../documents/open-document";
import type { Session } from "../startup/session";

/** Edits by the URI of their document. */
export type Changes = Record<string, (TextEdit & { annotationId?: string })[]>;

const MAX_LINES = 10;

export const UNSAVED: string =
  "has an earlier edit that is not saved yet, and the editor does not send its text. Save it first";

/** Marks the edits that the user must confirm. */
export const DOUBTFUL: string = "doubtful";

/**
 * A project edit with the editor's URIs and positions. A file that the editor would read otherwise than we have moves
 * to the edit's `leftOut`.
 */
export async function changesOf(session: Session, edit: ProjectEdit): Promise<Changes> {
  const { workspace, files } = session;
  const openAs = new Map<string, OpenDocument>();
  for (const open of [...workspace.zigDocuments.values(), ...workspace.documents.values()])
    openAs.set(identityOf(open.fileUri, await files.stat(open.fileUri)), open).set(open.fileUri, open);
  const unsaved = (await session.unsavedEdits?.list()) ?? [];
  const changes: Changes = {};
  const pacer = new Pacer();
  for (const file of edit.files.splice(0)) {
    await pacer.pause();
    const { uri, text, certain, doubtful } = file;
    const open = openAs.get(uri) ?? openAs.get(identityOf(uri, await files.stat(uri)));
    const document = open?.current ?? ZonDocument.of(uri, text);
    const all = inOrder([...certain, ...doubtful]);
    const edits = document.textEdits(all);
    const obstacle = open
      ? document.text !== text && "has just been edited, or is open under another name with another text"
      : unsaved.includes(uri)
        ? UNSAVED
        : await whyOpenedDifferently(session, uri, text);
    if (obstacle || !edits) {
      const reason = obstacle || "has a lone carriage return";
      if (certain.length > 0) edit.leaveOut(uri, reason);
      else edit.notes.push(`${edit.pathOf(uri)} has a doubtful place, and ${reason}`);
      continue;
    }
    const unsure = new Set(doubtful);
    changes[document.uri] = edits.map((one, index) =>
      unsure.has(all[index]) ? { ...one, annotationId: DOUBTFUL } : one,
    );
    edit.files.push(file);
  }
  return changes;
}

async function whyOpenedDifferently(session: Session, uri: string, text: string): Promise<string | undefined> {
  const bytes = await session.files.read(uri);
  const reason = bytes && whyLoadedDifferently(bytes);
  if (reason || !bytes || decodeSource(bytes).text !== text) return reason ?? "has just changed";
  // Without a byte order mark, VS Code reads a file in the encoding of its settings.
  if (!session.isOwnClient || bytes[0] > 0x7f || bytes.every((byte) => byte < 0x80)) return undefined;
  const encoding: unknown = await session.connection.workspace
    .getConfiguration({ scopeUri: uri, section: "files.encoding" })
    .catch(() => null);
  return typeof encoding === "string" && !encoding.startsWith("utf8")
    ? `would be opened as ${visible(encoding)}`
    : undefined;
}

/** Shows the first of some lines after a heading. The log gets them all. */
export function warnOf(session: Session, heading: string, lines: readonly string[]): void {
  if (lines.length === 0) return;
  const more = lines.length > MAX_LINES ? "; the ZON output lists the others" : "";
  session.show(MessageType.Warning, `${heading}: ${lines.slice(0, MAX_LINES).join("; ")}${more}.`);
  session.connection.console.info(`${heading}:\n${lines.join("\n")}`);
}

/** With the versions of open documents where the client takes them, so that it can refuse an edit that comes too late. */
export function workspaceEditOf({ capabilities, workspace }: Session, changes: Changes): WorkspaceEdit {
  if (!capabilities.versionedEdits) return { changes };
  const versionOf = (uri: string): number | null => workspace.anyDocumentAt(uri)?.current.version ?? null;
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
  await session.unsavedEdits?.sent(changes);
  const applying = session.connection.workspace
    .applyEdit(workspaceEditOf(session, changes))
    .catch(() => ({ applied: false }));
  return (await session.answerTo(applying))?.applied !== false;
}
