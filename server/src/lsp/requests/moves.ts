import { MessageType, type RenameFilesParams } from "vscode-languageserver";
import { editBeforeMove, Moves } from "../../features/moves";
import { editAfterMove } from "../../features/moves-in-data";
import type { ProjectEdit } from "../../features/project-edit";
import { fileName, isInFolder, normalizeUri } from "../../files/uris";
import { countOf, listSome } from "../../types/wording";
import { visible } from "../../zon/problems";
import { inertMessage } from "../protocol";
import type { Session } from "../startup/session";
import { applyChanges, type Changes, changesOf, warnOf, workspaceEditOf } from "./workspace-edit";

// Files and folders that are moved in the editor.

const UPDATE = { title: "Update" };

export function handleMoves(session: Session): void {
  const { connection, onFailure } = session;
  connection.workspace.onWillRenameFiles((params, token) =>
    session.cancellable(token, async (analysis) => {
      const moves = movesOf(params);
      const changes = await changesOfMove(session, () => editBeforeMove(analysis, moves));
      await session.unsavedEdits?.sent(changes, moves.all[0]?.from);
      return Object.keys(changes).length > 0 ? workspaceEditOf(session, changes) : null;
    }),
  );
  connection.workspace.onDidRenameFiles((params) => void offerToUpdateData(session, movesOf(params)).catch(onFailure));
}

function movesOf({ files }: RenameFilesParams): Moves {
  const all = files.filter(({ oldUri, newUri }) => isInFolder(oldUri) && isInFolder(newUri));
  return new Moves(all.map(({ oldUri, newUri }) => ({ from: normalizeUri(oldUri), to: normalizeUri(newUri) })));
}

/** The user is told of the files that cannot take their edits. */
async function changesOfMove(session: Session, build: () => Promise<ProjectEdit>): Promise<Changes> {
  await session.host.poll();
  const edit = await build();
  const doubtful = edit.dropDoubtful().map((place) => `${place} may name a moved file`);
  const changes = await changesOf(session, edit);
  warnOf(session, "After this move, check some paths", [...edit.describeLeftOut(), ...edit.notes, ...doubtful]);
  return changes;
}

/** Only the program knows whether a string is a path, so the user decides. */
async function offerToUpdateData(session: Session, moves: Moves): Promise<void> {
  const { host, connection, capabilities } = session;
  if (!capabilities.appliesEdits) return;
  await host.filesChanged(moves.all.flatMap(({ from, to }) => [from, to].map((uri) => ({ uri, cameOrWent: true }))));
  const find = (): Promise<Changes> => changesOfMove(session, () => editAfterMove(host.analysis(), moves));
  const found = Object.entries(await find());
  if (found.length === 0) return;
  const names = found.map(([uri]) => visible(fileName(uri)));
  const count = countOf(found.flatMap(([, edits]) => edits).length, "path");
  const question = `The move has broken ${count} in ${listSome(names, names.length, 3, String)}. Update the ZON data?`;
  const answer = await connection.window.showInformationMessage(inertMessage(question), UPDATE).catch(() => undefined);
  // The answer may come much later, so the edits are worked out again.
  if (answer?.title === UPDATE.title && !(await applyChanges(session, await find())))
    session.show(MessageType.Error, "The paths could not be updated.");
}
