// Gives each occurrence of a name in Zig source its verdict.

import { agreed, areForeignNames, type Verdict } from "../../types/verdict";
import { firstIndex } from "../../zon/text/int-list";
import { type InferredType, optionsOf, ownerIn } from "../inference/inferred-type";
import type { ResultTypes } from "../inference/result-types";
import { Form } from "../syntax/forms";
import {
  enclosing,
  findAll,
  findNamed,
  lookUp,
  nameNodeOf,
  type SourceFile,
  type Syntax,
  sourceOf,
} from "../syntax/syntax";
import { type Occurrence, occurrencesInZig } from "./occurrences";
import type { Ownership } from "./ownership";
import type { Reflection } from "./reflection";

export interface MemberUse extends Occurrence {
  isCertain: boolean;
  /** For the declaration of the member: its container. */
  container?: Syntax;
}

export interface ZigUses extends SourceFile {
  uses: MemberUse[];
}

export interface UsesInZig {
  files: ZigUses[];
  /** What the types that have the member declare beside their fields. */
  declaredNames: ReadonlySet<string>;
  /** A string in data may select the member, as through `stringToEnum`. */
  isByString: boolean;
}

/** These name a member of their first argument by their second. */
const NAMING_BUILTINS = ["@field", "@hasField", "@FieldType", "@offsetOf", "@bitOffsetOf", "@unionInit"];
const LITERAL_PARTS = [Form.ArrayInit, Form.StructInit, Form.Entry, Form.Prefix];
const NAMED_FORMS = [
  Form.Member,
  Form.EnumLiteral,
  Form.Entry,
  Form.Field,
  Form.Identifier,
  Form.Constant,
  Form.Variable,
  Form.Function,
];

function nodesOf(type: InferredType): Syntax[] {
  return optionsOf(type).flatMap((one) => (one.kind === "container" || one.kind === "literal" ? one.at.node : []));
}

export class MemberUses {
  /** `declaredNames` are those of the functions and constants in the target's type. */
  constructor(
    private readonly types: ResultTypes,
    private readonly ownership: Ownership,
    private readonly declaredNames: ReadonlySet<string>,
    private readonly reflection: () => Promise<Reflection>,
  ) {}

  /** The occurrences that are not proven to be something else. Without a `root`, the file cannot be parsed. */
  async in(text: string, root: Syntax | undefined): Promise<MemberUse[]> {
    const { name } = this.ownership.target;
    const nodes = new Map<number, Syntax>();
    for (const form of root ? NAMED_FORMS : [])
      for (const node of root ? findNamed(root, form, (other) => other === name) : []) nodes.set(node.nameStart, node);
    const strings = root ? findAll(root, Form.String) : [];
    const uses: MemberUse[] = [];
    for (const occurrence of occurrencesInZig(text, name)) {
      const { kind, start, end, hasDot } = occurrence;
      const string = strings[firstIndex(strings.length, (index) => strings[index].end > start)];
      const node = kind === "word" ? nodes.get(start) : string?.start <= start ? string : undefined;
      const field = node?.form === Form.Identifier && node.parent?.name === "" ? node.parent : node;
      const container =
        field?.form === Form.Field && (field === node || field.parent?.name !== "struct") && node?.role !== "value"
          ? field.parent
          : undefined;
      // The outline lacks some rare expressions, and whatever a syntax error hides.
      const mayBeMember = hasDot || kind !== "word" || (!root && /^\s*[:,]/.test(text.slice(end, end + 20)));
      const verdict = container
        ? await this.ofDeclaration(container)
        : !node
          ? mayBeMember && !/\btest\s*$/.test(text.slice(Math.max(start - 8, 0), start))
            ? "unknown"
            : "no"
          : kind === "word"
            ? await this.ofWord(node)
            : await this.ofString(node, kind);
      if (verdict !== "no")
        uses.push({
          ...occurrence,
          isCertain: verdict === "yes",
          container: verdict === "yes" ? container : undefined,
        });
    }
    return uses;
  }

  /** Data without a type may still be read into a type that looks like it, by code that we cannot follow. */
  private async ofDeclaration(container: Syntax): Promise<Verdict> {
    const { target } = this.ownership;
    const names = container.items.flatMap((item) => (item.form === Form.Field ? nameNodeOf(item).name : []));
    if (target.isAt && (container.name !== "struct" || !areForeignNames(names, target))) return "unknown";
    return this.ofOwner(await this.types.values.named(container));
  }

  /** The verdict on a member of this type, where reflection may tie another type's names to the target's. */
  private async ofOwner(type: InferredType, isTag = false): Promise<Verdict> {
    const verdict = await this.ownership.of(type, isTag);
    return verdict === "no" ? this.ofNamesake(nodesOf(type)) : verdict;
  }

  /** The verdict on a member of other containers or literals than the target's type. */
  private async ofNamesake(holders: readonly Syntax[]): Promise<Verdict> {
    const mirrors = holders.length > 0 ? (await this.reflection()).mirrors : undefined;
    for (const holder of holders) if (mirrors?.has(holder) && !(await this.isOwner(holder))) return "unknown";
    return "no";
  }

