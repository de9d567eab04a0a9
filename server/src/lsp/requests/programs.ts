// Fetching the program that the link of an open document names.

import {
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
  MessageType,
  type WorkDoneProgressReporter,
} from "vscode-languageserver";
import { typeCommentOf } from "../../config/type-comment";
import { isWanted, problemsToFix, QUICK_FIX } from "../../features/code-actions";
import { toDiagnostic } from "../../features/diagnostics";
import { Refusal } from "../../files/programs";
import { excerpt, type Problem, visible } from "../../zon/problems";
import { touches } from "../../zon/text/edits";
import type { OpenDocument } from "../documents/open-document";
import { FETCH_PROGRAM, inertMessage } from "../protocol";
import type { Session } from "../startup/session";

/** Offering the fix runs nothing. A branch may have moved on, so it is also offered once the program is fetched. */
export function fetchActions(
  { current, uri, inferred }: OpenDocument,
  params: CodeActionParams,
  problems: readonly Problem[],
): CodeAction[] {
  const { address, name = "", commit } = inferred.link?.program ?? {};
  const faults = problemsToFix(current, params, problems).filter(({ code }) => code === "unresolved-type");
  const comment = typeCommentOf(current.tree)?.comment;
  const isOnLink =
    comment !== undefined && touches(comment, current.spanOf(params.range)) && isWanted(params, QUICK_FIX);
  if (!address || (faults.length === 0 && !isOnLink)) return [];
  const title = `Fetch ${excerpt(name)}${commit ? " again" : ""} from ${visible(address.steps[0])}`;
  const diagnostics = faults.map((found) => toDiagnostic(current, found));
  return [{ title, kind: QUICK_FIX, diagnostics, command: { title, command: FETCH_PROGRAM, arguments: [uri] } }];
}

export async function runFetchCommand(
  session: Session,
  uri: string,
  token: CancellationToken,
  given: WorkDoneProgressReporter,
): Promise<void> {
  const { workspace, fetchProgram } = session;
  const open = workspace.documents.get(uri);
  if (!open || !fetchProgram)
    return session.show(MessageType.Error, "A program is only fetched for an open file, in a trusted workspace.");
  const { address, name = "", commit: before } = (await workspace.awaitFile(open)).context.link?.program ?? {};
  if (!address) return;
  let outcome: [MessageType, string] | undefined;
  await session.withProgress("ZON", token, given, async (progress, signal) => {
    const report = (size?: string): void =>
      progress.report(inertMessage(`Fetching ${visible(name)}${size ? `: ${size}` : ""}`));
    report();
    try {
      const commit = await fetchProgram(address, { signal, onProgress: report });
      await session.host.pollExpected();
      if (before)
        outcome = [
          MessageType.Info,
          `${excerpt(name)} is ${commit === before ? "still" : "now"} at ${commit.slice(0, 12)}.`,
        ];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (!signal.aborted) outcome = [MessageType.Error, `${excerpt(name)} was not fetched: ${error.message}.`];
    }
  });
  if (outcome) session.show(...outcome);
}
