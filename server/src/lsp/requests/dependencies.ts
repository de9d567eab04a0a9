// The commands that fetch hashes and updates for an open manifest.

import type { CancellationToken, ExecuteCommandParams, WorkDoneProgressReporter } from "vscode-languageserver";
import { MessageType } from "vscode-languageserver";
import { parentUri } from "../../files/uris";
import { dependenciesOf } from "../../manifest/reader";
import { MANIFEST_NAME } from "../../manifest/shape";
import { Updater } from "../../manifest/updates/updater";
import { DependencyCommand } from "../protocol";
import type { Session } from "../startup/session";
import { DependencyCommandRun } from "./dependency-command";
import { findZig } from "./find-zig";

export async function runDependencyCommand(
  session: Session,
  { command, arguments: [uri, name] = [] }: ExecuteCommandParams,
  token: CancellationToken,
  given: WorkDoneProgressReporter,
): Promise<void> {
  const { connection, scratch, host, clientPicks } = session;
  const open = session.workspace.documents.get(uri);
  if (!open || !scratch || !session.mayRunFor(open)) {
    session.show(
      MessageType.Error,
      `Dependencies are only fetched for an open ${MANIFEST_NAME} on disk, in a trusted workspace.`,
    );
    return;
  }
  const run = async (): Promise<void> => {
    const cancellation = new AbortController();
    const { signal } = cancellation;
    const own = clientPicks ? undefined : await session.answerTo(connection.window.createWorkDoneProgress());
    for (const source of [token, own?.token]) source?.onCancellationRequested(() => cancellation.abort());
    const { tree } = open.current;
    const minimumZig = await host.analysis().minimumZigOf(open.fileUri, tree);
    const zig = await findZig(session, open);
    if (token.isCancellationRequested) cancellation.abort();
    const progress = own ?? given;
    const commandRun = new DependencyCommandRun(
      session,
      open,
      new Updater(scratch, { folder: parentUri(open.fileUri), zig, minimumZig, signal }),
      progress,
      signal,
    );
    const fetched = dependenciesOf(tree).filter(({ url }) => url);
    const named = fetched.filter((dependency) => dependency.name === name);
    progress.begin("ZON dependencies", undefined, undefined, true);
    try {
      if (command === DependencyCommand.outdated) await commandRun.checkAll(fetched);
      else if (command === DependencyCommand.fetch) await commandRun.fetchPackages(named);
      else if (command === DependencyCommand.hash) await commandRun.fetchHashes(named);
      else if (command === DependencyCommand.advance) await commandRun.update(named);
      else if (command === DependencyCommand.update) await commandRun.updateToChoice(named);
    } finally {
      progress.done();
      // In some editors, the end of the progress wipes what was said before it.
      commandRun.report();
    }
  };
  // Other editors give up on a request that stays open while a person thinks, and take the question away with it.
  const asks = command === DependencyCommand.outdated || command === DependencyCommand.update;
  if (asks && !clientPicks) setTimeout(() => run().catch(session.onFailure));
  else await run();
}
