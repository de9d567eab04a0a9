import type { CodeAction, CodeActionParams } from "vscode-languageserver";
import { areSound } from "../format/edit-gate";
import type { Style } from "../format/options";
import type { FileContext } from "../project/problems/file-context";
import { fixAllEdits, fixesFor } from "../project/problems/fixes";
import { ignoreFix } from "../project/problems/ignore-comments";
import { MAX_FIX_LENGTH } from "../zon/limits";
import type { Problem } from "../zon/problems";
import { type Edit, touches } from "../zon/text/edits";
import { toDiagnostic } from "./diagnostics";
import type { ZonDocument } from "./document";
import { refactorings } from "./refactorings";
import type { EditableFile } from "./rename-everywhere";
import { renameEverywhere } from "./rename-everywhere";

export const QUICK_FIX: string = "quickfix";
export const REFACTOR: string = "refactor.rewrite";
export const FIX_ALL: string = "source.fixAll.zon";

export interface CodeActionContext {
  problems: readonly Problem[];
  context: FileContext;
  style: Style;
  /** The project's files that may have one of the `namesToChange`, this one too. */
  files?: readonly EditableFile[];
  /** Set where nothing may be written unasked: in an excluded file, and below a faulty style file. */
  isOffLimits?: boolean;
}

/** The `data` of a fix in all files, from which it can be worked out again. */
export interface RenameData {
  uri: string;
  start: number;
  from: string;
  to: string;
}

type Params = Pick<CodeActionParams, "range" | "context">;

export function isWanted({ context: { only } }: Params, kind: string): boolean {
  return only?.some((prefix) => `${kind}.`.startsWith(`${prefix}.`)) ?? true;
}

function problemsToFix(document: ZonDocument, params: Params, problems: readonly Problem[]): Problem[] {
  const span = document.spanOf(params.range);
  return isWanted(params, QUICK_FIX) ? problems.filter((found) => touches(found, span)) : [];
}

/** The names for which a fix in all files may be offered. */
export function namesToChange(document: ZonDocument, params: Params, problems: readonly Problem[]): string[] {
  return problemsToFix(document, params, problems).flatMap(({ rename }) => (rename?.to.length ? rename.from : []));
}

export function codeActions(
  document: ZonDocument,
  params: Params,
  { problems, context, style, files = [{ document, context }], isOffLimits }: CodeActionContext,
): CodeAction[] {
  const { tree } = document;
  const actions: CodeAction[] = [];
  const offer = (kind: string, title: string, edits: readonly Edit[], details?: Partial<CodeAction>): void => {
    // Judging takes a parse, which a large document cannot afford on every move of the cursor.
    const isJudged = kind !== FIX_ALL && !tree.hasErrors && tree.text.length <= MAX_FIX_LENGTH;
    const changes = isJudged && !areSound(tree, edits) ? undefined : document.textEdits(edits);
    if (changes) actions.push({ kind, title, edit: { changes: { [document.uri]: changes } }, ...details });
  };
  let safeFixes: Edit[] | undefined;
  const fixAll = (): Edit[] => {
    safeFixes ??= fixAllEdits(tree, problems, context, style);
    return safeFixes;
  };
  for (const found of problemsToFix(document, params, problems)) {
    const diagnostics = [toDiagnostic(document, found)];
    for (const { title, edits, safe } of fixesFor(tree, found, context, style)) {
      const isPreferred = Boolean(safe) && fixAll().some((kept) => edits.some((edit) => touches(edit, kept)));
      offer(QUICK_FIX, title, edits, { diagnostics, isPreferred });
    }
    const { rename, start } = found;
    for (const to of rename?.to ?? []) {
      const renaming = rename && renameEverywhere(rename, to, files);
      if (!renaming) continue;
      const data: RenameData = { uri: document.uri, start, from: rename.from, to };
      actions.push({
        kind: QUICK_FIX,
        title: renaming.title,
        edit: { changes: renaming.changes },
        isPreferred: false,
        diagnostics,
        data,
      });
    }
    const ignoring = ignoreFix(tree, found);
    if (ignoring) offer(QUICK_FIX, ignoring.title, ignoring.edits, { diagnostics, isPreferred: false });
  }
  if (isWanted(params, REFACTOR)) {
    for (const { title, edits } of refactorings(tree, document.spanOf(params.range).start, style))
      offer(REFACTOR, title, edits);
  }
  // Editors ask on every cursor move without naming a kind; that must not cost a search of the whole file.
  const wantsAll = params.context.only ? isWanted(params, FIX_ALL) : actions.some(({ isPreferred }) => isPreferred);
  if (wantsAll && !isOffLimits && fixAll().length > 0)
    offer(FIX_ALL, "Fix all ZON problems that have one safeFixes fix", fixAll());
  return actions;
}
