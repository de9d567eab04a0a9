// JSON libraries build each string as they scan it, which takes gigabytes for 64 MB of escapes, and
// none reads Python's `NaN`. This scanner only finds where the tokens are.
import { Char, isDigit, isHexDigit, isWhitespace, isWordPart, LOWER_CASE_BIT } from "../zon/text/chars";
import { toUnits } from "../zon/text/units";

export enum Json {
  End,
  OpenBrace,
  CloseBrace,
  OpenBracket,
  CloseBracket,
  Comma,
  Colon,
  String,
  /** A number, `true`, `false` or `null`: spelled as in ZON. */
  Literal,
  /** `NaN`, `Infinity`, `-Infinity` or `-0`. */
  Respelled,
  Comment,
  /** `fault` says what is wrong. */
  Invalid,
}

export const RESPELLED: ReadonlyMap<string, string> = new Map([
  ["NaN", "nan"],
  ["Infinity", "inf"],
  ["-Infinity", "-inf"],
  ["-0", "-0.0"],
]);

const PUNCTUATION = new Uint8Array(Char.Delete);
for (const [index, sign] of [..."{}[],:"].entries()) PUNCTUATION[sign.charCodeAt(0)] = Json.OpenBrace + index;

export class JsonScanner {
  token: Json = Json.End;
  start = 0;
  end = 0;
  /** A line break stands between this token and the one before. */
  startsLine = false;
  /** The string is printable ASCII without escapes, and so is a ZON string too. */
  isPlain = true;
  fault = "";
  private readonly units: Uint16Array;

  /** `takesInf` is for what `std.json` writes, which spells infinity as ZON does. */
  constructor(
    readonly text: string,
    private readonly takesInf = false,
  ) {
    this.units = toUnits(text);
  }

  get source(): string {
    return this.text.slice(this.start, this.end);
  }

  /** What the current string stands for. */
  get value(): string {
    return this.isPlain ? this.text.slice(this.start + 1, this.end - 1) : JSON.parse(this.source);
  }

  scan(): Json {
    const { units } = this;
    let start = this.end;
    let code = units[start];
    this.startsLine = false;
    for (; isWhitespace(code); code = units[++start]) {
      if (code === Char.LineFeed || code === Char.CarriageReturn) this.startsLine = true;
    }
    this.start = start;
    this.end = start + 1;
    if (code === Char.Quote) this.token = this.string();
    else if (code < Char.Delete && PUNCTUATION[code] !== 0) this.token = PUNCTUATION[code];
    else if (isDigit(code) || (code === Char.Minus && isDigit(units[start + 1]))) this.token = this.number();
    else if (start < this.text.length) this.token = this.comment() ?? this.word();
    else {
      this.token = Json.End;
      this.end = start;
    }
    return this.token;
  }

  private invalid(fault: string, end: number): Json {
    this.fault = fault;
    this.end = Math.min(end, this.text.length);
    return Json.Invalid;
  }

  private string(): Json {
    const { units } = this;
    this.isPlain = true;
    let index = this.end;
    for (let code = units[index]; code !== Char.Quote; code = units[++index]) {
      if (code >= Char.Space && code < Char.Delete && code !== Char.Backslash) continue;
      this.isPlain = false;
      if (index >= this.text.length || code === Char.LineFeed || code === Char.CarriageReturn) {
        return this.invalid("this string is not closed on its line", index);
      }
      if (code < Char.Space)
        return this.invalid("this string holds a raw control character, which must be escaped", index + 1);
      if (code !== Char.Backslash) continue;
      const letter = this.text[++index];
      if (letter === "u") {
        const digits = units.subarray(index + 1, index + 5);
        if (!digits.every(isHexDigit)) return this.invalid("`\\u` takes four hex digits", index + 1);
      } else if (letter !== undefined && !'"\\/bfnrt'.includes(letter)) {
        return this.invalid("this string holds an unknown escape", index + 1);
      }
    }
    this.end = index + 1;
    return Json.String;
  }

  private number(): Json {
    const { units, start } = this;
    const first = units[start] === Char.Minus ? start + 1 : start;
    let index = units[first] === Char.Zero ? first + 1 : this.afterDigits(first);
    if (units[index] === Char.Dot) index = this.afterDigits(index + 1);
    if (isDigit(units[index - 1]) && (units[index] | LOWER_CASE_BIT) === Char.E) {
      const hasSign = units[index + 1] === Char.Plus || units[index + 1] === Char.Minus;
      index = this.afterDigits(index + (hasSign ? 2 : 1));
    }
    if (!isDigit(units[index - 1])) return this.invalid("this number is incomplete", index);
    this.end = index;
    return first > start && index === first + 1 && units[first] === Char.Zero ? Json.Respelled : Json.Literal;
  }

  private afterDigits(from: number): number {
    let index = from;
    while (isDigit(this.units[index])) index++;
    return index;
  }

  private comment(): Json | undefined {
    const { text, units, start } = this;
    if (units[start] !== Char.Slash) return undefined;
    if (text[start + 1] === "*") {
      this.end = text.indexOf("*/", start + 2) + 2;
      return this.end > start + 2 ? Json.Comment : this.invalid("this comment is never closed", text.length);
    }
    if (units[start + 1] !== Char.Slash) return undefined;
    const endsLine = (code: number): boolean => code === Char.LineFeed || code === Char.CarriageReturn;
    while (this.end < text.length && !endsLine(units[this.end])) this.end++;
    return Json.Comment;
  }

  private word(): Json {
    while (isWordPart(this.units[this.end])) this.end++;
    const { source } = this;
    if (source === "true" || source === "false" || source === "null") return Json.Literal;
    if (this.takesInf && (source === "inf" || source === "-inf")) return Json.Literal;
    if (RESPELLED.has(source)) return Json.Respelled;
    return this.invalid("this is not a JSON value; text and keys take double quotes", this.end);
  }
}
