import type { Position, Range, TextEdit } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { fileName } from "../files/uris";
import { STYLE_FILE_NAME } from "../format/style-file";
import { MANIFEST_NAME } from "../manifest/shape";
import { parseTree } from "../zon/syntax/parser";
import type { Tree } from "../zon/syntax/tree";
import type { Edit, Span } from "../zon/text/edits";

/** Two file names have rules of their own; all other files are data. */
export type Role = "manifest" | "style" | "data";

export function roleOf(uri: string): Role {
  const name = fileName(uri);
  return name === MANIFEST_NAME ? "manifest" : name === STYLE_FILE_NAME ? "style" : "data";
}

/** One version of a document. It is parsed on first use, and only once. */
export class ZonDocument {
  readonly uri: string;
  readonly version: number;
  readonly text: string;
  private parsed?: Tree;

  /** `lines` is updated in place, so positions only hold until the next version arrives. */
  constructor(private readonly lines: TextDocument) {
    this.uri = lines.uri;
    this.version = lines.version;
    this.text = lines.getText();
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

  textEdits(edits: readonly Edit[]): TextEdit[] {
    return edits.map((edit) => ({ range: this.rangeOf(edit), newText: edit.text }));
  }
}
