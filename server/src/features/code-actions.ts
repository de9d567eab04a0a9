import type { CodeAction, CodeActionParams, TextEdit } from "vscode-languageserver";
import type { Style } from "../format/options";
import { fixAllEdits, fixesFor } from "../project/fixes";
import { ignoreFix } from "../project/ignore-comments";
import type { Meaning } from "../project/meaning";
import type { Finding } from "../types/finding";
import { UNKNOWN } from "../types/model";
import { usesOf } from "../types/walk";
import { spellName } from "../zon/names";
import { excerpt } from "../zon/problems";
import { fieldValue } from "../zon/syntax/navigate";
import { type Edit, replace, touches } from "../zon/text/edits";
import { toDiagnostic } from "./diagnostics";
import type { ProjectFile, ZonDocument } from "./document";
import { refactorings } from "./refactorings";

export const QUICK_FIX: string = "quickfix";
export const REFACTOR: string = "refactor.rewrite";
export const FIX_ALL: string = "source.fixAll.zon";

export interface CodeActionContext {
  problems: readonly Finding[];
  meaning: Meaning;
  style: Style;
  /** The project's other files with a type. Needed only where `wantsOtherFiles`. */
  others?: readonly ProjectFile[];
}

type Params = Pick<CodeActionParams, "range" | "context">;

function isWanted({ context: { only } }: Params, kind: string): boolean {
  return only?.some((prefix) => `${kind}.`.startsWith(`${prefix}.`)) ?? true;
}

function problemsToFix(document: ZonDocument, params: Params, problems: readonly Finding[]): Finding[] {
  const span = document.spanOf(params.range);
  return isWanted(params, QUICK_FIX) ? problems.filter((found) => touches(found, span)) : [];
}

export function wantsOtherFiles(document: ZonDocument, params: Params, problems: readonly Finding[]): boolean {
  return problemsToFix(document, params, problems).some(({ rename }) => rename?.to.length);
}

export function codeActions(
  document: ZonDocument,
  params: Params,
  { problems, meaning, style, others = [] }: CodeActionContext,
): CodeAction[] {
  const { tree } = document;
  const actions: CodeAction[] = [];
  const offer = (kind: string, title: string, edits: readonly Edit[], details?: Partial<CodeAction>): void => {
    const changes = document.textEdits(edits);
    if (changes) actions.push({ kind, title, edit: { changes: { [document.uri]: changes } }, ...details });
  };
  for (const found of problemsToFix(document, params, problems)) {
    const diagnostics = [toDiagnostic(document, found)];
    for (const { title, edits, needsChoice } of fixesFor(tree, found, meaning, style)) {
      offer(QUICK_FIX, title, edits, { diagnostics, isPreferred: !needsChoice });
    }
    for (const action of renamesEverywhere(found, [{ document, meaning }, ...others]))
      actions.push({ ...action, diagnostics });
    const ignoring = ignoreFix(tree, found);
    if (ignoring) offer(QUICK_FIX, ignoring.title, ignoring.edits, { diagnostics, isPreferred: false });
  }
  if (isWanted(params, REFACTOR)) {
    for (const { title, edits } of refactorings(tree, document.spanOf(params.range).start, style))
      offer(REFACTOR, title, edits);
  }
  // Editors ask on every cursor move without naming a kind; that must not cost a search of the whole file.
  if (params.context.only ? isWanted(params, FIX_ALL) : actions.some(({ isPreferred }) => isPreferred)) {
    const edits = fixAllEdits(tree, problems, meaning, style);
    if (edits.length > 0) offer(FIX_ALL, "Fix all ZON problems that have one evident cure", edits);
  }
  return actions;
}

/** The fixes for an unknown name, applied wherever that name stands in that type. */
function renamesEverywhere({ rename }: Finding, files: readonly ProjectFile[]): CodeAction[] {
  if (!rename) return [];
  const byFile = files.map(({ document, meaning }) => ({
    document,
    uses: usesOf(document.tree, meaning.type ?? UNKNOWN, rename.owner, rename.from),
  }));
  return rename.to.flatMap((name) => {
    const changes: Record<string, TextEdit[]> = {};
    for (const { document, uses } of byFile) {
      const free = uses.filter(
        ({ holder }) => holder === undefined || fieldValue(document.tree, holder, name) === undefined,
      );
      const edits = document.textEdits(free.map((use) => replace(use, spellName(name))));
      if (edits?.length) changes[document.uri] = edits;
    }
    const edited = Object.values(changes);
    if (edited.flat().length < 2) return [];
    const where = edited.length > 1 ? `in all ${edited.length} files` : "everywhere in the file";
    return {
      kind: QUICK_FIX,
      title: `Change ${excerpt(spellName(rename.from))} to ${excerpt(spellName(name))} ${where}`,
      edit: { changes },
      isPreferred: false,
    };
  });
}
