import type { TextDocumentContentChangeEvent } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { ZonDocument } from "../../features/document";
import type { SavedFile } from "../../features/saved-file";
import { fileUriOf } from "../../files/uris";
import type { CacheEntry } from "../../project/cache";
import { contextOfName, type FileKind } from "../../project/problems/file-context";
import type { Link } from "../../project/typing/link";
import type { FieldUsage } from "../../types/usage";
import type { Problem } from "../../zon/problems";
import { LONE_CR } from "../../zon/text/lines";
import { changedAsVim } from "./vim-reading";

/** Work for one version of a document, until a file that it rests on changes. */
export interface Job<Result> {
  cacheEntry: CacheEntry;
  result: Promise<Result>;
}

/** All that the server keeps for a document. Closing the document drops it. */
export class OpenDocument {
  /** As the client spells it, and as the project does. */
  readonly uri: string;
  readonly fileUri: string;
  readonly kind: FileKind;
  current: ZonDocument;
  isClosed = false;

  /** The last link stays in use while a new one is looked for, so that diagnostics do not flicker. */
  link?: Link;
  usage?: FieldUsage;
  search?: Job<void>;
  analysis?: Job<Problem[]>;
  saved?: { stamp: string; file?: SavedFile };

  /** For a manifest: see `FileContext`. It outlasts saving, which fixes no hash. */
  earlierUrls?: { version: number; urls: Map<string, string> };
  formatSkipped?: { reason: string; bySyntax: boolean };

  /** What the text is if the editor counts lines as Vim does, once a lone CR has made that differ. */
  private asVim?: string;
  private mayHoldCr: boolean;

  constructor(private lines: TextDocument) {
    this.uri = lines.uri;
    this.fileUri = fileUriOf(lines.uri);
    this.kind = contextOfName(lines.uri).kind;
    this.current = new ZonDocument(lines);
    this.mayHoldCr = LONE_CR.test(this.current.text);
  }

  update(changes: readonly TextDocumentContentChangeEvent[], version: number): void {
    for (const change of changes) this.apply(change, version);
    this.current = new ZonDocument(this.lines, this.asVim !== undefined);
    this.forget();
  }

  /** The saved file tells which reading was right. */
  settle(saved: string): void {
    if (this.asVim === undefined || (saved !== this.asVim && saved !== this.current.text)) return;
    this.update([{ text: saved }], this.current.version);
  }

  get hasUnclearLines(): boolean {
    return this.asVim !== undefined;
  }

  /** Drops what was worked out for this version. */
  forget(): void {
    this.search?.cacheEntry.drop();
    this.analysis?.cacheEntry.drop();
    this.search = undefined;
    this.analysis = undefined;
  }

  private apply(change: TextDocumentContentChangeEvent, version: number): void {
    const before = this.lines.getText();
    const asVim = this.mayHoldCr ? changedAsVim(this.asVim ?? before, change) : undefined;
    const isPart = "range" in change && change.range !== undefined;
    const start = isPart ? this.lines.offsetAt(change.range.start) : 0;
    const length = isPart ? this.lines.offsetAt(change.range.end) - start : 0;
    const isFromVim = asVim !== undefined && isPart && (change.rangeLength ?? length) !== length;
    // Updating in place miscounts lines where a CR and an LF meet or part, so then it starts afresh.
    const touchesCr = this.mayHoldCr || LONE_CR.test(change.text) || before[start - 1] === "\r";
    const text = isFromVim ? asVim : TextDocument.update(this.lines, [change], version).getText();
    if (!touchesCr) return;
    this.lines = TextDocument.create(this.uri, "zon", version, text);
    this.asVim = asVim === text ? undefined : asVim;
    this.mayHoldCr = this.asVim !== undefined || LONE_CR.test(text);
  }
}
