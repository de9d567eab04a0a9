// Talks to the server as an editor would: by default to the built one, over stdio. The benchmark uses it too.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node.js";

import { commandLine } from "./command.mjs";

/** What any current editor can do. */
export const CAPABILITIES = {
  workspace: { configuration: true, applyEdit: true },
  textDocument: {
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    hover: { contentFormat: ["markdown"] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } }, isPreferredSupport: true },
    publishDiagnostics: { relatedInformation: true },
  },
};

export class LspClient {
  /** Every notification from the server, as `{ method, params }`. */
  notifications = [];
  settings = null;
  /** The options of what the server has registered for, by method. */
  registrations = {};
  #waiters = new Set();
  #versions = new Map();
  #lastWrite;

  constructor(launch) {
    this.process =
      launch?.process ??
      spawn(...commandLine(["lsp", "--stdio", ...(launch?.flags ?? [])], launch), {
        stdio: ["pipe", "pipe", "inherit"],
      });
    this.connection = createMessageConnection(
      new StreamMessageReader(this.process.stdout),
      new StreamMessageWriter(this.process.stdin),
    );
    this.connection.onRequest("workspace/configuration", ({ items }) =>
      Promise.all(items.map((item) => this.configuration(item))),
    );
    this.connection.onRequest("client/registerCapability", ({ registrations }) => {
      for (const { method, registerOptions } of registrations) this.registrations[method] = registerOptions;
    });
    this.connection.onNotification((method, params) => {
      this.notifications.push({ method, params });
      for (const waiter of this.#waiters) waiter({ method, params });
    });
    this.connection.listen();
  }

  configuration() {
    return this.settings;
  }

  async initialize({ root, capabilities = CAPABILITIES, ...rest } = {}) {
    const rootUri = root ? pathToFileURL(root).href : null;
    const result = await this.connection.sendRequest("initialize", { processId: null, rootUri, capabilities, ...rest });
    await this.notify("initialized", {});
    return result;
  }

  notify(method, params) {
    this.#lastWrite = this.connection.sendNotification(method, params);
    return this.#lastWrite;
  }

  /** Sends `textDocument/<name>`. */
  request(name, uri, params = {}) {
    return this.connection.sendRequest(`textDocument/${name}`, { textDocument: { uri }, ...params });
  }

  format(uri, options = { tabSize: 4, insertSpaces: true }) {
    return this.request("formatting", uri, { options });
  }

  /** The params of the next notification that passes the test. */
  next(method, passes = () => true, timeout = 60_000) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`No fitting ${method} arrived.`)), timeout);
      const waiter = (message) => {
        if (message.method !== method || !passes(message.params)) return;
        clearTimeout(timer);
        this.#waiters.delete(waiter);
        resolve(message.params);
      };
      this.#waiters.add(waiter);
    });
  }

  /** The next diagnostics of the document's latest version that pass the test. */
  async diagnostics(uri, passes = () => true) {
    const fits = (params) =>
      params.uri === uri && params.version === this.#versions.get(uri) && passes(params.diagnostics);
    return (await this.next("textDocument/publishDiagnostics", fits)).diagnostics;
  }

  open(uri, text, passes) {
    this.#versions.set(uri, 1);
    this.notify("textDocument/didOpen", { textDocument: { uri, languageId: "zon", version: 1, text } });
    return this.diagnostics(uri, passes);
  }

  /** Replaces a range, or without one the whole text. */
  change(uri, text, range) {
    const version = this.#versions.get(uri) + 1;
    this.#versions.set(uri, version);
    this.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [{ range, text }] });
  }

  close(uri) {
    return this.notify("textDocument/didClose", { textDocument: { uri } });
  }

  /** Waits for queued notifications first: writing one to a dead process is an unhandled rejection. */
  async kill() {
    await this.#lastWrite;
    await this.process.kill();
  }

  async stop() {
    await this.connection.sendRequest("shutdown");
    const exit = once(this.process, "exit");
    await this.notify("exit");
    const [code] = await exit;
    this.connection.dispose();
    return code;
  }
}
