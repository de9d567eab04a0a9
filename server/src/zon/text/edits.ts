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
