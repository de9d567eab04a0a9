import { addTo } from "../../zon/tables";
import { Form } from "../syntax/forms";
import { isPublic, lookUp, type Syntax } from "../syntax/syntax";
import { bind } from "../types/definitions";
import { type InferredType, NOT_KNOWN, oneOf, optionsOf } from "./inferred-type";
import type { ValueTypes } from "./value-types";

/** By the function that they lead to. Under undefined are the calls that may go to any. */
type References = Map<Syntax | undefined, Syntax[]>;

/** Finds what a project passes to its generic functions. */
export class Callers {
  /** Undefined while they are being found. */
  private readonly references = new Map<string, References | undefined>();

  constructor(
    private readonly values: ValueTypes,
    private readonly search: (name: string) => Promise<readonly Syntax[]>,
  ) {}

  /** Unknown if the function is never called, or is used in any other way. */
  async passedFor(parameter: Syntax): Promise<InferredType> {
    const declaration = parameter.parent;
    if (!declaration || declaration.name === "") return NOT_KNOWN;
    const given: InferredType[] = [];
    const names = new Set([declaration.name]);
    for (const name of names) {
      const found = await this.referencesTo(name);
      if (!found) return NOT_KNOWN;
      const mayCall = ({ file }: Syntax): boolean => isPublic(declaration) || file === declaration.file;
      for (const { parent, role } of [
        ...(found.get(declaration) ?? []),
        ...(found.get(undefined) ?? []).filter(mayCall),
      ]) {
        if (parent?.form === Form.Constant) names.add(parent.name);
        else if (!parent || role !== "callee") return NOT_KNOWN;
        else if (
          parent.items.length === declaration.items.length ||
          parent.items.length + 1 === declaration.items.length
        ) {
          const argument = bind({ node: declaration }, { node: parent }).get(parameter)?.node;
          const isRecursion = argument?.form === Form.Identifier && lookUp(argument) === parameter;
          if (!isRecursion) given.push(await this.values.of(argument));
        }
      }
    }
    return given.length === 0 ? NOT_KNOWN : oneOf(given);
  }

  private async referencesTo(name: string): Promise<References | undefined> {
    if (this.references.has(name)) return this.references.get(name);
    this.references.set(name, undefined);
    const byFunction: References = new Map();
    for (const node of await this.search(name)) {
      const call = node.role === "callee" ? node.parent : undefined;
      for (const target of call ? await this.values.targetOf(call) : optionsOf(await this.values.of(node))) {
        if (!("kind" in target)) continue;
        if (target.kind === "function") addTo(byFunction, target.at.node, node);
        else if (target.kind === "unknown" && call) addTo(byFunction, undefined, node);
      }
    }
    this.references.set(name, byFunction);
    return byFunction;
  }
}