  private async ofWord(node: Syntax): Promise<Verdict> {
    const { types, ownership } = this;
    const { parent } = node;
    if (!parent) return "unknown";
    if (node.form === Form.Entry) {
      const type = await types.ofInit(parent);
      if (type.kind === "container") return this.ofOwner(type);
      const verdict = await ownership.ofLiteral(parent);
      return verdict === "no" ? this.ofNamesake([parent]) : verdict;
    }
    // No value of a ZON file can be called.
    const isCalled = node.role === "callee";
    if (node.form === Form.EnumLiteral) {
      if (isCalled) return "no";
      const verdict = await this.ofOwner(await types.expected(node), true);
      const prongs = parent.form === Form.Case && node.role !== "value" ? (parent.parent?.items ?? []) : [];
      const isForeign = ({ form, name }: Syntax): boolean => form === Form.EnumLiteral && !this.isOwnName(name);
      return verdict === "unknown" && prongs.some(({ items }) => items.some(isForeign)) ? "no" : verdict;
    }
    if (node.form !== Form.Member) {
      const scope = (node.form === Form.Identifier ? lookUp(node) : node)?.parent;
      return this.ofNamesake(scope?.form === Form.Container ? [scope] : []);
    }
    const type = ownerIn(await types.values.of(node.operand));
    if (isCalled) return this.ofNamesake(nodesOf(type));
    const verdict = await this.ofOwner(type);
    return verdict === "unknown" &&
      type.kind !== "oneOf" &&
      type.kind !== "container" &&
      this.hasForeignMember(node.operand)
      ? "no"
      : verdict;
  }

  private async isOwner(container: Syntax): Promise<boolean> {
    if (container.form !== Form.Container) return false;
    return (await this.ownership.of(await this.types.values.named(container))) === "yes";
  }

  private isOwnName(name: string): boolean {
    return this.ownership.target.names.has(name) || this.declaredNames.has(name);
  }

  /** Whether the code takes a member from the same variable that the target's type lacks. Comptime code may skip that. */
  private hasForeignMember(operand: Syntax): boolean {
    const scope = enclosing(operand, Form.Function) ?? enclosing(operand, Form.Test);
    const rootOf = (node: Syntax): Syntax | undefined =>
      node.form === Form.Identifier ? lookUp(node) : node.form === Form.Member ? rootOf(node.operand) : undefined;
    const [variable, source] = [rootOf(operand), sourceOf(operand)];
    if (!scope || !variable || /\b(?:anytype|inline|comptime)\b/.test(sourceOf(scope))) return false;
    return findAll(scope, Form.Member).some(
      (other) =>
        !this.isOwnName(other.name) && sourceOf(other.operand) === source && rootOf(other.operand) === variable,
    );
  }

  private async ofString(node: Syntax, kind: Occurrence["kind"]): Promise<Verdict> {
    const { types, ownership } = this;
    const { parent } = node;
    const doubt = (verdict: Verdict): Verdict => (verdict === "no" ? "no" : "unknown");
    // Data without a type is read by strings.
    if (ownership.target.isAt && kind === "string" && !NAMING_BUILTINS.includes(parent?.name ?? "")) return "unknown";
    if (kind === "placeholder") {
      const values = parent?.form === Form.Call ? parent.items[node.itemIndex + 1] : undefined;
      return values ? doubt(await ownership.of(await types.values.of(values))) : "unknown";
    }
    if (kind !== "string") return kind !== "json" || (await this.reflection()).isInJson ? "unknown" : "no";
    if (parent?.name === "@fieldParentPtr") return this.ofOwner(await types.expected(parent));
    if (parent?.form === Form.Builtin)
      return NAMING_BUILTINS.includes(parent.name)
        ? this.ofOwner(ownerIn(await types.values.of(parent.items[0])))
        : "no";
    // As in `stringToEnum(Mode, "fast")` and `eql(u8, field.name, "size")`.
    const verdicts: Verdict[] = [];
    for (const other of parent?.form === Form.Call ? parent.items : []) {
      const type = await types.values.of(other);
      if (type.kind === "type" || type.kind === "typeInfo") verdicts.push(await ownership.of(type.of));
    }
    if (verdicts.length > 0) return doubt(agreed(verdicts));
    if (await this.isPassedWithTarget(node)) return "unknown";
    // Foreign code that is not given the type cannot look a name up in it.
    const isForeign =
      parent?.form === Form.Call && (await types.values.targetOf(parent)).every((target) => !("kind" in target));
    return !isForeign && (await this.reflection()).isByString ? "unknown" : "no";
  }

  /** As in `find(config, &.{ "window", "size" })`: generic code can look a string up in the value beside it. */
  private async isPassedWithTarget(string: Syntax): Promise<boolean> {
    const { values } = this.types;
    let argument = string;
    while (argument.parent && LITERAL_PARTS.includes(argument.parent.form)) argument = argument.parent;
    const call = argument.parent;
    if (call?.form !== Form.Call) return false;
    for (const target of await values.targetOf(call)) {
      // The functions of `std` that look a name up are given the type.
      const isGeneric = !("kind" in target)
        ? target.receiver.kind === "foreign" && !target.receiver.inStd && !target.receiver.container
        : target.kind !== "function" || target.at.node.items.some(({ type }) => !type || type.name === "type");
      for (const other of isGeneric ? call.items : [])
        if (other !== argument && (await this.ownership.mayHold(await values.of(other), true))) return true;
    }
    return false;
  }
}
