import type { ProblemList } from "../problems";
import type { Lexer } from "./lexer";
import type { Node, Tree } from "./tree";

/** The parser, as recovery sees it. */
export interface Grammar {
  readonly tree: Tree;
  readonly lexer: Lexer;
  readonly problems: ProblemList;
  value(): void;
  /** Parses a container whose opening is the current token. */
  container(): void;
  /** Parses the value of a field whose `=` has been passed. */
  fieldValue(field: Node, info: number, nameEnd: number): void;
}
