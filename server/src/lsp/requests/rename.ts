import {
  type CancellationToken,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  type TextDocumentPositionParams,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Analysis } from "../../analysis/analysis";
import type { NamedMember } from "../../features/member-at";
import {
  memberToRename,
  nameAsTyped,
  prepareRename,
  type RenameEdits,
  RenameRefused,
  renameEdits,
} from "../../features/rename";
import { fileName } from "../../files/uris";
import { listSome } from "../../types/wording";
import { spellName } from "../../zon/names";
import { excerpt, visible } from "../../zon/problems";
import type { OpenDocument } from "../documents/open-document";
import { inertMessage } from "../protocol";
import type { Session } from "../startup/session";
import { UNSAVED } from "./edit-targets";
import { editableFilesWith, editableZig } from "./other-files";
import { type Changes, watchForTyping, workspaceEditOf } from "./workspace-edit";

const DOUBTFUL = "doubtful";
const MAX_PLACES_NAMED = 10;

export function handleRename(session: Session): void {
  const { connection, workspace } = session;
  const onMember =
    <Params extends TextDocumentPositionParams, Result>(
      answer: (member: NamedMember, open: OpenDocument, params: Params, analysis: Analysis) => Result | Promise<Result>,
    ) =>
    (params: Params, token: CancellationToken): Promise<Result | null> =>
      session
        .cancellable(token, async (analysis) => {
          const open = session.documentOf(params);
          if (!open) return null;
          const [unsaved] = (await session.unsavedEdits?.list()) ?? [];
          if (unsaved) throw new RenameRefused(`Nothing can be renamed: ${visible(fileName(unsaved))} ${UNSAVED}.`);
          // The type may have changed on disk without an event.
          await session.host.poll();
          const context = await workspace.contextOf(open);
          return answer(
            await memberToRename(analysis, { document: open.current, context }, params.position),
            open,
            params,
            analysis,
          );
        })
        .catch((error: unknown) => {
          throw error instanceof RenameRefused
            ? new ResponseError(LSPErrorCodes.RequestFailed, inertMessage(error.message))
            : error;
        });

  connection.onPrepareRename(onMember((member, open) => prepareRename(open.current, member)));
  connection.onRenameRequest(
    onMember(async (member, open, { newName }, analysis) => {
      const to = nameAsTyped(newName);
      if (to === member.name) return { changes: {} };
      const hasTyped = watchForTyping(session);
      const zonFiles = await editableFilesWith(session, analysis, open, member.name);
      const zigFiles = await editableZig(session, await analysis.zigUsesOf(open.fileUri, member.owner, member.name));
      if (hasTyped()) throw new RenameRefused("Nothing was renamed, because a file was edited meanwhile.");
      const edits = renameEdits(member, to, zonFiles, zigFiles);
      await session.unsavedEdits?.sent(edits.certain);
      return editFor(session, member, edits);
    }),
  );
}

function editFor(session: Session, { name, owner }: NamedMember, { certain, doubtful }: RenameEdits): WorkspaceEdit {
  const places = Object.entries(doubtful).flatMap(([uri, edits]) => edits.map((edit) => ({ uri, edit })));
  if (places.length === 0) return workspaceEditOf(session, certain);
  const subject = `${excerpt(spellName(name))} of ${excerpt(owner.name)}`;
  if (!session.capabilities.annotations) {
    const lines = places.map(({ uri, edit }) => `${visible(fileName(uri))}:${edit.range.start.line + 1}`);
    const named = listSome(lines, lines.length, MAX_PLACES_NAMED, String);
    session.show(MessageType.Warning, `Not renamed, because it is unclear whether they mean ${subject}: ${named}.`);
    if (lines.length > MAX_PLACES_NAMED) session.connection.console.info(`Not renamed:\n${lines.join("\n")}`);
    return workspaceEditOf(session, certain);
  }
  const all: Changes = { ...certain };
  for (const [uri, edits] of Object.entries(doubtful)) {
    all[uri] = [...(certain[uri] ?? []), ...edits.map((edit) => ({ ...edit, annotationId: DOUBTFUL }))].sort(
      ({ range: { start: first } }, { range: { start: second } }) =>
        first.line - second.line || first.character - second.character,
    );
  }
  const description = inertMessage(`Tick those that mean ${subject}.`);
  return {
    ...workspaceEditOf(session, all),
    changeAnnotations: { [DOUBTFUL]: { label: "Type not known", description, needsConfirmation: true } },
  };
}
