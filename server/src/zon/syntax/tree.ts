import type { Problem } from "../problems";
import type { Span } from "../text/edits";
import { firstIndex, IntList } from "../text/int-list";
import { allocate } from "../text/slab";
import { toUnits } from "../text/units";

export enum Kind {
  /** Text that is no value. */
  Invalid,
  /** The empty place of a value that is not typed yet. */
  Missing,
  Null,
  True,
  False,
  Int,
  Float,
  Inf,
  Nan,
  Char,
  Enum,
  String,
  Multiline,
  /** `.name = value`; the value is the next node. */
  Field,
  /** Also `.{}`. */
  Struct,
  Tuple,
}

export enum Flag {
  None = 0,
  /** Not one plain token: a quoted name, or a gap as in `. a`, `. {` and `- 1`. */
  Irregular = 1 << 8,
  /** Holds an error, at any depth. */
  Faulty = 1 << 9,
  TrailingComma = 1 << 10,
  MoreThanTwo = 1 << 11,
  /** A comment stands between the braces, at any depth. */
  HasComment = 1 << 12,
  /** A multiline string stands between the braces, at any depth. */
  HasMultiline = 1 << 13,
  /** One of the items is a multiline string. */
  HoldsMultiline = 1 << 14,
  Unclosed = 1 << 15,
}

enum Slot {
  Info,
  Start,
  End,
  /** For a container, the node after its last descendant; for a field, the end of its name. */
  Extra,
  Count,
}

const KIND_MASK = 0xff;

/** An index into a tree. */
export type Node = number;

export const ROOT: Node = 0;

/**
 * A parsed document. Nodes lie in source order in one typed array, so that millions of them cost
 * the garbage collector nothing.
 */
export class Tree {
  size = 0;
  problems: Problem[] = [];
  hasErrors = false;
  /** The text again, for hot loops; zeros follow its end. */
  readonly units: Uint16Array;
  private slots: Int32Array;
  /** Start and end of each comment, in turn. */
  private readonly commentBounds = new IntList();

  constructor(readonly text: string) {
    this.units = toUnits(text);
    this.slots = allocate<Int32Array>(Int32Array, ((text.length >> 8) + 64) * Slot.Count);
  }

  kind(node: Node): Kind {
    return this.slots[node * Slot.Count] & KIND_MASK;
  }

  /** Whether the node has any of the flags. */
  has(node: Node, flags: Flag): boolean {
    return (this.slots[node * Slot.Count] & flags) !== 0;
  }

  start(node: Node): number {
    return this.slots[node * Slot.Count + Slot.Start];
  }

  end(node: Node): number {
    return this.slots[node * Slot.Count + Slot.End];
  }

  nameEnd(field: Node): number {
    return this.slots[field * Slot.Count + Slot.Extra];
  }

  /** An integer, a float, `inf` or `nan`. */
  isNumber(node: Node): boolean {
    return this.kind(node) >= Kind.Int && this.kind(node) <= Kind.Nan;
  }

  isContainer(node: Node): boolean {
    return this.kind(node) >= Kind.Struct;
  }

  /** The first node after this one and its descendants. */
  next(node: Node): Node {
    const value = this.valueOf(node);
    return this.isContainer(value) ? this.slots[value * Slot.Count + Slot.Extra] : value + 1;
  }

  /** A field's value; any other item is its own. */
  valueOf(item: Node): Node {
    return this.kind(item) === Kind.Field ? item + 1 : item;
  }

  /** The field whose value this is. */
  fieldOf(value: Node): Node {
    return value - 1;
  }

  /** Only an item if the container is not empty. */
  firstItem(container: Node): Node {
    return container + 1;
  }

  isEmpty(container: Node): boolean {
    return this.next(container) === this.firstItem(container);
  }

  *items(container: Node): Generator<Node> {
    const stop = this.next(container);
    for (let item = this.firstItem(container); item < stop; item = this.next(item)) yield item;
  }

  count(container: Node): number {
    const stop = this.next(container);
    let count = 0;
    for (let item = this.firstItem(container); item < stop; item = this.next(item)) count++;
    return count;
  }

  span(node: Node): Span {
    return { start: this.start(node), end: this.end(node) };
  }

  /** From a field's dot to the end of its name. */
  nameSpan(field: Node): Span {
    return { start: this.start(field), end: this.nameEnd(field) };
  }

  source(node: Node): string {
    return this.text.slice(this.start(node), this.end(node));
  }

  get commentCount(): number {
    return this.commentBounds.length >> 1;
  }

  commentStart(index: number): number {
    return index < this.commentCount ? this.commentBounds.items[index * 2] : this.text.length;
  }

  commentEnd(index: number): number {
    return this.commentBounds.items[index * 2 + 1];
  }

  comment(index: number): Span {
    return { start: this.commentStart(index), end: this.commentEnd(index) };
  }

  /** The index of the first comment that ends after `offset`. */
  firstCommentAfter(offset: number): number {
    return firstIndex(this.commentCount, (index) => this.commentEnd(index) > offset);
  }

  /** The comments that overlap the span. */
  *commentsIn({ start, end }: Span): Generator<Span> {
    for (
      let index = this.firstCommentAfter(start);
      index < this.commentCount && this.commentStart(index) < end;
      index++
    ) {
      yield this.comment(index);
    }
  }

  // The rest is for the parser.

  add(info: number, start: number, end: number): Node {
    const base = this.size * Slot.Count;
    if (base === this.slots.length) this.grow(start);
    const slots = this.slots;
    slots[base] = info;
    slots[base + Slot.Start] = start;
    slots[base + Slot.End] = end;
    return this.size++;
  }

  /** Makes room for the rest of the text at the density so far, which usually means growing only once. */
  private grow(offset: number): void {
    const expected = Math.min((this.size * this.text.length) / (offset + 1), this.text.length);
    const larger = new Int32Array(Math.ceil(Math.max(expected * 1.25, this.size * 1.5)) * Slot.Count);
    larger.set(this.slots);
    this.slots = larger;
  }

  finish(node: Node, info: number, end: number, extra: number): void {
    const base = node * Slot.Count;
    this.slots[base] = info;
    this.slots[base + Slot.End] = end;
    this.slots[base + Slot.Extra] = extra;
  }

  mark(node: Node, flags: Flag): void {
    this.slots[node * Slot.Count] |= flags;
  }

  addComment(start: number, end: number): void {
    this.commentBounds.push(start);
    this.commentBounds.push(end);
  }
}
