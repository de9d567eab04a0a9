import type { CodeAction, Command, WorkspaceEdit } from "vscode-languageserver";
import { codeActions, wantsOtherFiles } from "../features/code-actions";
import type { Session } from "./session";
import { styleFor } from "./style";

/** For clients that take only commands. Its arguments are the edit, and the document and version it is for. */
export const APPLY_EDIT: string = "zon.applyEdit";

export function handleCodeActions(session: Session): void {
  const { connection, workspace, abilities } = session;

  connection.onCodeAction(async (params): Promise<(CodeAction | Command)[] | null> => {
    const open = session.documentOf(params);
    if (!open) return null;
    const document = open.current;
    const { style } = await styleFor(session, open.uri);
    // Fixing all runs on save, which must not wait for the search for a type.
    const isOnSave = params.context.only?.every((kind) => kind.startsWith("source")) === true;
    const meaning = await (isOnSave ? workspace.meaningSoFar(open) : workspace.meaningOf(open));
    const problems = await workspace.problemsOf(open);
    const others = wantsOtherFiles(document, params, problems) ? await workspace.typedFilesAround(open) : [];
    if (document !== open.current) return null;
    const actions = codeActions(document, params, { problems, meaning, style, others });
    if (abilities.actionLiterals) return actions;
    return actions.map(({ title, edit }) => ({
      title,
      command: APPLY_EDIT,
      arguments: [edit, open.uri, document.version],
    }));
  });

  connection.onExecuteCommand(async ({ command, arguments: [edit, uri, version] = [] }) => {
    const isCurrent = command === APPLY_EDIT && workspace.documents.get(uri)?.current.version === version;
    if (isCurrent && edit) await connection.workspace.applyEdit(edit as WorkspaceEdit);
  });
}
