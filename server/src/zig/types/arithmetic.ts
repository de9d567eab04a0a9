import { numberKind } from "../../zon/syntax/check-numbers";
import { Kind } from "../../zon/syntax/tree";
import { Form } from "../syntax/forms";
import { type Definitions, type Expression, MAX_CHAIN, withSameBindings } from "./definitions";

/** No array is longer, and it keeps a chain of products small. */
const LIMIT = 1n << 64n;

type Operation = (left: bigint, right: bigint) => bigint | undefined;

const divide: Operation = (left, right) => (left >= 0n && right > 0n ? left / right : undefined);

const OPERATIONS: ReadonlyMap<string, Operation> = new Map<string, Operation>([
  ["+", (left, right) => left + right],
  ["-", (left, right) => left - right],
  ["*", (left, right) => left * right],
  ["/", divide],
  ["%", (left, right) => (left >= 0n && right > 0n ? left % right : undefined)],
  ["<<", (left, right) => (right >= 0n && right < 64n ? left << right : undefined)],
  [">>", (left, right) => (right >= 0n ? left >> right : undefined)],
  ["&", (left, right) => left & right],
  ["|", (left, right) => left | right],
  ["^", (left, right) => left ^ right],
  ["@divExact", divide],
  ["@divFloor", divide],
  ["@divTrunc", divide],
  ["@min", (left, right) => (left - right < 0n ? left : right)],
  ["@max", (left, right) => (left - right > 0n ? left : right)],
]);

/** The value of an expression made of integers, constants and plain arithmetic. */
export async function evaluate(
  definitions: Definitions,
  expression: Expression,
  depth = 0,
): Promise<bigint | undefined> {
  const target = depth < MAX_CHAIN ? await definitions.follow(expression) : undefined;
  if (!target) return undefined;
  const { form, name, children: operands } = target.node;
  if (form === Form.Number)
    return name.length < 80 && numberKind(name) === Kind.Int ? BigInt(name.replaceAll("_", "")) : undefined;
  const operand = (index: number): Promise<bigint | undefined> =>
    evaluate(definitions, withSameBindings(target, operands[index]), depth + 1);
  if (form === Form.Prefix && name === "-") return operand(0).then((value) => value && -value);
  if (form !== Form.Binary && form !== Form.Builtin) return undefined;
  if (operands.length !== 2) return undefined;
  if (name === "@as") return operand(1);
  const operation = OPERATIONS.get(name);
  const left = operation && (await operand(0));
  const right = left === undefined ? undefined : await operand(1);
  const result = left === undefined || right === undefined ? undefined : operation?.(left, right);
  return result !== undefined && result < LIMIT && result > -LIMIT ? result : undefined;
}
