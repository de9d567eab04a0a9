import { createScanner, type JSONScanner } from "jsonc-parser";
import { formatEdits, withinOutputLimit } from "../format/format";
import type { FormatOptions } from "../format/options";
import { ZonSyntaxError } from "../zon/errors";
import { spellName } from "../zon/names";
import type { Problem } from "../zon/problems";
import { Printer } from "../zon/serializer/printer";
import { fitsMultiline, quoteString } from "../zon/serializer/quote";
import { decodeSource, type Source } from "../zon/source";
import { blockCommentLines, lineComment } from "../zon/syntax/check-trivia";
import { parseText } from "../zon/syntax/parser";
import { applyEdits } from "../zon/text/edits";
import { StringWriter } from "../zon/writers";
import { checkJson, type JsonFindings } from "./check-json";

export interface FromJsonResult {
  /** The ZON document, with a final line break. */
  text: string;
  /** Repeated keys, with spans in the decoded JSON. */
  warnings: Problem[];
}

/** The scanner's token kinds. Its own `const enum` cannot be imported by a per-file compiler. */
enum Json {
  OpenBrace = 1,
  CloseBrace = 2,
  OpenBracket = 3,
  CloseBracket = 4,
  Comma = 5,
  Colon = 6,
  String = 10,
  LineComment = 12,
  BlockComment = 13,
  LineBreak = 14,
  Blank = 15,
}

/**
 * Converts JSON or JSONC, keeping every digit, the order of keys and the comments. Throws
 * `ZonSyntaxError`, with line, column and path, for invalid JSON and for what ZON cannot hold.
 */
export function fromJson(source: Source, options: Omit<FormatOptions, "wrap"> = {}): FromJsonResult {
  const decoded = decodeSource(source);
  if (decoded.failure) throw new ZonSyntaxError("", [decoded.failure]);
  // A space in place of the byte order mark keeps all offsets.
  const json = decoded.text.replace(/^\ufeff/, " ");
  const findings = checkJson(json);
  return withinOutputLimit(json, () => {
    const draft = parseText(new Transcriber(json, findings).document());
    const edits = formatEdits(draft, { ...options, wrap: "fields" }, 0);
    return { text: applyEdits(draft.text, edits), warnings: findings.warnings };
  });
}

interface PendingComment {
  lines: string[];
  /** Stands on the line of the token before it. */
  trails: boolean;
  /** A block comment with code after it on its line, which it most likely describes. */
  leads: boolean;
}

/** Respells checked JSON as ZON token by token, and leaves the layout to the formatter. */
class Transcriber {
  private readonly writer = new StringWriter();
  private readonly printer = new Printer(this.writer);
  private readonly scanner: JSONScanner;
  private token: Json = Json.Blank;
  private comments: PendingComment[] = [];

  constructor(
    private readonly json: string,
    private readonly findings: JsonFindings,
  ) {
    this.scanner = createScanner(json, false);
  }

  document(): string {
    this.advance();
    this.flushComments(true);
    this.value();
    this.flushComments(false);
    return this.writer.toString();
  }

  /** Moves to the next token that matters, past commas and colons, and collects the comments on the way. */
  private advance(): void {
    let sameLine = true;
    let last: PendingComment | undefined;
    for (;;) {
      const token: Json = this.scanner.scan() as number;
      if (token === Json.LineComment || token === Json.BlockComment) {
        const source = this.tokenSource();
        const isBlock = token === Json.BlockComment;
        const lines = isBlock ? blockCommentLines(source.slice(2, -2)) : [lineComment(source.slice(2))];
        last = { lines: lines.map(defuseDirective), trails: sameLine, leads: isBlock };
        this.comments.push(last);
      } else if (token === Json.LineBreak || token === Json.Comma) {
        sameLine &&= token === Json.Comma;
        if (last) last.leads = false;
      } else if (token !== Json.Blank && token !== Json.Colon) {
        this.token = token;
        return;
      }
    }
  }

  private tokenSource(): string {
    const start = this.scanner.getTokenOffset();
    return this.json.slice(start, start + this.scanner.getTokenLength());
  }

  private flushComments(beforeItem: boolean): void {
    const { printer } = this;
    if (this.comments.length === 0) return;
    for (const { lines, trails, leads } of this.comments) {
      if (!printer.atLineStart && (!trails || (leads && beforeItem))) printer.newline();
      for (const line of lines) {
        printer.text(line);
        printer.newline();
      }
    }
    this.comments = [];
  }

  private value(): void {
    const { printer, token } = this;
    if (token === Json.OpenBrace || token === Json.OpenBracket) this.container(token === Json.OpenBrace);
    else if (token === Json.String) this.string(this.scanner.getTokenValue());
    else {
      const source = this.tokenSource();
      printer.text(source === "-0" ? "-0.0" : source);
    }
    this.advance();
  }

  private string(text: string): void {
    if (text.includes("\n") && fitsMultiline(text)) {
      this.printer.multilineString(text);
      this.printer.newline();
    } else this.printer.text(quoteString(text, true));
  }

  private atClose(): boolean {
    return this.token === Json.CloseBrace || this.token === Json.CloseBracket;
  }

  private container(isObject: boolean): void {
    const { printer } = this;
    printer.open();
    this.advance();
    while (!this.atClose()) {
      if (isObject && this.findings.repeats.has(this.scanner.getTokenOffset())) {
        this.skipMember();
        continue;
      }
      if (isObject) this.member();
      else {
        this.flushComments(true);
        this.value();
      }
      printer.comma();
    }
    this.flushComments(false);
    printer.close();
  }

  /** A repeated key keeps the place of its first use and the value of its last. */
  private member(): void {
    const { printer, scanner } = this;
    const name = scanner.getTokenValue();
    const lastUse = this.findings.lastUse.get(scanner.getTokenOffset());
    let resume = -1;
    if (lastUse !== undefined) {
      this.advance();
      this.skipValue();
      resume = scanner.getPosition();
      scanner.setPosition(lastUse);
      scanner.scan();
    }
    const earlier = this.comments.length;
    this.advance();
    // Comments between key and value go above the field.
    this.detachComments(earlier);
    this.flushComments(true);
    printer.text(spellName(name));
    printer.equals();
    this.value();
    if (resume < 0) return;
    this.comments = [];
    scanner.setPosition(resume);
    this.advance();
  }

  /** Passes a later use of a key. Its comments are kept, unless they went to the first use with its value. */
  private skipMember(): void {
    const wasMoved = this.findings.moved.has(this.scanner.getTokenOffset());
    const earlier = this.comments.length;
    this.advance();
    this.skipValue();
    if (wasMoved) this.comments.length = earlier;
    this.detachComments(earlier);
    this.advance();
  }

  /** Gives the pending comments from `first` on lines of their own. */
  private detachComments(first: number): void {
    for (const comment of this.comments.slice(first)) comment.trails = false;
  }

  /** Moves to the last token of the current value. */
  private skipValue(): void {
    for (let depth = 0; ; this.advance()) {
      if (this.token === Json.OpenBrace || this.token === Json.OpenBracket) depth++;
      else if (this.atClose()) depth--;
      if (depth === 0) return;
    }
  }
}

/** In JSON these words mean nothing; in ZON they would switch the formatter off. */
function defuseDirective(line: string): string {
  return line.replace(/^\/\/ *(zig fmt: (?:on|off))$/, "// ($1)");
}
