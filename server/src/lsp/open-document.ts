import { TextDocument, type TextDocumentContentChangeEvent } from "vscode-languageserver-textdocument";
import { roleOf, ZonDocument } from "../features/document";
import { type Meaning, meaningOfRole } from "../features/meaning";
import type { SavedFile } from "../features/saved-file";
import type { Problem } from "../zon/problems";

/** All that the server keeps for a document. Closing the document drops it. */
export class OpenDocument {
  current: ZonDocument;
  isClosed = false;

  /** The last known meaning stays in use while a new one is looked for, so that diagnostics do not flicker. */
  meaning: Meaning;
  /** The search for the meaning, and the `zon-type` comment that it was started for. */
  search?: { comment: string; done: Promise<void> };

  saved?: { stamp: string; file?: SavedFile };
  /** The problems of `current`, once they were asked for. */
  problems?: Promise<Problem[]>;

  formatSkipped?: { reason: string; bySyntax: boolean };

  constructor(private readonly lines: TextDocument) {
    this.current = new ZonDocument(lines);
    this.meaning = meaningOfRole(roleOf(lines.uri));
  }

  update(changes: TextDocumentContentChangeEvent[], version: number): void {
    this.current = new ZonDocument(TextDocument.update(this.lines, changes, version));
    this.problems = undefined;
  }

  get uri(): string {
    return this.current.uri;
  }
}
