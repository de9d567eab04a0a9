import type { TextDocumentContentChangeEvent } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Analysis } from "../../analysis/analysis";
import { type CheckedFile, contextOfName, type FileKind, type Inferred } from "../../analysis/file-context";
import type { Overlay } from "../../analysis/host";
import { ZonDocument } from "../../features/document";
import { fileUriOf } from "../../files/uris";
import { LONE_CR } from "../../zon/text/lines";
import { encodeText } from "../../zon/text/utf8";
import type { SavedState } from "./saved-state";
import { changedAsVim } from "./vim-reading";

/** A result for one version of a document. It holds until a file that its analysis has read changes. */
export interface Job<Result> {
  analysis: Analysis;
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
  inferred: Inferred = {};
  /** Whether it keeps `zig fmt`'s layout in a project of another style. Once it does, it does until it is closed. */
  keepsLayout?: boolean;
  search?: Job<void>;
  check?: Job<CheckedFile>;
  formatSkipped?: { reason: string; bySyntax: boolean };

  /** What the text is if the editor counts lines as Vim does, once a lone CR has made that differ. */
  private asVim?: string;
  private mayHoldCr: boolean;

  constructor(
    private lines: TextDocument,
    readonly saved: SavedState,
    root?: string,
  ) {
    this.uri = lines.uri;
    this.fileUri = fileUriOf(lines.uri, root);
    this.kind = contextOfName(lines.uri).kind;
    this.current = new ZonDocument(lines);
    this.mayHoldCr = LONE_CR.test(this.current.text);
  }

  update(changes: readonly TextDocumentContentChangeEvent[], version: number): void {
    for (const change of changes) this.apply(change, version);
    this.current = new ZonDocument(this.lines, this.asVim !== undefined);
    this.forget();
  }

  /** The current version as an input of the analysis. */
  get overlay(): Overlay {
    const { current, kind, saved } = this;
    return {
      size: current.text.length,
      bytes: () => encodeText(current.text),
      tree: () => current.tree,
      editorState: () => saved.of(current, kind),
    };
  }

  /** After a lone CR, adopts whichever text matches the disk. */
  adoptSavedText(saved: string): void {
    if (this.asVim === undefined || (saved !== this.asVim && saved !== this.current.text)) return;
    this.update([{ text: saved }], this.current.version);
  }

  get hasUnclearLines(): boolean {
    return this.asVim !== undefined;
  }

  /** Drops the search and the diagnostics of this version. */
  forget(): void {
    this.search?.analysis.dispose();
    this.check?.analysis.dispose();
    this.search = undefined;
    this.check = undefined;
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
