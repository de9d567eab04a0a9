import { VOID, type ZigType } from "../../types/model";

/** Where a width depends on the target, the widest is taken, so that no target sees a false error. */
const SIZED_BY_TARGET: Readonly<Record<string, string>> = {
  usize: "u64",
  isize: "i64",
  c_short: "i16",
  c_ushort: "u16",
  c_int: "i32",
  c_uint: "u32",
  c_long: "i64",
  c_ulong: "u64",
  c_longlong: "i64",
  c_ulonglong: "u64",
};

const MAY_BE_PRIMITIVE = /^(?:[iuf]\d|[iu]size$|c_|comptime_|void$|bool$)/;

export function primitiveType(name: string): ZigType | undefined {
  if (!MAY_BE_PRIMITIVE.test(name)) return undefined;
  if (name === "void") return VOID;
  if (name === "bool") return { kind: "bool", name };
  if (name === "comptime_int") return { kind: "int", name };
  if (name === "c_char") return { kind: "int", name, range: { min: -128n, max: 255n } };
  if (/^(?:f(?:16|32|64|80|128)|c_longdouble|comptime_float)$/.test(name)) {
    return { kind: "float", name, finiteOnly: name === "comptime_float" };
  }
  const sized = /^([iu])(0|[1-9]\d{0,4})$/.exec(Object.hasOwn(SIZED_BY_TARGET, name) ? SIZED_BY_TARGET[name] : name);
  if (!sized) return undefined;
  const count = 1n << BigInt(sized[2]);
  const min = sized[1] === "i" ? -(count / 2n) : 0n;
  return { kind: "int", name, range: { min, max: min + count - 1n } };
}

/** Whether the language itself gives this name a meaning. */
export function isPrimitiveName(name: string): boolean {
  return (
    /^(?:[iu]\d+|type|anyerror|anyopaque|noreturn|true|false|null|undefined)$/.test(name) ||
    primitiveType(name) !== undefined
  );
}
