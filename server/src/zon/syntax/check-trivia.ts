import { MAX_FIX_LENGTH } from "../limits";
import { changeTo, type Fix, type ProblemList, visible } from "../problems";
import { replace, type Span } from "../text/edits";
import { indentationAt, lineEnd, lineEndingOf, linesOf } from "../text/lines";
import { replaceInParts } from "../text/replace";
import { checkCharacters } from "./check-characters";

function withoutControls(text: string): string {
  return replaceInParts(text, /[^ -~\u{80}-\u{10ffff}]/gu, (control) => (control === "\t" ? "    " : " "));
}

/** Turns any one line of text into a comment that Zig accepts. */
export function lineComment(content: string): string {
  const cleaned = withoutControls(content).trimEnd();
  return /^[/!]/.test(cleaned) ? `// ${cleaned}` : `//${cleaned}`;
}

/** The lines of a block comment as line comments, without the stars that frame it. */
export function* blockCommentLines(inside: string): Generator<string> {
  let count = 0;
  let held = "";
  for (const line of linesOf(inside)) {
    if (count > 1 || held !== "") yield lineComment(` ${held}`);
    held = line.replace(/^\s*(?:\*+(?!\S))?/, "").trim();
    count++;
  }
  const isOnlyLine = count === 1 || (count === 2 && /^\s*(?:\*+\s*)?$/.test(inside.split(/[\r\n]/, 1)[0]));
  if (held !== "" || isOnlyLine) yield lineComment(` ${held}`);
}

export function checkComment(text: string, span: Span, problems: ProblemList): void {
  const source = text.slice(span.start, span.end);
  if (/^\/\/(?:!|\/(?!\/))/.test(source)) {
    const marker = { start: span.start, end: span.start + 3 };
    const fix = changeTo(marker, /^[/!]/.test(source.slice(3)) ? "// " : "//", "comment");
    const message = `ZON has no doc comments. Write \`//\` instead of \`${source.slice(0, 3)}\`.`;
    problems.report("doc-comment", marker, message, fix);
  }
  checkCharacters(text, span, problems, {
    place: "a comment",
    advice: "Replace it with spaces.",
    once: true,
    fixesFor: (run, isControl) => (isControl ? controlFixes(text, run, span) : [spellBytes(text, run)]),
  });
}

function controlFixes(text: string, { start }: Span, comment: Span): Fix[] {
  const rest = { start, end: Math.min(comment.end, start + MAX_FIX_LENGTH) };
  const source = text.slice(rest.start, rest.end);
  const fix = (title: string, fixed: string, safe?: Fix["safe"]): Fix => ({
    title,
    edits: [replace(rest, fixed)],
    safe,
  });
  if (source[0] !== "\r")
    return [fix("Replace with spaces", source.split("\r").map(withoutControls).join("\r"), "comment")];
  const lineBreak = fix("Replace with a line break", source.replaceAll("\r", "\n"));
  const space = fix("Replace with a space", source.replaceAll("\r", " "));
  // In a file with CR line endings, what follows is code. In any other, it is the rest of the comment.
  const hasCrEndings = !text.trimEnd().includes("\n") && /\r\s*(?:[.}"\\]|$)/.test(source);
  return hasCrEndings ? [lineBreak, space] : [space, lineBreak];
}

function spellBytes(text: string, run: Span): Fix {
  return changeTo(run, visible(text.slice(run.start, run.end)));
}

/** Reports a `#` or block comment at `start` and returns its end, or `start` when none is there. */
export function skipForeignComment(text: string, start: number, problems: ProblemList): number {
  if (text[start] === "#") {
    const end = lineEnd(text, start);
    // A colour such as #ff0000 is a mistyped value, and making it a comment would hide it.
    if (/^#[\da-f]{3,8}\b/i.test(text.slice(start, Math.min(end, start + 10)))) return start;
    const marker = /^[/!]/.test(text.slice(start + 1, start + 2)) ? "// " : "//";
    // A `#` that clings to a word may be part of it, as in `.d#` and `#general,`.
    const clings = /[^\s,{}]/.test(text[start - 1] ?? "") || /^#[^\s#!](?:\S*\s*$|.*,)/.test(text.slice(start, end));
    const fix = changeTo({ start, end: start + 1 }, marker, !clings && "comment");
    problems.report("foreign-comment", { start, end: start + 1 }, "ZON comments start with `//`, not `#`.", fix);
    return end;
  }
  if (text[start + 1] !== "*") return start;
  const close = text.indexOf("*/", start + 2);
  const end = close < 0 ? lineEnd(text, start) : close + 2;
  const fixes = close < 0 || end - start > MAX_FIX_LENGTH ? [] : [blockCommentFix(text, { start, end })];
  const message = "ZON has no block comments. Start each line with `//`.";
  problems.report("foreign-comment", { start, end: start + 2 }, message, ...fixes);
  return end;
}

function blockCommentFix(text: string, span: Span): Fix {
  const lineBreak = lineEndingOf(text) + indentationAt(text, span.start);
  const lines = [...blockCommentLines(text.slice(span.start + 2, span.end - 2))];
  const codeFollows = text.slice(span.end, lineEnd(text, span.end)).replaceAll(" ", "") !== "";
  const comments = lines.join(lineBreak) + (codeFollows ? lineBreak : "");
  return { title: "Change to `//` comments", edits: [replace(span, comments)], safe: "comment" };
}

export function reportCarriageReturn(offset: number, isCrlf: boolean, problems: ProblemList): void {
  if (isCrlf) {
    const message = "The file has CRLF line endings. They are valid, but `zig fmt` would rewrite them as LF.";
    problems.report("crlf-line-endings", { start: offset, end: offset }, message);
    return;
  }
  const span = { start: offset, end: offset + 1 };
  const message = "A carriage return (CR) without a line feed. Zig reads it as a space; use a line break.";
  const fix: Fix = { title: "Replace with a line break", edits: [replace(span, "\n")], safe: "punctuation" };
  problems.report("stray-carriage-return", span, message, fix);
}
