import { agreed, areForeignNames, type Target, type Verdict } from "../../types/verdict";
import type { Path } from "../../zon/names";
import { ANY_MEMBER } from "../inference/branches";
import { type InferredType, partsOf } from "../inference/inferred-type";
import type { ResultTypes } from "../inference/result-types";
import { Form } from "../syntax/forms";
import { enclosing, fieldsOfContainer, hasMember, type Syntax } from "../syntax/syntax";
import { describeContainer } from "../types/type-reader";

/** The verdict on a part of a ZON file that is imported without a type. */
export type ZonVerdict = (uri: string, path: Path, target: Target) => Promise<Verdict>;

const MAX_INSTANCES = 20;

/** Tells whether an inferred type is the one that has the target. */
export class Ownership {
  /** The containers through which no field leads to the target's type. */
  private readonly apart = new Set<Syntax>();
  /** The literals whose verdict is being worked out. */
  private readonly open = new Set<Syntax>();

  constructor(
    readonly target: Target,
    private readonly types: ResultTypes,
    private readonly inZon: ZonVerdict,
  ) {}

  /** `isTag` says that the name is an enum literal. Foreign code takes those for the types it was given, not for their fields. */
  async of(type: InferredType, isTag = false): Promise<Verdict> {
    switch (type.kind) {
      case "unknown":
      case "none":
        return "unknown";
      case "oneOf": {
        const verdicts: Verdict[] = [];
        for (const option of type.options) verdicts.push(await this.of(option, isTag));
        return agreed(verdicts);
      }
      case "container": {
        const { node, bindings } = type.at;
        if (node.type) return this.of(await this.types.values.declared(node, bindings));
        return (await this.target.isOwner(describeContainer(type.at).declaration)) ? "yes" : "no";
      }
      case "names":
        return type.others?.has(this.target.name) ? "no" : this.of(type.of, isTag);
      case "zon":
        return this.inZon(type.uri, type.path, this.target);
      case "literal":
        return this.ofLiteral(type.at.node);
      case "foreign":
        return !type.container && (await this.mayHold(type, !isTag)) ? "unknown" : "no";
      default:
        return "no";
    }
  }

  /** A literal without a type has the names that its place asks for. */
  async ofLiteral(init: Syntax): Promise<Verdict> {
    if (this.open.has(init)) return "no";
    this.open.add(init);
    const type = await this.types.ofInit(init);
    const verdict = type.kind === "none" ? "no" : await this.of(type);
    this.open.delete(init);
    if (verdict !== "unknown") return verdict;
    const names = init.items.map(({ name }) => name);
    // Zig refuses a field that the type lacks. A table that is read by reflection may have some.
    const isCoerced = type.kind === "foreign" && names.some((name) => !this.target.names.has(name));
    return isCoerced || areForeignNames(names, this.target) ? "no" : "unknown";
  }

  /**
   * Whether the target's type is among the parts of a type. With `inFields` it is also looked for in their fields, unless
   * one of them has a member of that name itself.
   */
  async mayHold(type: InferredType, inFields: boolean): Promise<boolean> {
    const { values } = this.types;
    const seen = new Map<Syntax, number>();
    const direct = partsOf(type);
    const isExplained = direct.some((part) => part.kind === "container" && hasMember(part.at.node, this.target.name));
    const entersFields = inFields && !isExplained;
    const pending = [...direct];
    for (const part of pending) {
      if (!("at" in part)) return true;
      const { node, bindings } = part.at;
      // A generic type can have instances without end.
      seen.set(node, (seen.get(node) ?? 0) + 1);
      if (this.apart.has(node) || (seen.get(node) ?? 0) > (bindings ? MAX_INSTANCES : 1)) continue;
      if (part.kind === "container" && (await this.of(part)) === "yes") return true;
      if (part.kind === "function")
        for (const one of [node, ...node.items])
          pending.push(...(one.type ? partsOf(await values.declared(one, bindings)) : []));
      else if (part.kind === "literal") pending.push(...partsOf(await values.step(part, ANY_MEMBER)));
      else
        for (const name of entersFields ? fieldsOfContainer(node).keys() : [])
          pending.push(...partsOf(await values.step(part, name)));
    }
    for (const node of entersFields ? seen.keys() : []) if (!enclosing(node, Form.Function)) this.apart.add(node);
    return false;
  }
}
