import { CompletionItemKind } from "vscode-languageserver";
import type { ZigType } from "../../types/model";
import { spellName } from "../../zon/names";
import type { Node, Tree } from "../../zon/syntax/tree";

/** In a menu, or in a snippet's list of choices. */
export const MAX_PROPOSALS: number = 500;

/** A value to insert, as valid ZON in any layout. Its type says where the cursor stops. */
export interface Skeleton {
  value: string;
  type: ZigType;
  /** Set when the proposal itself has chosen the tag or case. */
  isChosen?: boolean;
}

/** A completion, before it is fitted to the place and to what the client can do. */
export interface Proposal {
  label: string;
  kind: CompletionItemKind;
  /** For a field: its name. */
  field?: string;
  /** Built only for the proposals that are sent. Without it, the label is the text. */
  skeleton?(): Skeleton;
  /** A whole item or document with its own stops, indented by tabs and padded as `zig fmt` pads. */
  template?: string;
  /** What is matched against the typing, where that is not the label. */
  filter?: string;
  /** For a name that is taken from a file: a place where it stands. */
  example?: { tree: Tree; node: Node };
  detail?: string;
  doc?: string;
  isDeprecated?: boolean;
}

export function fieldProposal(name: string, skeleton: () => Skeleton): Proposal {
  return { label: spellName(name), kind: CompletionItemKind.Field, field: name, skeleton };
}

export function tagProposal(name: string): Proposal {
  return { label: spellName(name), kind: CompletionItemKind.EnumMember };
}

export function keywordProposals(...words: string[]): Proposal[] {
  return words.map((label) => ({ label, kind: CompletionItemKind.Keyword }));
}

export function isQuotedName(word: string): boolean {
  return word.startsWith('.@"');
}
