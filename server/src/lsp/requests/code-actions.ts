import type { CodeAction, CodeActionParams, Command } from "vscode-languageserver";
import { MessageType } from "vscode-languageserver";
import type { Analysis } from "../../analysis/analysis";
import type { FileContext } from "../../analysis/file-context";
import { codeActions, fixAllActions, problemsToFix, wantsFixAll } from "../../features/code-actions";
import { dependencyActions } from "../../features/dependency-actions";
import { isRepeated, renameEverywhere, renameTitle } from "../../features/rename-everywhere";
import type { Rename } from "../../types/problem-details";
import type { Problem } from "../../zon/problems";
import { freshStyleFor, styleFor } from "../documents/document-style";
import type { OpenDocument } from "../documents/open-document";
import { DependencyCommand } from "../protocol";
import type { Session } from "../startup/session";
import { editableFilesWith, otherFilesWith } from "./other-files";
import { applyChanges, workspaceEditOf } from "./workspace-edit";

/** For clients that take only commands. Its arguments are the edit, and the document and version it is for. */
export const APPLY_EDIT: string = "zon.applyEdit";

export function handleCodeActions(session: Session): void {
  const { connection, workspace, capabilities } = session;

  const list = async (params: CodeActionParams, analysis: Analysis): Promise<(CodeAction | Command)[] | null> => {
    const open = session.documentOf(params);
    if (!open) return null;
    const document = open.current;
    // Fixing all runs on save, which must not wait for the search for a type.
    const isOnSave = params.context.only?.every((kind) => kind.startsWith("source")) === true;
    const { style, offLimits, faulty } = await (isOnSave ? freshStyleFor : styleFor)(session, open.uri);
    if (!isOnSave) await workspace.searched(open);
    const checked = await workspace.checked(open);
    const { problems, context } = checked;
    const inAllFiles = new Map<Problem, CodeAction[]>();
    const byName = new Map<string, CodeAction[]>();
    for (const found of problemsToFix(document, params, problems)) {
      const { rename, start } = found;
      if (!rename?.to.length) continue;
      const key = JSON.stringify([rename.owner?.declaration, rename.from, rename.to]);
      byName.set(key, byName.get(key) ?? (await fixesInAllFiles(session, analysis, open, context, rename, start)));
      inAllFiles.set(found, byName.get(key) ?? []);
    }
    if (document !== open.current) return null;

    const actions = [
      ...(session.mayRunFor(open) ? dependencyActions(document, params, problems, DependencyCommand) : []),
      ...codeActions(document, params, { problems, context, style, inAllFiles }),
    ];
    const isOffLimits = offLimits !== undefined || (faulty !== undefined && faulty.uri !== open.fileUri);
    if (wantsFixAll(params, actions) && !isOffLimits) {
      const edits = await analysis.fixAll(open.fileUri, checked, style, { inferred: open.inferred });
      if (document !== open.current) return null;
      actions.push(...fixAllActions(document, edits));
    }
    if (capabilities.actionLiterals) return actions.map((action) => forClient(session, action));
    // A client that takes neither could do nothing with an edit.
    return actions
      .filter(({ command }) => command || capabilities.appliesEdits)
      .map(
        ({ title, edit, command }) =>
          command ?? { title, command: APPLY_EDIT, arguments: [edit, open.uri, document.version] },
      );
  };
  connection.onCodeAction((params, token) => session.cancellable(token, (analysis) => list(params, analysis)));

  connection.onCodeActionResolve((action, token) =>
    action.data && !action.edit
      ? session.cancellable(token, (analysis) => resolveRename(session, analysis, action))
      : action,
  );

  connection.onExecuteCommand(async (params, token, progress) => {
    // Setting that code up would slow every start.
    if (params.command !== APPLY_EDIT)
      return (await import("./dependencies")).runDependencyCommand(session, params, token, progress);
    const [edit, uri, version] = params.arguments ?? [];
    const isCurrent = workspace.documents.get(uri)?.current.version === version;
    if (isCurrent && edit?.changes) await applyChanges(session, edit.changes);
  });
}

function forClient(session: Session, { edit, isPreferred, ...action }: CodeAction): CodeAction {
  return {
    ...action,
    edit: edit?.changes && workspaceEditOf(session, edit.changes),
    isPreferred: session.capabilities.preferredActions ? isPreferred : undefined,
  };
}

const MAX_REASONS = 10;

/** The `data` of a fix in all files, from which it can be worked out. */
interface RenameData {
  uri: string;
  start: number;
  from: string;
  to: string;
}

/** A client that can ask for the edit later gets none now: it is costly, and closed files can change meanwhile. */
async function fixesInAllFiles(
  session: Session,
  analysis: Analysis,
  open: OpenDocument,
  context: FileContext,
  rename: Rename,
  start: number,
): Promise<CodeAction[]> {
  const { from } = rename;
  if (!(await isRepeated(rename, { document: open.current, context }, otherFilesWith(session, analysis, open, from))))
    return [];
  const dataOf = (to: string): RenameData => ({ uri: open.uri, start, from, to });
  if (session.capabilities.resolvesEdits)
    return rename.to.map((to) => ({ title: renameTitle(from, to, "in all files"), data: dataOf(to) }));
  const files = await editableFilesWith(session, analysis, open, from);
  return rename.to.flatMap((to) => {
    const renaming = renameEverywhere(rename, to, files);
    return renaming ? { title: renaming.title, edit: { changes: renaming.changes }, data: dataOf(to) } : [];
  });
}

async function resolveRename(session: Session, analysis: Analysis, action: CodeAction): Promise<CodeAction> {
  const { workspace } = session;
  const { uri, start, from, to }: RenameData = action.data;
  const open = workspace.documents.get(uri);
  if (!open) return action;
  const files = await editableFilesWith(session, analysis, open, from);
  const rename = (await workspace.checked(open)).problems.find(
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
  return { ...action, edit: workspaceEditOf(session, changes) };
}
