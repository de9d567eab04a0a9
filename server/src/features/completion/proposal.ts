import { CompletionItemKind } from "vscode-languageserver";
import { spellName } from "../../zon/names";

/** A completion, before it is fitted to the place and to what the client can do. */
export interface Proposal {
  label: string;
  kind: CompletionItemKind;
  /** Defaults to the label. */
  text?: string;
  /** Used instead of `text` where snippets are understood. */
  snippet?: string;
  detail?: string;
  doc?: string;
}

export const MAX_PROPOSALS: number = 500;

export function escapeSnippet(text: string): string {
  return text.replace(/[$}\\]/g, "\\$&");
}

export function fieldProposal(name: string, beforeEquals: boolean): Proposal {
  const label = spellName(name);
  return { label, kind: CompletionItemKind.Field, text: beforeEquals ? label : `${label} = ` };
}

export function tagProposal(name: string): Proposal {
  return { label: spellName(name), kind: CompletionItemKind.EnumMember };
}

export function keywordProposals(...words: string[]): Proposal[] {
  return words.map((label) => ({ label, kind: CompletionItemKind.Keyword }));
}
