import * as vscode from "vscode";
import type { BaseLanguageClient, LanguageClientOptions } from "vscode-languageclient";
import { type InitializationOptions, Method, type Status } from "../../server/src/lsp/protocol";
import { answerPicks, executeWithProgress } from "./dependencies";
import { answerFileRequests } from "./file-access";
import { formattingMiddleware } from "./formatting";
import { refactoringMiddleware } from "./refactoring-saves";
import { sendZigDocuments } from "./zig-documents";

/** Makes a client for the platform's kind of server: a process, or a web worker. */
export type ClientFactory = (options: LanguageClientOptions) => { client: BaseLanguageClient; release?(): void };

/** Such as a file's earlier version from an extension, which nobody can fix. */
function isReadOnlyCopy({ scheme }: vscode.Uri): boolean {
  return (
    scheme !== "untitled" && scheme !== "vscode-notebook-cell" && !vscode.workspace.fs.isWritableFileSystem(scheme)
  );
}

/** Starts and restarts the language server. */
export class ServerHandle {
  readonly output: vscode.OutputChannel = vscode.window.createOutputChannel("ZON");
  private running?: Promise<ReturnType<ClientFactory>>;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly createClient: ClientFactory,
    private readonly onStatus: (status: Status) => void,
  ) {}

  async start(): Promise<BaseLanguageClient> {
    this.running ??= this.launch();
    return (await this.running).client;
  }

  async request<Result>(method: string, params: object): Promise<Result> {
    return (await this.start()).sendRequest<Result>(method, params);
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.start();
  }

  async stop(): Promise<void> {
    const stopping = this.running;
    this.running = undefined;
    // A server that has crashed or hangs is just what a restart is for.
    const running = await stopping?.catch(() => undefined);
    await running?.client.dispose().catch(() => undefined);
    running?.release?.();
  }

  private async launch(): Promise<ReturnType<ClientFactory>> {
    const initializationOptions: InitializationOptions = {
      status: true,
      fileAccess: true,
      picks: true,
      trusted: vscode.workspace.isTrusted,
      zigStorage: vscode.Uri.joinPath(
        vscode.Uri.file(this.context.globalStorageUri.fsPath),
        "../ziglang.vscode-zig/zig",
      ).toString(),
      assets: vscode.Uri.joinPath(this.context.extensionUri, "dist").toString(),
    };
    const running: ReturnType<ClientFactory> = this.createClient({
      documentSelector: [{ language: "zon" }],
      outputChannel: this.output,
      initializationOptions,
      middleware: {
        ...formattingMiddleware(() => running.client),
        ...refactoringMiddleware,
        executeCommand: (command, args) => executeWithProgress(running.client, command, args),
        handleDiagnostics: (uri, diagnostics, next) => next(uri, isReadOnlyCopy(uri) ? [] : diagnostics),
      },
    });
    answerPicks(running.client);
    running.client.onNotification(Method.status, this.onStatus);
    answerFileRequests(running.client);
    sendZigDocuments(running.client);
    await running.client.start();
    return running;
  }
}
