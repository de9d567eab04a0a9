import type { CodeAction, CodeActionParams } from "vscode-languageserver";
import type { FormatOptions } from "../format/options";
import type { Problem } from "../zon/problems";
import { type Edit, touches } from "../zon/text/edits";
import { toDiagnostic } from "./diagnostics";
import type { ZonDocument } from "./document";
import type { Meaning } from "./meaning";
import { fixAllEdits, fixesFor } from "./quick-fixes";
import { refactorings } from "./refactorings";

export const QUICK_FIX: string = "quickfix";
export const REFACTOR: string = "refactor.rewrite";
export const FIX_ALL: string = "source.fixAll.zon";

export interface CodeActionContext {
  problems: readonly Problem[];
  meaning: Meaning;
  style: FormatOptions;
}

export function codeActions(
  document: ZonDocument,
  { range, context: { only } }: Pick<CodeActionParams, "range" | "context">,
  { problems, meaning, style }: CodeActionContext,
): CodeAction[] {
  const span = document.spanOf(range);
  const isWanted = (kind: string): boolean => only?.some((prefix) => `${kind}.`.startsWith(`${prefix}.`)) ?? true;
  const action = (kind: string, title: string, edits: readonly Edit[]): CodeAction => ({
    kind,
    title,
    edit: { changes: { [document.uri]: document.textEdits(edits) } },
  });
  const actions: CodeAction[] = [];
  if (isWanted(QUICK_FIX)) {
    for (const found of problems.filter((candidate) => touches(candidate, span))) {
      for (const { title, edits, needsChoice } of fixesFor(document.text, found, style)) {
        actions.push({
          ...action(QUICK_FIX, title, edits),
          diagnostics: [toDiagnostic(document, found)],
          isPreferred: !needsChoice,
        });
      }
    }
  }
  if (isWanted(REFACTOR)) {
    for (const { title, edits } of refactorings(document.tree, span.start, style))
      actions.push(action(REFACTOR, title, edits));
  }
  // Editors ask on every cursor move without naming a kind; that must not cost a search of the whole file.
  if (only ? isWanted(FIX_ALL) : actions.some(({ isPreferred }) => isPreferred)) {
    const edits = fixAllEdits(document.text, problems, meaning, style);
    if (edits.length > 0) actions.push(action(FIX_ALL, "Fix all ZON problems that have one evident cure", edits));
  }
  return actions;
}
