import { type Edit, tighten } from "../zon/edits";
import { IntList } from "../zon/int-list";
import { TextBuffer } from "../zon/text-buffer";
import type { Writer } from "../zon/writers";

/** A writer that is also told where in the source its output belongs. */
export interface Sink extends Writer {
  /** While set, nothing is taken. */
  muted: boolean;
  /** What was written so far stands for the source up to `start`, and the source up to `end` follows. */
  keep(start: number, end: number): void;
}

/** Edits are joined while the text between them is shorter than this... */
const JOINED_GAP = 512;
/** ...and the joined edit shorter than this, which editors still narrow down themselves. */
const JOINED_SPAN = 32 * 1024;

/** Compares the output with the source as it is written, and keeps only the differences. */
export class EditRecorder implements Sink {
  muted = false;
  /** Up to here the source is accounted for. */
  private position: number;
  private differing = false;
  private readonly replacements = new TextBuffer();
  /** Of each finished edit: start, end, and where its text ends in `replacements`. */
  private readonly bounds = new IntList();
  private editStart = -1;
  private editEnd = -1;

  /** After `exactEdits` edits, neighbours are joined: millions of tiny ones would choke any editor. */
  constructor(
    private readonly source: string,
    start: number,
    private readonly exactEdits: number,
  ) {
    this.position = start;
  }

  write(text: string): void {
    if (this.muted) return;
    let index = 0;
    if (!this.differing) {
      const { source, position } = this;
      const most = Math.min(text.length, source.length - position);
      while (index < most && text.charCodeAt(index) === source.charCodeAt(position + index)) index++;
      this.position = position + index;
      if (index === text.length) return;
      this.beginEdit();
    }
    this.replacements.append(text, index, text.length);
  }

  keep(start: number, end: number): void {
    if (this.muted) return;
    if (this.differing || this.position !== start) {
      if (!this.differing) this.beginEdit();
      this.editEnd = start;
      this.differing = false;
    }
    this.position = end;
  }

  private beginEdit(): void {
    const { position, editStart, editEnd } = this;
    this.differing = true;
    const joins =
      this.bounds.length >= this.exactEdits * 3 &&
      position - editEnd < JOINED_GAP &&
      position - editStart < JOINED_SPAN;
    if (joins && editStart >= 0) this.replacements.append(this.source, editEnd, position);
    else {
      this.storeEdit();
      this.editStart = position;
    }
  }

  private storeEdit(): void {
    if (this.editStart < 0) return;
    this.bounds.push(this.editStart);
    this.bounds.push(this.editEnd);
    this.bounds.push(this.replacements.length);
  }

  /** The edits, given that the output stands for the source up to `end`. */
  finish(end: number): Edit[] {
    this.muted = false;
    this.keep(end, end);
    this.storeEdit();
    const { items, length } = this.bounds;
    const edits: Edit[] = [];
    for (let index = 0; index < length; index += 3) {
      const text = this.replacements.slice(index === 0 ? 0 : items[index - 1], items[index + 2]);
      edits.push(tighten(this.source, { start: items[index], end: items[index + 1], text }));
    }
    return edits;
  }
}
