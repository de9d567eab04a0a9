import { Form } from "../syntax/forms";
import { enclosing, entryOf, findAll, literalText, looksLikeType, lookUp, type Syntax } from "../syntax/syntax";
import type { Bindings } from "../types/definitions";
import { foreign, type InferredType, PLAIN } from "./inferred-type";

/** The builtins that make a type. */
export const TYPE_BUILDER: RegExp = /^@(?:Type|Struct|Union|Enum|Tuple|Pointer)$/;

/**
 * A type that comptime code builds. Where each field is named as one of another type, as by `.name = field.name`, it
 * has that type's names. Otherwise it may be made of any type that the code around it names.
 */
export async function builtType(
  builtin: Syntax,
  bindings: Bindings | undefined,
  values: Record<"of" | "named", (node: Syntax, bindings?: Bindings) => Promise<InferredType>>,
): Promise<InferredType> {
  const scope = enclosing(builtin, Form.Function) ?? enclosing(builtin, Form.Block) ?? builtin;
  const given: InferredType[] = [];
  for (const part of [...findAll(scope, Form.Identifier), ...findAll(scope, Form.Member)].filter(looksLikeType))
    if (lookUp(part) !== scope && (lookUp(part)?.parent === scope || !enclosing(lookUp(part) ?? scope, Form.Function)))
      given.push(await values.of(part, bindings));
  const others = new Map<string, InferredType>();
  const copied: InferredType[] = [];
  for (const init of findAll(scope, Form.StructInit, Form.Container)) {
    const [name, type] = [entryOf(init, "name"), entryOf(init, "type")];
    if (!name || !type) continue;
    const [source, item, text] = [
      await values.of(name, bindings),
      await values.named(type, bindings),
      literalText(name),
    ];
    if (text !== undefined) others.set(text, item);
    else copied.push(source.kind === "typeInfo" ? { kind: "names", of: source.of, item, others } : PLAIN);
  }
  const isStruct = builtin.items[0]?.items[0]?.name === "struct";
  return {
    kind: "type",
    of: isStruct && copied.length === 1 && copied[0].kind === "names" ? copied[0] : foreign(given),
  };
}
