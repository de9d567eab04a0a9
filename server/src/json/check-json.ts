import type { Code } from "../zon/codes";
import { ZonSyntaxError } from "../zon/errors";
import { MAX_DEPTH, TOO_DEEP_MESSAGE } from "../zon/limits";
import { whyUnwritable } from "../zon/names";
import { excerpt, type Problem, ProblemList, problem } from "../zon/problems";
import { byteEscape } from "../zon/serializer/quote";
import { codePointLabel } from "../zon/text/chars";
import { findLoneSurrogate, rawByteOf } from "../zon/text/utf8";
import { describePlace } from "./place";
import { Json, type JsonScanner } from "./scanner";

/** Up to this many keys, comparing each with all others is quicker than building a table. */
const PAIRWISE_LIMIT = 16;

/** One value; several, each starting a line; or an object's members without its braces. */
export type JsonForm = "value" | "lines" | "members";

export enum KeyUse {
  First,
  Repeated,
  /** The last of the repeats, whose value goes to the place of the first. */
  Moved,
}

export interface JsonFindings {
  form: JsonForm;
  endsInComma: boolean;
  warnings: Problem[];
  /** For the offset of a repeated key's first use, the offset of its last. */
  lastUse: Map<number, number>;
  /** The `KeyUse` at each offset; absent when no key is repeated. */
  uses?: Uint8Array;
}

/** Checks that JSON or JSONC text can become ZON. Throws `ZonSyntaxError` at the first reason why not. */
export function checkJson(scanner: JsonScanner): JsonFindings {
  const { text } = scanner;
  const raw = findLoneSurrogate(text);
  const byte = raw < 0 ? undefined : rawByteOf(text.charCodeAt(raw));
  if (byte !== undefined) {
    const message = `The byte ${byteEscape(byte)} is not valid UTF-8; the file may be Latin-1 or Windows-1252. Save it as UTF-8.`;
    throw new ZonSyntaxError(text, [problem("unsupported-encoding", { start: raw, end: raw + 1 }, message)]);
  }
  return new JsonChecker(scanner).single() ?? new JsonChecker(scanner).lines();
}

class JsonChecker {
  private readonly warnings = new ProblemList();
  private readonly lastUse = new Map<number, number>();
  private uses?: Uint8Array;
  /** The key or index at each open level; undefined between an object's members. */
  private readonly steps: (string | number | undefined)[] = [];
  private startsLine = false;
  private endsInComma = false;

  constructor(private readonly scanner: JsonScanner) {}

  /** Undefined when another value follows on a new line. */
  single(): JsonFindings | undefined {
    const isMembers = this.restart() === Json.String && this.next() === Json.Colon;
    this.restart();
    if (isMembers) {
      this.members(Json.End);
      return this.findings("members");
    }
    this.value();
    const token = this.next();
    if (token === Json.End) return this.findings("value");
    if (!this.startsLine) this.invalid("the text goes on after the end of the value");
    return undefined;
  }

  lines(): JsonFindings {
    this.restart();
    for (let index = 0; this.scanner.token !== Json.End; index++) {
      if (index > 0 && !this.startsLine) this.invalid("the line goes on after the end of its value");
      this.steps[0] = index;
      this.value();
      this.next();
    }
    return this.findings("lines");
  }

  private findings(form: JsonForm): JsonFindings {
    const { lastUse, uses } = this;
    if (uses) for (const offset of lastUse.values()) uses[offset] = KeyUse.Moved;
    return {
      form,
      endsInComma: form === "members" && this.endsInComma,
      warnings: this.warnings.sorted(),
      lastUse,
      uses,
    };
  }

  private restart(): Json {
    this.scanner.end = 0;
    return this.next();
  }

  private next(): Json {
    const { scanner } = this;
    this.startsLine = false;
    do {
      scanner.scan();
      this.startsLine ||= scanner.startsLine;
    } while (scanner.token === Json.Comment);
    if (scanner.token === Json.Invalid) this.invalid(scanner.fault);
    return scanner.token;
  }

