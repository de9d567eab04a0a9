// Problems as programs read them.

import { existsSync, realpathSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import type { Code, Severity } from "../zon/codes";
import { type Problem, visible } from "../zon/problems";
import { Locator } from "../zon/text/lines";
import { withSlashes } from "./paths";
import { type Note, noteOf } from "./report";

export interface ProblemRecord {
  path: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  severity: Severity;
  code: Code;
  message: string;
  related?: Note;
}

export function toRecords(path: string, text: string, problems: readonly Problem[]): ProblemRecord[] {
  const starts = new Locator(text);
  const ends = new Locator(text);
  return problems.map((found) => {
    const { line: endLine, column: endColumn } = ends.locate(found.end);
    const { severity, code, message } = found;
    return {
      path,
      ...starts.locate(found.start),
      endLine,
      endColumn,
      severity,
      code,
      message,
      related: noteOf(path, text, found),
    };
  });
}

/** GitHub looks for an annotation's file from the top of the checkout, wherever the step ran. */
function fromWorkspace(path: string): string {
  const workspace = process.env.GITHUB_WORKSPACE;
  if (!workspace || path === "<stdin>") return path;
  // The current folder is known without its links, and the variable may have some.
  const tops = [workspace, ...(existsSync(workspace) ? [realpathSync(workspace)] : [])];
  return (
    tops.map((top) => relative(top, path)).find((below) => !isAbsolute(below) && !below.startsWith(`..${sep}`)) ?? path
  );
}

/** A workflow command of GitHub Actions, which nothing in a path or a message can end or add to. */
export function toAnnotation({
  path,
  line,
  column,
  endLine,
  endColumn,
  severity,
  code,
  message,
}: ProblemRecord): string {
  const escaped = (text: string, signs: RegExp): string => visible(text.replace(signs, encodeURIComponent));
  const file = escaped(withSlashes(fromWorkspace(path)), /[%\r\n:,]/g);
  // GitHub drops the columns of an annotation that spans lines.
  const columns = line === endLine ? `,col=${column},endColumn=${endColumn}` : "";
  const level = severity === "information" ? "notice" : severity;
  return `::${level} file=${file},line=${line},endLine=${endLine}${columns},title=${code}::${escaped(message, /[%\r\n]/g)}\n`;
}
