import type { Connection } from "vscode-languageserver";
import { gapsOf } from "../../analysis/file-context";
import { describeLink, typedOf } from "../../config/link";
import { toDiagnostic } from "../../features/diagnostics";
import { fileName } from "../../files/uris";
import { visible } from "../../zon/problems";
import { Method, type Status } from "../protocol";
import type { Platform } from "../startup/platform";
import type { OpenDocument } from "./open-document";
import type { Workspace } from "./workspace";

/** Smaller documents are analysed as soon as the messages in hand are handled. */
const LARGE_SIZE = 256 * 1024;
/** A large one waits for the next keystroke a small fraction of the time that analysing it would take. */
const CHARACTERS_PER_MS = 2_000_000;
/** Once typing has overtaken an analysis, the next one waits for a pause of this length. */
const PAUSE_MS = 150;

interface Progress {
  /** Rises with every request, so that an older run can tell that it is outdated. */
  turn: number;
  isPending: boolean;
  wasOvertaken: boolean;
  timer?: ReturnType<typeof setTimeout>;
  lastDiagnostics?: string;
  lastStatus?: string;
  style?: Status["style"];
}

export interface PublisherParts {
  connection: Connection;
  platform: Platform;
  workspace: Workspace;
  runsPrograms: boolean;
  withRelated: boolean;
  /** Absent when the client shows no status. */
  styleStatusOf?(open: OpenDocument): Promise<Status["style"]>;
  onFailure(error: unknown): void;
}

/** Decides when a document is analysed, and sends its diagnostics and status unless they are stale. */
export class Publisher {
  private readonly jobs = new WeakMap<OpenDocument, Progress>();

  constructor(private readonly parts: PublisherParts) {}

  schedule(open: OpenDocument): void {
    const job = this.jobOf(open);
    const turn = ++job.turn;
    clearTimeout(job.timer);
    job.isPending = true;
    const run = (): void => void this.run(open, job, turn).catch(this.parts.onFailure);
    const { length } = open.current.text;
    if (length < LARGE_SIZE) run();
    else job.timer = setTimeout(run, job.wasOvertaken ? PAUSE_MS : length / CHARACTERS_PER_MS);
  }

  /** Like `schedule`, for a change that the user typed. */
  typed(open: OpenDocument): void {
    const job = this.jobOf(open);
    job.wasOvertaken = job.isPending;
    this.schedule(open);
  }

  closed(open: OpenDocument): void {
    const job = this.jobOf(open);
    job.turn++;
    clearTimeout(job.timer);
    void this.parts.connection.sendDiagnostics({ uri: open.uri, diagnostics: [] });
  }

  sendStatus(open: OpenDocument): void {
    if (!this.parts.styleStatusOf) return;
    const job = this.jobOf(open);
    const { link } = open.inferred;
    const { type, via } = typedOf(link) ?? {};
    const { unknown, ignored } = gapsOf(open.current.tree, link);
    const unchecked = [ignored, unknown].filter(Boolean).join("; ") || undefined;
    const program = this.parts.runsPrograms && link?.program?.address ? link.program : undefined;
    const status: Status = {
      uri: open.uri,
      formatSkipped: open.formatSkipped?.reason,
      type: type && via ? { name: visible(type.name), via: visible(fileName(via)) } : undefined,
      link: link && describeLink(link),
      unchecked,
      toFetch: link?.kind === "untyped" && this.parts.runsPrograms ? link.toFetch : undefined,
      program: program && { name: visible(program.name), commit: program.commit },
      style: job.style,
    };
    const serialized = JSON.stringify(status);
    if (job.lastStatus === serialized) return;
    job.lastStatus = serialized;
    void this.parts.connection.sendNotification(Method.status, status);
  }

  private jobOf(open: OpenDocument): Progress {
    const job = this.jobs.get(open) ?? { turn: 0, isPending: false, wasOvertaken: false };
    this.jobs.set(open, job);
    return job;
  }

  private async run(open: OpenDocument, job: Progress, turn: number): Promise<void> {
    const { connection, platform, workspace } = this.parts;
    await platform.afterPendingMessages();
    if (job.turn !== turn) return;
    const { problems } = await workspace.diagnose(open);
    // A keystroke may have come in while the analysis held the thread.
    await platform.afterPendingMessages();
    if (job.turn !== turn) return;
    job.isPending = false;
    job.wasOvertaken = false;
    const { current } = open;
    const params = {
      uri: open.uri,
      version: current.version,
      diagnostics: problems.map((found) => toDiagnostic(current, found, this.parts.withRelated)),
    };
    const serialized = JSON.stringify(params);
    const isNew = serialized !== job.lastDiagnostics;
    job.lastDiagnostics = serialized;
    if (open.formatSkipped?.bySyntax && !current.tree.hasErrors) open.formatSkipped = undefined;
    this.sendStatus(open);
    if (isNew) await connection.sendDiagnostics(params);
    if (open.isClosed) return;
    // Only now does the search for a type begin; it asks for another run if it finds one.
    const [, style] = await Promise.all([workspace.awaitTypeSearch(open), this.parts.styleStatusOf?.(open)]);
    job.style = style;
    if (!open.isClosed) this.sendStatus(open);
  }
}
