import { getSystemErrorMap } from "node:util";
import { pathOfUri } from "../files/node-files";
import { ZonSyntaxError } from "../zon/errors";
import { type Problem, visible, withoutPasswords } from "../zon/problems";
import { Locator, lineEnd } from "../zon/text/lines";
import { Exit } from "./exit";
import { shownPath } from "./paths";
import { colorsFor } from "./terminal";
import { FileChanged } from "./write-file";

/** How much of a long line is shown on each side of a problem. */
const CONTEXT = 60;
const PASSWORD_REACH = 1000;
const WIDE = /[\p{Emoji_Presentation}\p{Script=Han}\p{Script=Hangul}\u3000-\u30ff\uff01-\uff60]/gu;

function columnsOf(text: string): number {
  return [...text.replace(/\p{M}/gu, "")].length + (text.match(WIDE)?.length ?? 0);
}

/** The source around a problem, and a caret line below it. */
function excerptLines(text: string, { start, end }: Problem, column: number, paint: (text: string) => string): string {
  const near = Math.max(start - PASSWORD_REACH, 0);
  const masked = withoutPasswords(text.slice(near, start + PASSWORD_REACH), true);
  const show = (from: number, to: number): string =>
    visible(masked.slice(from - near, to - near).replaceAll("\t", " "));
  const atCharacter = (offset: number): number => ((text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset);
  const first = start - column + 1;
  const last = Math.max(lineEnd(text, start), start);
  const from = atCharacter(Math.max(first, start - CONTEXT));
  const to = atCharacter(Math.min(last, start + CONTEXT));
  const before = (from > first ? "…" : "") + show(from, start);
  const marked = columnsOf(show(start, Math.min(end, to)));
  return `${before}${show(start, to)}${to < last ? "…" : ""}\n${" ".repeat(columnsOf(before))}${paint(`^${"~".repeat(Math.max(marked - 1, 0))}`)}\n`;
}

export interface Note {
  path: string;
  line: number;
  column: number;
  message: string;
}

export function noteOf(name: string, text: string, { related }: Problem): Note | undefined {
  if (!related) return undefined;
  const { file, message } = related;
  if (!file) return { path: name, ...new Locator(text).locate(related.start), message };
  return {
    path: pathOfUri(file.uri),
    line: file.range.start.line + 1,
    column: file.range.start.character + 1,
    message,
  };
}

/** Problems as `path:line:col: severity: message [code]`, each with its source line. */
export function describeProblems(
  name: string,
  text: string,
  problems: readonly Problem[],
  stream: NodeJS.WriteStream,
): string {
  const locator = new Locator(text);
  const colors = colorsFor(stream);
  const describe = (found: Problem): string => {
    const { line, column } = locator.locate(found.start);
    const note = noteOf(name, text, found);
    const paint = { error: colors.red, warning: colors.yellow, information: colors.cyan, hint: colors.cyan }[
      found.severity
    ];
    return (
      `${colors.bold(`${visible(name)}:${line}:${column}:`)} ${paint(`${found.severity}:`)} ${found.message} ${colors.dim(`[${found.code}]`)}\n` +
      (text === "" ? "" : excerptLines(text, found, column, paint)) +
      (note
        ? `${visible(found.related?.file ? shownPath(note.path) : note.path)}:${note.line}:${note.column}: note: ${note.message}\n`
        : "")
    );
  };
  return problems.map(describe).join("");
}

/** Reports faulty input on standard error; any other error is passed on. */
export function reportFaultyInput(name: string, error: unknown): Exit {
  if (!(error instanceof ZonSyntaxError)) throw error;
  process.stderr.write(describeProblems(name, error.text, error.problems, process.stderr));
  return Exit.Faulty;
}

/** Reports a failed system call on standard error; any other error is passed on. */
export function reportIoFailure(path: string, error: unknown): Exit {
  const { errno, code } = error as NodeJS.ErrnoException;
  if (error instanceof FileChanged) return reportTrouble(path, error.message);
  if (code === "EBUSY") return reportTrouble(path, "another program holds the file open; close it there and try again");
  if (errno === undefined) throw error;
  return reportTrouble(path, getSystemErrorMap().get(errno)?.[1] ?? String(error));
}

export function reportNotRegular(path: string): Exit {
  return reportTrouble(path, "not a regular file, so it is not replaced; `-` reads standard input");
}

function reportTrouble(path: string, reason: string): Exit {
  process.stderr.write(`${visible(path)}: error: ${reason}\n`);
  return Exit.Trouble;
}
