import { spellName } from "../names";
import type { Fix, ProblemList } from "../problems";
import { changeTo, excerpt } from "../problems";
import type { Span } from "../text/edits";
import { insert, replace } from "../text/edits";
import { startsLine } from "../text/lines";
import { matchAt } from "./foreign-syntax";
import type { Grammar } from "./grammar";
import type { Lexer } from "./lexer";
import { Token } from "./lexer";
import { readName } from "./literals";
import type { Skipper } from "./skipper";
import type { Tree } from "./tree";
import { Flag, Kind } from "./tree";
import { skipTrivia } from "./trivia";

const TAG = /\.[\w@]/y;
const NEXT_FIELD = /\.\w+\s*=/y;
/** What follows the colon of a lone `host:80`. */
const LAST_WORD = /[\w.]+,?\s*\}/y;
const SPACED_NAME = /(?: +\w+){1,8}(?= *=(?!=))/y;

/** Reads items that were meant as fields, and are not written as `.name = value`. */
export class MalformedFields {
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

  /** Parses the current item as a field if it looks like a mistyped one. */
  parse(inStruct: boolean, isFirst: boolean): boolean {
    const { lexer } = this;
    const { token } = lexer;
    if (token !== Token.Name && token !== Token.Word && token !== Token.String) return false;
    const { text } = this.tree;
    const next = skipTrivia(text, lexer.end);
    const sign = next < text.length ? text[next] : "}";
    if (sign === ":" || sign === "=") return this.misspelled({ start: next, end: next + 1 }, isFirst);
    if (token !== Token.Name || !(inStruct || isFirst)) return false;
    if (sign === "," || sign === "}") return inStruct && this.withoutValue();
    const beforeField = matchAt(NEXT_FIELD, text, next) !== undefined;
    if (beforeField || startsLine(text, next)) return (inStruct || beforeField) && this.withoutValue();
    const words = matchAt(SPACED_NAME, text, lexer.end);
    if (words) return this.spacedName(words.end);
    // `.a .b` at the start is a tuple that lacks a comma; `.a 1` is a field that lacks its `=`.
    const valueFollows = inStruct ? /^[\w"'\\.-]/ : /^(?:[\w"'\\-]|\.\{)/;
    return next > lexer.end && valueFollows.test(text.slice(next, next + 2)) && this.withoutEquals(inStruct);
  }

  private withoutEquals(inStruct: boolean): true {
    const { lexer } = this;
    const fix: Fix = { title: "Add the `=`", edits: [insert(lexer.end, " =")], safe: "punctuation" };
    const asTuple = { title: "Insert the comma", edits: [insert(lexer.end, ",")] };
    const message = `\`=\` is missing after ${excerpt(lexer.source)}.`;
    this.problems.report("malformed-field", lexer.span, message, fix, ...(inStruct ? [] : [asTuple]));
    return this.fieldFrom(lexer.end);
  }

  private misspelled(sign: Span, isFirst: boolean): true {
    const { lexer, tree } = this;
    const { text } = tree;
    const typed = readName(text, lexer.start, lexer.end);
    const name = lexer.token === Token.Name ? lexer.source : spellName(typed);
    const edits = [replace(lexer.span, name), replace(sign, sign.start === lexer.end ? " =" : "=")];
    // `http://host`, `C:\\dir` and `host:80` are text that lacks its quotes.
    const hasColon = text[sign.start] === ":";
    const mayBeText =
      lexer.token === Token.Word &&
      hasColon &&
      sign.start === lexer.end &&
      (/^[/\\]/.test(text[sign.end] ?? "") || (isFirst && matchAt(LAST_WORD, text, sign.end) !== undefined));
    // Before another tag, the colon may as well stand for the comma of a list.
    const isColon = hasColon && lexer.token === Token.Name && !matchAt(TAG, text, skipTrivia(text, sign.end));
    const safe = typed === typed.trim() && !mayBeText && (isColon ? "colon" : "punctuation");
    const fix: Fix = { title: `Change to ${excerpt(`${name} =`)}`, edits, safe };
    const message = `A field is written ${excerpt(`${name} = value`)}, with a dot and an equals sign.`;
    this.problems.report(
      "malformed-field",
      this.skipper.firstLine({ start: lexer.start, end: sign.end }),
      message,
      fix,
    );
    return this.fieldFrom(sign.end);
  }

  private spacedName(end: number): true {
    const { lexer } = this;
    const { text } = this.tree;
    const span = { start: lexer.start, end };
    const name = readName(text, lexer.start, lexer.end) + text.slice(lexer.end, end);
    const remedies = [name.replace(/ +/g, "_"), name].map((fix) => spellName(fix));
    const message = `A name with a space needs quotes. Write ${remedies.map(excerpt).join(" or ")}.`;
    this.problems.report("invalid-name", span, message, ...remedies.map((fix) => changeTo(span, fix)));
    return this.fieldFrom(text.indexOf("=", end) + 1, end);
  }

  /** Makes the current token a field's name, and parses its value from `offset`. */
  private fieldFrom(offset: number, nameEnd: number = this.lexer.end): true {
    const info = Kind.Field | Flag.Irregular | Flag.Faulty;
    const field = this.tree.add(info, this.lexer.start, nameEnd);
    this.lexer.resumeAt(offset);
    this.grammar.fieldValue(field, info, nameEnd);
    return true;
  }

  private withoutValue(): true {
    const { lexer, tree } = this;
    const { start, end } = lexer;
    this.problems.report("missing-value", lexer.span, `${excerpt(lexer.source)} has no value. Add \`= value\`.`);
    const info = Kind.Field | Flag.Irregular | Flag.Faulty;
    tree.finish(tree.add(info, start, end), info, end, end);
    tree.add(Kind.Missing | Flag.Faulty, end, end);
    lexer.next();
    return true;
  }
}
