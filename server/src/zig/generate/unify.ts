// Makes one type of two that were inferred apart.

import type { Inferred, InferredMember, Named, NumberNeeds } from "./infer";
import { spellNumber } from "./infer";

/** Enough to find a comment for a member that many values share. */
const KEPT_VALUES = 4;

class Mismatch extends Error {}

/** A union-find over named types. Merging two also merges what their members hold, or else changes nothing. */
export class Unifier {
  private readonly successors = new Map<Named, Named>();
  private undo: Named[] = [];
  private pending: { owner: Named; name: string; type: Inferred }[] = [];

  /** The type that this one has become. */
  current(type: Named): Named {
    let found = type;
    for (let next = this.successors.get(found); next; next = this.successors.get(found)) found = next;
    // A shortcut taken during an attempt could outlive what it leads to.
    if (found !== type && this.undo.length === 0) this.successors.set(type, found);
    return found;
  }

  /** False where no type holds the values of both. */
  merge(first: Named, second: Named): boolean {
    try {
      this.named(first, second);
      for (let next = this.pending.pop(); next; next = this.pending.pop()) {
        const { owner, name, type } = next;
        const memberOf = (): InferredMember =>
          this.current(owner).members.find((member) => member.name === name) as InferredMember;
        const merged = this.unify(memberOf().type ?? type, type);
        memberOf().type = merged;
      }
      return true;
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
      for (const type of this.undo) this.successors.delete(type);
      return false;
    } finally {
      this.undo = [];
      this.pending = [];
    }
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
    if (isStruct !== (second.kind === "struct")) throw new Mismatch();
    const merged: Named = { kind: first.kind === second.kind ? first.kind : "union", members: [] };
    const left = new Map(second.members.map((member) => [member.name, member]));
    for (const member of first.members) {
      const twin = left.get(member.name);
      left.delete(member.name);
      if (twin && !twin.type !== !member.type) throw new Mismatch();
      if (twin?.type) this.pending.push({ owner: merged, name: member.name, type: twin.type });
      merged.members.push({
        ...member,
        values: [...member.values.slice(0, KEPT_VALUES), ...(twin?.values.slice(0, KEPT_VALUES) ?? [])],
        isSometimesAbsent: isStruct && (!twin || member.isSometimesAbsent || twin.isSometimesAbsent),
      });
    }
    for (const member of left.values()) merged.members.push({ ...member, isSometimesAbsent: isStruct });
    this.successors.set(first, merged).set(second, merged);
    this.undo.push(first, second);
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
