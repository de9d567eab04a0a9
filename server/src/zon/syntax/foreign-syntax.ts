import { KEYWORDS, spellName } from "../names";
import { changeTo, excerpt, type Fix, type ProblemList, problem, remove } from "../problems";
import { byteEscape, quoteString } from "../serializer/quote";
import { Char, codePointLabel } from "../text/chars";
import { insert, replace, type Span } from "../text/edits";
import { startsLine } from "../text/lines";
import { rawByteOf } from "../text/utf8";
import { describeControl } from "./check-characters";
import type { Grammar } from "./grammar";
import { type Lexer, Token } from "./lexer";
import type { Skipper } from "./skipper";
import { Flag, Kind, type Node, type Tree } from "./tree";
import { skipTrivia } from "./trivia";

/** `Foo{`, `std.Foo(u8){` or `[_][]const u8{`, up to the brace. */
const TYPED_LITERAL = /(?:\[[\w:]{0,20}\] ?(?:const )?){0,4}[A-Za-z_](?:[\w.]{0,99}\w)?(?:\([\w ,.]{0,99}\))? ?(?=\{)/y;
const JSON_KEY = /"(?:[^"\\\n]|\\.){0,999}"\s*:/y;
const OPERATOR = /[-+*/%<>|&^!=]{1,3}|(?:and|or|orelse|catch)\b/y;

/** How other languages spell ZON's words. */
const FOREIGN_WORDS: ReadonlyMap<string, string> = new Map([
  ["true", "true"],
  ["false", "false"],
  ["null", "null"],
  ["none", "null"],
  ["nil", "null"],
  ["nan", "nan"],
  ["inf", "inf"],
  ["infinity", "inf"],
]);

/** These are also common tags, which may only lack their dot. */
const LIKE_TAG = /^(?:none|NONE|nil|NIL|infinity)$/;
const CAPITALIZED_TAG = /[=,{]\s*\.[A-Z]\w*\s*[,}]/;

export function matchAt(pattern: RegExp, text: string, offset: number): Span | undefined {
  pattern.lastIndex = offset;
  return pattern.test(text) ? { start: offset, end: pattern.lastIndex } : undefined;
}

/** Recognises what people bring along from Zig, JSON and word processors, and says so. */
export class ForeignSyntax {
  private readonly tree: Tree;
  private readonly lexer: Lexer;
  private readonly problems: ProblemList;

  constructor(
    private readonly grammar: Grammar,
    private readonly skipper: Skipper,
  ) {
    this.tree = grammar.tree;
    this.lexer = grammar.lexer;
    this.problems = grammar.problems;
  }

