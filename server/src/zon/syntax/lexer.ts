import type { ProblemList } from "../problems";
import { Char, isDigit, isHexDigit, isWordPart, isWordStart, LOWER_CASE_BIT } from "../text/chars";
import type { Span } from "../text/edits";
import { checkComment, reportCarriageReturn, skipForeignComment } from "./check-trivia";
import { extendHash, mayBeKeyword } from "./name-hash";
import type { Tree } from "./tree";
import { skipTrivia } from "./trivia";

export enum Token {
  End,
  /** `.{` */
  Open,
  Close,
  Comma,
  Equals,
  Minus,
  /** `.name` or `.@"name"` */
  Name,
  Word,
  Int,
  Float,
  String,
  Char,
  /** One `\\` line of a multiline string. */
  Line,
  /** Any other character, or a dot that leads nowhere. Never part of valid ZON. */
  Other,
}

/** What may follow the plain part of a name that should have been quoted: `.my-key`, `.größe`. */
const NAME_REST = /(?:[$\p{L}\p{N}]|-+[\p{L}\p{N}_])[-$\p{L}\p{N}_]{0,256}/uy;
const NUMERIC_NAME = /\w{1,256}(?=[ \t]*=)/y;

/** Reads one token at a time. It only marks doubtful tokens; the parser has those checked that it uses. */
export class Lexer {
  token: Token = Token.End;
  start = 0;
  end = 0;
  previousStart = 0;
  previousEnd = 0;
  /** The token may be faulty and needs a closer look. */
  suspect = false;
  /** The token is quoted, or has a gap after its dot. */
  irregular = false;
  /** Of a plain name or word. */
  hash = 0;
  private readonly text: string;
  private readonly units: Uint16Array;
  private sawCrlf = false;

  constructor(
    private readonly tree: Tree,
    private readonly problems: ProblemList,
  ) {
    this.text = tree.text;
    this.units = tree.units;
    if (this.units[0] === Char.ByteOrderMark) this.end = 1;
  }

  get span(): Span {
    return { start: this.start, end: this.end };
  }

  get source(): string {
    return this.text.slice(this.start, this.end);
  }

  /** Whether the next token is `=`. */
  beforeEquals(): boolean {
    const { units, end } = this;
    const code = units[end] === Char.Space ? units[end + 1] : units[end];
    if (code === Char.Equals || code === Char.Comma) return code === Char.Equals;
    return units[skipTrivia(this.text, end)] === Char.Equals;
  }

  /** Goes on from `offset`, as if the current token ended there. */
  resumeAt(offset: number): void {
    this.end = offset;
    this.next();
  }

  next(): void {
    const { units } = this;
    this.previousStart = this.start;
    this.previousEnd = this.end;
    this.suspect = false;
    this.irregular = false;
    let start = this.end;
    let code = units[start];
    while (code === Char.Space || code === Char.LineFeed) code = units[++start];
    if (code < Char.Space || code === Char.Slash || code === Char.Hash) {
      start = this.skipGap(start);
      code = units[start];
    }
    this.start = start;
    this.end = start + 1;
    if (code === Char.Dot) this.afterDot(start + 1);
    else if (code === Char.Comma) this.token = Token.Comma;
    else if (code === Char.Equals) this.token = Token.Equals;
    else if (code === Char.CloseBrace) this.token = Token.Close;
    else if (isDigit(code)) this.number(start);
    else if (code === Char.Quote) this.quoted(Token.String, start, Char.Quote);
    else if (isWordStart(code)) this.word(Token.Word, start);
    else this.rareToken(code, start);
  }

  private rareToken(code: number, start: number): void {
    if (code === Char.Minus) this.token = Token.Minus;
    else if (code === Char.Apostrophe) this.quoted(Token.Char, start, Char.Apostrophe);
    else if (code === Char.Backslash && this.units[start + 1] === Char.Backslash) {
      this.token = Token.Line;
      this.end = this.restOfLine(start + 2);
    } else if (start >= this.text.length) {
      this.token = Token.End;
      this.end = start;
    } else {
      this.token = Token.Other;
      if ((this.text.codePointAt(start) ?? 0) > 0xffff) this.end++;
    }
  }

  private skipGap(from: number): number {
    const { text, units } = this;
    let index = from;
    while (index < text.length) {
      const code = units[index];
      if (code === Char.Space || code === Char.LineFeed || code === Char.Tab) index++;
      else if (code === Char.CarriageReturn) this.carriageReturn(index++);
      else if (code !== Char.Slash && code !== Char.Hash) break;
      else if (this.problems.overflowing) return text.length;
      else if (code === Char.Slash && units[index + 1] === Char.Slash) index = this.comment(index);
      else {
        const end = skipForeignComment(text, index, this.problems);
        if (end === index) break;
        this.tree.addComment(index, end);
        index = end;
      }
    }
    return index;
  }

  private carriageReturn(index: number): void {
    const isCrlf = this.units[index + 1] === Char.LineFeed;
    if (isCrlf ? this.sawCrlf : this.problems.enoughWarnings) return;
    this.sawCrlf ||= isCrlf;
    reportCarriageReturn(index, isCrlf, this.problems);
  }

