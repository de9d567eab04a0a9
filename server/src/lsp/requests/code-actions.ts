import { type CodeAction, type CodeActionParams, type Command, MessageType } from "vscode-languageserver";
import type { Analysis } from "../../analysis/analysis";
import type { AnalysedFile } from "../../analysis/file-context";
import { codeActions, fixAllActions, problemsToFix, wantsFixAll } from "../../features/code-actions";
import { dependencyActions } from "../../features/dependency-actions";
import { fixInAllFiles, isRepeated, type Repair, repairsOf, titleInAllFiles } from "../../features/fix-in-all-files";
import type { Problem } from "../../zon/problems";
import type { Edit } from "../../zon/text/edits";
import { freshStyleFor, styleFor } from "../documents/document-style";
import type { OpenDocument } from "../documents/open-document";
import { DependencyCommand, FETCH_PROGRAM } from "../protocol";
import type { Session } from "../startup/session";
import { fetchActions, runFetchCommand } from "./programs";
import { applyChanges, changesOf, warnOf, workspaceEditOf } from "./workspace-edit";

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
    if (!isOnSave) await workspace.awaitTypeSearch(open);
    const checked = await workspace.diagnose(open);
    const { problems } = checked;
    const inAllFiles = new Map<Problem, CodeAction[]>();
    const byName = new Map<string, CodeAction[]>();
    for (const found of problemsToFix(document, params, problems)) {
      const repairs = repairsOf(found);
      const key = JSON.stringify(repairs);
      byName.set(key, byName.get(key) ?? (await actionsInAllFiles(session, analysis, open, checked, repairs)));
      inAllFiles.set(found, byName.get(key) ?? []);
    }
    if (document !== open.current) return null;

    let safeEdits: Promise<Edit[]> | undefined;
    const fixAll = (): Promise<Edit[]> => {
      safeEdits ??= analysis.fixAll(checked, style, { inferred: open.inferred });
      return safeEdits;
    };
    const actions = [
      ...(session.mayRunFor(open) ? dependencyActions(document, params, problems, DependencyCommand) : []),
      ...(session.fetchProgram ? fetchActions(open, params, problems) : []),
      ...(await codeActions(analysis, { ...checked, document }, params, { style, fixAll, inAllFiles })),
    ];
    const isOffLimits = offLimits !== undefined || (faulty !== undefined && faulty.uri !== open.fileUri);
    if (wantsFixAll(params, actions) && !isOffLimits) actions.push(...fixAllActions(document, await fixAll()));
    if (document !== open.current) return null;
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
      ? session.cancellable(token, (analysis) => resolveRepair(session, analysis, action))
      : action,
  );

  connection.onExecuteCommand(async (params, token, progress) => {
    if (params.command === FETCH_PROGRAM) return runFetchCommand(session, params.arguments?.[0], token, progress);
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

/** The `data` of a fix in all files, from which it can be worked out. */
interface RepairData {
  uri: string;
  repair: Repair;
}

/** A client that can ask for the edit later gets none now: it is costly, and closed files can change meanwhile. */
async function actionsInAllFiles(
  session: Session,
  analysis: Analysis,
  { uri }: OpenDocument,
  file: AnalysedFile,
  repairs: readonly Repair[],
): Promise<CodeAction[]> {
  if (repairs.length === 0 || !(await isRepeated(analysis, file, repairs[0]))) return [];
  if (!session.capabilities.resolvesEdits) await session.host.poll();
  const actions: CodeAction[] = [];
  for (const repair of repairs) {
    const data: RepairData = { uri, repair };
    const edit = session.capabilities.resolvesEdits ? undefined : await fixInAllFiles(analysis, file, repair);
    const changes = edit && (await changesOf(session, edit));

    if (edit?.files.length !== 0)
      actions.push({ title: titleInAllFiles(repair, edit), edit: changes && { changes }, data });
  }
  return actions;
}

async function resolveRepair(session: Session, analysis: Analysis, action: CodeAction): Promise<CodeAction> {
  const { workspace } = session;
  const { uri, repair }: RepairData = action.data;
  const open = workspace.documents.get(uri);
  if (!open) return action;
  await session.host.poll();
  const edit = await fixInAllFiles(analysis, await workspace.awaitFile(open), repair);
  if (edit.files.length + edit.leftOut.length === 0) {
    session.show(MessageType.Warning, "The files have changed since this fix was offered, so nothing was edited.");
    return action;
  }

  const changes = await changesOf(session, edit);
  warnOf(session, "Left unchanged", edit.describeLeftOut());
  await session.unsavedEdits?.sent(changes);
  return { ...action, edit: workspaceEditOf(session, changes) };
}
