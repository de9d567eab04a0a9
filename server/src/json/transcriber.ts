import { spellName, whyUnwritable } from "../zon/names";
import { Printer } from "../zon/serializer/printer";
import { fitsMultiline, quoteString } from "../zon/serializer/quote";
import { blockCommentLines, lineComment } from "../zon/syntax/check-trivia";
import { IntList } from "../zon/text/int-list";
import { encodeText } from "../zon/text/utf8";
import { StringWriter } from "../zon/writers";
import { type JsonFindings, KeyUse } from "./check-json";
import type { Guide } from "./guide";
import { numberInString } from "./quoted-numbers";
import { Json, type JsonScanner, RESPELLED } from "./scanner";

enum Note {
  /** Stands on the line of the token before it. */
  Trails = 1,
  /** A block comment with code after it on its line, which it most likely describes. */
  Leads = 2,
}

/** Respells checked JSON as ZON token by token, and leaves the layout to the formatter. */
export class Transcriber {
  private readonly writer = new StringWriter();
  private readonly printer = new Printer(this.writer);
  /** Where each comment that is not yet written starts, and its `Note`s. */
  private readonly comments = new IntList();
  private readonly notes = new IntList();

  /** `origins` receives the offset in the JSON of each node that the result will have. */
  constructor(
    private readonly scanner: JsonScanner,
    private readonly findings: JsonFindings,
    private readonly origins?: IntList,
  ) {}

  document(guide: Guide | undefined): string {
    const { form } = this.findings;
    this.scanner.end = 0;
    if (form === "value") {
      this.advance();
      this.flushComments(true);
      this.value(guide);
    } else {
      this.origins?.push(0);
      this.container(form === "members", guide);
    }
    this.flushComments(false);
    return this.writer.toString();
  }

  /** Moves to the next token that matters, past commas and colons, and collects the comments on the way. */
  private advance(): void {
    const { scanner, notes } = this;
    const earlier = notes.length;
    let sameLine = scanner.end > 0;
    for (;;) {
      const token = scanner.scan();
      if (scanner.startsLine) sameLine = false;
      if (notes.length > earlier && (scanner.startsLine || token === Json.Comma)) {
        notes.items[notes.length - 1] &= ~Note.Leads;
      }
      if (token === Json.Comment) {
        this.comments.push(scanner.start);
        notes.push((sameLine ? Note.Trails : 0) | (scanner.text[scanner.start + 1] === "*" ? Note.Leads : 0));
      } else if (token !== Json.Comma && token !== Json.Colon) return;
    }
  }

  private flushComments(beforeItem: boolean): void {
    const { printer, scanner, comments } = this;
    if (comments.length === 0) return;
    const resume = scanner.start;
    for (let index = 0; index < comments.length; index++) {
      const note = this.notes.items[index];
      if (!printer.atLineStart && (!(note & Note.Trails) || (note & Note.Leads && beforeItem))) printer.newline();
      this.rescan(comments.items[index]);
      const { source } = scanner;
      for (const line of source[1] === "*" ? blockCommentLines(source.slice(2, -2)) : [lineComment(source.slice(2))]) {
        printer.text(defuseDirective(line));
        printer.newline();
      }
    }
    this.dropComments(0);
    this.rescan(resume);
  }

  private rescan(offset: number): void {
    this.scanner.end = offset;
    this.scanner.scan();
  }

  private dropComments(first: number): void {
    this.comments.length = first;
    this.notes.length = first;
  }

  /** Gives the pending comments from `first` on lines of their own. */
  private detachComments(first: number): void {
    for (let index = first; index < this.notes.length; index++) this.notes.items[index] &= ~Note.Trails;
  }

  private value(guide: Guide | undefined): void {
    const { printer, scanner } = this;
    const { token } = scanner;
    this.origins?.push(scanner.start);
    const tag =
      token === Json.OpenBrace && guide?.kind === "union"
        ? this.bareTag(guide)
        : token === Json.String || (guide?.tagOf && /^-?\d/.test(scanner.source))
          ? guide?.tagOf?.(token === Json.String ? scanner.value : scanner.source)
          : undefined;
    if (tag !== undefined) printer.text(spellName(tag));
    else if (token === Json.OpenBrace || token === Json.OpenBracket) this.container(token === Json.OpenBrace, guide);
    else if (token === Json.String) this.string(guide);
    else printer.text((token === Json.Respelled && RESPELLED.get(scanner.source)) || scanner.source);
    this.advance();
  }

