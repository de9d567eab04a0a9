// What stands between two items in place of one comma.

import type { Fix, ProblemList } from "../problems";
import { changeTo, excerpt, remove } from "../problems";
import type { Edit } from "../text/edits";
import { insert, replace } from "../text/edits";
import { lineEnd, lineStart, skipBlanksBack, startsLine } from "../text/lines";
import { matchAt } from "./foreign-syntax";
import type { Grammar } from "./grammar";
import type { Lexer } from "./lexer";
import { Token } from "./lexer";
import { isString } from "./literals";
import type { Node, Tree } from "./tree";
import { Kind } from "./tree";
import { skipTrivia, skipWhitespace } from "./trivia";

const DIGIT_GROUP = /^\d{3}(?:\.\d+)?$/;
const BOUNCED_COMMA = /(?<=,),[\s}]/y;
/** Rust's `[0; 16]`, from the semicolon on. */
const REPEAT_COUNT = /;\s*\d\w*\s*\}/y;
/** A row of a matrix, or a number with a decimal comma. */
const NUMBERS_IN_A_ROW = /\d, ?-?\d/;
/** Either half of `.mode .fast, .size .big`, which are rather fields. */
const PAIR_BESIDE = /(?<=\.\w{1,80} +\S{1,80},\s{0,80}\.\w{1,80} {1,80})|\.\w+,\s*\.\w+ +[^\s,}=]/y;
/** White space where two strings meet marks one text in parts. */
const SEAM = /(?:\s|\\n)"\s+"|"\s+"\s/;

/** Reports the faults between the items of a container. */
export class Separators {
  private readonly tree: Tree;
  private readonly lexer: Lexer;
  private readonly problems: ProblemList;

  constructor(grammar: Grammar) {
    this.tree = grammar.tree;
    this.lexer = grammar.lexer;
    this.problems = grammar.problems;
  }

  extraComma(inStruct: boolean): void {
    const { span } = this.lexer;
    // In a tuple it may mark a value that was left out, unless a key has plainly bounced.
    const isSpare = inStruct || matchAt(BOUNCED_COMMA, this.tree.text, span.start) !== undefined;
    const fix = remove(span, "the comma", isSpare && "punctuation");
    this.problems.report("unexpected-token", span, "No item stands before this comma. Remove it.", fix);
    this.lexer.next();
  }

  semicolon(value: Node, inStruct: boolean, isFirst: boolean): void {
    const { span } = this.lexer;
    const { text } = this.tree;
    const isRepeat = isFirst && matchAt(REPEAT_COUNT, text, span.start) !== undefined;
    const line = (): string => text.slice(lineStart(text, span.start), lineEnd(text, span.start));
    const readsOtherwise = !inStruct && (isRepeat || (this.tree.isNumber(value) && NUMBERS_IN_A_ROW.test(line())));
    const safe = !readsOtherwise && "punctuation";
    const fix = text[skipTrivia(text, span.end)] === "," ? remove(span, "`;`", safe) : changeTo(span, ",", safe);
    this.problems.report("missing-comma", span, "Items are separated by `,`, not `;`.", fix);
    this.lexer.next();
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
    const safe = !other && this.partsItems(value, inStruct) && "punctuation";
    const fixes: Fix[] = [{ title: "Insert the comma", edits: [comma], safe }];
    if (isFirst && !inStruct && tree.kind(value) === Kind.Enum)
      fixes.push({ title: "Add the `=`", edits: [insert(end, " =")] });
    if (other) fixes.unshift({ title: other.title, edits: other.edits });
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

  /** False where another notation reads the two sides as one item: `1 -2`, `"a" "b"`, `.mode .fast`. */
  private partsItems(value: Node, inStruct: boolean): boolean {
    const { lexer, tree } = this;
    const { text } = tree;
    const { token, start, previousStart, previousEnd } = lexer;
    if (token === Token.Name && lexer.beforeEquals()) return true;
    const kind = tree.kind(value);
    // A line between `\\` lines may have lost its own.
    if (kind === Kind.Multiline) return inStruct || token === Token.Open;
    // `1,2` may be `12,` or `1.2`, unless the next row is written that way too.
    const isTight = /[\d.],\d/.test(text.slice(Math.max(previousStart - 2, 0), previousStart + 1));
    if (isTight && !/^,[\d-]/.test(text.slice(lexer.end, lexer.end + 2))) return false;
    if (startsLine(text, start)) return !SEAM.test(text.slice(Math.max(previousEnd - 3, 0), start + 2));
    if (tree.isContainer(value)) return token === Token.Open;
    if (start === previousEnd || kind === Kind.String || kind === Kind.Char) return false;
    if (tree.isNumber(value)) return token === Token.Int || token === Token.Float;
    return kind === Kind.Enum ? token === Token.Name && !matchAt(PAIR_BESIDE, text, start) : token === Token.Word;
  }
}
