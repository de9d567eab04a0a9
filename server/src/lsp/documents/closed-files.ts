import type { Connection, Diagnostic, WorkDoneProgressServerReporter } from "vscode-languageserver";
import { toDiagnostic } from "../../features/diagnostics";
import { ZonDocument } from "../../features/document";
import { Pacer } from "../../files/pacer";
import { CacheEntry } from "../../project/cache";
import { Key } from "../../project/disk/file-index";
import { indexAt } from "../../project/disk/scopes";
import { allProblemsOf, contextOf } from "../../project/find-context";
import { MAX_CLOSED_SIZE, type Project } from "../../project/project";
import { configsAround, excludedBy } from "../../project/style/config-finder";
import type { TypeGlobs } from "../../project/typing/explicit-link";
import type { SettingsStore } from "../startup/settings";

/** The open documents come first. */
const START_DELAY_MS = 300;
/** Work that takes longer than this shows its progress. */
const TIMEOUT_MS = 500;

export interface ClosedFilesParts {
  connection: Connection;
  project: Project;
  settings: SettingsStore;
  /** Called when the queue has run empty. */
  onRest(): void;
  onFailure(error: unknown): void;
}

/** Checks the workspace's closed ZON files against their types in the background, each when its type changes. */
export class ClosedFiles {
  /** The workspace's files, each with its folder's setting `zon.types`. */
  private files = new Map<string, TypeGlobs>();
  private listing?: CacheEntry;
  private readonly facts = new Map<string, CacheEntry>();
  private readonly queue = new Set<string>();
  private readonly published = new Map<string, string>();
  private timer?: ReturnType<typeof setTimeout>;
  private isWorking = false;
  private isStopped = false;

  constructor(private readonly parts: ClosedFilesParts) {}

  /** At the start, and when the settings or the workspace folders have changed. */
  restart(): void {
    this.listing?.drop();
    for (const uri of this.files.keys()) this.queue.add(uri);
    this.wake(START_DELAY_MS);
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
  }

  /** The editor's own version takes over. */
  opened(uri: string): void {
    this.release(uri);
  }

  closed(uri: string): void {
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
    const { connection, onRest, onFailure } = this.parts;
    const began = performance.now();
    const pacer = new Pacer();
    let progress: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
    try {
      for (let done = 0; !this.isStopped; done++) {
        while (!this.listing || this.listing.isStale) await this.list();
        const [uri] = this.queue;
        if (uri === undefined) return;
        this.queue.delete(uri);
        await this.check(uri).catch(onFailure);
        await pacer.pause();
        if (!progress && this.queue.size > 0 && performance.now() - began > TIMEOUT_MS) {
          // The work goes on whether the client answers, refuses or stays silent.
          progress = connection.window.createWorkDoneProgress().catch(() => undefined);
          void progress.then((shown) => shown?.begin("Checking ZON files", 0));
        }
        const percentage = Math.floor((100 * done) / (done + this.queue.size + 1));
        if (done % 50 === 0) void progress?.then((shown) => shown?.report(percentage));
      }
    } finally {
      void progress?.then((shown) => shown?.done());
      onRest();
      this.isWorking = false;
    }
  }

  private async list(): Promise<void> {
    const { project, settings } = this.parts;
    const listing = new CacheEntry(() => this.wake(0));
    this.listing = listing;
    const files = new Map<string, TypeGlobs>();
    for (const root of project.roots) {
      const { checksWorkspace, types } = await settings.get(root);
      if (!checksWorkspace) continue;
      for (const uri of (await indexAt(project.query.for(listing), root)).filesWith(Key.Zon)) files.set(uri, types);
    }
    for (const uri of this.files.keys()) if (!files.has(uri)) this.release(uri);
    for (const uri of files.keys()) if (!this.files.has(uri)) this.queue.add(uri);
    this.files = files;
  }

  private async check(uri: string): Promise<void> {
    const { project } = this.parts;
    const types = this.files.get(uri);
    if (!types || project.isOpen(uri)) return;
    const cacheEntry = new CacheEntry(() => this.closed(uri));
    this.facts.get(uri)?.drop();
    this.facts.set(uri, cacheEntry);
    const query = project.query.for(cacheEntry);
    const tree = excludedBy(await configsAround(query, uri), uri) ? undefined : await query.tree(uri, MAX_CLOSED_SIZE);
    const context = tree && (await contextOf(query, uri, tree, types));
    // Syntax is left to the open file: it cannot have changed with the type.
    const all = tree && context ? await allProblemsOf(query, uri, tree, context, []) : [];
    const problems = all.filter(({ severity }) => severity !== "hint");
    if (cacheEntry.isStale) return;
    const document = tree && problems.length > 0 ? ZonDocument.saved(uri, tree) : undefined;
    this.publish(uri, document ? problems.map((found) => toDiagnostic(document, found)) : []);
  }

  private release(uri: string): void {
    this.facts.get(uri)?.drop();
    this.facts.delete(uri);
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
