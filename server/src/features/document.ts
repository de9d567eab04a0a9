import type { Position, Range, TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { AnalysedFile } from "../analysis/file-context";
import { parseTree } from "../zon/syntax/parser";
import type { Tree } from "../zon/syntax/tree";
import type { Edit, Span } from "../zon/text/edits";
import { LONE_CR } from "../zon/text/lines";

/** One version of a document. It is parsed on first use, and only once. */
export class ZonDocument {
  readonly uri: string;
  readonly version: number;
  readonly text: string;
  private firstLoneCr?: number;

  /**
   * `lines` is updated in place, so positions only hold until the next version arrives. `hasUnclearLines` says
   * that the editor's text may differ from ours after the first lone CR.
   */
  constructor(
    private readonly lines: TextDocument,
    private readonly hasUnclearLines = false,
    private parsed?: Tree,
  ) {
    this.uri = lines.uri;
    this.version = lines.version;
    this.text = lines.getText();
  }

  /** A file that is not open. Given a text, such as that of a Zig file, it serves for positions alone. */
  static of(uri: string, source: Tree | string): ZonDocument {
    const [text, tree] = typeof source === "string" ? [source] : [source.text, source];
    return new ZonDocument(TextDocument.create(uri, "", 0, text), false, tree);
  }

  get tree(): Tree {
    this.parsed ??= parseTree(this.text);
    return this.parsed;
  }

  offsetAt(position: Position): number {
    return this.lines.offsetAt(position);
  }

  lineOf(offset: number): number {
    return this.lines.positionAt(offset).line;
  }

  spanOf({ start, end }: Range): Span {
    const [first, second] = [this.offsetAt(start), this.offsetAt(end)];
    return { start: Math.min(first, second), end: Math.max(first, second) };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.lines.positionAt(start), end: this.lines.positionAt(end) };
  }

  /** To LSP a lone CR ends a line, and to Vim it does not, so from there on they disagree on every position. */
  isUnambiguous(offset: number): boolean {
    this.firstLoneCr ??= this.text.includes("\r") ? this.text.search(LONE_CR) : -1;
    return !this.hasUnclearLines && (this.firstLoneCr < 0 || offset < this.firstLoneCr);
  }

  /** Undefined when some editor would apply them in the wrong place. Every edit that is sent comes from here. */
  textEdits(edits: readonly Edit[]): TextEdit[] | undefined {
    if (!edits.every(({ end }) => this.isUnambiguous(end))) return undefined;
    const textEdits = edits.map((edit) => ({ range: this.rangeOf(edit), newText: edit.text }));
    const last = edits.findLastIndex(({ end }) => end === this.text.length);
    // Vim takes a final newline for granted, and would add an empty line, unless the edit replaces that one.
    if (last >= 0 && this.addsFinalNewline(edits[last]))
      textEdits[last].range.end = { line: this.lines.lineCount, character: 0 };
    return textEdits;
  }

  private addsFinalNewline({ start, text }: Edit): boolean {
    return !this.text.endsWith("\n") && (text.at(-1) ?? this.text[start - 1]) === "\n";
  }
}

/** An open document, with what is known about it. */
export interface ProjectFile extends AnalysedFile {
  document: ZonDocument;
}
