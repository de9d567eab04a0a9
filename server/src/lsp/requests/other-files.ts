// The files beside an open document that a search or an edit reaches.

import type { ProjectFile } from "../../features/document";
import { ZonDocument } from "../../features/document";
import type { EditableFile } from "../../features/rename-everywhere";
import { whyLoadedDifferently } from "../../features/saved-file";
import { Pacer } from "../../files/pacer";
import { CONFIG_NAME } from "../../files/project-entries";
import { fileUriOf } from "../../files/uris";
import { contextOf, loadersOf } from "../../project/find-context";
import { configsAround, excludedBy, faultyAmong } from "../../project/style/config-finder";
import { isBareName } from "../../zon/names";
import { visible } from "../../zon/problems";
import { parseTree } from "../../zon/syntax/parser";
import type { OpenDocument } from "../documents/open-document";
import type { Session } from "../startup/session";

/** The other files of a document's project that have a type or a reader, as the editor has them or else as they are saved. */
export async function typedFilesAround(
  { project, settings, workspace }: Session,
  { uri: scope, fileUri }: OpenDocument,
): Promise<ProjectFile[]> {
  const opened = new Map(Array.from(workspace.documents.values(), (open) => [open.fileUri, open]));
  const { types } = await settings.get(scope);
  const found: ProjectFile[] = [];
  const pacer = new Pacer();
  for (const uri of await project.dataFilesAround(fileUri)) {
    const tree = uri === fileUri ? undefined : await project.treeOf(uri);
    const context = tree && (await contextOf(project.query, uri, tree, types));
    if (tree && context && (context.type || context.usage))
      found.push({ document: opened.get(uri)?.current ?? ZonDocument.saved(uri, tree), context });
    await pacer.pause();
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
  for (const other of [...workspace.documents.values(), open]) openAs.set(await identityOf(other.fileUri), other);
  const seen = new Set([await identityOf(open.fileUri)]);
  const loaders = await loadersOf(project.query, open.fileUri, open.current.tree);
  const editable: EditableFile[] = [{ document: open.current, context: await workspace.contextOf(open), loaders }];
  for (const { document, context } of await typedFilesAround(session, open)) {
    if (!names.some((name) => document.text.includes(isBareName(name) ? name : '@"'))) continue;
    const uri = fileUriOf(document.uri);
    const loaders = await loadersOf(project.query, uri, document.tree);
    const identity = await identityOf(uri);
    if (seen.has(identity)) continue;
    seen.add(identity);
    const configs = await configsAround(project.query, uri);
    const offLimits = excludedBy(configs, uri)
      ? "is excluded"
      : faultyAmong(configs) && `lies below a faulty ${CONFIG_NAME}`;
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
