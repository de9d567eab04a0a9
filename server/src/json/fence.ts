import { TextBuffer } from "../zon/text/text-buffer";

const OPENING = /^ {0,3}(`{3,99}|~{3,99})[ \t]*(?:\w*json\w*|js|javascript|text)?[ \t]*$/im;

/** The code of a text's first Markdown fence. */
export interface Fenced {
  /** The text with all else blanked out, which keeps every place where it is. */
  json: string;
  /** The prose around the fence. */
  before: string;
  after: string;
}

export function unfence(text: string): Fenced | undefined {
  const opening = OPENING.exec(text);
  if (!opening) return undefined;
  const start = opening.index + opening[0].length;
  const closing = new RegExp(`^ {0,3}${opening[1]}+[ \\t]*$`, "m").exec(text.slice(start));
  const end = closing ? start + closing.index : text.length;
  const blanks = new TextBuffer();
  for (let index = 0; index < start; index++) blanks.append(text[index] === "\n" ? "\n" : " ", 0, 1);
  return {
    json: blanks.take() + text.slice(start, end),
    before: text.slice(0, opening.index).trim(),
    after: text.slice(end + (closing?.[0].length ?? 0)).trim(),
  };
}
