import { MAX_OUTPUT_SIZE } from "../zon/limits";
import type { Tree } from "../zon/syntax/tree";
import { type Edit, tighten } from "../zon/text/edits";
import { OutputTooLargeError, TextBuffer } from "../zon/text/text-buffer";
import type { Sink } from "./sinks";

/** Where differences lie closer together than this... */
const DENSE_GAP = 512;
/** ...one edit covers this much of the source, which editors still narrow down themselves. */
const DENSE_SPAN = 16 * 1024;

/** Compares the output with the source as it is written, and keeps only the differences. */
export class EditRecorder implements Sink {
  muted = false;
  private readonly source: Uint16Array;
  /** Up to here the source is accounted for. */
  private position: number;
  private differing = false;
  /** Of the edit being written: its start, how far it reaches at least, and its text. */
  private editStart = 0;
  private editReach = 0;
  private readonly replacement = new TextBuffer();
  private readonly edits: Edit[] = [];
  private editedLength = 0;

  /** After `exactEdits` edits, close ones are joined: millions of tiny ones would choke any editor. */
  constructor(
    private readonly tree: Tree,
    start: number,
    private readonly exactEdits: number,
  ) {
    this.source = tree.units;
    this.position = start;
  }

  write(text: string): void {
    if (this.muted) return;
    let index = 0;
    if (!this.differing) {
      const { source, position } = this;
      while (index < text.length && text.charCodeAt(index) === source[position + index]) index++;
      this.position = position + index;
      if (index === text.length) return;
      this.beginEdit();
    }
    this.replacement.append(text, index, text.length);
  }

  keep(start: number, end: number): void {
    if (this.muted) return;
    if (!this.differing && this.position !== start) this.beginEdit();
    if (this.differing) {
      if (start >= this.editReach) this.endEdit(start);
      else if (end > start) this.replacement.appendUnits(this.source, start, end);
    }
    this.position = end;
  }

  /** The edits, given that the output stands for the source up to `end`. */
  finish(end: number): Edit[] {
    this.muted = false;
    this.keep(end, end);
    if (this.differing) this.endEdit(end);
    return this.edits;
  }

  private beginEdit(): void {
    const { edits, position } = this;
    const isDense = edits.length >= this.exactEdits && position - (edits.at(-1)?.end ?? 0) < DENSE_GAP;
    this.differing = true;
    this.editStart = position;
    this.editReach = isDense ? position + DENSE_SPAN : 0;
  }

  private endEdit(end: number): void {
    this.differing = false;
    this.editedLength += this.replacement.length;
    if (this.editedLength > MAX_OUTPUT_SIZE) throw new OutputTooLargeError();
    this.edits.push(tighten(this.tree.text, { start: this.editStart, end, text: this.replacement.take() }));
  }
}