  /** Ends on the value's last token. */
  private value(): void {
    const { token, isPlain } = this.scanner;
    if (token === Json.String) {
      if (!isPlain) this.requireUnicode(this.scanner.value);
    } else if (token === Json.OpenBrace || token === Json.OpenBracket) {
      if (this.steps.length === MAX_DEPTH) this.fail("too-deep", TOO_DEEP_MESSAGE);
      if (token === Json.OpenBracket) this.items();
      else {
        this.next();
        this.members(Json.CloseBrace);
      }
    } else if (token !== Json.Literal && token !== Json.Respelled) this.invalid("a value is expected");
  }

  private items(): void {
    const { steps } = this;
    const level = steps.push(undefined) - 1;
    this.next();
    for (let index = 0; this.goesOn(Json.CloseBracket); ) {
      steps[level] = index;
      this.value();
      this.afterItem(Json.CloseBracket, ++index);
    }
    steps.pop();
  }

  private members(closer: Json): void {
    const { scanner, steps } = this;
    const level = steps.push(undefined) - 1;
    const keys: string[] = [];
    const offsets: number[] = [];
    let table: Map<string, number> | undefined;
    while (this.goesOn(closer)) {
      const key = this.key();
      steps[level] = key;
      const position = table ? -1 : keys.indexOf(key);
      // Reading an array at -1 is slow in V8.
      const first = position < 0 ? table?.get(key) : offsets[position];
      if (first !== undefined) this.repeated(key, first);
      else if (table) table.set(key, scanner.start);
      else {
        offsets.push(scanner.start);
        if (keys.push(key) > PAIRWISE_LIMIT) table = new Map(keys.map((known, index) => [known, offsets[index]]));
      }
      if (this.next() !== Json.Colon) this.invalid("a colon is expected after the key");
      this.next();
      this.value();
      this.afterItem(closer, undefined);
    }
    steps.pop();
  }

  private goesOn(closer: Json): boolean {
    const { token } = this.scanner;
    if (token === closer) return false;
    if (token === Json.End) this.invalid(`a closing \`${closer === Json.CloseBrace ? "}" : "]"}\` is missing`);
    return true;
  }

  private afterItem(closer: Json, nextStep: number | undefined): void {
    this.endsInComma = this.next() === Json.Comma;
    if (this.endsInComma) {
      this.steps[this.steps.length - 1] = nextStep;
      this.next();
    } else if (this.goesOn(closer)) this.invalid("a comma is expected before this");
  }

  private key(): string {
    const { scanner } = this;
    if (scanner.token !== Json.String) this.invalid("a key in double quotes is expected");
    const key = scanner.value;
    if (scanner.isPlain && key !== "") return key;
    const reason = whyUnwritable(key);
    if (reason) {
      this.fail(
        "not-convertible",
        `At ${this.where()}: this key cannot become a field, as ${reason} in ZON. Rename it.`,
      );
    }
    this.requireUnicode(key);
    return key;
  }

  private repeated(key: string, first: number): void {
    const { start, end, text } = this.scanner;
    this.lastUse.set(first, start);
    this.uses ??= new Uint8Array(text.length);
    this.uses[start] = KeyUse.Repeated;
    if (this.warnings.enoughWarnings) return;
    const message = `At ${this.where()}: the key ${excerpt(key)} is repeated. Its last value is kept.`;
    this.warnings.report("duplicate-key", { start, end }, message);
  }

  private requireUnicode(value: string): void {
    const index = findLoneSurrogate(value);
    if (index < 0) return;
    const message = `At ${this.where()}: the lone surrogate ${codePointLabel(value.charCodeAt(index))} has no UTF-8 form. Complete the pair or remove it.`;
    this.fail("not-convertible", message);
  }

  private where(): string {
    return describePlace(this.steps.flatMap((step) => step ?? []));
  }

  private invalid(cause: string): never {
    this.fail("invalid-json", `Invalid JSON at ${this.where()}: ${cause}.`);
  }

  private fail(code: Code, message: string): never {
    const { text, start, end } = this.scanner;
    throw new ZonSyntaxError(text, [problem(code, { start, end }, message)]);
  }
}
