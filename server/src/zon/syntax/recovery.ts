import { TOO_DEEP_MESSAGE } from "../limits";
import { spellName } from "../names";
import { changeTo, excerpt, type ProblemList, remove } from "../problems";
import { insert } from "../text/edits";
import { lineEndingOf, startsLine } from "../text/lines";
import { ForeignSyntax } from "./foreign-syntax";
import type { Grammar } from "./grammar";
import { type Lexer, Token } from "./lexer";
import { nameOf } from "./literals";
import { MalformedFields } from "./malformed-fields";
import { headOf } from "./navigate";
import { Separators } from "./separators";
import type { Skipper } from "./skipper";
import { numberWithComma, stringWithQuote } from "./split-literals";
import { Flag, Kind, type Node, ROOT, type Tree } from "./tree";
import { skipTrivia } from "./trivia";

/** What follows a quote inside a text, as opposed to a `;`, an operator or an item that lacks its comma. */
const GOES_ON = /^(?!;\s|\+|\.\w+ *=|\.\{)(?:\S| +(?!(?:true|false|null|inf|nan|and|or|orelse|catch)\b *[^\w ])\p{L})/u;

/** Gets the parser past faults in a document's structure, with one error for each. */
export class Recovery {
  private readonly tree: Tree;
  private readonly lexer: Lexer;
  private readonly problems: ProblemList;
  private readonly foreign: ForeignSyntax;
  private readonly fields: MalformedFields;
  readonly separators: Separators;

  constructor(
    grammar: Grammar,
    private readonly skipper: Skipper,
  ) {
    this.tree = grammar.tree;
    this.lexer = grammar.lexer;
    this.problems = grammar.problems;
    this.foreign = new ForeignSyntax(grammar, skipper);
    this.fields = new MalformedFields(grammar, skipper);
    this.separators = new Separators(grammar);
  }

  emptyDocument(): void {
    const { text } = this.tree;
    const lineBreak = text === "" || text.endsWith("\n") ? "" : lineEndingOf(text);
    const fix = { title: "Add an empty `.{}`", edits: [insert(text.length, `${lineBreak}.{}`)] };
    const message = "The file holds no value. A ZON file holds exactly one, such as `.{}`.";
    this.problems.report("empty-document", { start: 0, end: 0 }, message, fix);
    this.tree.add(Kind.Missing | Flag.Faulty, text.length, text.length);
  }

  /** Deals with fields that stand at the top of the file without `.{ }` around them. */
  bracelessRoot(): boolean {
    const { lexer, tree } = this;
    if (lexer.token !== Token.Name || !lexer.beforeEquals()) return false;
    const lineBreak = lineEndingOf(tree.text);
    const edits = [insert(lexer.start, `.{${lineBreak}`), insert(tree.text.length, `${lineBreak}}`)];
    const fix = { title: "Put the fields in `.{ }`", edits };
    this.problems.report("unexpected-token", lexer.span, "Fields must stand inside `.{ ... }`.", fix);
    tree.add(Kind.Invalid | Flag.Faulty, lexer.start, tree.text.length);
    this.skipper.giveUp();
    return true;
  }

  afterRoot(): void {
    const { lexer, tree } = this;
    const rootIsFaultyScalar = tree.has(ROOT, Flag.Faulty) && !tree.isContainer(ROOT);
    if (rootIsFaultyScalar || this.restOfString(ROOT) || this.foreign.continuedExpression(ROOT)) return;
    const isLast = skipTrivia(tree.text, lexer.end) === tree.text.length;
    // A `}` too many may as well be a `.{` too few, unless the value's own is where it belongs.
    const isWhole =
      tree.isContainer(ROOT) &&
      (tree.isEmpty(ROOT) ||
        (tree.text[tree.end(ROOT) - 2] === "\n" && startsLine(tree.text, tree.start(tree.firstItem(ROOT)))));
    const fix = remove(lexer.span, excerpt(lexer.source), (lexer.source !== "}" || isWhole) && "punctuation");
    const fixes = isLast && /^[,;}]$/.test(lexer.source) ? [fix] : [];
    const message = `Unexpected ${excerpt(lexer.source)} after the end of the value. A ZON file holds exactly one; look for a \`}\` too many.`;
    this.problems.report("trailing-content", lexer.span, message, ...fixes);
  }

  tooDeep(): void {
    this.problems.report("too-deep", this.lexer.span, TOO_DEEP_MESSAGE);
    this.tree.add(Kind.Invalid | Flag.Faulty, this.lexer.start, this.lexer.end);
    this.skipper.giveUp();
  }

  /** Adds a node for a token that cannot start a value. */
  value(): void {
    const { token } = this.lexer;
    if (token === Token.Comma || token === Token.Close || token === Token.End) this.missingValue();
    else this.foreign.value();
  }

  missingValue(): void {
    const { previousStart, previousEnd, span } = this.lexer;
    const place = this.tree.size === 0 ? span : { start: previousStart, end: previousEnd };
    this.problems.report("missing-value", place, "A value is missing here. Write one, or `null` for none.");
    this.tree.add(Kind.Missing | Flag.Faulty, previousEnd, previousEnd);
  }

  badNegation(start: number): void {
    const operand = this.lexer.source;
    const end = this.skipper.atItemEnd() ? start + 1 : this.skipper.skipRestOfItem();
    const span = { start, end };
    const fixes = this.tree.text.slice(start, end) === "-nan" ? [changeTo(span, "nan", "respelling")] : [];
    if (operand === "Infinity" && end === start + 9) fixes.push(changeTo(span, "-inf", "respelling"));
    this.problems.report(
      "not-zon",
      this.skipper.firstLine(span),
      "Only a number or `inf` may follow `-` in ZON.",
      ...fixes,
    );
    this.tree.add(Kind.Invalid | Flag.Faulty, start, end);
  }

  /** Parses the current item if it looks like a mistyped field, or like the rest of the number before it. */
  malformedItem(inStruct: boolean, isFirst: boolean): boolean {
    const { token, suspect } = this.lexer;
    if (token !== Token.Int && token !== Token.Float) return this.fields.parse(inStruct, isFirst);
    return (inStruct || suspect) && this.restOfNumber(inStruct);
  }

  private restOfNumber(inStruct: boolean): boolean {
    const { lexer, tree } = this;
    const { start } = lexer;
    if (tree.text[start - 1] !== "," || !(inStruct || /^0\d/.test(lexer.source))) return false;
    const found = numberWithComma(tree.text, start);
    if (!found) return false;
    this.problems.add(found);
    tree.add(Kind.Invalid | Flag.Faulty, start, found.end);
    lexer.resumeAt(found.end);
    return true;
  }

  /** Deals with anything but a comma or `}` after an item. */
  afterItem(item: Node, inStruct: boolean, isFirst: boolean): void {
    const { lexer, tree } = this;
    if (lexer.token === Token.End) return;
    const value = tree.valueOf(item);
    const startsItem = startsLine(tree.text, lexer.start) || this.skipper.atField();
    if (tree.has(value, Flag.Unclosed)) return;
    if (tree.has(value, Flag.Faulty) && !tree.isContainer(value)) {
      if (!startsItem) this.skipper.skipRestOfItem();
    } else if (this.restOfString(value)) return;
    else if (lexer.source === ";") this.separators.semicolon(value, inStruct, isFirst);
    else if (this.separators.isBeforeDigitGroup(value)) {
      this.separators.missingComma(value, inStruct, isFirst);
      this.skipper.skipRestOfItem();
    } else if (this.foreign.continuedExpression(value)) return;
    else if (lexer.token === Token.Other || lexer.token === Token.Equals || (inStruct && !startsItem)) {
      // A lone dot on its own line is the next item, half typed.
      if (startsItem && lexer.source === ".") return;
      this.foreign.reportUnexpected("Expected `,` or `}`.");
      this.skipper.skipRestOfItem();
    } else this.separators.missingComma(value, inStruct, isFirst);
  }

  private restOfString(value: Node): boolean {
    const { lexer, tree } = this;
    if (tree.kind(value) !== Kind.String) return false;
    const span = tree.span(value);
    const found = GOES_ON.test(tree.text.slice(span.end, span.end + 40)) && stringWithQuote(tree.text, span);
    if (!found) return false;
    this.problems.add(found);
    tree.mark(value, Flag.Faulty);
    if (lexer.start < found.end) lexer.resumeAt(found.end);
    return true;
  }

  /** Reports the items that are of the rarer sort, once for each run of them. */
  mixedItems(container: Node): void {
    const { tree } = this;
    const isStruct = tree.kind(container) === Kind.Struct;
    let inRun = false;
    for (const item of tree.items(container)) {
      const isOdd = (tree.kind(item) === Kind.Field) !== isStruct;
      const isReported = tree.has(item, Flag.Faulty) && !tree.isContainer(item);
      if (isOdd && !inRun && !isReported) {
        if (this.problems.overflowing) return;
        const message = isStruct
          ? "This item has no name, but others in the same `.{ }` have. Write `.name = value`."
          : `The field ${excerpt(spellName(nameOf(tree, item)))} stands among items without names. Name all of them or none.`;
        this.problems.report("mixed-items", isStruct ? headOf(tree, item) : tree.nameSpan(item), message);
      }
      inRun = isOdd;
    }
  }
}
