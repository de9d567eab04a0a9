import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
  LSPErrorCodes,
  type MessageType,
  ResponseError,
  ShowMessageNotification,
  type WorkDoneProgressReporter,
} from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { Analysis } from "../../analysis/analysis";
import { AnalysisHost } from "../../analysis/host";
import type { FileSystem } from "../../files/file-system";
import { Cancelled } from "../../files/pacer";
import type { Scratch } from "../../files/programs";
import { foldersAbove, parentUri } from "../../files/uris";
import { ClosedFiles } from "../documents/closed-files";
import { styleStatusOf } from "../documents/document-style";
import type { OpenDocument } from "../documents/open-document";
import { Poller } from "../documents/poller";
import { Publisher } from "../documents/publisher";
import { UnsavedEdits } from "../documents/unsaved-edits";
import { Workspace } from "../documents/workspace";
import { type InitializationOptions, inertMessage } from "../protocol";
import { ANSWER_TIMEOUT_MS, withTimeout } from "../timeout";
import { type Capabilities, capabilitiesOf } from "./capabilities";
import { reachableFiles } from "./client-files";
import { IdleTimer } from "./idle-timer";
import type { Platform } from "./platform";
import { type Settings, SettingsStore } from "./settings";

const IDLE_MS = 1500;

/** The parts of a running server, put together once the client has said what it can do. */
export class Session {
  readonly client: ClientCapabilities;
  readonly files: FileSystem;
  /** Absent on the web and in an untrusted workspace. */
  readonly scratch?: Scratch;
  readonly fetchProgram?: Platform["fetchProgram"];
  /** Our extension, which alone speaks the methods beyond LSP. */
  readonly isOwnClient: boolean;
  readonly clientPicks: boolean;
  readonly zigStorage?: string;
  readonly capabilities: Capabilities;
  readonly settings: SettingsStore;
  readonly host: AnalysisHost;
  readonly workspace: Workspace;
  readonly publisher: Publisher;
  readonly closedFiles: ClosedFiles;
  /** Absent for our own client, which sends us every file that it has open. */
  readonly unsavedEdits?: UnsavedEdits;
  /** None when the client has turned polling off. */
  readonly pollers: Poller[] = [];
  /** Reset by whatever may leave something behind that nothing needs. */
  readonly idle: IdleTimer = new IdleTimer(IDLE_MS, () => this.host.evictUnused());

  constructor(
    readonly connection: Connection,
    private readonly platform: Platform,
    params: InitializeParams,
  ) {
    const options: InitializationOptions = params.initializationOptions ?? {};
    const { onFailure } = this;
    this.client = params.capabilities ?? {};
    this.isOwnClient = [options.status, options.fileAccess, options.picks].includes(true);
    this.capabilities = capabilitiesOf(this.client, this.isOwnClient);
    const files = reachableFiles(connection, platform.disk, options.fileAccess === true);
    const settings = new SettingsStore({
      connection,
      canAsk: this.client.workspace?.configuration === true,
      alwaysAnswers: this.isOwnClient,
      initializationOptions: params.initializationOptions,
      detectsStyle: platform.detectsStyle === true,
      onLateAnswer: () => this.refresh(),
    });
    const host = new AnalysisHost({
      files,
      onGrowth: this.idle.reset,
      settingsOf: (uri) => this.settingsOfFile(uri),
      readAsset: platform.readAsset ?? ((name) => this.readThroughClient(`${options.assets}/${name}`)),
    });
    host.roots = rootsOf(params);
    const onOutdated = (open: OpenDocument): void => this.publisher.schedule(open);
    this.files = files;
    this.scratch = options.trusted === false ? undefined : platform.scratch;
    this.fetchProgram = this.scratch && platform.fetchProgram;
    this.clientPicks = options.picks === true;
    this.zigStorage = options.zigStorage;
    this.settings = settings;
    this.host = host;
    const polls = options.polling !== false;
    const withRelated = this.capabilities.relatedInformation;
    this.workspace = new Workspace({ host, polls, onOutdated, onFailure });
    this.publisher = new Publisher({
      connection,
      platform,
      workspace: this.workspace,
      withRelated,
      runsPrograms: this.scratch !== undefined,
      styleStatusOf: options.status === true ? (open) => styleStatusOf(this, open) : undefined,
      onFailure,
    });
    this.closedFiles = new ClosedFiles({ connection, host, settings, withRelated, onDone: this.idle.reset, onFailure });
    if (!this.isOwnClient) this.unsavedEdits = new UnsavedEdits(files, (uri) => this.workspace.anyDocumentAt(uri));
    if (!polls) return;
    this.pollers.push(
      new Poller(this.capabilities.watches, () => host.poll().catch(onFailure)),
      new Poller(false, () => host.pollExpected().catch(onFailure)),
    );
  }

