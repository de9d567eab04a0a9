import type { CodeAction, Command, WorkspaceEdit } from "vscode-languageserver";
import { MessageType } from "vscode-languageserver";
import type { RenameData } from "../../features/code-actions";
import { codeActions, namesToChange } from "../../features/code-actions";
import { dependencyActions } from "../../features/dependency-actions";
import { renameEverywhere } from "../../features/rename-everywhere";
import { freshStyleFor, styleFor } from "../documents/document-style";
import { DependencyCommand } from "../protocol";
import type { Session } from "../startup/session";
import { editableFilesAround } from "./other-files";

/** For clients that take only commands. Its arguments are the edit, and the document and version it is for. */
export const APPLY_EDIT: string = "zon.applyEdit";

export function handleCodeActions(session: Session): void {
  const { connection, workspace, capabilities } = session;

  connection.onCodeAction(async (params): Promise<(CodeAction | Command)[] | null> => {
    const open = session.documentOf(params);
    if (!open) return null;
    const document = open.current;
    // Fixing all runs on save, which must not wait for the search for a type.
    const isOnSave = params.context.only?.every((kind) => kind.startsWith("source")) === true;
    const { style, offLimits, faulty } = await (isOnSave ? freshStyleFor : styleFor)(session, open.uri);
    const isOffLimits = offLimits !== undefined || (faulty !== undefined && faulty.uri !== open.fileUri);
    const context = await (isOnSave ? workspace.contextSoFar(open) : workspace.contextOf(open));
    const problems = await workspace.problemsOf(open);
    const names = namesToChange(document, params, problems);
    const files = names.length > 0 ? await editableFilesAround(session, open, names) : undefined;
    if (document !== open.current) return null;
    const actions = [
      ...(session.mayRunFor(open) ? dependencyActions(document, params, problems, DependencyCommand) : []),
      ...codeActions(document, params, { problems, context, style, files, isOffLimits }),
    ];
    // Closed files can change while the list is shown, so their edits are best worked out when one is picked.
    if (capabilities.resolvesEdits)
      return actions.map((action) => (action.data ? { ...action, edit: undefined } : action));
    if (capabilities.actionLiterals) return actions;
    return actions.map(
      ({ title, edit, command }) =>
        command ?? { title, command: APPLY_EDIT, arguments: [edit, open.uri, document.version] },
    );
  });

  connection.onCodeActionResolve((action) => (action.data && !action.edit ? resolveRename(session, action) : action));

  connection.onExecuteCommand(async (params, token, progress) => {
    // Setting that code up would slow every start.
    if (params.command !== APPLY_EDIT)
      return (await import("./dependencies")).runDependencyCommand(session, params, token, progress);
    const [edit, uri, version] = params.arguments ?? [];
    const isCurrent = workspace.documents.get(uri)?.current.version === version;
    if (isCurrent && edit) await session.answerTo(connection.workspace.applyEdit(edit as WorkspaceEdit));
  });
}

const MAX_REASONS = 10;

async function resolveRename(session: Session, action: CodeAction): Promise<CodeAction> {
  const { workspace } = session;
  const { uri, start, from, to }: RenameData = action.data;
  const open = workspace.documents.get(uri);
  if (!open) return action;
  const files = await editableFilesAround(session, open, [from]);
  const rename = (await workspace.problemsOf(open)).find(
    (found) => found.start === start && found.rename?.from === from,
  )?.rename;
  const renaming = rename && renameEverywhere(rename, to, files);
  if (!renaming) {
    session.show(MessageType.Warning, "The files have changed since this fix was offered, so nothing was edited.");
    return action;
  }
  const { changes, leftOut } = renaming;
  if (leftOut.length > 0) {
    const more = leftOut.length > MAX_REASONS ? "; the ZON output lists the others" : "";
    session.show(MessageType.Warning, `Left unchanged: ${leftOut.slice(0, MAX_REASONS).join("; ")}${more}.`);
    session.connection.console.info(`Left unchanged:\n${leftOut.join("\n")}`);
  }
  return { ...action, edit: { changes } };
}
