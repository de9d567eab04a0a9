import {
  type CancellationToken,
  LSPErrorCodes,
  ResponseError,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import type { Analysis } from "../../analysis/analysis";
import type { ProjectFile } from "../../features/document";
import type { NamedMember } from "../../features/member-at";
import { memberToRename, nameAsTyped, RenameRefused, renameEdit, requireComplete } from "../../features/rename";
import { fileName } from "../../files/uris";
import { spellName } from "../../zon/names";
import { excerpt, visible } from "../../zon/problems";
import type { Span } from "../../zon/text/edits";
import { inertMessage } from "../protocol";
import type { Session } from "../startup/session";
import { changesOf, DOUBTFUL, UNSAVED, warnOf, workspaceEditOf } from "./workspace-edit";

export function handleRename(session: Session): void {
  const { connection, workspace } = session;
  const onMember =
    <Params extends TextDocumentPositionParams, Result>(
      answer: (
        member: NamedMember & { span: Span },
        file: ProjectFile,
        params: Params,
        analysis: Analysis,
      ) => Result | Promise<Result>,
    ) =>
    (params: Params, token: CancellationToken): Promise<Result | null> =>
      session
        .cancellable(token, async (analysis) => {
          const open = session.documentOf(params);
          if (!open) return null;
          const [unsaved] = (await session.unsavedEdits?.list()) ?? [];
          if (unsaved) throw new RenameRefused(`Nothing can be renamed: ${visible(fileName(unsaved))} ${UNSAVED}.`);
          // Files may have changed on disk without an event.
          await session.host.poll();
          const file = await workspace.awaitFile(open);
          const member = await memberToRename(analysis, file, file.document.offsetAt(params.position));
          return answer(member, file, params, analysis);
        })
        .catch((error: unknown) => {
          throw error instanceof RenameRefused
            ? new ResponseError(LSPErrorCodes.RequestFailed, inertMessage(error.message))
            : error;
        });
  connection.onPrepareRename(
    onMember(({ name, span }, { document }) => ({
      range: document.rangeOf({ start: span.start + 1, end: span.end }),
      placeholder: name,
    })),
  );
  connection.onRenameRequest(
    onMember(async (member, file, { newName }, analysis) => {
      const to = nameAsTyped(newName);
      if (to === member.name) return { changes: {} };
      const edit = await renameEdit(analysis, file, member, to);
      const subject = `${excerpt(spellName(member.name))} of ${member.isAt ? "these files" : excerpt(member.owner.name)}`;
      const hasPreview = session.capabilities.annotations && edit.files.some(({ doubtful }) => doubtful.length > 0);
      const unconfirmed = hasPreview ? [] : edit.dropDoubtful();
      const changes = await changesOf(session, edit);
      requireComplete(edit, member.name);
      warnOf(session, `Not renamed, because it is unclear whether they mean ${subject}`, unconfirmed);
      warnOf(session, "The rename may be incomplete", edit.notes);
      await session.unsavedEdits?.sent(changes);
      const description = inertMessage(`Tick those that mean ${subject}.`);
      const changeAnnotations = { [DOUBTFUL]: { label: "Type not known", description, needsConfirmation: true } };
      return { ...workspaceEditOf(session, changes), ...(hasPreview && { changeAnnotations }) };
    }),
  );
}
