// Spells inferred types as Zig declarations.

import { spellIdentifier } from "../syntax/locations";
import { docLines } from "./doc-lines";
import type { Inferred, InferredMember, Named } from "./infer";
import { spellNumber } from "./infer";
import { namedIn } from "./share-types";
import type { Unifier } from "./unify";

/** `levels/boss_room.zon` gives `BossRoom`. */
export function typeNameOf(text: string, fallback: string): string {
  const words = text
    .replace(/^.*[\\/]/, "")
    .replace(/(?<=.)\..*/, "")
    .match(/[A-Za-z][A-Za-z\d]*/g);
  return words && !text.startsWith("<")
    ? words.map((word) => word[0].toUpperCase() + word.slice(1)).join("")
    : fallback;
}

function singular(name: string): string {
  if (/[^aeiou]ies$/.test(name)) return `${name.slice(0, -3)}y`;
  if (/(?:ss|sh|ch|x)es$/.test(name)) return name.slice(0, -2);
  return /[^su]s$/.test(name) ? name.slice(0, -1) : `${name}Item`;
}

function nameForMember({ name }: InferredMember): string {
  return typeNameOf(name.replace(/[.\\/]/g, "_"), "Value");
}

/** For a type that several members of `owner` hold: the word that their names end in, or else one of the owner's. */
function sharedName(sharers: readonly InferredMember[], owner: Named, ownerName: string): string {
  const endings = new Set(sharers.map((member) => /[A-Z][^A-Z]*$/.exec(nameForMember(member))?.[0]));
  const [ending] = endings;
  if (sharers.length > 1 && endings.size === 1 && ending) return ending;
  return sharers.length > 1 && sharers.length * 2 > owner.members.length
    ? singular(ownerName)
    : nameForMember(sharers[0]);
}

export class Declarations {
  private readonly counts = new Map<string, number>();
  private readonly names = new Map<Named, string>();
  private readonly blocks: string[] = [];
  private readonly contents = new Map<Named, Set<Named>>();

  constructor(private readonly unifier: Unifier) {}

  write(type: Inferred, name: string, doc: readonly string[]): string {
    this.declare("members" in type ? this.unifier.current(type) : type, name, doc);
    return this.blocks.join("\n");
  }

  private declare(type: Inferred, wanted: string, doc: readonly string[] = []): string {
    let name = wanted;
    for (let count = this.counts.get(wanted) ?? 1; this.counts.has(name); this.counts.set(wanted, count))
      name = `${wanted}${++count}`;
    this.counts.set(name, 1);
    const spelled = spellIdentifier(name, true);
    if ("members" in type) this.names.set(type, spelled);
    const place = this.blocks.push("") - 1;
    const stem = typeNameOf(name, "Data");
    const value = "members" in type ? this.container(type, stem) : this.spell(type, stem);
    this.blocks[place] = [...doc, `pub const ${spelled} = ${value};\n`].join("\n");
    return spelled;
  }

  /** `holder` is the type that this one is a part of, with no slice in between. */
  private spell(type: Inferred, name: string, holder?: Named): string {
    switch (type.kind) {
      case "bool":
        return "bool";
      case "string":
      case "anything":
        return "[]const u8";
      case "number":
        return spellNumber(type.needs) ?? "comptime_float";
      case "optional":
        return `?${this.spell(type.child, name, holder)}`;
      case "slice":
        return `[]const ${this.spell(type.child, singular(name))}`;
      case "tuple":
        return `struct { ${type.items.map((item) => this.spell(item, singular(name), holder)).join(", ")} }`;
      default: {
        const named = this.unifier.current(type);
        if (named.members.length === 0) return "struct {}";
        const pointer = holder && named.kind !== "enum" && this.contentsOf(named).has(holder) ? "*const " : "";
        return pointer + (this.names.get(named) ?? this.declare(named, name));
      }
    }
  }

  /** The types that are part of a value of this one, itself included. A type cannot be a part of itself. */
  private contentsOf(type: Named): Set<Named> {
    const byValue = (inner?: Inferred): Named[] =>
      !inner || inner.kind === "slice"
        ? []
        : "child" in inner
          ? byValue(inner.child)
          : "items" in inner
            ? inner.items.flatMap(byValue)
            : namedIn(inner);
    let found = this.contents.get(type);
    if (!found) {
      found = new Set([type]);
      for (const { kind, members } of found)
        for (const inner of kind === "enum" ? [] : members.flatMap((member) => byValue(member.type)))
          found.add(this.unifier.current(inner));
      this.contents.set(type, found);
    }
    return found;
  }

  private container(owner: Named, ownerName: string): string {
    const { kind, members } = owner;
    const sharers = new Map<Named, InferredMember[]>();
    const sharersOf = (member: InferredMember): InferredMember[] => {
      const inner = member.type?.kind === "optional" ? member.type.child : member.type;
      if (!inner || !("members" in inner)) return [member];
      const named = this.unifier.current(inner);
      if (!sharers.has(named)) sharers.set(named, []);
      return sharers.get(named) ?? [];
    };
    for (const member of members) sharersOf(member).push(member);
    const lines: string[] = [];
    // A callback's frames would not fit the stack at the greatest depth.
    for (const member of members) {
      const { name, type, isSometimesAbsent, values } = member;
      const declared: Inferred | undefined =
        type && isSometimesAbsent && type.kind !== "optional" ? { kind: "optional", child: type } : type;
      const group = sharersOf(member);
      const wanted = group[0] === member ? sharedName(group, owner, ownerName) : "";
      const typed = declared ? `: ${this.spell(declared, wanted, owner)}` : "";
      // Only in an enum does `_` mean something.
      const spelled = name === "_" && kind !== "enum" ? name : spellIdentifier(name);
      lines.push(...docLines(values), `${spelled}${typed}${isSometimesAbsent ? " = null" : ""},`);
    }
    const keyword = kind === "union" ? "union(enum)" : kind;
    return lines.length === 0 ? `${keyword} {}` : `${keyword} {\n${lines.map((line) => `    ${line}\n`).join("")}}`;
  }
}
