// The files beside an open document that a search or an edit reaches.

import type { ProjectFile } from "../../features/document";
import { ZonDocument } from "../../features/document";
import type { EditableFile } from "../../features/rename-everywhere";
import { whyLoadedDifferently } from "../../features/saved-file";
import { Pacer } from "../../files/pacer";
import { CONFIG_NAME } from "../../files/project-entries";
import { placeOfDocument } from "../../files/uris";
import { meaningOf, readersOf } from "../../project/find-meaning";
import { configsAround, excludedBy, faultyAmong } from "../../project/style/config-finder";
import { isBareName } from "../../zon/names";
import { visible } from "../../zon/problems";
import { parseTree } from "../../zon/syntax/parser";
import type { OpenDocument } from "../documents/open-document";
import type { Session } from "../startup/session";

/** The other files of a document's project that have a type or a reader, as the editor has them or else as they are saved. */
export async function typedFilesAround(
  { project, settings, workspace }: Session,
  { uri: scope, place }: OpenDocument,
): Promise<ProjectFile[]> {
  const opened = new Map(Array.from(workspace.documents.values(), (open) => [open.place, open]));
  const { types } = await settings.get(scope);
  const found: ProjectFile[] = [];
  const pacer = new Pacer();
  for (const uri of await project.dataFilesAround(place)) {
    const tree = uri === place ? undefined : await project.treeOf(uri);
    const meaning = tree && (await meaningOf(project.files, uri, tree, types));
    if (tree && meaning && (meaning.type || meaning.reads))
      found.push({ document: opened.get(uri)?.current ?? ZonDocument.saved(uri, tree), meaning });
    await pacer.giveWay();
  }
  return found;
}

/** The same for a change of these names, the document first: each file under one name only, and a closed one as it is on disk now. */
export async function editableFilesAround(
  session: Session,
  open: OpenDocument,
  names: readonly string[],
): Promise<EditableFile[]> {
  const { project, files, workspace } = session;
  await project.tracked.sweep();
  const identityOf = async (uri: string): Promise<string> => {
    const info = await files.stat(uri);
    return info?.inode ? `${info.inode} ${info.stamp}` : uri;
  };
  const openAs = new Map<string, OpenDocument>();
  for (const other of [...workspace.documents.values(), open]) openAs.set(await identityOf(other.place), other);
  const seen = new Set([await identityOf(open.place)]);
  const readers = await readersOf(project.files, open.place, open.current.tree);
  const editable: EditableFile[] = [{ document: open.current, meaning: await workspace.meaningOf(open), readers }];
  for (const { document, meaning } of await typedFilesAround(session, open)) {
    if (!names.some((name) => document.text.includes(isBareName(name) ? name : '@"'))) continue;
    const uri = placeOfDocument(document.uri);
    const readers = await readersOf(project.files, uri, document.tree);
    const identity = await identityOf(uri);
    if (seen.has(identity)) continue;
    seen.add(identity);
    const configs = await configsAround(project.files, uri);
    const offLimits = excludedBy(configs, uri)
      ? "is excluded"
      : faultyAmong(configs) && `lies below a faulty ${CONFIG_NAME}`;
    const buffer = openAs.get(identity)?.current;
    const bytes = buffer ? undefined : await files.read(uri);
    if (buffer) editable.push({ document: buffer, meaning, readers, obstacle: offLimits });
    else if (bytes) {
      const obstacle = offLimits ?? whyLoadedDifferently(bytes) ?? (await whyDecodedDifferently(session, uri, bytes));
      editable.push({ document: ZonDocument.saved(uri, parseTree(bytes)), meaning, readers, obstacle });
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
