import { TOO_DEEP_MESSAGE } from "../limits";
import { spellName } from "../names";
import { changeTo, excerpt, type Fix, type ProblemList, remove } from "../problems";
import { insert, replace, type Span } from "../text/edits";
import { lineEndingOf, startsLine } from "../text/lines";
import { ForeignSyntax } from "./foreign-syntax";
import type { Grammar } from "./grammar";
import { type Lexer, Token } from "./lexer";
import { nameOf, readName } from "./literals";
import { headOf } from "./navigate";
import type { Skipper } from "./skipper";
import { Flag, Kind, type Node, ROOT, type Tree } from "./tree";
import { skipTrivia, skipWhitespace } from "./trivia";

const NEXT_FIELD = /\.\w+\s*=/y;

/** Gets the parser past faults in a document's structure, with one error for each. */
export class Recovery {
  private readonly tree: Tree;
  private readonly lexer: Lexer;
  private readonly problems: ProblemList;
  private readonly foreign: ForeignSyntax;

  constructor(
    private readonly grammar: Grammar,
    private readonly skipper: Skipper,
  ) {
    this.tree = grammar.tree;
    this.lexer = grammar.lexer;
    this.problems = grammar.problems;
    this.foreign = new ForeignSyntax(grammar, skipper);
  }

  emptyDocument(): void {
    const { text } = this.tree;
    const lineBreak = text === "" || text.endsWith("\n") ? "" : lineEndingOf(text);
    const fix = { title: "Add an empty `.{}`", edits: [insert(text.length, `${lineBreak}.{}`)], needsChoice: true };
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
    const fix = { title: "Put the fields in `.{ }`", edits, needsChoice: true };
    this.problems.report("unexpected-token", lexer.span, "Fields must stand inside `.{ ... }`.", fix);
    tree.add(Kind.Invalid | Flag.Faulty, lexer.start, tree.text.length);
    this.skipper.giveUp();
    return true;
  }

