import type { ClientCapabilities, Connection, InitializeParams } from "vscode-languageserver";
import type { FileSystem } from "../files/file-system";
import { normalizeUri } from "../files/uris";
import { reachableFiles } from "./client-files";
import type { Host } from "./host";
import type { OpenDocument } from "./open-document";
import { Poller } from "./poller";
import type { InitializationOptions } from "./protocol";
import { Publisher } from "./publisher";
import { SettingsStore } from "./settings";
import { Workspace } from "./workspace";

/** The parts of a running server, put together once the client has said what it can do. */
export class Session {
  readonly client: ClientCapabilities;
  readonly files: FileSystem;
  readonly settings: SettingsStore;
  readonly workspace: Workspace;
  readonly publisher: Publisher;
  readonly poller: Poller;
  readonly clientWatches: boolean;

  constructor(
    readonly connection: Connection,
    host: Host,
    params: InitializeParams,
  ) {
    const options: InitializationOptions = params.initializationOptions ?? {};
    const { onFailure } = this;
    this.client = params.capabilities ?? {};
    this.clientWatches = this.client.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
    this.files = reachableFiles(connection, host.disk, options.fileAccess === true);
    this.settings = new SettingsStore(connection, this.client.workspace?.configuration === true);
    this.workspace = new Workspace({
      files: this.files,
      disk: host.disk,
      settings: this.settings,
      readAsset: host.readAsset ?? ((name) => this.readThroughClient(`${options.assets}/${name}`)),
      onOutdated: (open) => this.publisher.schedule(open),
      onFailure,
    });
    const roots = params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
    this.workspace.roots = roots.map(normalizeUri);
    this.publisher = new Publisher({
      connection,
      host,
      workspace: this.workspace,
      sendsStatus: options.status === true,
      onFailure,
    });
    this.poller = new Poller(this.clientWatches, () => this.workspace.refreshIfChanged().catch(onFailure));
  }

  /** A fault of ours goes to the log; it must not take the server down. */
  readonly onFailure = (error: unknown): void => {
    this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
  };

  documentOf({ textDocument }: { textDocument: { uri: string } }): OpenDocument | undefined {
    return this.workspace.documents.get(textDocument.uri);
  }

  private async readThroughClient(uri: string): Promise<Uint8Array> {
    const bytes = await this.files.read(uri);
    if (!bytes) throw new Error(`Zig types are not available: ${uri} cannot be read.`);
    return bytes;
  }
}