  /** Reports a token that starts no value, and adds exactly one node in its place. */
  value(): void {
    const { lexer } = this;
    const { text } = this.tree;
    const { start, source } = lexer;
    const type = matchAt(TYPED_LITERAL, text, start);
    if (type) {
      const message = `ZON has no type names. Write \`.{\` instead of ${excerpt(`${text.slice(start, type.end)}{`)}.`;
      this.problems.report("not-zon", type, message, {
        title: "Replace the type with `.`",
        edits: [replace(type, ".")],
        // Inside the root, the name may be all that tells two items apart. `window {` is a field in other formats.
        safe: this.tree.size === 0 && /^\[|\b[A-Z]/.test(text.slice(start, type.end)) && "root-type",
      });
      lexer.resumeAt(type.end);
      this.faultyContainer();
    } else if (source === "[" || (source === "{" && this.opensJsonObject())) this.json();
    else if (source === "{") {
      const fix: Fix = { title: "Change to `.{`", edits: [insert(start, ".")], safe: "punctuation" };
      this.problems.report("not-zon", lexer.span, "A struct or tuple starts with `.{`. Add the dot.", fix);
      this.faultyContainer();
    } else if (source === "&" && text[lexer.end] === ".") {
      this.problems.report(
        "not-zon",
        lexer.span,
        "ZON has no pointers. Remove the `&`.",
        remove(lexer.span, "`&`", "punctuation"),
      );
      lexer.next();
      this.grammar.value();
    } else this.invalidValue();
  }

  /** Parses a container whose `{` lacks its dot. */
  private faultyContainer(): void {
    const node = this.tree.size;
    this.grammar.container();
    this.tree.mark(node, Flag.Faulty);
  }

  private opensJsonObject(): boolean {
    const { text } = this.tree;
    const next = skipTrivia(text, this.lexer.end);
    if (this.tree.size === 0 && (text[next] === "}" || text.startsWith("/*", next))) return true;
    return matchAt(JSON_KEY, text, next) !== undefined;
  }

  private json(): void {
    const { lexer, tree } = this;
    const opening = lexer.span;
    const isRoot = tree.size === 0;
    const extent = { start: isRoot ? 0 : opening.start, end: tree.text.length };
    if (isRoot) this.skipper.giveUp();
    else extent.end = this.skipper.skipRestOfItem();
    tree.add(Kind.Invalid | Flag.Faulty, opening.start, extent.end);
    const message = "This is JSON, not ZON. Convert it: ZON writes `.{ .name = value }` and `.{ a, b }`.";
    this.problems.add(problem("json-syntax", opening, message, { extent }));
  }

  private invalidValue(): void {
    const { lexer, tree, skipper } = this;
    const { token, span: first, source } = lexer;
    if (source === ".") {
      this.problems.report("unexpected-token", first, "A name or `{` must follow the dot.");
      tree.add(Kind.Invalid | Flag.Faulty, first.start, first.end);
      lexer.next();
      return;
    }
    const whole = { start: first.start, end: skipper.skipRestOfItem() };
    tree.add(Kind.Invalid | Flag.Faulty, whole.start, whole.end);
    const typed = tree.text.slice(whole.start, whole.end);
    const notZon = (message: string, ...fixes: Fix[]): void =>
      this.problems.report("not-zon", skipper.firstLine(whole), message, ...fixes);
    if (skipper.gaveUp) return;
    if (token === Token.Word && typed === source && source !== "undefined") this.bareIdentifier(first, source);
    else if (token === Token.Word)
      notZon(
        `${excerpt(typed)} is not ZON, which holds only literal values. Write the value itself; text takes double quotes.`,
      );
    else if (/^@\w/.test(typed))
      notZon(`ZON cannot call builtins such as ${excerpt(/^@\w+/.exec(typed)?.[0] ?? "@")}. Write the value itself.`);
    else if (typed.startsWith('@"'))
      notZon("An enum literal starts with a dot. Add it.", changeTo(whole, `.${typed}`, "respelling"));
    else if (source === "(") notZon("ZON has no parentheses. Remove them.", ...unwrapFixes(typed, whole));
    else if (/^\+[\di]/.test(typed)) notZon("ZON has no `+` sign. Remove it.", remove(first, "`+`", "respelling"));
    else if (/^[\u201c\u201e\u2018].*[\u201d\u201c\u2019]$/u.test(typed)) {
      notZon(
        'These are typographic quotes. A string takes plain `"`.',
        changeTo(
          whole,
          quoteString(typed.slice(1, -1), true),
          !/^\u2018.\u2019$|.[\\\u201c\u201d\u201e"]./u.test(typed) && "respelling",
        ),
      );
    } else if (/^[&!~?*]/.test(source))
      notZon(`The operator ${excerpt(source)} is not allowed in ZON. Write the value itself.`);
    else this.reportUnexpected("Expected a value.", first);
  }

  private bareIdentifier(span: Span, word: string): void {
    const meant = FOREIGN_WORDS.get(word.toLowerCase());
    const mayBeTag =
      LIKE_TAG.test(word) || (/^(?:None|Nil|Null|Infinity)$/.test(word) && CAPITALIZED_TAG.test(this.tree.text));
    const remedies = !meant
      ? [spellName(word), quoteString(word, true)]
      : mayBeTag
        ? [meant, spellName(word)]
        : [meant];
    const what = KEYWORDS.has(word) ? "The keyword" : "The bare identifier";
    const message = `${what} ${excerpt(word)} is not a ZON value. Write ${remedies.map(excerpt).join(" or ")}.`;
    this.problems.report(
      "bare-identifier",
      span,
      message,
      ...remedies.map((fix) => changeTo(span, fix, remedies.length === 1 && "respelling")),
    );
  }

  /** Reports and skips an operator, call, index or member access after `value`, if one is there. */
  continuedExpression(value: Node): boolean {
    const { lexer, tree } = this;
    const { text } = tree;
    const isAttached = lexer.start === lexer.previousEnd;
    // `1 -2` and `-2` on a new line are items that lack a comma.
    const isSign = lexer.token === Token.Minus && !isAttached && text[lexer.end] !== " ";
    if (isSign || lexer.token === Token.Equals) return false;
    const operator = matchAt(OPERATOR, text, lexer.start);
    const isMember = lexer.token === Token.Name && !lexer.beforeEquals();
    if (!operator && !(isAttached && (isMember || /^[([]$/.test(lexer.source)))) return false;
    const start = lexer.start;
    let end = this.skipper.skipRestOfItem();
    // The right operand may stand on the next line.
    if (end === operator?.end && startsLine(text, lexer.start) && !this.skipper.atItemEnd()) {
      end = this.skipper.skipRestOfItem();
    }
    const what = operator
      ? `The operator ${excerpt(text.slice(start, operator.end))} is`
      : "Calls, indexing and member access are";
    const span = operator ?? this.skipper.firstLine({ start, end });
    this.problems.report("not-zon", span, `${what} not allowed in ZON. Write the resulting value.`);
    tree.mark(value, Flag.Faulty);
    return true;
  }

  reportUnexpected(expectation: string, span: Span = this.lexer.span): void {
    const source = this.tree.text.slice(span.start, span.end);
    const code = source.codePointAt(0) ?? 0;
    const byte = rawByteOf(code);
    const toSpace: Fix = { title: "Replace with a space", edits: [replace(span, " ")], safe: "punctuation" };
    if (code < Char.Space || code === Char.Delete) {
      this.problems.report(
        "control-character",
        span,
        `${describeControl(code)} is not allowed here. Remove it.`,
        toSpace,
      );
    } else if (byte !== undefined) {
      const message = `The byte ${byteEscape(byte)} is not valid UTF-8; the file may be Latin-1 or Windows-1252. Remove it.`;
      this.problems.report("unexpected-token", span, message);
    } else if (/^[\p{Z}\p{Cf}]$/u.test(source)) {
      const message = `The invisible character ${codePointLabel(code)} is not whitespace to Zig. Use a plain space.`;
      this.problems.report("unexpected-token", span, message, toSpace);
    } else this.problems.report("unexpected-token", span, `Unexpected ${excerpt(source)}. ${expectation}`);
  }
}

function unwrapFixes(typed: string, { start, end }: Span): Fix[] {
  if (!/^\([^(),]+\)$/.test(typed)) return [];
  const edits = [replace({ start, end: start + 1 }, ""), replace({ start: end - 1, end }, "")];
  // Around anything but a number, they may stand for the braces of a container.
  return [{ title: "Remove the parentheses", edits, safe: /^\(-?\d[\w.]*\)$/.test(typed) && "respelling" }];
}