  /** Works out again all that depends on the settings or the workspace folders. */
  refresh(): void {
    for (const uri of this.workspace.documents.keys()) void this.settings.get(uri);
    this.workspace.refresh();
    this.closedFiles.restart();
    this.idle.reset();
  }

  /** A fault of ours goes to the log; it must not take the server down. */
  readonly onFailure = (error: unknown): void => {
    this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
  };

  /** For one request. Once the client cancels that, its work stops with the protocol's error. */
  async cancellable<Result>(token: CancellationToken, work: (analysis: Analysis) => Promise<Result>): Promise<Result> {
    const cancelled = (): ResponseError =>
      new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
    if (token.isCancellationRequested) throw cancelled();
    return new Promise((resolve, reject) => {
      const listener = token.onCancellationRequested(() => reject(cancelled()));
      work(this.host.analysis({ isCancelled: () => token.isCancellationRequested }))
        .then(resolve, (error: unknown) => reject(error instanceof Cancelled ? cancelled() : error))
        .finally(() => listener.dispose());
    });
  }

  isOnDisk(uri: string): boolean {
    return this.platform.disk !== undefined && uri.startsWith("file:");
  }

  mayRunFor(open: OpenDocument): boolean {
    return this.scratch !== undefined && open.kind === "manifest" && open.uri.startsWith("file:");
  }

  /** For a question that is put while the client waits for us. Undefined if it refuses, or stays silent meanwhile. */
  answerTo<Answer>(question: Promise<Answer>): Promise<Answer | undefined> {
    const answer = question.catch(() => undefined);
    return this.isOwnClient ? answer : withTimeout(answer, ANSWER_TIMEOUT_MS);
  }

  /** Shows the progress of a command, and lets the user cancel it. `given` is the progress that came with the request. */
  async withProgress(
    title: string,
    token: CancellationToken,
    given: WorkDoneProgressReporter,
    work: (progress: WorkDoneProgressReporter, signal: AbortSignal) => Promise<void>,
  ): Promise<void> {
    const cancellation = new AbortController();
    const own = this.clientPicks ? undefined : await this.answerTo(this.connection.window.createWorkDoneProgress());
    for (const source of [token, own?.token]) source?.onCancellationRequested(() => cancellation.abort());
    if (token.isCancellationRequested) cancellation.abort();
    const progress = own ?? given;
    progress.begin(title, undefined, undefined, true);
    try {
      await work(progress, cancellation.signal);
    } finally {
      progress.done();
    }
  }

  show(type: MessageType, message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message: inertMessage(message) });
  }

  documentOf({ textDocument }: { textDocument: { uri: string } }): OpenDocument | undefined {
    return this.workspace.documents.get(textDocument.uri);
  }

  /** A closed file has the settings of its workspace folder. */
  private settingsOfFile(uri: string): Promise<Settings> {
    const open =
      this.workspace.documents.get(uri) ??
      [...this.workspace.documents.values()].find(({ fileUri }) => fileUri === uri);
    const { roots } = this.host;
    return this.settings.get(
      open?.uri ?? [...foldersAbove(uri)].find((folder) => roots.includes(folder)) ?? parentUri(uri),
    );
  }

  private async readThroughClient(uri: string): Promise<Uint8Array> {
    const bytes = await this.files.read(uri);
    if (!bytes) throw new Error(`Zig types are not available: ${uri} cannot be read.`);
    return bytes;
  }
}

function rootsOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => uri);
  return rootUri ? [rootUri] : rootPath ? [URI.file(rootPath).toString()] : [];
}