  private comment(start: number): number {
    const end = this.restOfLine(start + 2);
    const third = this.units[start + 2];
    if (this.suspect || third === Char.Slash || third === Char.Bang) {
      checkComment(this.text, { start, end }, this.problems);
      this.suspect = false;
    }
    this.tree.addComment(start, end);
    return end;
  }

  private restOfLine(from: number): number {
    const { units } = this;
    let index = from;
    for (; ; index++) {
      const code = units[index];
      if (code >= Char.Space && code < Char.Delete) continue;
      if (this.endsLine(code, index)) break;
      index = this.unusualCharacter(code, index);
    }
    return index;
  }

  private endsLine(code: number, index: number): boolean {
    if (code === Char.CarriageReturn) return this.units[index + 1] === Char.LineFeed;
    return code === Char.LineFeed || index >= this.text.length;
  }

  /** Marks controls and lone surrogates; returns the index of the character's last unit. */
  private unusualCharacter(code: number, index: number): number {
    if (code > Char.Delete && (code < 0xd800 || code > 0xdfff)) return index;
    if ((this.text.codePointAt(index) ?? 0) > 0xffff) return index + 1;
    this.suspect = true;
    return index;
  }

  private afterDot(from: number): void {
    const { units } = this;
    const code = units[from];
    if (isWordStart(code)) this.word(Token.Name, from);
    else if (code === Char.OpenBrace) {
      this.token = Token.Open;
      this.end = from + 1;
    } else if (code === Char.At && units[from + 1] === Char.Quote) {
      this.quoted(Token.Name, from + 1, Char.Quote);
      this.suspect = true;
      this.irregular = true;
    } else this.afterDotRarely(from);
  }

  private afterDotRarely(from: number): void {
    const { text, units } = this;
    const next = skipTrivia(text, from);
    const code = units[next];
    if (next > from && (isWordStart(code) || code === Char.OpenBrace || text.startsWith('@"', next))) {
      this.afterDot(this.skipGap(from));
      this.irregular = true;
      return;
    }
    const isNumeric = next === from && isDigit(code);
    this.token = Token.Name;
    if (this.extendName(isNumeric ? NUMERIC_NAME : NAME_REST, from)) return;
    if (isNumeric) this.unusualNumber(from);
    else this.token = Token.Other;
  }

  private word(token: Token, from: number): void {
    const { units } = this;
    let index = from;
    let hash = 0;
    let code = units[index];
    do {
      hash = extendHash(hash, code);
      code = units[++index];
    } while (isWordPart(code));
    this.token = token;
    this.end = index;
    this.hash = hash;
    if (token !== Token.Name) return;
    this.suspect = mayBeKeyword(hash);
    if (code === Char.Minus || code === Char.Dollar || code > Char.Delete) this.extendName(NAME_REST, index);
  }

  private extendName(pattern: RegExp, from: number): boolean {
    pattern.lastIndex = from;
    if (!pattern.test(this.text)) return false;
    this.end = pattern.lastIndex;
    this.suspect = true;
    this.irregular = true;
    return true;
  }

  /** Plain decimals and hex integers are valid by their shape; all else is left to the number check. */
  private number(start: number): void {
    const { units } = this;
    let index = start + 1;
    let code = units[index];
    this.token = Token.Int;
    if (units[start] !== Char.Zero) {
      while (isDigit(code)) code = units[++index];
    } else if (code === Char.X && isHexDigit(units[index + 1])) {
      do code = units[++index];
      while (isHexDigit(code));
    }
    if (code === Char.Dot && isDigit(units[index + 1])) {
      this.token = Token.Float;
      do code = units[++index];
      while (isDigit(code));
    }
    this.end = index;
    if (code === Char.Dot || isWordPart(code)) this.unusualNumber(index);
  }

  private unusualNumber(from: number): void {
    const { units } = this;
    let index = from;
    for (; ; index++) {
      const code = units[index];
      if (code === Char.Plus || code === Char.Minus) {
        const before = units[index - 1] | LOWER_CASE_BIT;
        if (before !== Char.E && before !== Char.P) break;
      } else if (code !== Char.Dot && !isWordPart(code)) break;
    }
    this.token = Token.Float;
    this.end = index;
    this.suspect = true;
  }

  private quoted(token: Token, open: number, quote: number): void {
    const { text, units } = this;
    this.token = token;
    let index = open + 1;
    for (; ; index++) {
      const code = units[index];
      if (code === quote) {
        this.end = index + 1;
        return;
      }
      if (code === Char.Backslash) {
        const escaped = units[index + 1];
        if (escaped === quote || escaped === Char.Backslash) index++;
        else if (escaped !== Char.N && escaped !== Char.T && escaped !== Char.R) this.suspect = true;
      } else if (code < Char.Space || code >= Char.Delete) {
        if (this.endsLine(code, index)) break;
        index = this.unusualCharacter(code, index);
      }
    }
    // The quote is missing. Commas and braces at the end of the line were most likely meant as such.
    while (index > open + 1 && " ,}".includes(text[index - 1])) index--;
    this.end = index;
    this.suspect = true;
  }
}
