// The files beside an open document that a search or an edit reaches.

import type { Analysis } from "../../analysis/analysis";
import { MAX_CLOSED_SIZE } from "../../analysis/analysis";
import type { ProjectFile } from "../../features/document";
import { ZonDocument } from "../../features/document";
import type { EditableFile } from "../../features/rename-everywhere";
import { whyLoadedDifferently } from "../../features/saved-file";
import { Pacer } from "../../files/pacer";
import { CONFIG_NAME } from "../../files/project-entries";
import { visible } from "../../zon/problems";
import { parseTree } from "../../zon/syntax/parser";
import type { OpenDocument } from "../documents/open-document";
import type { Session } from "../startup/session";

/** The other files of a document's project that may have a name, nearest first, as the editor has them or else as saved. */
export async function* otherFilesWith(
  { workspace }: Session,
  analysis: Analysis,
  { fileUri }: OpenDocument,
  name: string,
): AsyncGenerator<ProjectFile> {
  const opened = new Map(Array.from(workspace.documents.values(), (open) => [open.fileUri, open]));
  const pacer = new Pacer();
  for (const uri of await analysis.dataFilesAround(fileUri)) {
    await pacer.pause();
    const open = opened.get(uri);
    const text = uri === fileUri ? "" : (await analysis.treeOf(uri, open ? undefined : MAX_CLOSED_SIZE))?.text;
    // A quoted name may have escapes.
    if (!text?.includes(name) && !text?.includes('@"')) continue;
    const file = await analysis.fileOf(uri, { hints: false, earlier: open?.inferred.link });
    if (file) yield { document: open?.current ?? ZonDocument.saved(uri, file.tree), context: file.context };
  }
}

/** The same for an edit, the document first: each file under one name only, and a closed one as it is on disk now. */
export async function editableFilesWith(
  session: Session,
  analysis: Analysis,
  open: OpenDocument,
  name: string,
): Promise<EditableFile[]> {
  const { host, files, workspace } = session;
  await host.poll();
  const identityOf = async (uri: string): Promise<string> => {
    const info = await files.stat(uri);
    return info?.inode ? `${info.inode} ${info.stamp}` : uri;
  };
  const openAs = new Map<string, OpenDocument>();
  for (const other of [...workspace.documents.values(), open]) openAs.set(await identityOf(other.fileUri), other);
  const seen = new Set([await identityOf(open.fileUri)]);
  const loaders = await analysis.loadersOf(open.fileUri, open.current.tree);
  const editable: EditableFile[] = [{ document: open.current, context: await workspace.contextOf(open), loaders }];
  for await (const { document, context } of otherFilesWith(session, analysis, open, name)) {
    const uri = context.uri ?? document.uri;
    const loaders = await analysis.loadersOf(uri, document.tree);
    const identity = await identityOf(uri);
    if (seen.has(identity)) continue;
    seen.add(identity);
    const style = await analysis.styleOf(uri);
    const offLimits = style.offLimits ? "is excluded" : style.faulty && `lies below a faulty ${CONFIG_NAME}`;
    const buffer = openAs.get(identity)?.current;
    const bytes = buffer ? undefined : await files.read(uri);
    if (buffer) editable.push({ document: buffer, context, loaders, obstacle: offLimits });
    else if (bytes) {
      const obstacle = offLimits ?? whyLoadedDifferently(bytes) ?? (await whyDecodedDifferently(session, uri, bytes));
      editable.push({ document: ZonDocument.saved(uri, parseTree(bytes)), context, loaders, obstacle });
    }
  }
  return editable;
}

/** Without a byte order mark, VS Code reads a file in the encoding of its settings. */
async function whyDecodedDifferently(
  { connection, isOwnClient }: Session,
  scopeUri: string,
  bytes: Uint8Array,
): Promise<string | undefined> {
  if (!isOwnClient || bytes[0] > 0x7f || bytes.every((byte) => byte < 0x80)) return undefined;
  const encoding: unknown = await connection.workspace
    .getConfiguration({ scopeUri, section: "files.encoding" })
    .catch(() => null);
  return typeof encoding === "string" && !encoding.startsWith("utf8")
    ? `would be opened as ${visible(encoding)}`
    : undefined;
}
