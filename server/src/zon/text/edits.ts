/** A stretch of text, in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface Edit extends Span {
  text: string;
}

export function replace({ start, end }: Span, text: string): Edit {
  return { start, end, text };
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** Sorted by their place. Insertions at one offset keep their order, and come before an edit that starts there. */
export function inOrder<Item extends Span>(spans: readonly Item[]): Item[] {
  return [...spans].sort((first, second) => first.start - second.start || first.end - second.end);
}

/** Applies edits that are in order and do not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const pieces: string[] = [];
  let from = 0;
  for (const edit of edits) {
    pieces.push(text.slice(from, edit.start), edit.text);
    from = edit.end;
  }
  pieces.push(text.slice(from));
  return pieces.join("");
}

/** Shrinks an edit to the part of `source` that it really changes. */
export function tighten(source: string, { start, end, text }: Edit): Edit {
  const most = Math.min(end - start, text.length);
  let head = 0;
  while (head < most && source[start + head] === text[head]) head++;
  if (head > 0 && splitsPair(source, start + head)) head--;
  let tail = 0;
  while (tail < most - head && source[end - tail - 1] === text[text.length - tail - 1]) tail++;
  if (tail > 0 && splitsPair(source, end - tail)) tail--;
  return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}

/** Editors have no position inside a CRLF or a surrogate pair. */
function splitsPair(source: string, offset: number): boolean {
  return source.startsWith("\r\n", offset - 1) || (source.codePointAt(offset - 1) ?? 0) > 0xffff;
}

export function touches(first: Span, second: Span): boolean {
  return first.start <= second.end && second.start <= first.end;
}

export function overlaps(first: Span, second: Span): boolean {
  return first.start < second.end && second.start < first.end;
}

/** Where the text of each edit lies once all are applied. */
export function spansAfter(edits: readonly Edit[]): Span[] {
  let shift = 0;
  return edits.map(({ start, end, text }) => {
    const span = { start: start + shift, end: start + shift + text.length };
    shift += text.length - (end - start);
    return span;
  });
}

/** Edits that do what `first` and then `second` do. `between` is the text after `first`. Those that meet become one. */
export function composeEdits(first: readonly Edit[], between: string, second: readonly Edit[]): Edit[] {
  const earlier = spansAfter(first).map((span, index) => {
    const { start, end } = first[index];
    return { ...span, growth: span.end - span.start - (end - start) };
  });
  const parts: (Span & { growth?: number; text?: string })[] = [...earlier, ...second];
  parts.sort((one, other) => one.start - other.start);
  const composed: Edit[] = [];
  let shift = 0;
  for (let index = 0; index < parts.length; ) {
    const { start } = parts[index];
    const originalStart = start - shift;
    let [end, copied, text] = [start, start, ""];
    for (; index < parts.length && parts[index].start <= end; index++) {
      const part = parts[index];
      end = Math.max(end, part.end);
      shift += part.growth ?? 0;
      if (part.text === undefined) continue;
      text += between.slice(copied, part.start) + part.text;
      copied = part.end;
    }
    composed.push({ start: originalStart, end: end - shift, text: text + between.slice(copied, end) });
  }
  return composed;
}
