import { spellName } from "../zon/names";
import { deprecatedLast, type Member, type ZigType } from "./model";

/** How many values one fix may write. */
export const FIX_BUDGET: number = 10_000;
const MAX_NESTING = 64;

/** Makes the plainest values of types, for the user to fill in, until a budget of values is spent. */
export class Placeholders {
  private readonly open = new Set<ZigType>();

  constructor(private budget: number) {}

  /** Undefined for a type whose values are all endless or too large. */
  valueOf(type: ZigType): string | undefined {
    if (this.budget-- <= 0 || this.open.has(type) || this.open.size > MAX_NESTING) return undefined;
    this.open.add(type);
    const value = this.plainest(type);
    this.open.delete(type);
    return value;
  }

  /** A union's case, or an enum's tag. */
  caseOf(member: Member): string | undefined {
    return member.type.kind === "void" ? spellName(member.name) : this.braced([member], (only) => this.field(only));
  }

  private field({ name, type }: Member): string | undefined {
    const value = this.valueOf(type);
    return value && `${spellName(name)} = ${value}`;
  }

  private plainest(type: ZigType): string | undefined {
    switch (type.kind) {
      case "bool":
        return "false";
      case "int":
        return "0";
      case "float":
        return "0.0";
      case "optional":
        return "null";
      case "string":
        return '""';
      case "list":
        if (type.takesString && type.item.kind !== "unknown" && !type.isMutable) return '""';
        if ((type.length ?? 0) > this.budget) return undefined;
        return this.braced(Array<ZigType>(type.length ?? 0).fill(type.item), (item) => this.valueOf(item));
      case "tuple":
        return this.braced(type.items, (item) => this.valueOf(item));
      case "struct":
        return this.braced(
          [...type.members.values()].filter(({ required }) => required),
          (member) => this.field(member),
        );
      case "enum":
      case "union": {
        const members = deprecatedLast(type.members.values());
        const plain = members.find((member) => member.type.kind === "void");
        for (const member of plain ? [plain] : members) {
          const value = this.caseOf(member);
          if (value) return value;
        }
        return undefined;
      }
      default:
        return ".{}";
    }
  }

  private braced<Part>(parts: readonly Part[], spell: (part: Part) => string | undefined): string | undefined {
    const items: string[] = [];
    for (const part of parts) {
      const item = spell(part);
      if (item === undefined) return undefined;
      items.push(item);
    }
    return items.length === 0 ? ".{}" : `.{ ${items.join(", ")} }`;
  }
}
