// Makes one type of two that were inferred apart.

import type { Inferred, InferredMember, Named, NumberNeeds } from "./infer";
import { spellNumber } from "./infer";

/** Enough to find a comment for a member that many values share. */
const KEPT_VALUES = 4;

class Mismatch extends Error {}

interface MemberTable {
  byName: Map<string, InferredMember>;
  /** Those that every value has had so far. */
  constant: InferredMember[];
}

/**
 * A union-find over named types. Merging two also merges what their members hold, or else changes nothing. The result
 * takes over the list of members of the first, so a merge costs no more than the size of the second.
 */
export class Unifier {
  private readonly successors = new Map<Named, Named>();
  private readonly tables = new Map<InferredMember[], MemberTable>();
  /** Pairs that cannot be merged. A merge that leads to one ends there. */
  private readonly refused = new Map<Named, Set<Named>>();
  private undo: (() => void)[] = [];
  private pending: { owner: Named; name: string; type: Inferred }[] = [];

  /** The type that this one has become. */
  current(type: Named): Named {
    const next = this.successors.get(type);
    if (!next || !this.successors.has(next)) return next ?? type;
    const way = [type];
    for (let further: Named | undefined = next; further; further = this.successors.get(further)) way.push(further);
    const found = way[way.length - 1];
    for (const passed of way.slice(0, -2)) this.successors.set(passed, found);
    // A shortcut taken during an attempt must not outlive what it leads to.
    const takeBack = (): void => {
      for (let step = 1; step < way.length; step++) this.successors.set(way[step - 1], way[step]);
    };
    if (this.undo.length > 0) this.undo.push(takeBack);
    return found;
  }

  memberOf(type: Named, name: string): InferredMember | undefined {
    return this.tableOf(type).byName.get(name);
  }

  /** How many names two types have in common. */
  countShared(first: Named, second: Named): number {
    const [few, many] = first.members.length < second.members.length ? [first, second] : [second, first];
    return few.members.filter(({ name }) => this.memberOf(many, name)).length;
  }

  /** False where no type holds the values of both. */
  merge(first: Named, second: Named): boolean {
    try {
      this.named(first, second);
      for (let next = this.pending.pop(); next; next = this.pending.pop()) {
        const { owner, name, type } = next;
        const member = (): InferredMember => this.memberOf(this.current(owner), name) as InferredMember;
        const merged = this.unify(member().type ?? type, type);
        this.change(member(), "type", merged);
      }
      return true;
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
      for (const takeBack of this.undo.reverse()) takeBack();
      this.refused.set(first, (this.refused.get(first) ?? new Set<Named>()).add(second));
      return false;
    } finally {
      this.undo = [];
      this.pending = [];
    }
  }

  private tableOf({ members }: Named): MemberTable {
    const table = this.tables.get(members) ?? {
      byName: new Map(members.map((member) => [member.name, member])),
      constant: members.filter(({ isSometimesAbsent }) => !isSometimesAbsent),
    };
    this.tables.set(members, table);
    return table;
  }

  private change<Target, Key extends keyof Target>(target: Target, key: Key, value: Target[Key]): void {
    const before = target[key];
    this.undo.push(() => {
      target[key] = before;
    });
    target[key] = value;
  }

  private unify(first: Inferred, second: Inferred): Inferred {
    if (first.kind === "anything" || second.kind === "anything") return first.kind === "anything" ? second : first;
    if (first.kind === "optional" || second.kind === "optional") {
      const [one, other] = [first, second].map((type) => (type.kind === "optional" ? type.child : type));
      return { kind: "optional", child: this.unify(one, other) };
    }
    if ("members" in first && "members" in second) return this.named(first, second);
    // `.{}` is also an empty list.
    for (const [one, other] of [
      [first, second],
      [second, first],
    ])
      if (one.kind === "struct" && this.current(one).members.length === 0 && other.kind === "slice") return other;
    if (first.kind === "slice" && second.kind === "slice")
      return { kind: "slice", child: this.unify(first.child, second.child) };
    if (first.kind === "tuple" && second.kind === "tuple" && first.items.length === second.items.length)
      return { kind: "tuple", items: first.items.map((item, index) => this.unify(item, second.items[index])) };
    if (first.kind === "number" && second.kind === "number")
      return { kind: "number", needs: widened(first.needs, second.needs) };
    if (first.kind === second.kind && (first.kind === "bool" || first.kind === "string")) return first;
    throw new Mismatch();
  }

  private named(one: Named, other: Named): Named {
    const [first, second] = [this.current(one), this.current(other)];
    if (first === second) return first;
    const isStruct = first.kind === "struct";
    if (isStruct !== (second.kind === "struct") || this.refused.get(one)?.has(other)) throw new Mismatch();
    const { members } = first;
    const merged: Named = { kind: first.kind === second.kind ? first.kind : "union", members };
    const table = this.tableOf(first);
    this.successors.set(first, merged).set(second, merged);
    this.undo.push(() => this.successors.delete(first) && this.successors.delete(second));
    if (isStruct) {
      for (const member of table.constant)
        if (this.memberOf(second, member.name)?.isSometimesAbsent ?? true)
          this.change(member, "isSometimesAbsent", true);
      this.change(
        table,
        "constant",
        table.constant.filter(({ isSometimesAbsent }) => !isSometimesAbsent),
      );
    }
    for (const twin of second.members) {
      const { name, type, values } = twin;
      const member = table.byName.get(name);
      if (member && !member.type !== !type) throw new Mismatch();
      if (member && type) this.pending.push({ owner: merged, name, type });
      if (member)
        this.change(member, "values", [...member.values.slice(0, KEPT_VALUES), ...values.slice(0, KEPT_VALUES)]);
      else {
        table.byName.set(name, members[members.push({ ...twin, isSometimesAbsent: isStruct }) - 1]);
        this.undo.push(() => members.pop() && table.byName.delete(name));
      }
    }
    return merged;
  }
}

function widened(first: NumberNeeds, second: NumberNeeds): NumberNeeds {
  const needs = {
    bits: Math.max(first.bits, second.bits),
    isSigned: first.isSigned || second.isSigned,
    isFloat: first.isFloat || second.isFloat,
    isWideFloat: first.isWideFloat || second.isWideFloat,
    isChar: first.isChar && second.isChar,
  };
  if (!spellNumber(needs)) throw new Mismatch();
  return needs;
}
