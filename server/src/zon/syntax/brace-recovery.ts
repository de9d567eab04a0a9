import { insert } from "../text/edits";
import { indentationAt, lineEndingOf, startsLine } from "../text/lines";
import type { Grammar } from "./grammar";
import { Token } from "./lexer";
import { Flag, type Node } from "./tree";
import { skipWhitespaceBack } from "./trivia";

/** Reports containers that lack their `}`, and finds where it belongs. */
export class BraceRecovery {
  /** How many containers were still open at the end of the text. */
  missing = 0;
  /** Per depth, the container last looked at and the indentation of the line that opens it. */
  private readonly openings: { node: Node; indentation: number }[] = [];

  /** `toFind` is the number of braces that an earlier parse found missing. */
  constructor(
    private readonly grammar: Grammar,
    private toFind: number,
  ) {}

  get searching(): boolean {
    return this.toFind > 0;
  }

  /** Whether the indentation of the current token shows that the container should have been closed. */
  endsHere(container: Node, depth: number): boolean {
    const { lexer, tree } = this.grammar;
    const { text } = tree;
    if (depth === 1 || lexer.token === Token.Line || lexer.token === Token.Comma) return false;
    if (lexer.token !== Token.End) {
      if (!startsLine(text, lexer.start)) return false;
      if (this.openings[depth]?.node !== container) {
        this.openings[depth] = { node: container, indentation: indentationAt(text, tree.start(container)).length };
      }
      const shift = indentationAt(text, lexer.start).length - this.openings[depth].indentation;
      if (lexer.token === Token.Close ? shift >= 0 : shift > 0) return false;
    }
    this.toFind--;
    this.report(container, "},");
    return true;
  }

  unclosedAtEnd(container: Node, gaveUp: boolean): Flag {
    if (!gaveUp && this.missing++ === 0) this.report(container, "}");
    return Flag.Unclosed;
  }

  /** An unclosed container reaches up to the next token, so that the cursor after it is still inside. */
  endOfUnclosed(): number {
    const { lexer } = this.grammar;
    return lexer.token === Token.End ? lexer.start : Math.max(lexer.previousEnd, lexer.start - 1);
  }

  private report(container: Node, closer: string): void {
    const { lexer, tree, problems } = this.grammar;
    const { text } = tree;
    const start = tree.start(container);
    const line = lineEndingOf(text) + indentationAt(text, start) + closer;
    const edit = insert(skipWhitespaceBack(text, lexer.start), line);
    // Whitespace at the end of a `\\` line belongs to the string.
    const edits = [edit.start < lexer.previousEnd ? insert(lexer.previousEnd, line) : edit];
    const fix = { title: "Add the closing `}`", edits };
    problems.report("unclosed-brace", tree.span(container), "This `.{` is never closed. Add the missing `}`.", fix);
  }
}
