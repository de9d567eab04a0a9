// Whether a name in a document is a certain member of a type.

import type { Path } from "../zon/names";
import type { Location } from "../zon/problems";
import { nameOf } from "../zon/syntax/literals";
import { Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import type { Span } from "../zon/text/edits";
import { stepInto } from "./lookup";
import { hasMembers, withoutOptional, type ZigType } from "./model";
import { intendedAmong } from "./typos";

/** The answer to a question about code. Only `no` allows leaving a place alone, and only `yes` changing it unasked. */
export type Verdict = "yes" | "no" | "unknown";

/** The field or tag that is looked for. */
export interface Target {
  name: string;
  /** The names of all members of its type. */
  names: ReadonlySet<string>;
  /** Set where no type declares it: whether it is a name of the value at a path of a file. */
  isAt?(uri: string, tree: Tree, path: Path): boolean;
  /** Whether the type that is declared there has the member. Links can give its file several names. */
  isOwner(declaration: Location | undefined): Promise<boolean>;
  /** The verdict on a value, by inference from the source of the field around it. */
  verdictBelow(value: BelowField): Promise<Verdict>;
}

export function agreed(verdicts: readonly Verdict[]): Verdict {
  return verdicts.every((verdict) => verdict === verdicts[0]) ? (verdicts[0] ?? "no") : "unknown";
}

/** Whether a value of this type has the target as a member. */
export async function verdictOnType(declared: ZigType, target: Target): Promise<Verdict> {
  const type = withoutOptional(declared);
  if (type.kind === "unknown")
    return type.namesOf ? verdictOnType(type.namesOf, target) : type.isUnrelated ? "no" : "unknown";
  return hasMembers(type) && (await target.isOwner((type.tagType ?? type).declaration)) ? "yes" : "no";
}

/** The verdict on the value at a path. `isStrict` says that the parser refuses a field which the type lacks. */
export async function verdictAlong(root: ZigType, path: Path, target: Target, isStrict: boolean): Promise<Verdict> {
  let type = root;
  for (const step of path) {
    const holder = withoutOptional(type);
    const { member, type: inner } = stepInto(type, step);
    const isRefused = isStrict && typeof step === "string" && hasMembers(holder) && !holder.open && !member;
    if (isRefused) return intendedAmong(step, [...holder.members.keys()]) ? "unknown" : "no";
    type = inner;
  }
  const verdict = await verdictOnType(type, target);
  const below = verdict === "unknown" && belowLastField(root, path);
  return below ? target.verdictBelow(below) : verdict;
}

/** A value, by the declaration of a field that holds it and the path from there. */
export interface BelowField {
  field: Location;
  path: Path;
}

export function belowLastField(root: ZigType, path: Path): BelowField | undefined {
  let type = root;
  let last: BelowField | undefined;
  for (const [depth, step] of path.entries()) {
    const { member, type: inner } = stepInto(type, step);
    if (member?.declaration) last = { field: member.declaration, path: path.slice(depth + 1) };
    type = inner;
  }
  return last;
}

/** A struct with more names that the target's type lacks than names that it has is of another type. */
export function areForeignNames(names: readonly string[], target: Target): boolean {
  return names.filter((name) => !target.names.has(name)).length * 2 > names.length;
}

/** A field's name or a tag in a document. */
export interface NameInData extends Span {
  path: Path;
  /** For a field: its struct. */
  holder?: Node;
}

/** Each field and tag of a name, with the path of the value that has it. */
export function occurrencesIn(tree: Tree, name: string): NameInData[] {
  const found: NameInData[] = [];
  const path: (string | number)[] = [];
  const visit = (node: Node): void => {
    if (tree.kind(node) === Kind.Enum && nameOf(tree, node) === name)
      found.push({ ...tree.span(node), path: [...path] });
    let index = 0;
    for (const item of tree.isContainer(node) ? tree.items(node) : []) {
      const step = tree.kind(item) === Kind.Field ? nameOf(tree, item) : index++;
      if (step === name) found.push({ ...tree.nameSpan(item), path: [...path], holder: node });
      path.push(step);
      visit(tree.valueOf(item));
      path.pop();
    }
  };
  visit(ROOT);
  return found;
}
