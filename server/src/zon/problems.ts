import { CODES, type Code, type Severity } from "./codes";
import { MAX_HINTS, MAX_PROBLEMS } from "./limits";
import type { Safety } from "./safety";
import type { Style } from "./style";
import { type Edit, replace, type Span } from "./text/edits";

export interface Fix {
  title: string;
  edits: Edit[];
  /** Why it may run unasked, unless it is ambiguous. Without this, it is a choice. */
  safe?: Safety | false;
  /** Set when the fix depends on a guess or has consequences, so that "fix all" leaves it to the user. */
  needsChoice?: boolean;
}

export interface Related extends Span {
  message: string;
  /** Where the span lies when that is another file: its URI, and the span as zero-based positions. */
  file?: Location;
}

export interface Location {
  uri: string;
  range: Record<"start" | "end", { line: number; character: number }>;
}

/** Something wrong or doubtful at a place in a document. */
export interface Problem extends Span {
  code: Code;
  severity: Severity;
  message: string;
  fixes?: Fix[];
  related?: Related;
  /** The whole construct, where the problem's own span marks only its start. */
  extent?: Span;
  /** For `too-many-problems`: which ones are not listed from here on. */
  omits?: "errors" | "warnings";
  /** @internal Fixes that write in the file's style, or take work. They are only built when they are asked for. */
  laterFixes?(style: Style): Fix[];
  /** @internal Set where removing the item is a fix: its place among the others. */
  removal?: "first" | "last";
  /** @internal Set for a name that does not belong here, with the names that may have been meant. */
  rename?: Rename;
  /** @internal Set for the fields that a value lacks. `owner` is as in `Rename`. */
  lacks?: { owner: string; names: string[] };
}

export interface Rename {
  /** The same for the problems of one type. Absent for a file without a type. */
  owner?: string;
  from: string;
  to: string[];
}

type Details = Pick<Problem, "fixes" | "related" | "extent">;

export function problem(code: Code, { start, end }: Span, message: string, details?: Details): Problem {
  for (const fix of details?.fixes ?? []) fix.needsChoice = !fix.safe;
  return { code, severity: CODES[code].severity, start, end, message, ...details };
}

/** @internal */
export function problemWithFixes(code: Code, span: Span, message: string, laterFixes: Problem["laterFixes"]): Problem {
  return { ...problem(code, span, message), laterFixes };
}

export function isError({ severity }: Problem): boolean {
  return severity === "error";
}

/** The commonest kind of fix: other text in the same place. */
export function changeTo(span: Span, text: string, safe?: Fix["safe"]): Fix {
  return { title: `Change to ${excerpt(text)}`, edits: [replace(span, text)], safe };
}

export function remove(span: Span, what: string, safe?: Fix["safe"]): Fix {
  return { title: `Remove ${what}`, edits: [replace(span, "")], safe };
}

const INVISIBLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/gu;

/** Makes a user's text inert for a message or a terminal: what could steer either becomes an escape. */
export function visible(text: string): string {
  return text.replace(INVISIBLE, (character) => {
    const code = character.charCodeAt(0);
    const isByte = code < 0x80 || (code >= 0xdc80 && code <= 0xdcff);
    return isByte ? `\\x${(code & 0xff).toString(16).padStart(2, "0")}` : `\\u{${code.toString(16)}}`;
  });
}

export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** More backticks in a row than `text` has anywhere, and at least `fewest`. */
export function fenceFor(text: string, fewest: number): string {
  return "`".repeat(Math.max(fewest, ...(text.match(/`+/g) ?? []).map((run) => run.length + 1)));
}

/** A user's text as a Markdown code span that nothing in the text can end. */
export function codeSpan(text: string): string {
  const fence = fenceFor(text, 1);
  const padding = fence.length > 1 ? " " : "";
  return fence + padding + visible(text) + padding + fence;
}

/** Hides the password of each URL. With `keepsLength`, every place in the text stays where it is. */
export function withoutPasswords(text: string, keepsLength = false): string {
  const hide = (_: string, before: string, password: string): string =>
    before + "*".repeat(keepsLength ? password.length : 3);
  return text.replace(/(:\/\/[^\s/:"]{0,200}:)([^\s/"]{1,500})(?=@)/g, hide);
}

/** A user's text as it is quoted in a message. */
export function excerpt(text: string): string {
  return codeSpan(shorten(withoutPasswords(text), 48));
}

/** Where a check puts its problems. It stops once the sink is `overflowing`. */
export type ProblemSink = Pick<ProblemList, "add" | "overflowing">;

/** Drops a problem, or gives it another severity. */
export type ProblemFilter = (found: Problem) => Problem | undefined;

export interface ProblemOptions {
  /** What it drops does not count towards the limit. */
  filter?: ProblemFilter;
  limit?: number;
}

/** Collects problems up to a cap. Errors have their own, so that warnings cannot crowd out the verdict. */
export class ProblemList {
  /** Counts the errors past the cap too. */
  errorCount = 0;
  private lesserCount = 0;
  private hintCount = 0;
  private readonly problems: Problem[] = [];
  private readonly limit: number;
  private readonly filter?: ProblemFilter;

  constructor(options?: ProblemOptions) {
    this.filter = options?.filter;
    this.limit = options?.limit ?? MAX_PROBLEMS;
  }

  /** True once an error was left out. */
  get overflowing(): boolean {
    return this.errorCount > this.limit;
  }

  /** True once a warning was left out, so that callers can skip the work of describing more. */
  get enoughWarnings(): boolean {
    return this.lesserCount > this.limit;
  }

  add(given: Problem): void {
    const found = this.filter ? this.filter(given) : given;
    if (!found) return;
    if (found.severity === "hint") {
      if (++this.hintCount <= MAX_HINTS) this.problems.push(found);
      return;
    }
    const count = isError(found) ? ++this.errorCount : ++this.lesserCount;
    if (count <= this.limit) this.problems.push(found);
    else if (count === this.limit + 1) {
      const omits = isError(found) ? "errors" : "warnings";
      const message = `Only the first ${this.limit} ${omits} are listed. Fix those to see the rest.`;
      const notice: Problem = { ...problem("too-many-problems", found, message), omits };
      this.problems.push(...[this.filter ? (this.filter(notice) ?? []) : notice].flat());
    }
  }

  report(code: Code, span: Span, message: string, ...fixes: Fix[]): void {
    this.add(problem(code, span, message, fixes.length > 0 ? { fixes } : undefined));
  }

  sorted(): Problem[] {
    return byPosition(this.problems);
  }
}

export function byPosition(problems: readonly Problem[]): Problem[] {
  return [...problems].sort((first, second) => first.start - second.start);
}
