import { ZonSyntaxError } from "../errors";
import { MAX_DEPTH, MAX_PROBLEMS } from "../limits";
import { byPosition, isError, ProblemList, type ProblemOptions } from "../problems";
import { decodeSource, type Source } from "../source";
import { Char } from "../text/chars";
import type { Span } from "../text/edits";
import { BraceRecovery } from "./brace-recovery";
import { checkNumber, reportNegativeZero } from "./check-numbers";
import { checkChar, checkMultiline, checkName, checkQuoted } from "./check-strings";
import { mergeConflicts } from "./conflicts";
import { DuplicateFinder } from "./duplicates";
import type { Grammar } from "./grammar";
import { Lexer, Token } from "./lexer";
import { readName } from "./literals";
import { hashName } from "./name-hash";
import { Recovery } from "./recovery";
import { Skipper } from "./skipper";
import { Flag, Kind, type Node, Tree } from "./tree";

const WORDS: readonly { word: string; kind: Kind }[] = [
  { word: "true", kind: Kind.True },
  { word: "false", kind: Kind.False },
  { word: "null", kind: Kind.Null },
  { word: "inf", kind: Kind.Inf },
  { word: "nan", kind: Kind.Nan },
];

/** Parses a document. It never throws: faults become holes in the tree and entries in its problems. */
export function parseTree(source: Source): Tree {
  const { text, failure } = decodeSource(source);
  const tree = parseText(text);
  if (failure) tree.problems = [failure];
  return tree;
}

/** Parses text of any size, for callers that have bounded it themselves. The filter must keep every error. */
export function parseText(text: string, options?: ProblemOptions): Tree {
  const parser = new Parser(text, 0, options);
  const tree = parser.document();
  const conflicts = tree.hasErrors ? mergeConflicts(text) : [];
  if (conflicts.length > 0) {
    tree.problems = conflicts;
    return tree;
  }
  const { missing } = parser.braces;
  if (missing === 0) return tree;
  // Braces alone only tell that one is missing. Indentation tells where.
  const retried = new Parser(text, missing, options).document();
  return retried.problems.length <= tree.problems.length + missing - 1 ? retried : tree;
}

/** Parses like `parseTree`, and also objects to encodings that we can read but Zig cannot. */
export function parseInZigEncoding(source: Source): Tree {
  const { text, failure, refusedByZig } = decodeSource(source);
  const tree = failure ? parseTree(source) : parseText(text);
  if (refusedByZig) {
    tree.problems = byPosition([refusedByZig, ...tree.problems]);
    tree.hasErrors = true;
  }
  return tree;
}

/** Throws `ZonSyntaxError` for a document with an error. */
export function requireValid(tree: Tree): Tree {
  if (tree.hasErrors) throw new ZonSyntaxError(tree.text, tree.problems.filter(isError));
  return tree;
}

/** The grammar of valid ZON. Whatever departs from it goes to `Recovery`. */
class Parser implements Grammar {
  readonly tree: Tree;
  readonly problems: ProblemList;
  readonly lexer: Lexer;
  readonly braces: BraceRecovery;
  private readonly skipper: Skipper;
  private readonly recovery: Recovery;
  private readonly duplicates: DuplicateFinder;
  private depth = 0;
  private multilineCount = 0;

  constructor(text: string, missingBraces: number, options?: ProblemOptions) {
    this.problems = new ProblemList(options);
    this.tree = new Tree(text);
    this.lexer = new Lexer(this.tree, this.problems);
    this.skipper = new Skipper(this);
    this.recovery = new Recovery(this, this.skipper);
    this.braces = new BraceRecovery(this, missingBraces);
    this.duplicates = new DuplicateFinder(this.tree, this.problems);
  }

