import type { Connection, Diagnostic, WorkDoneProgressServerReporter } from "vscode-languageserver";
import { type Analysis, MAX_CLOSED_SIZE } from "../../analysis/analysis";
import type { AnalysisHost } from "../../analysis/host";
import { toDiagnostic } from "../../features/diagnostics";
import { ZonDocument } from "../../features/document";
import { Pacer } from "../../files/pacer";
import type { SettingsStore } from "../startup/settings";

/** The open documents come first: at the start, and for so long after a keystroke. */
const START_DELAY_MS = 300;
/** Work that takes longer than this shows its progress. */
const PROGRESS_DELAY_MS = 500;

export interface ClosedFilesParts {
  connection: Connection;
  withRelated: boolean;
  host: AnalysisHost;
  settings: SettingsStore;
  /** Called when the queue has run empty. */
  onDone(): void;
  onFailure(error: unknown): void;
}

/** Checks the workspace's closed ZON files against their types in the background, each when its type changes. */
export class ClosedFiles {
  private files = new Set<string>();
  private readonly open = new Set<string>();
  private listing?: Analysis;
  private readonly checks = new Map<string, Analysis>();
  private lastKeystroke = Number.NEGATIVE_INFINITY;
  private readonly queue = new Set<string>();
  private readonly published = new Map<string, string>();
  private timer?: ReturnType<typeof setTimeout>;
  private isWorking = false;
  private isStopped = false;

  constructor(private readonly parts: ClosedFilesParts) {}

  /** At the start, and when the settings or the workspace folders have changed. */
  restart(): void {
    this.listing?.dispose();
    for (const uri of this.files.keys()) this.queue.add(uri);
    this.wake(START_DELAY_MS);
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
  }

  /** The editor's own version takes over. */
  opened(uri: string): void {
    this.open.add(uri);
    this.release(uri);
  }

  closed(uri: string): void {
    this.open.delete(uri);
    this.enqueue(uri);
  }

  typed(): void {
    this.lastKeystroke = performance.now();
  }

  private enqueue(uri: string): void {
    if (!this.files.has(uri)) return;
    this.queue.add(uri);
    this.wake(0);
  }

  private wake(delay: number): void {
    if (this.isWorking || this.isStopped) return;
    this.isWorking = true;
    this.timer = setTimeout(() => void this.work().catch(this.parts.onFailure), delay);
  }

  private async work(): Promise<void> {
    const { connection, onDone, onFailure } = this.parts;
    const began = performance.now();
    const pacer = new Pacer();
    let progress: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
    try {
      for (let done = 0; !this.isStopped; done++) {
        while (performance.now() - this.lastKeystroke < START_DELAY_MS)
          await new Promise((resume) => setTimeout(resume, START_DELAY_MS / 4));
        while (!this.listing || this.listing.isStale) await this.list();
        const [uri] = this.queue;
        if (uri === undefined) return;
        this.queue.delete(uri);
        await this.check(uri).catch(onFailure);
        await pacer.pause();
        if (!progress && this.queue.size > 0 && performance.now() - began > PROGRESS_DELAY_MS) {
          // The work goes on whether the client answers, refuses or stays silent.
          progress = connection.window.createWorkDoneProgress().catch(() => undefined);
          void progress.then((shown) => shown?.begin("Checking ZON files", 0));
        }
        const percentage = Math.floor((100 * done) / (done + this.queue.size + 1));
        if (done % 50 === 0) void progress?.then((shown) => shown?.report(percentage));
      }
    } finally {
      void progress?.then((shown) => shown?.done());
      onDone();
      this.isWorking = false;
    }
  }

  private async list(): Promise<void> {
    const { host, settings } = this.parts;
    const listing = host.analysis({ onStale: () => this.wake(0) });
    this.listing = listing;
    const files = new Set<string>();
    for (const root of host.roots)
      if ((await settings.get(root)).checksWorkspace) for (const uri of await listing.dataFilesIn(root)) files.add(uri);
    for (const uri of this.files) if (!files.has(uri)) this.release(uri);
    for (const uri of files) if (!this.files.has(uri)) this.queue.add(uri);
    this.files = files;
  }

  private async check(uri: string): Promise<void> {
    if (!this.files.has(uri) || this.open.has(uri)) return;
    const analysis = this.parts.host.analysis({ onStale: () => this.enqueue(uri) });
    this.checks.get(uri)?.dispose();
    this.checks.set(uri, analysis);
    // Syntax is left to the open file: it cannot have changed with the type.
    const options = { hints: false, syntax: false, maxSize: MAX_CLOSED_SIZE };
    const file = (await analysis.isExcluded(uri)) ? undefined : await analysis.diagnostics(uri, options);
    if (analysis.isStale) return;
    const document = file?.problems.length ? ZonDocument.of(uri, file.tree) : undefined;
    this.publish(
      uri,
      file && document ? file.problems.map((found) => toDiagnostic(document, found, this.parts.withRelated)) : [],
    );
  }

  private release(uri: string): void {
    this.checks.get(uri)?.dispose();
    this.checks.delete(uri);
    this.publish(uri, []);
  }

  private publish(uri: string, diagnostics: Diagnostic[]): void {
    const serialized = JSON.stringify(diagnostics);
    if (serialized === (this.published.get(uri) ?? "[]")) return;
    if (diagnostics.length > 0) this.published.set(uri, serialized);
    else this.published.delete(uri);
    void this.parts.connection.sendDiagnostics({ uri, diagnostics });
  }
}
