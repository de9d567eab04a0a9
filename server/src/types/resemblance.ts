import { nameOf } from "../zon/syntax/literals";
import { fieldsOf } from "../zon/syntax/navigate";
import { Flag, Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import type { Expectation } from "./lookup";
import {
  type Described,
  hasMembers,
  type Member,
  type MemberedType,
  type ParseOptions,
  withoutOptional,
  type ZigType,
} from "./model";
import { intendedAmong } from "./typos";
import { takesKind, walkTyped } from "./walk";

/** So many nodes tell what a document is. */
const SAMPLE = 2000;

/**
 * How much a document looks like a type. Names count once each. A fault counts by how often it occurs
 * where it could, so that one typo among many records weighs little.
 */
export interface Resemblance {
  /** Whether the top-level value is of the type's kind. */
  takesRoot: boolean;
  /** Fields and tags of the type that the document uses. */
  known: number;
  /** Names that are a typo away from one of the type's. */
  misspelled: number;
  /** Other fields that the type does not have. */
  foreign: number;
  /** Required fields that are absent. */
  missing: number;
  /** Values of the wrong kind, and unknown tags. */
  wrong: number;
}

/** The names that speak for the type. */
export function matchesOf({ known, misspelled }: Resemblance): number {
  return known + misspelled;
}

/** What speaks against it. A wrong value under a right name is a common mistake, and counts half. */
export function mismatchesOf(
  { foreign, missing, wrong }: Resemblance,
  { ignoresUnknownFields }: ParseOptions = {},
): number {
  return (ignoresUnknownFields ? foreign / 3 : foreign) + missing + wrong / 2;
}

/** Whether the content alone leaves no doubt. */
export function isClearFit(likeness: Resemblance, parseOptions: ParseOptions): boolean {
  const matches = matchesOf(likeness);
  return (
    likeness.takesRoot && likeness.known > 0 && matches >= 2 && mismatchesOf(likeness, parseOptions) * 3 <= matches
  );
}

/** `values` are those that would have the type. */
export function resemblance(
  tree: Tree,
  root: ZigType,
  parseOptions: ParseOptions,
  values: readonly Node[] = [ROOT],
): Resemblance {
  let limit = SAMPLE;
  const known = new Set<Member>();
  const misspelled = new Set<Member>();
  const tallies = new Map<Described, { places: number; foreign: number; missing: number; wrong: number }>();
  const tallyOf = (subject: Described) => {
    const tally = tallies.get(subject) ?? { places: 0, foreign: 0, missing: 0, wrong: 0 };
    tallies.set(subject, tally);
    tally.places++;
    return tally;
  };
  /** The members that some fields or a tag stand for, and how many stand for none. */
  const match = ({ members }: MemberedType, nodes: readonly Node[]): { used: Set<string>; strange: number } => {
    const names = nodes.map((node) => nameOf(tree, node));
    const used = new Set(names.filter((name) => members.has(name)));
    let strange = 0;
    for (const [index, name] of names.entries()) {
      const exact = members.get(name);
      const unused =
        exact || name.length < 3 || strange > 20 ? [] : [...members.keys()].filter((one) => !used.has(one));
      const meant = exact ?? members.get(intendedAmong(name, unused) ?? "");
      if (!meant) {
        strange++;
        continue;
      }
      (exact ? known : misspelled).add(meant);
      used.add(meant.name);
      // What lies below a typo still tells the type, and may be all that does.
      if (!exact && nodes[index] < limit && tree.kind(nodes[index]) === Kind.Field)
        walkTyped(tree, meant.type, visit, limit, tree.valueOf(nodes[index]));
    }
    return { used, strange };
  };
  const visit = (node: Node, { type: declared, member }: Expectation): void => {
    const isFaulty = tree.has(node, Flag.Faulty);
    if ((isFaulty && !tree.isContainer(node)) || (parseOptions.isWrapped && tree.kind(node) === Kind.Null)) return;
    const type = withoutOptional(declared);
    const place = tallyOf(member ?? declared);
    if (!takesKind(tree, node, declared)) place.wrong += Number(!isFaulty);
    else if (hasMembers(type) && tree.kind(node) === Kind.Enum) place.wrong += match(type, [node]).strange;
    else if (hasMembers(type) && tree.isContainer(node)) {
      const fields: Node[] = [];
      for (const field of fieldsOf(tree, node)) {
        if (fields.length === SAMPLE) break;
        if (!tree.has(field, Flag.Faulty)) fields.push(field);
      }
      const { used, strange } = match(type, fields);
      place.foreign += strange;
      if (isFaulty || parseOptions.updates || parseOptions.isWrapped || parseOptions.isPartial) return;
      for (const { name, required } of type.members.values()) if (required && !used.has(name)) place.missing++;
    }
  };
  for (const value of values) {
    limit = value + SAMPLE;
    walkTyped(tree, root, visit, limit, value);
  }
  const share = (fault: "foreign" | "missing" | "wrong"): number =>
    [...tallies.values()].reduce((sum, tally) => sum + tally[fault] / tally.places, 0);
  return {
    takesRoot: values.some((value) => tree.has(value, Flag.Faulty) || takesKind(tree, value, root)),
    known: known.size,
    misspelled: [...misspelled].filter((member) => !known.has(member)).length,
    foreign: share("foreign"),
    missing: share("missing"),
    wrong: share("wrong"),
  };
}