  document(): Tree {
    const { lexer, tree } = this;
    lexer.next();
    if (lexer.token === Token.End) this.recovery.emptyDocument();
    else if (!this.recovery.bracelessRoot()) this.value();
    if (lexer.token !== Token.End) this.recovery.afterRoot();
    const problems = this.problems.sorted();
    // In a file that is JSON throughout, nothing else is worth saying.
    const json = problems.find(({ extent }) => extent?.start === 0);
    tree.problems = json ? [json] : problems;
    tree.hasErrors = this.problems.errorCount > 0;
    return tree;
  }

  value(): void {
    const { lexer } = this;
    const token = lexer.token;
    if (token === Token.Open) this.container();
    else if (token === Token.Minus) this.negative();
    else if (token === Token.Line) this.multiline();
    else {
      const errorsBefore = this.problems.errorCount;
      const kind = this.scalarKind();
      if (kind === Kind.Missing) this.recovery.value();
      else this.leaf(kind | (lexer.irregular ? Flag.Irregular : Flag.None), lexer.start, errorsBefore);
    }
  }

  /** Checks the current token; gives `Kind.Missing` when it is no value at all. */
  private scalarKind(): Kind {
    const { lexer, problems } = this;
    const { text } = this.tree;
    switch (lexer.token) {
      case Token.Int:
        return Kind.Int;
      case Token.Float:
        return lexer.suspect ? checkNumber(text, lexer.span, problems) : Kind.Float;
      case Token.String:
        if (lexer.suspect) checkQuoted(text, lexer.span, problems);
        return Kind.String;
      case Token.Name:
        if (lexer.suspect) checkName(text, lexer.span, problems);
        return Kind.Enum;
      case Token.Char:
        checkChar(text, lexer.span, lexer.suspect, problems);
        return Kind.Char;
      case Token.Word:
        return this.wordKind();
      default:
        return Kind.Missing;
    }
  }

  private wordKind(): Kind {
    const { start, end } = this.lexer;
    for (let index = 0; index < WORDS.length; index++) {
      const { word, kind } = WORDS[index];
      if (word.length === end - start && this.tree.text.startsWith(word, start)) return kind;
    }
    return Kind.Missing;
  }

  private leaf(info: number, start: number, errorsBefore: number): void {
    const faulty = this.problems.errorCount > errorsBefore ? Flag.Faulty : Flag.None;
    this.tree.add(info | faulty, start, this.lexer.end);
    this.lexer.next();
  }

  private negative(): void {
    const { lexer, problems } = this;
    const { text } = this.tree;
    const start = lexer.start;
    // A faulty comment after the sign makes the number faulty too.
    const errorsBefore = problems.errorCount;
    lexer.next();
    const token = lexer.token;
    if (token !== Token.Int && token !== Token.Float && (token !== Token.Word || this.wordKind() !== Kind.Inf)) {
      this.recovery.badNegation(start);
      return;
    }
    const kind = this.scalarKind();
    if (kind === Kind.Int && text.charCodeAt(lexer.start) === Char.Zero && /^0[xob]?[0_]*$/.test(lexer.source)) {
      reportNegativeZero({ start, end: lexer.end }, lexer.span, problems);
    }
    this.leaf(kind | (lexer.start > start + 1 ? Flag.Irregular : Flag.None), start, errorsBefore);
  }

  private multiline(): void {
    const { lexer, problems, tree } = this;
    const start = lexer.start;
    const doubtful: Span[] = [];
    do {
      if (lexer.suspect && doubtful.length <= MAX_PROBLEMS) doubtful.push(lexer.span);
      else if (lexer.suspect && /[^ -~\u{80}-\u{10ffff}]/u.test(lexer.source)) doubtful[MAX_PROBLEMS] = lexer.span;
      lexer.next();
    } while (lexer.token === Token.Line);
    const node = tree.add(Kind.Multiline, start, lexer.previousEnd);
    this.multilineCount++;
    if (doubtful.length === 0) return;
    const errorsBefore = problems.errorCount;
    checkMultiline(tree.text, tree.span(node), doubtful, problems);
    if (problems.errorCount > errorsBefore) tree.mark(node, Flag.Faulty);
  }

