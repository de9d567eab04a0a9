// What stands between two items in place of one comma, and whether its cure has only one reading.

import type { Fix, ProblemList } from "../problems";
import { changeTo, excerpt, remove } from "../problems";
import { isDigit } from "../text/chars";
import type { Edit } from "../text/edits";
import { insert, replace } from "../text/edits";
import { skipBlanksBack, startsLine } from "../text/lines";
import type { FirstItems } from "./first-items";
import type { Grammar } from "./grammar";
import type { Lexer } from "./lexer";
import { Token } from "./lexer";
import { isString } from "./literals";
import type { Node, Tree } from "./tree";
import { Kind } from "./tree";
import { skipTrivia, skipWhitespace, skipWhitespaceBack } from "./trivia";

const DIGIT_GROUP = /^\d{3}(?:\.\d+)?$/;

/** Reports the faults between the items of a container. */
export class Separators {
  private readonly tree: Tree;
  private readonly lexer: Lexer;
  private readonly problems: ProblemList;

  constructor(
    grammar: Grammar,
    private readonly firstItems: FirstItems,
  ) {
    this.tree = grammar.tree;
    this.lexer = grammar.lexer;
    this.problems = grammar.problems;
  }

  extraComma(inStruct: boolean): void {
    const { span } = this.lexer;
    const { text } = this.tree;
    // In a tuple it may mark a value that was left out, unless a key has plainly bounced.
    const isDoubled = text[span.start - 1] === "," && /^[\s}]/.test(text.slice(span.end, span.end + 1));
    const fix = { ...remove(span, "the comma"), needsChoice: !inStruct && !isDoubled };
    this.problems.report("unexpected-token", span, "No item stands before this comma. Remove it.", fix);
    this.lexer.next();
  }

  semicolon(inStruct: boolean): void {
    const { lexer, tree } = this;
    const next = skipTrivia(tree.text, lexer.end);
    const fix = tree.text[next] === "," ? remove(lexer.span, "`;`") : changeTo(lexer.span, ",");
    // Beside commas it may part the rows of a matrix, or numbers with a decimal comma.
    const mayPartRows = !inStruct && isDigit(tree.units[lexer.previousEnd - 1]) && /^[\d-]/.test(tree.text[next] ?? "");
    const isBesideComma = tree.text[skipWhitespaceBack(tree.text, lexer.previousStart) - 1] === ",";
    const needsChoice =
      (mayPartRows &&
        !startsLine(tree.text, next) &&
        (isBesideComma || /^[-\d.]+,/.test(tree.text.slice(next, next + 40)))) ||
      this.followsTightComma(inStruct);
    this.problems.report("missing-comma", lexer.span, "Items are separated by `,`, not `;`.", { ...fix, needsChoice });
    lexer.next();
  }

  /** `isFirst` is for the first item of its container. */
  missingComma(value: Node, inStruct: boolean, isFirst: boolean): void {
    const { lexer, tree } = this;
    const { text } = tree;
    const end = tree.end(value);
    const isMultiline = tree.kind(value) === Kind.Multiline;
    // On the line of a `\\` string, the comma would become part of it.
    const comma = insert(isMultiline ? skipWhitespace(text, end) : end, ",");
    const other = this.likelierCause(value, comma);
    const needsChoice = other !== undefined || !this.isEvident(value, inStruct);
    const fixes: Fix[] = [{ title: "Insert the comma", edits: [comma], needsChoice }];
    // Only a multiline string usually stands on the line after its `=`.
    const mayBeItsValue = lexer.token === Token.Line || !startsLine(text, lexer.start);
    if (isFirst && !inStruct && tree.kind(value) === Kind.Enum && mayBeItsValue) {
      this.firstItems.doubt(value, fixes[0]);
      fixes.push({ title: "Add the `=`", edits: [insert(end, " =")], needsChoice: true });
    }
    if (other) fixes.unshift({ title: other.title, edits: other.edits, needsChoice });
    const message = other?.message ?? "A comma is missing after this item. Add `,`.";
    this.problems.report("missing-comma", { start: lexer.previousStart, end: lexer.previousEnd }, message, ...fixes);
  }

  private likelierCause(value: Node, comma: Edit): (Fix & { message: string }) | undefined {
    const { tree } = this;
    const { text } = tree;
    const end = tree.end(value);
    const kind = tree.kind(value);
    const inside = kind === Kind.String ? end - 1 : skipBlanksBack(text, end);
    if (isString(tree, value) && text[inside - 1] === ",") {
      return {
        message: "The comma after this item is part of its string. Move it out, or add another.",
        title: "Move the comma out of the string",
        edits: [replace({ start: inside - 1, end: kind === Kind.String ? inside : end }, ""), comma],
      };
    }
    if (!this.isBeforeDigitGroup(value)) return undefined;
    const groups = /^(?: \d{3}(?!\d))+/.exec(text.slice(end, end + 200))?.[0] ?? "";
    const joined = groups.replaceAll(" ", "_");
    return {
      message: "A space stands here for the digit separator `_`, or for a comma between two items. Write one of them.",
      title: `Change to ${excerpt(tree.source(value) + joined)}`,
      edits: [replace({ start: end, end: end + groups.length }, joined)],
    };
  }

  /** As in `25 000`. */
  isBeforeDigitGroup(value: Node): boolean {
    const { lexer, tree } = this;
    const { start, end } = tree.span(value);
    return (
      lexer.start === end + 1 &&
      /^-?[1-9]\d{0,2} $/.test(tree.text.slice(start, lexer.start)) &&
      DIGIT_GROUP.test(lexer.source)
    );
  }

  /** Whether the two sides can only be two items. */
  private isEvident(value: Node, inStruct: boolean): boolean {
    const { lexer, tree } = this;
    const { text } = tree;
    if (lexer.token === Token.Name && lexer.beforeEquals()) return true;
    if (this.followsTightComma(inStruct)) return false;
    const kind = tree.kind(value);
    // A line between `\\` lines may have lost its own.
    if (kind === Kind.Multiline) return inStruct || lexer.token === Token.Open;
    if (startsLine(text, lexer.start)) return true;
    if (tree.isContainer(value)) return lexer.token === Token.Open;
    if (lexer.start === lexer.previousEnd) return false;
    if (tree.isNumber(value)) return /^[\d-]/.test(lexer.source) && !DIGIT_GROUP.test(lexer.source);
    if (kind === Kind.String)
      return (
        lexer.token === Token.String && !/\s"\s+"|"\s+"\s/.test(text.slice(lexer.previousEnd - 2, lexer.start + 2))
      );
    if (kind === Kind.Enum) return lexer.token === Token.Name;
    return kind === Kind.Char ? lexer.token === Token.Char : lexer.token === Token.Word;
  }

  /** As in `1,2` for `12,` or for `1.2`, unless the next row is written that way too. */
  private followsTightComma(inStruct: boolean): boolean {
    const { previousStart, start, end } = this.lexer;
    const { text } = this.tree;
    const isRowAlike = startsLine(text, start) && /^,[\d-]/.test(text.slice(end, end + 2));
    return !inStruct && !isRowAlike && /[\d.],\d/.test(text.slice(Math.max(previousStart - 2, 0), previousStart + 1));
  }
}
