// The commands that fetch hashes and updates for an open manifest.

import {
  type CancellationToken,
  type ExecuteCommandParams,
  MessageType,
  type WorkDoneProgressReporter,
} from "vscode-languageserver";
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
  const { scratch, host, clientPicks } = session;
  const open = session.workspace.documents.get(uri);
  if (!open || !scratch || !session.mayRunFor(open)) {
    session.show(
      MessageType.Error,
      `Dependencies are only fetched for an open ${MANIFEST_NAME} on disk, in a trusted workspace.`,
    );
    return;
  }
  const run = async (): Promise<void> => {
    const { tree } = open.current;
    const minimumZig = await host.analysis().minimumZigOf(open.fileUri, tree);
    const zig = await findZig(session, open);
    const fetched = dependenciesOf(tree).filter(({ url }) => url);
    const named = fetched.filter((dependency) => dependency.name === name);
    let commandRun: DependencyCommandRun | undefined;
    const work = async (progress: WorkDoneProgressReporter, signal: AbortSignal): Promise<void> => {
      const updater = new Updater(scratch, { folder: parentUri(open.fileUri), zig, minimumZig, signal });
      commandRun = new DependencyCommandRun(session, open, updater, progress, signal);
      if (command === DependencyCommand.outdated) await commandRun.checkAll(fetched);
      else if (command === DependencyCommand.fetch) await commandRun.fetchPackages(named);
      else if (command === DependencyCommand.hash) await commandRun.fetchHashes(named);
      else if (command === DependencyCommand.advance) await commandRun.update(named);
      else if (command === DependencyCommand.update) await commandRun.updateToChoice(named);
    };
    // In some editors, the end of the progress wipes what was said before it.
    await session.withProgress("ZON dependencies", token, given, work).finally(() => commandRun?.report());
  };
  // Other editors give up on a request that stays open while a person thinks, and take the question away with it.
  const asks = command === DependencyCommand.outdated || command === DependencyCommand.update;
  if (asks && !clientPicks) setTimeout(() => run().catch(session.onFailure));
  else await run();
}
