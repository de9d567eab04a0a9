import { type Connection, ErrorCodes, Message, type MessageStrategy, ResponseError } from "vscode-languageserver";

const REFUSE = "zon/refuse";

/** Keeps the protocol's order: nothing before `initialize`, and only `exit` after `shutdown`. */
export class Lifecycle implements MessageStrategy {
  private phase: "new" | "running" | "shut down" = "new";

  answerOn(connection: Connection): void {
    connection.onRequest(REFUSE, () =>
      this.phase === "new"
        ? new ResponseError(ErrorCodes.ServerNotInitialized, "The server is not initialized yet.")
        : new ResponseError(ErrorCodes.InvalidRequest, `The server is already ${this.phase}.`),
    );
  }

  handleMessage(message: Message, next: (message: Message) => void): void {
    if (Message.isRequest(message)) {
      const isInTurn = this.phase === (message.method === "initialize" ? "new" : "running");
      if (isInTurn) this.phase = message.method === "shutdown" ? "shut down" : "running";
      const refused = { ...message, method: REFUSE, params: undefined };
      next(isInTurn ? message : refused);
    } else if (!Message.isNotification(message) || this.phase === "running" || message.method === "exit") next(message);
  }
}