  container(): void {
    const { lexer, tree, problems } = this;
    if (this.depth === MAX_DEPTH) {
      this.recovery.tooDeep();
      return;
    }
    this.depth++;
    const node = tree.add(Kind.Struct, lexer.start, lexer.end);
    const { commentCount } = tree;
    const { errorCount } = problems;
    const { multilineCount } = this;
    const firstField = this.duplicates.open();
    let flags = lexer.irregular ? Flag.Irregular : Flag.None;
    let count = 0;
    let fieldCount = 0;
    let endsInComma = false;
    lexer.next();
    for (;;) {
      if (this.braces.searching && this.braces.endsHere(node, this.depth)) flags |= Flag.Unclosed;
      else if (lexer.token === Token.End) flags |= this.braces.unclosedAtEnd(node, this.skipper.gaveUp);
      if (flags & Flag.Unclosed || lexer.token === Token.Close) break;
      if (problems.overflowing) this.skipper.giveUp();
      else if (lexer.token === Token.Comma) this.recovery.separators.extraComma(fieldCount > 0);
      else {
        const item = tree.size;
        if (lexer.token === Token.Name && lexer.beforeEquals()) this.field();
        else if (!this.recovery.malformedItem(fieldCount > 0, count === 0)) this.value();
        count++;
        if (tree.kind(item) === Kind.Field) fieldCount++;
        if (tree.kind(tree.valueOf(item)) === Kind.Multiline) flags |= Flag.HoldsMultiline;
        endsInComma = this.separator(item, fieldCount > 0, count === 1);
      }
    }
    this.depth--;
    this.duplicates.close(firstField);
    const kind = fieldCount * 2 >= count ? Kind.Struct : Kind.Tuple;
    if (endsInComma) flags |= Flag.TrailingComma;
    if (count > 2) flags |= Flag.MoreThanTwo;
    if (tree.commentCount > commentCount) flags |= Flag.HasComment;
    if (this.multilineCount > multilineCount) flags |= Flag.HasMultiline;
    const isClosed = (flags & Flag.Unclosed) === 0;
    tree.finish(node, kind | flags, isClosed ? lexer.end : this.braces.endOfUnclosed(), tree.size);
    if (fieldCount > 0 && fieldCount < count) this.recovery.mixedItems(node);
    if (problems.errorCount > errorCount || !isClosed) tree.mark(node, Flag.Faulty);
    if (isClosed) lexer.next();
  }

  /** Passes what follows an item; true when that is a comma. */
  private separator(item: Node, inStruct: boolean, isFirst: boolean): boolean {
    const { lexer } = this;
    if (lexer.token === Token.Close) return false;
    if (lexer.token !== Token.Comma) this.recovery.afterItem(item, inStruct, isFirst);
    if (lexer.token !== Token.Comma) return false;
    lexer.next();
    return true;
  }

  private field(): void {
    const { lexer, tree, problems } = this;
    const nameEnd = lexer.end;
    let info: number = Kind.Field | (lexer.irregular ? Flag.Irregular : Flag.None);
    const node = tree.add(info, lexer.start, nameEnd);
    const errorsBefore = problems.errorCount;
    if (lexer.suspect) checkName(tree.text, lexer.span, problems);
    if (problems.errorCount > errorsBefore) info |= Flag.Faulty;
    this.duplicates.add(node, lexer.irregular ? hashName(readName(tree.text, lexer.start, nameEnd)) : lexer.hash);
    lexer.next();
    lexer.next();
    this.fieldValue(node, info, nameEnd);
  }

  fieldValue(field: Node, info: number, nameEnd: number): void {
    const { lexer, tree } = this;
    if (lexer.token === Token.Name && lexer.beforeEquals()) this.recovery.missingValue();
    else this.value();
    tree.finish(field, info, tree.end(tree.valueOf(field)), nameEnd);
  }
}