  afterRoot(): void {
    const { lexer, tree } = this;
    const rootIsFaultyScalar = tree.has(ROOT, Flag.Faulty) && !tree.isContainer(ROOT);
    if (rootIsFaultyScalar || this.foreign.continuedExpression(ROOT)) return;
    const isLast = skipTrivia(tree.text, lexer.end) === tree.text.length;
    const fixes = isLast && /^[,;}]$/.test(lexer.source) ? [remove(lexer.span, excerpt(lexer.source))] : [];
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
    const fixes = this.tree.text.slice(start, end) === "-nan" ? [changeTo(span, "nan")] : [];
    if (operand === "Infinity" && end === start + 9) fixes.push(changeTo(span, "-inf"));
    this.problems.report(
      "not-zon",
      this.skipper.firstLine(span),
      "Only a number or `inf` may follow `-` in ZON.",
      ...fixes,
    );
    this.tree.add(Kind.Invalid | Flag.Faulty, start, end);
  }

  extraComma(): void {
    const { span } = this.lexer;
    this.problems.report(
      "unexpected-token",
      span,
      "No item stands before this comma. Remove it.",
      remove(span, "the comma"),
    );
    this.lexer.next();
  }

  /** Parses the current item as a field if it looks like a mistyped one. */
  malformedField(inStruct: boolean, isFirst: boolean): boolean {
    const { lexer } = this;
    const { token } = lexer;
    if (token !== Token.Name && token !== Token.Word && token !== Token.String) return false;
    const { text } = this.tree;
    const next = skipTrivia(text, lexer.end);
    const sign = next < text.length ? text[next] : "}";
    if (sign === ":" || sign === "=") {
      this.misspelledField({ start: next, end: next + 1 });
      return true;
    }
    if (token !== Token.Name || !(inStruct || isFirst)) return false;
    if (sign === "," || sign === "}") return inStruct && this.nameWithoutValue();
    NEXT_FIELD.lastIndex = next;
    if (NEXT_FIELD.test(text) || startsLine(text, next)) {
      return (inStruct || NEXT_FIELD.lastIndex > 0) && this.nameWithoutValue();
    }
    // `.a .b` at the start is a tuple that lacks a comma; `.a 1` is a field that lacks its `=`.
    const valueFollows = inStruct ? /^[\w"'\\.-]/ : /^(?:[\w"'\\-]|\.\{)/;
    if (next === lexer.end || !valueFollows.test(text.slice(next, next + 2))) return false;
    const fix = { title: "Add the `=`", edits: [insert(lexer.end, " =")] };
    this.problems.report("malformed-field", lexer.span, `\`=\` is missing after ${excerpt(lexer.source)}.`, fix);
    this.fieldFrom(lexer.end);
    return true;
  }

  private misspelledField(sign: Span): void {
    const { lexer } = this;
    const { text } = this.tree;
    const name = lexer.token === Token.Name ? lexer.source : spellName(readName(text, lexer.start, lexer.end));
    const edits = [replace(lexer.span, name), replace(sign, sign.start === lexer.end ? " =" : "=")];
    const fix = { title: `Change to ${excerpt(`${name} =`)}`, edits };
    const message = `A field is written ${excerpt(`${name} = value`)}, with a dot and an equals sign.`;
    this.problems.report(
      "malformed-field",
      this.skipper.firstLine({ start: lexer.start, end: sign.end }),
      message,
      fix,
    );
    this.fieldFrom(sign.end);
  }

  /** Makes the current token a field's name, and parses its value from `offset`. */
  private fieldFrom(offset: number): void {
    const { start, end } = this.lexer;
    const info = Kind.Field | Flag.Irregular | Flag.Faulty;
    const field = this.tree.add(info, start, end);
    this.lexer.resumeAt(offset);
    this.grammar.fieldValue(field, info, end);
  }

  private nameWithoutValue(): true {
    const { lexer, tree } = this;
    const { start, end } = lexer;
    this.problems.report("missing-value", lexer.span, `${excerpt(lexer.source)} has no value. Add \`= value\`.`);
    const info = Kind.Field | Flag.Irregular | Flag.Faulty;
    tree.finish(tree.add(info, start, end), info, end, end);
    tree.add(Kind.Missing | Flag.Faulty, end, end);
    lexer.next();
    return true;
  }

  /** Deals with anything but a comma or `}` after an item. */
  afterItem(item: Node, inStruct: boolean): void {
    const { lexer, tree } = this;
    if (lexer.token === Token.End) return;
    const value = tree.valueOf(item);
    const startsItem = startsLine(tree.text, lexer.start) || this.skipper.atField();
    if (tree.has(value, Flag.Unclosed)) return;
    if (tree.has(value, Flag.Faulty) && !tree.isContainer(value)) {
      if (!startsItem) this.skipper.skipRestOfItem();
    } else if (lexer.source === ";") {
      const message = "Items are separated by `,`, not `;`.";
      const commaFollows = tree.text[skipTrivia(tree.text, lexer.end)] === ",";
      this.problems.report(
        "missing-comma",
        lexer.span,
        message,
        commaFollows ? remove(lexer.span, "`;`") : changeTo(lexer.span, ","),
      );
      lexer.next();
    } else if (this.foreign.continuedExpression(value)) return;
    else if (lexer.token === Token.Other || lexer.token === Token.Equals || (inStruct && !startsItem)) {
      // A lone dot on its own line is the next item, half typed.
      if (startsItem && lexer.source === ".") return;
      this.foreign.reportUnexpected("Expected `,` or `}`.");
      this.skipper.skipRestOfItem();
    } else this.missingComma(value);
  }

  private missingComma(value: Node): void {
    const { lexer, tree } = this;
    const { text } = tree;
    const end = tree.end(value);
    // On the line of a `\\` string, the comma would become part of it.
    const offset = tree.kind(value) === Kind.Multiline ? skipWhitespace(text, end) : end;
    const fix: Fix = { title: "Insert the comma", edits: [insert(offset, ",")] };
    const lastToken = { start: lexer.previousStart, end: lexer.previousEnd };
    this.problems.report("missing-comma", lastToken, "A comma is missing after this item. Add `,`.", fix);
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
