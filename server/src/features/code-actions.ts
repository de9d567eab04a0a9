import type { CodeAction, CodeActionParams } from "vscode-languageserver";
import type { Analysis } from "../analysis/analysis";
import type { CheckedFile } from "../analysis/file-context";
import { areSound } from "../format/edit-gate";
import { MAX_FIX_LENGTH } from "../zon/limits";
import type { Problem } from "../zon/problems";
import type { Style } from "../zon/style";
import { type Edit, touches } from "../zon/text/edits";
import { toDiagnostic } from "./diagnostics";
import type { ProjectFile, ZonDocument } from "./document";
import { refactorings } from "./refactorings";

export const QUICK_FIX: string = "quickfix";
export const REFACTOR: string = "refactor.rewrite";
export const FIX_ALL: string = "source.fixAll.zon";

export interface CodeActionOptions {
  style: Style;
  /** The edits of all safe fixes. */
  fixAll(): Promise<Edit[]>;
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
export async function codeActions(
  analysis: Analysis,
  file: ProjectFile & CheckedFile,
  params: Params,
  { style, fixAll, inAllFiles }: CodeActionOptions,
): Promise<CodeAction[]> {
  const { tree, document, problems } = file;
  const actions: CodeAction[] = [];
  const offer = (kind: string, title: string, edits: readonly Edit[], details?: Partial<CodeAction>): void => {
    // The gate takes a parse, which a large document cannot afford on every move of the cursor.
    const isGated = !tree.hasErrors && tree.text.length <= MAX_FIX_LENGTH;
    const changes = isGated && !areSound(tree, edits) ? undefined : document.textEdits(edits);
    if (changes) actions.push({ kind, title, edit: { changes: { [document.uri]: changes } }, ...details });
  };
  const isAutomatic = async (edits: readonly Edit[]): Promise<boolean> =>
    (await fixAll()).some((kept) => edits.some((edit) => touches(edit, kept)));

  for (const found of problemsToFix(document, params, problems)) {
    const diagnostics = [toDiagnostic(document, found)];
    const { fixes, ignoring } = analysis.fixesOf(file, found, style);
    for (const { title, edits, safe } of fixes)
      offer(QUICK_FIX, title, edits, { diagnostics, isPreferred: Boolean(safe) && (await isAutomatic(edits)) });
    for (const action of inAllFiles?.get(found) ?? [])
      actions.push({ ...action, kind: QUICK_FIX, isPreferred: false, diagnostics });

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
