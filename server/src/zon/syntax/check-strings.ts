// Checks of quoted tokens: strings, char literals, names and multiline strings.

import { MAX_FIX_LENGTH } from "../limits";
import { KEYWORDS, spellName, whyUnwritable } from "../names";
import { changeTo, excerpt, type Fix, type ProblemList } from "../problems";
import { escapeString, quoteString } from "../serializer/quote";
import { type Edit, insert, replace, type Span } from "../text/edits";
import { indentationAt, lineEndingOf } from "../text/lines";
import { findLoneSurrogate } from "../text/utf8";
import { checkCharacters } from "./check-characters";
import { checkEscapes } from "./check-escapes";
import { readEscape } from "./escapes";
import { readName } from "./literals";
import { skipTrivia, skipWhitespace, skipWhitespaceBack, splitMultiline } from "./trivia";

/** One character with a stray space or comma, or the wrong slash, or one that only looks like a single code point. */
const TYPO_IN_CHAR =
  /^(?:\\?\S[ ,]| \S|\/[nrt0'"]|\\\\.|(?:\\x[89a-f]\w){2,4}|.(?:\p{M}|\u200d|\p{Emoji_Modifier}).{0,9})$/iu;

function isTerminated(text: string, { start, end }: Span): boolean {
  if (end - start < 2 || text[end - 1] !== text[start]) return false;
  let backslashes = 0;
  while (text[end - 2 - backslashes] === "\\") backslashes++;
  return backslashes % 2 === 0;
}

/** Checks a literal in either kind of quotes; true when it has no error. */
export function checkQuoted(text: string, span: Span, problems: ProblemList): boolean {
  const errorsBefore = problems.errorCount;
  const quote = text[span.start];
  const place = quote === '"' ? "a string" : "a char literal";
  if (!isTerminated(text, span)) {
    const message = `The closing ${quote} of ${place} is missing on this line. Add it; text of several lines takes \`\\n\` or \`\\\\\` lines.`;
    const fix = { title: `Add the closing ${quote}`, edits: [insert(span.end, quote)] };
    problems.report("unterminated-literal", span, message, ...(text[span.end - 1] === "\\" ? [] : [fix]));
    return false;
  }
  const inside = { start: span.start + 1, end: span.end - 1 };
  checkEscapes(text, inside, quote === "'", problems);
  checkCharacters(text, inside, problems, {
    place,
    advice: "Write it as an escape.",
    once: false,
    fixesFor: (run) => [changeTo(run, escapeString(text.slice(run.start, run.end), true), "respelling")],
  });
  return problems.errorCount === errorsBefore;
}

export function checkChar(text: string, span: Span, suspect: boolean, problems: ProblemList): void {
  const inside = text.slice(span.start + 1, span.end - 1);
  if (suspect && isTerminated(text, span) && findLoneSurrogate(inside) >= 0) {
    const message =
      "This char literal is not valid UTF-8; the file may be Latin-1 or Windows-1252. Write it as an escape.";
    problems.report("invalid-char-literal", span, message, changeTo(span, `'${escapeString(inside, true)}'`));
    return;
  }
  if (suspect && !checkQuoted(text, span, problems)) return;
  const firstEnd = inside[0] === "\\" ? readEscape(inside, 0)?.end : (inside.codePointAt(0) ?? 0) > 0xffff ? 2 : 1;
  if (firstEnd === inside.length) return;
  const message = `A char literal holds exactly one code point, and this one holds ${inside === "" ? "none" : "more"}. Text takes double quotes.`;
  problems.report(
    "invalid-char-literal",
    span,
    message,
    ...(inside.length > MAX_FIX_LENGTH ? [] : stringFixes(span, inside)),
  );
}

/** Between single quotes, a backslash starts an escape in some languages and is itself in others. */
function stringFixes(span: Span, inside: string): Fix[] {
  if (/\\[^']/.test(inside)) return [changeTo(span, requoted(inside)), changeTo(span, quoteString(inside, true))];
  return [changeTo(span, requoted(inside), !TYPO_IN_CHAR.test(inside) && "respelling")];
}

/** The inside of a char literal as a string literal. */
function requoted(inside: string): string {
  return `"${inside.replace(/\\.|"/g, (found) => (found === '"' ? '\\"' : found === "\\'" ? "'" : found))}"`;
}

/** Checks `.name` or `.@"name"`. */
export function checkName(text: string, span: Span, problems: ProblemList): void {
  const start = skipTrivia(text, span.start + 1);
  const isQuoted = text[start] === "@";
  if (isQuoted && !checkQuoted(text, { start: start + 1, end: span.end }, problems)) return;
  const name = readName(text, span.start, span.end);
  if (isQuoted) {
    const reason = whyUnwritable(name);
    if (reason) problems.report("invalid-name", span, `Invalid name: ${reason}. Choose another one.`);
    return;
  }
  const spelled = spellName(name);
  if (spelled === `.${name}`) return;
  const cause = KEYWORDS.has(name) ? "is a Zig keyword" : "is not a plain identifier";
  const edits = [replace({ start, end: span.end }, spelled.slice(1))];
  const hasTwin = name.includes("-") && text.includes(`.${name.replaceAll("-", "_")}`);
  const fix: Fix = { title: `Change to ${excerpt(spelled)}`, edits, safe: !hasTwin && "respelling" };
  problems.report("invalid-name", span, `${excerpt(name)} ${cause}. Write it as ${excerpt(spelled)}.`, fix);
}

export function checkMultiline(text: string, whole: Span, lines: readonly Span[], problems: ProblemList): void {
  const isFixable = whole.end - whole.start <= MAX_FIX_LENGTH;
  // Where a line could end, a CR was meant to end it.
  const endsLine = isFixable && /\r[ \t]*(?:\\\\|[,}\r]|$)/.test(text.slice(whole.start, whole.end));
  const fixes: Fix[] = isFixable
    ? [
        {
          title: "Rewrite as a quoted string",
          edits: [multilineToQuoted(text, whole)],
          safe: !endsLine && "respelling",
        },
      ]
    : [];
  for (const line of lines) {
    checkCharacters(text, line, problems, {
      place: "a multiline string",
      advice: "Use a quoted string, where it can be escaped.",
      once: true,
      fixesFor: () => fixes,
    });
  }
}

/** Rewrites a multiline string as a quoted one. Comments between its lines move in front of it. */
export function multilineToQuoted(text: string, span: Span): Edit {
  const { lines, comments } = splitMultiline(text, span);
  const quoted = quoteString(lines.join("\n"), true);
  const after = skipWhitespace(text, span.end);
  const end = text[after] === "," ? after : span.end;
  if (comments.length > 0) {
    const lineBreak = lineEndingOf(text) + indentationAt(text, span.start);
    return { start: span.start, end, text: [...comments, quoted].join(lineBreak) };
  }
  const before = skipWhitespaceBack(text, span.start);
  const previousLine = text.slice(text.lastIndexOf("\n", before - 1) + 1, before);
  const joinsEquals = previousLine.endsWith("=") && !previousLine.includes("//");
  return joinsEquals ? { start: before, end, text: ` ${quoted}` } : { start: span.start, end, text: quoted };
}
