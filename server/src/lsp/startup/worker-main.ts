import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser";
import { startServer } from "./server";

declare const self: DedicatedWorkerGlobalScope;

const nextTask = (): Promise<void> => new Promise((resume) => setTimeout(resume));

startServer((options) => createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self), options), {
  // One task for a message to arrive, and one for it to be dispatched.
  afterPendingMessages: () => nextTask().then(nextTask),
});