  /** Passes over `{"tag": {}}`, which is how `std.json` writes a union's case without a value. */
  private bareTag(guide: Guide): string | undefined {
    const { scanner } = this;
    const [start, earlier] = [scanner.start, this.comments.length];
    this.advance();
    const tag = scanner.token === Json.String ? scanner.value : undefined;
    const follows = (token: Json): boolean => {
      this.advance();
      return scanner.token === token;
    };
    if (
      tag !== undefined &&
      guide.at(tag)?.kind === "void" &&
      [Json.OpenBrace, Json.CloseBrace, Json.CloseBrace].every(follows)
    )
      return tag;
    this.dropComments(earlier);
    this.rescan(start);
    return undefined;
  }

  private string(guide: Guide | undefined): void {
    const { printer, scanner } = this;
    if (scanner.isPlain && !guide) {
      printer.text(scanner.source);
      return;
    }
    const text = scanner.value;
    const kind = guide?.kind;
    const number = kind === "int" || kind === "float" ? numberInString(text, kind) : undefined;
    if ((kind === "enum" || kind === "union") && !whyUnwritable(text)) printer.text(spellName(text));
    else if (kind === "bytes") printer.text(`.{${encodeText(text).join(",")}}`);
    else if (number) printer.text(number);
    else if (scanner.isPlain) printer.text(scanner.source);
    else if (text.includes("\n") && fitsMultiline(text)) {
      printer.multilineString(text);
      printer.newline();
    } else printer.text(quoteString(text, true));
  }

  private atClose(): boolean {
    const { token } = this.scanner;
    return token === Json.CloseBrace || token === Json.CloseBracket || token === Json.End;
  }

  private container(isObject: boolean, guide: Guide | undefined): void {
    const { printer } = this;
    printer.open();
    this.advance();
    this.skipRepeats();
    for (let index = 0; !this.atClose(); index++) {
      if (isObject) this.member(guide);
      else {
        this.flushComments(true);
        this.value(guide?.at(index));
      }
      this.skipRepeats();
      // A last comma would read as the wish to wrap; before a comment it keeps that in its place.
      if (!this.atClose() || this.comments.length > 0) printer.comma();
    }
    this.flushComments(false);
    printer.close();
  }

  /** A repeated key keeps the place of its first use and the value of its last. */
  private member(guide: Guide | undefined): void {
    const { printer, scanner, findings } = this;
    const name = scanner.value;
    const lastUse = findings.uses && findings.lastUse.get(scanner.start);
    this.origins?.push(scanner.start);
    let resume = -1;
    if (lastUse !== undefined) {
      this.advance();
      this.skipValue();
      resume = scanner.end;
      this.rescan(lastUse);
    }
    const earlier = this.comments.length;
    this.advance();
    // Comments between key and value go above the field.
    this.detachComments(earlier);
    this.flushComments(true);
    printer.text(spellName(name));
    printer.equals();
    this.value(guide?.at(name));
    if (resume < 0) return;
    this.dropComments(0);
    scanner.end = resume;
    this.advance();
  }

  /** Passes later uses of keys. Their comments are kept, unless they went to the first use with the value. */
  private skipRepeats(): void {
    const { uses } = this.findings;
    while (uses?.[this.scanner.start]) {
      const wasMoved = uses[this.scanner.start] === KeyUse.Moved;
      const earlier = this.comments.length;
      this.advance();
      this.skipValue();
      if (wasMoved) this.dropComments(earlier);
      this.detachComments(earlier);
      this.advance();
    }
  }

  /** Moves to the last token of the current value. */
  private skipValue(): void {
    for (let depth = 0; ; this.advance()) {
      const { token } = this.scanner;
      if (token === Json.OpenBrace || token === Json.OpenBracket) depth++;
      else if (this.atClose()) depth--;
      if (depth === 0) return;
    }
  }
}

/** In JSON these words mean nothing; in ZON they would switch the formatter off. */
export function defuseDirective(line: string): string {
  return line.replace(/^\/\/ *(zig fmt: (?:on|off))$/, "// ($1)");
}
