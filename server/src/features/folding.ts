import type { FoldingRange } from "vscode-languageserver";
import { Flag, Kind, ROOT } from "../zon/syntax/tree";
import type { Span } from "../zon/text/edits";
import { startsLine } from "../zon/text/lines";
import type { ZonDocument } from "./document";

export const MAX_FOLDS: number = 5000;

/** Folds for containers, multiline strings, runs of comments and `// #region`s. Past the cap, inner ones go first. */
export function foldingRanges(document: ZonDocument, clientLimit = MAX_FOLDS): FoldingRange[] {
  const limit = Math.min(clientLimit, MAX_FOLDS);
  const comments = commentFolds(document, limit);
  const values = valueFolds(document, Math.max(limit - comments.length, Math.ceil(limit / 2)));
  return [...values, ...comments].slice(0, limit).sort((first, second) => first.startLine - second.startLine);
}

function valueFolds(document: ZonDocument, limit: number): FoldingRange[] {
  const { tree } = document;
  const folds: FoldingRange[] = [];
  const startLines = new Set<number>();
  const queue = [ROOT];
  for (const node of queue) {
    if (folds.length >= limit) break;
    const startLine = document.lineOf(tree.start(node));
    const lastLine = document.lineOf(tree.end(node));
    if (lastLine === startLine) continue;
    // The line with the closing brace stays visible.
    const hasCloser = tree.isContainer(node) && !tree.has(node, Flag.Unclosed);
    const endLine = hasCloser ? lastLine - 1 : lastLine;
    if (endLine > startLine && !startLines.has(startLine)) {
      folds.push({ startLine, endLine });
      startLines.add(startLine);
    }
    if (!tree.isContainer(node)) continue;
    for (const item of tree.items(node)) {
      const value = tree.valueOf(item);
      if (tree.isContainer(value) || tree.kind(value) === Kind.Multiline) queue.push(value);
    }
  }
  return folds;
}

function commentFolds(document: ZonDocument, limit: number): FoldingRange[] {
  const { tree, text } = document;
  const folds: FoldingRange[] = [];
  const openRegions: number[] = [];
  let run: FoldingRange | undefined;
  for (let index = 0; index < tree.commentCount && folds.length < limit; index++) {
    const { start, end } = tree.comment(index);
    if (!startsLine(text, start)) continue;
    const line = document.lineOf(start);
    const marker = regionMarkerOf(text, { start, end });
    if (marker) {
      const startLine = marker === "endregion" ? openRegions.pop() : void openRegions.push(line);
      if (startLine !== undefined) folds.push({ startLine, endLine: line, kind: "region" });
    } else if (run?.endLine === line - 1) {
      if (run.endLine === run.startLine) folds.push(run);
      run.endLine = line;
    } else run = { startLine: line, endLine: line, kind: "comment" };
  }
  return folds;
}

/** `region` or `endregion`, for a comment that is such a marker. */
export function regionMarkerOf(text: string, { start, end }: Span): string | undefined {
  return /^\/\/\s*#?((?:end)?region)\b/.exec(text.slice(start, Math.min(end, start + 40)))?.[1];
}
