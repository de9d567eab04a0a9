import { listOf, membersByName, UNKNOWN, UNRELATED, type ZigType } from "../../types/model";
import { withSameBindings } from "./definitions";
import type { TypeReader } from "./type-reader";

// What the most used generic code of the standard library takes and gives. Its source is not read.

const LIST = /^(?:(?:ArrayList|BoundedArray)(?:Aligned)?(?:Unmanaged)?|Managed)$/;
const MAP = /^(?:(?:Auto|String)?(?:Array)?HashMap(?:Unmanaged)?|EnumArray|EnumMap|StaticStringMap)$/;
const SET = /^EnumSet$/;
/** Their members are named as those of their argument. */
const SAME_NAMES = /^(?:Tag|FieldEnum|EnumFieldStruct)$/;

/** Functions whose first argument is a type, by what they return. `create` and `alloc` are an allocator's. */
const GIVES_ONE =
  /^(?:from(?:Slice|Zoir|ZoirNode)(?:Alloc)?|parseFromSliceLeaky|create|zeroes|zeroInit|stringToEnum|intToEnum|fromInt)$/;
const GIVES_LIST = /^(?:alloc|dupe|values)$/;

/** A container of `std`. Each member of `type` stands for a field, or for the result of a method. */
export interface StdContainer {
  type: ZigType;
  key?: ZigType;
  value?: ZigType;
}

function structOf(...groups: [names: string, type: ZigType][]): ZigType {
  const members = groups.flatMap(([names, type]) => names.split(" ").map((name) => ({ name, type, required: false })));
  return { kind: "struct", name: "", open: true, members: membersByName(members) };
}

function listContainer(value: ZigType): StdContainer {
  const type = structOf(
    ["items toOwnedSlice slice constSlice buffer", listOf(value)],
    ["get getLast getLastOrNull pop popOrNull addOne addOneAssumeCapacity orderedRemove swapRemove", value],
  );
  return { type, value };
}

function mapContainer(key: ZigType, value: ZigType): StdContainer {
  const entry = structOf(["key key_ptr", key], ["value value_ptr", value]);
  const type = structOf(
    ["get getPtr getPtrConst getAssertContains", value],
    ["values", listOf(value)],
    ["keys", listOf(key)],
    [
      "getEntry getOrPut getOrPutValue getOrPutAssumeCapacity fetchPut fetchRemove fetchSwapRemove fetchOrderedRemove",
      entry,
    ],
    ["iterator", structOf(["next", entry])],
    ["keyIterator", structOf(["next", key])],
    ["valueIterator", structOf(["next", value])],
  );
  return { type, key, value };
}

/** For a type that is a call such as `std.ArrayList(Item)`. */
export async function stdContainerOf(type: ZigType, reader: TypeReader): Promise<StdContainer | undefined> {
  const call = reader.originOf(type);
  const [name = "", last] = call?.inStd?.slice(-2) ?? [];
  if (!call || last !== "()") return undefined;
  const argument = async (index: number): Promise<ZigType> => {
    const node = call.node.items.at(index);
    return node ? reader.read(withSameBindings(call, node)) : UNKNOWN;
  };
  if (SAME_NAMES.test(name)) return { type: await argument(0) };
  if (LIST.test(name)) return listContainer(await argument(0));
  if (SET.test(name))
    return { type: structOf(["iterator", structOf(["next", await argument(0)])]), key: await argument(0) };
  if (!MAP.test(name)) return undefined;
  return name.includes("String")
    ? mapContainer(UNRELATED, await argument(0))
    : mapContainer(await argument(0), await argument(1));
}

/** What a method of a container asks for as an argument, counted from the end: an allocator may come first. */
export function containerArgument({ key, value = UNKNOWN }: StdContainer, method: string, fromEnd: number): ZigType {
  if (key) {
    const takesValue = /^(?:put|set$|fetchPut|getOrPutValue)/.test(method);
    if (takesValue && fromEnd === 0) return value;
    const takesKey = takesValue || /^(?:get|contains$|insert$|toggle$|initOne$)|[rR]emove$/.test(method);
    return takesKey && fromEnd === Number(takesValue) ? key : UNKNOWN;
  }
  if (fromEnd > 0) return UNKNOWN;
  if (/^(?:append|insert)Slice/.test(method)) return listOf(value);
  return /^(?:append|insert)(?:AssumeCapacity|Bounded)?$/.test(method) ? value : UNKNOWN;
}

/** What a generic function returns, given the type that is its first argument. */
export function genericResult(name: string, first: ZigType): ZigType {
  if (name === "fields" || name === "declarations") return UNRELATED;
  if (name === "parseFromSlice") return structOf(["value", first]);
  return GIVES_ONE.test(name) ? first : GIVES_LIST.test(name) ? listOf(first) : UNKNOWN;
}
