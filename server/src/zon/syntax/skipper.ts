import { MAX_DEPTH, TOO_DEEP_MESSAGE } from "../limits";
import type { ProblemList } from "../problems";
import type { Span } from "../text/edits";
import { lineEnd, startsLine } from "../text/lines";
import type { Grammar } from "./grammar";
import { type Lexer, Token } from "./lexer";
import type { Tree } from "./tree";

/** Passes over tokens that a fault has made meaningless. */
export class Skipper {
  gaveUp = false;
  private readonly tree: Tree;
  private readonly lexer: Lexer;
  private readonly problems: ProblemList;

  constructor(grammar: Grammar) {
    this.tree = grammar.tree;
    this.lexer = grammar.lexer;
    this.problems = grammar.problems;
  }

  giveUp(): void {
    this.gaveUp = true;
    this.lexer.resumeAt(this.tree.text.length);
  }

  atField(): boolean {
    return this.lexer.token === Token.Name && this.lexer.beforeEquals();
  }

  atItemEnd(): boolean {
    const { token } = this.lexer;
    return token === Token.Comma || token === Token.Close || token === Token.End || this.atField();
  }

  /** Skips at least one token, and on to where the next item can start. Returns the end of what it skipped. */
  skipRestOfItem(): number {
    const { lexer } = this;
    const { text } = this.tree;
    let braces = 0;
    let brackets = 0;
    do {
      const character = lexer.token === Token.Other ? text[lexer.start] : "";
      if (lexer.token === Token.Open || character === "{") braces++;
      else if (lexer.token === Token.Close) braces--;
      else if (character === "(" || character === "[") brackets++;
      else if ((character === ")" || character === "]") && brackets > 0) brackets--;
      if (braces + brackets > MAX_DEPTH) {
        this.problems.report("too-deep", lexer.span, TOO_DEEP_MESSAGE);
        this.giveUp();
        break;
      }
      lexer.next();
      if (braces > 0) continue;
      if (lexer.token === Token.Close || this.atField()) break;
      if (brackets === 0 && (lexer.token === Token.Comma || startsLine(text, lexer.start))) break;
    } while (lexer.token !== Token.End);
    return lexer.previousEnd;
  }

  firstLine({ start, end }: Span): Span {
    return { start, end: Math.min(end, lineEnd(this.tree.text, start)) };
  }
}
