// What the most used generic code of the standard library takes and gives. Its source is not read, and whatever is not
// listed here may take or give any part of its arguments.
import {
  C_CODE,
  type Foreign,
  foreign,
  type InferredType,
  instanceOf,
  listWith,
  NOT_KNOWN,
  PLAIN,
  recordOf,
} from "./inferred-type";

const LIST =
  /^(?:(?:ArrayList|BoundedArray)(?:Aligned)?(?:Unmanaged)?|Managed|Aligned|MultiArrayList|Deque|SegmentedList)$/;
const MAP =
  /^(?:(?:Auto|String)?(?:Array)?HashMap(?:Unmanaged)?|Auto|String|EnumArray|EnumMap|EnumSet|StaticStringMap)$/;

/** A call of foreign code. `args` are the types of its arguments. */
export interface ForeignCall {
  name: string;
  /** The namespace or value whose member is called. */
  receiver: InferredType;
  args: readonly InferredType[];
}

/** A table from a list of names to a value. */
function byName<Value>(name: string, table: Record<string, Value>): Value | undefined {
  return Object.entries(table).find(([names]) => names.split(" ").includes(name))?.[1];
}

function argumentsOfType({ container = "", given }: Foreign): {
  key: InferredType;
  value: InferredType;
  isMap: boolean;
} {
  const [first = NOT_KNOWN, second = PLAIN] = given;
  const isMap = MAP.test(container);
  return isMap && !container.includes("String")
    ? { key: first, value: second, isMap }
    : { key: PLAIN, value: first, isMap };
}

/** A field of a container of `std`, or the result of its method. */
export function containerMember(container: Foreign, name: string): InferredType {
  const { key, value, isMap } = argumentsOfType(container);
  const entry = recordOf({ key, key_ptr: key, value, value_ptr: value, found_existing: PLAIN });
  const iterator = (item: InferredType): InferredType => recordOf({ next: item });
  const isColumns = container.container === "MultiArrayList";
  if (/^(?:init|clone|empty|full)/.test(name) || (isColumns && name === "slice")) return container;
  const known = isMap
    ? byName(name, {
        "get getPtr getPtrConst getAssertContains putUninitialized": value,
        values: listWith(value),
        keys: listWith(key),
        "getEntry getOrPut getOrPutValue getOrPutAssumeCapacity fetchRemove fetchSwapRemove fetchOrderedRemove": entry,
        iterator: iterator(container.container === "EnumSet" ? key : entry),
        keyIterator: iterator(key),
        valueIterator: iterator(value),
      })
    : byName(name, {
        [isColumns ? "" : "items toOwnedSlice slice constSlice buffer addManyAsSlice"]: listWith(value),
        "get at getLast getLastOrNull pop popOrNull popFront popBack front back orderedRemove swapRemove": value,
        [isColumns ? "" : "addOne addOneAssumeCapacity"]: value,
      });
  return known ?? (/^(?:len|count|capacity|contains)$/.test(name) ? PLAIN : foreign(container.given));
}

export function foreignResult({ name, receiver, args }: ForeignCall): InferredType {
  if (receiver === C_CODE) return PLAIN;
  if (receiver.kind === "foreign" && receiver.container) return containerMember(receiver, name);
  const [first = PLAIN, second = PLAIN] = args;
  const isStd = receiver.kind === "foreign" && receiver.inStd !== undefined;
  const type = instanceOf(first);
  if (isStd && (LIST.test(name) || MAP.test(name)))
    return { kind: "type", of: { kind: "foreign", container: name, given: args.slice(0, 2).map(instanceOf) } };
  const known =
    isStd &&
    byName<InferredType>(name, {
      "Tag FieldEnum EnumFieldStruct": { kind: "type", of: { kind: "names", of: type, item: instanceOf(second) } },
      "fromSlice fromSliceAlloc fromSliceNoAlloc fromZoir fromZoirAlloc fromZoirNode fromZoirNodeAlloc": type,
      "parseFromSliceLeaky zeroes zeroInit stringToEnum intToEnum fromInt bytesToValue bytesAsValue": type,
      "values tags bytesAsSlice": listWith(type),
      "fields fieldNames fieldInfo declarations tagName": { kind: "typeInfo", of: type },
      parseFromSlice: recordOf({ value: type }),
      Elem: { kind: "type", of: type.kind === "list" ? type.item : foreign([type]) },
      Child: { kind: "type", of: type.kind === "list" ? type.item : { ...type, spelled: undefined } },
      activeTag: first,
      reverseIterator: recordOf({ next: first.kind === "list" ? first.item : foreign([first]) }),
    });
  if (known) return known;
  // The methods of an allocator.
  const isAllocator = receiver.kind === "foreign" && receiver.given.length === 0;
  if (isAllocator && first.kind === "type" && /^(?:create|alloc|dupe)$/.test(name))
    return name === "create" ? type : listWith(type);
  if (isAllocator && first.kind === "list" && name === "realloc") return first;
  return foreign([receiver, ...args]);
}

