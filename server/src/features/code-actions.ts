import type { CodeAction, CodeActionParams } from "vscode-languageserver";
import type { FileContext } from "../analysis/file-context";
import { fixAllEdits, fixesFor } from "../analysis/fixes";
import { ignoreFix } from "../analysis/ignore-comments";
import { areSound } from "../format/edit-gate";
import type { Style } from "../format/options";
import { MAX_FIX_LENGTH } from "../zon/limits";
import type { Problem } from "../zon/problems";
import { type Edit, touches } from "../zon/text/edits";
import { toDiagnostic } from "./diagnostics";
import type { ZonDocument } from "./document";
import { refactorings } from "./refactorings";

export const QUICK_FIX: string = "quickfix";
export const REFACTOR: string = "refactor.rewrite";
export const FIX_ALL: string = "source.fixAll.zon";

export interface CodeActionOptions {
  problems: readonly Problem[];
  context: FileContext;
  style: Style;
  /** The fixes in all files that are on offer for each problem. */
  inAllFiles?: ReadonlyMap<Problem, readonly CodeAction[]>;
}

type Params = Pick<CodeActionParams, "range" | "context">;

export function isWanted({ context: { only } }: Params, kind: string): boolean {
  return only?.some((prefix) => `${kind}.`.startsWith(`${prefix}.`)) ?? true;
}

export function problemsToFix(document: ZonDocument, params: Params, problems: readonly Problem[]): Problem[] {
  const span = document.spanOf(params.range);
  return isWanted(params, QUICK_FIX) ? problems.filter((found) => touches(found.extent ?? found, span)) : [];
}

/** The quick fixes and refactorings at a range. */
export function codeActions(
  document: ZonDocument,
  params: Params,
  { problems, context, style, inAllFiles }: CodeActionOptions,
): CodeAction[] {
  const { tree } = document;
  const actions: CodeAction[] = [];
  const offer = (kind: string, title: string, edits: readonly Edit[], details?: Partial<CodeAction>): void => {
    // The gate takes a parse, which a large document cannot afford on every move of the cursor.
    const isGated = !tree.hasErrors && tree.text.length <= MAX_FIX_LENGTH;
    const changes = isGated && !areSound(tree, edits) ? undefined : document.textEdits(edits);
    if (changes) actions.push({ kind, title, edit: { changes: { [document.uri]: changes } }, ...details });
  };
  let safeEdits: Edit[] | undefined;
  const isAutomatic = (edits: readonly Edit[]): boolean => {
    safeEdits ??= fixAllEdits(tree, problems, context, style);
    return safeEdits.some((kept) => edits.some((edit) => touches(edit, kept)));
  };

  for (const found of problemsToFix(document, params, problems)) {
    const diagnostics = [toDiagnostic(document, found)];
    for (const { title, edits, safe } of fixesFor(tree, found, context, style))
      offer(QUICK_FIX, title, edits, { diagnostics, isPreferred: Boolean(safe) && isAutomatic(edits) });
    for (const action of inAllFiles?.get(found) ?? [])
      actions.push({ ...action, kind: QUICK_FIX, isPreferred: false, diagnostics });
    const ignoring = ignoreFix(tree, found);
    if (ignoring) offer(QUICK_FIX, ignoring.title, ignoring.edits, { diagnostics, isPreferred: false });
  }
  if (isWanted(params, REFACTOR)) {
    for (const { title, edits } of refactorings(tree, document.spanOf(params.range).start, style))
      offer(REFACTOR, title, edits);
  }
  return actions;
}

/** Editors ask on every cursor move without naming a kind; that must not cost a search of the whole file. */
export function wantsFixAll(params: Params, actions: readonly CodeAction[]): boolean {
  return params.context.only ? isWanted(params, FIX_ALL) : actions.some(({ isPreferred }) => isPreferred);
}

export function fixAllActions(document: ZonDocument, edits: readonly Edit[]): CodeAction[] {
  const changes = edits.length > 0 && document.textEdits(edits);
  return changes
    ? [{ kind: FIX_ALL, title: "Fix all auto-fixable ZON problems", edit: { changes: { [document.uri]: changes } } }]
    : [];
}
