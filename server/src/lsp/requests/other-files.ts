// The files beside an open document that a search or an edit reaches.

import type { Analysis, ZigUses } from "../../analysis/analysis";
import { MAX_CLOSED_SIZE } from "../../analysis/analysis";
import type { ProjectFile } from "../../features/document";
import { ZonDocument } from "../../features/document";
import type { EditableZig } from "../../features/rename";
import type { EditableFile } from "../../features/rename-edits";
import { Pacer } from "../../files/pacer";
import { CONFIG_NAME } from "../../files/project-entries";
import { MAX_SIZE } from "../../zon/limits";
import type { OpenDocument } from "../documents/open-document";
import type { Session } from "../startup/session";
import { EditTargets } from "./edit-targets";

/** The other files of a document's project that may have a name, nearest first, as the editor has them or else as saved. */
export async function* otherFilesWith(
  { workspace }: Session,
  analysis: Analysis,
  { fileUri }: OpenDocument,
  name: string,
  maxClosedSize: number = MAX_CLOSED_SIZE,
): AsyncGenerator<ProjectFile> {
  const opened = new Map(Array.from(workspace.documents.values(), (open) => [open.fileUri, open]));
  const pacer = new Pacer();
  for (const uri of await analysis.dataFilesAround(fileUri)) {
    await pacer.pause();
    const open = opened.get(uri);
    const text = uri === fileUri ? "" : (await analysis.treeOf(uri, open ? undefined : maxClosedSize))?.text;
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
  const targets = await EditTargets.of(session, open);
  await targets.take(open.fileUri);
  const loaders = await analysis.loadersOf(open.fileUri, open.current.tree);
  const editable: EditableFile[] = [
    { document: open.current, context: await session.workspace.contextOf(open), loaders },
  ];
  for await (const { document, context } of otherFilesWith(session, analysis, open, name, MAX_SIZE)) {
    const uri = context.uri ?? document.uri;
    const target = await targets.take(uri);
    if (!target) continue;
    editable.push({
      document:
        target.document.uri === document.uri && target.document.text === document.text ? document : target.document,
      context,
      loaders: await analysis.loadersOf(uri, document.tree),
      obstacle: (await whyOffLimits(analysis, uri)) ?? target.obstacle,
    });
  }
  return editable;
}

async function whyOffLimits(analysis: Analysis, uri: string): Promise<string | undefined> {
  const { offLimits, faulty } = await analysis.styleOf(uri);
  return offLimits ? "is excluded" : faulty && `lies below a faulty ${CONFIG_NAME}`;
}

export async function editableZig(session: Session, files: readonly ZigUses[]): Promise<EditableZig[]> {
  const targets = await EditTargets.of(session);
  const editable: EditableZig[] = [];
  // Of the names of one file, that by which the type is declared counts.
  const declares = ({ uses }: ZigUses): number => Number(uses.some(({ isDeclaration }) => isDeclaration));
  for (const { uri, text, ...found } of [...files].sort((first, second) => declares(second) - declares(first))) {
    const target = await targets.take(uri);
    const isSame = target?.document.text === text;
    if (target)
      editable.push({
        ...found,
        ...target,
        obstacle: target.obstacle ?? (isSame ? undefined : "is open with another text"),
      });
  }
  return editable;
}