/** The type that a call asks for as an argument. `isList` says that the argument is a list literal. */
export function foreignParameter({ name, receiver, args }: ForeignCall, index: number, isList: boolean): InferredType {
  const others = args.filter((_, other) => other !== index);
  if (receiver.kind === "foreign" && receiver.container) {
    // Counted from the end, since an allocator may come first.
    return containerParameters(receiver, name)?.at(index - args.length) ?? foreign([receiver, ...others]);
  }
  const namespace = receiver.kind === "foreign" ? receiver.inStd?.[0] : undefined;
  const [first] = args;
  if (namespace && args.length === 2 && /^(?:expectEqual|expectEqualDeep|eql)$/.test(name)) return others[0];
  if (name === "dupe" && first.kind === "type") return listWith(first.of);
  if (namespace && first.kind === "type" && index > 0) {
    if (name === "zeroInit") return first.of;
    if (/^(?:fieldInfo|fieldIndex|FieldType|TagPayload)$/.test(name))
      return { kind: "names", of: first.of, item: PLAIN };
    if (/^(?:expectEqualSlices|eql|(?:indexOf|lastIndexOf|find|containsAtLeast)Scalar)$/.test(name))
      return isList ? listWith(first.of) : first.of;
  }
  // What is printed or logged gets no type from that, and neither do the options of a parser.
  const isPrinted = /^(?:print|format|fmt|(?:alloc|buf|comptime)Print\w*|debug|info|warn|err|panic)$/.test(name);
  return isPrinted || receiver === C_CODE || namespace === "zon" || namespace === "json"
    ? PLAIN
    : foreign([receiver, ...others]);
}

function containerParameters(container: Foreign, method: string): readonly InferredType[] | undefined {
  const { key, value, isMap } = argumentsOfType(container);
  const fields: InferredType = { kind: "names", of: key, item: value };
  if (!isMap)
    return byName(method, {
      "append appendAssumeCapacity appendBounded insert insertAssumeCapacity set pushBack pushFront": [value],
      "appendSlice appendSliceAssumeCapacity appendSliceBounded insertSlice": [listWith(value)],
      "appendNTimes appendNTimesAssumeCapacity": [value, PLAIN],
      items: [{ kind: "names", of: value, item: PLAIN }],
    });
  return byName(method, {
    "put putNoClobber putAssumeCapacity putAssumeCapacityNoClobber set fetchPut getOrPutValue": [key, value],
    "get getPtr getPtrConst getAssertContains getEntry getOrPut getOrPutAssumeCapacity putUninitialized": [key],
    "contains insert toggle initOne remove swapRemove orderedRemove fetchRemove fetchSwapRemove": [key],
    setPresent: [key, PLAIN],
    initMany: [listWith(key)],
    "initFill initFull": [value],
    "initDefault initFullWithDefault": [value, fields],
    [container.container?.startsWith("Enum") ? "init initFullWith" : ""]: [fields],
    initComptime: [listWith(recordOf({ 0: key, 1: value }))],
  });
}
