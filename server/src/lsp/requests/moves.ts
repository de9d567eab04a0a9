import { MessageType, type RenameFilesParams } from "vscode-languageserver";
import { type Analysis, MAX_CLOSED_SIZE } from "../../analysis/analysis";
import { contextOfName } from "../../analysis/file-context";
import { dataPathEdits, Moves, ownedPathEdits } from "../../features/moved-paths";
import { Pacer } from "../../files/pacer";
import { fileName, isInFolder, normalizeUri, parentUri } from "../../files/uris";
import { areSound } from "../../format/edit-gate";
import { countOf, listSome } from "../../types/wording";
import { visible } from "../../zon/problems";
import type { Tree } from "../../zon/syntax/tree";
import type { Edit } from "../../zon/text/edits";
import { inertMessage } from "../protocol";
import type { Session } from "../startup/session";
import { EditTargets } from "./edit-targets";
import type { Changes } from "./workspace-edit";
import { applyChanges, workspaceEditOf } from "./workspace-edit";

// Files and folders that are moved in the editor.

const UPDATE = { title: "Update" };

export function handleMoves(session: Session): void {
  const { connection, onFailure } = session;
  connection.workspace.onWillRenameFiles((params, token) =>
    session.cancellable(token, async (analysis) => {
      const moves = movesOf(params);
      const edits = (uri: string, tree: Tree): Edit[] => ownedPathEdits(uri, tree, moves);
      const changes = await changesIn(session, analysis, await filesWithOwnedPaths(analysis, moves), edits);
      return Object.keys(changes).length > 0 ? workspaceEditOf(session, changes) : null;
    }),
  );
  connection.workspace.onDidRenameFiles((params) => void offerToUpdateData(session, movesOf(params)).catch(onFailure));
}

function movesOf({ files }: RenameFilesParams): Moves {
  const all = files.filter(({ oldUri, newUri }) => isInFolder(oldUri) && isInFolder(newUri));
  return new Moves(all.map(({ oldUri, newUri }) => ({ from: normalizeUri(oldUri), to: normalizeUri(newUri) })));
}

async function zonFilesAround(analysis: Analysis, uris: readonly string[]): Promise<string[]> {
  const files = new Set<string>();
  for (const uri of new Map(uris.map((one) => [parentUri(one), one])).values())
    for (const file of await analysis.zonFilesAround(uri)) files.add(file);
  return [...files];
}

/** A comment names only Zig files, so most moves need no look at the data files, which can be many. */
async function filesWithOwnedPaths(analysis: Analysis, moves: Moves): Promise<string[]> {
  const moved = moves.all.map(({ from }) => from);
  let movesZig = false;
  for (const uri of moved) movesZig ||= uri.endsWith(".zig") || (await analysis.files.stat(uri))?.isFolder === true;
  const files = await zonFilesAround(analysis, moved);
  return files.filter((uri) => movesZig || contextOfName(uri).kind !== "data" || moves.after(uri) !== uri);
}

/** The edits of those files that can take them. The user is told of the others. */
async function changesIn(
  session: Session,
  analysis: Analysis,
  uris: readonly string[],
  editsOf: (uri: string, tree: Tree) => Edit[] | Promise<Edit[]>,
): Promise<Changes> {
  const changes: Changes = {};
  const leftOut: string[] = [];
  const pacer = new Pacer();
  let targets: EditTargets | undefined;
  for (const uri of uris) {
    await pacer.pause();
    const tree = await analysis.treeOf(uri, MAX_CLOSED_SIZE);
    if (!tree || (await editsOf(uri, tree)).length === 0) continue;
    targets ??= await EditTargets.of(session);
    const { document, obstacle } = (await targets.take(uri)) ?? {};
    if (!document) continue;
    const edits = await editsOf(uri, document.tree);
    const placed = !obstacle && areSound(document.tree, edits) && document.textEdits(edits);
    if (placed) changes[document.uri] = placed;
    else leftOut.push(`${visible(fileName(uri))} ${obstacle ?? "has a syntax error there"}`);
  }
  if (leftOut.length > 0)
    session.show(MessageType.Warning, `Some paths are not updated: ${listSome(leftOut, leftOut.length, 5, String)}.`);
  return changes;
}

/** Only the program knows whether a string is a path, so the user decides. */
async function offerToUpdateData(session: Session, moves: Moves): Promise<void> {
  const { host, connection, files, capabilities } = session;
  if (!capabilities.appliesEdits) return;
  await host.filesChanged(moves.all.flatMap(({ from, to }) => [from, to].map((uri) => ({ uri, cameOrWent: true }))));
  const back = moves.reversed();
  const find = async (): Promise<Changes> => {
    const analysis = host.analysis();
    const all = await zonFilesAround(
      analysis,
      moves.all.map(({ to }) => to),
    );
    return changesIn(
      session,
      analysis,
      all.filter((uri) => contextOfName(uri).kind === "data"),
      async (uri, tree) => {
        const before = back.after(uri);
        if (before === uri && !moves.all.some(({ from }) => tree.text.includes(fileName(from)))) return [];
        if (await analysis.isExcluded(uri)) return [];
        const bases = await analysis.pathBasesOf(uri);
        const root = bases[bases.length - 1];
        const rootBefore = back.after(root) === root ? (await analysis.pathBasesOf(before)).at(-1) : back.after(root);
        return dataPathEdits(
          { tree, bases, basesBefore: [...new Set([parentUri(before), rootBefore ?? root])] },
          moves,
          files,
        );
      },
    );
  };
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
