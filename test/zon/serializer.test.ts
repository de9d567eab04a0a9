import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import {
  CountingWriter,
  char,
  enumLiteral,
  FixedBufferWriter,
  NoSpaceLeftError,
  parse,
  Serializer,
  StringWriter,
  stringify,
  taggedUnion,
} from "../../server/src";

function written(write, options) {
  const writer = new StringWriter();
  write(new Serializer(writer, options));
  return writer.toString();
}

function thrown(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return undefined;
}

test.each([
  [2n ** 70n, "1180591620717411303424"],
  [[1e21, 1e-7], ".{ 1000000000000000000000, 0.0000001 }"],
  [[-0, Number.NaN], ".{ -0.0, nan }"],
  [Uint8Array.of(0xff, 65), '"\\xffA"'],
  ["é\n", '"\\xc3\\xa9\\n"'],
  [[[1]], ".{.{1}}"],
  [new Map([["a b", null]]), '.{ .@"a b" = null }'],
  [{ kind: "int", value: 1 }, '.{ .kind = "int", .value = 1 }'],
  [[enumLiteral("error"), char("é")], `.{ .@"error", '\\xe9' }`],
  [[taggedUnion("a"), taggedUnion("b", 1)], ".{ .a, .{ .b = 1 } }"],
  [parse("0.1234567890123456789012345").value, "0.1234567890123456789012345"],
  [parse(".{ 1e999999, 1e-999999 }").value, ".{ inf, 0 }"],
])("%o is written as %s", (value, text) => {
  expect(stringify(value)).toBe(text);
});

test("keepUnicode escapes only what cannot be read", () => {
  const value = { é: ["é😀\u2028\ufeff\x85\x1b", Uint8Array.of(0xff), char("é")] };
  expect(stringify(value, { keepUnicode: true, whitespace: false })).toBe(
    String.raw`.{.@"é"=.{"é😀\u{2028}\u{feff}\u{85}\x1b","\xff",'é'}}`,
  );
});

test("each notation has its method", () => {
  const text = written((serializer) => {
    const root = serializer.beginStruct();
    const tuple = root.beginTupleField("all", { wrap: false });
    for (const write of [
      () => serializer.int(1e21),
      () => serializer.float(2),
      () => serializer.codePoint(0x1f600),
      () => serializer.ident("a-b"),
      () => serializer.string("s"),
      () => serializer.tuple("ab", { emitCodepointLiterals: "printable_ascii" }),
      () => serializer.tupleMaxDepth([1], {}, 2),
      () => serializer.tupleArbitraryDepth([]),
    ]) {
      tuple.fieldPrefix();
      write();
    }
    tuple.field(1);
    tuple.fieldMaxDepth(2, {}, 1);
    tuple.fieldArbitraryDepth(3);
    tuple.beginStructField().end();
    tuple.beginTupleField().end();
    tuple.end();
    root.field("a", 1);
    root.fieldMaxDepth("b", 2, {}, 1);
    root.fieldArbitraryDepth("c", 3);
    root.beginStructField("d").end();
    root.end();
  });
  expect(text).toBe(String.raw`.{
    .all = .{ 1000000000000000000000, 2, '\u{1f600}', .@"a-b", "s", .{ 'a', 'b' }, .{1}, .{}, 1, 2, 3, .{}, .{} },
    .a = 1,
    .b = 2,
    .c = 3,
    .d = .{},
}`);
});

const cyclic = { next: [] };
cyclic.next.push(cyclic);

test.each([
  [{ servers: [0, 0, { port() {} }] }, "Unserializable", ".servers[2].port: a function cannot be written as ZON"],
  [{ a: undefined }, "Unserializable", ".a: undefined cannot be written as ZON"],
  [[new Date(0)], "Unserializable", "[0]: a Date cannot be written as ZON"],
  [{ a: new Set() }, "Unserializable", ".a: a Set cannot be written as ZON"],
  [{ a: new Map([[1, 1]]) }, "Unserializable", ".a: 1 cannot be written as a field name"],
  [{ "": 1 }, "Unserializable", '.@"": a name cannot be empty in ZON'],
  [cyclic, "Cycle", ".next[0]: a value that contains itself cannot be written as ZON"],
  [{ a: "x\ud800" }, "InvalidCodepoint", ".a: the lone surrogate U+D800 at index 1 has no UTF-8 form"],
  [[char(0x110000)], "InvalidCodepoint", "[0]: U+110000 is not a Unicode scalar value"],
  [[char("ab")], "InvalidCodepoint", "[0]: a char must be exactly one code point"],
])("error %#: %2$s points at the data, and nothing is written", (value, code, message) => {
  const writer = new CountingWriter();
  expect(thrown(() => new Serializer(writer).value(value))).toMatchObject({ code, message });
  expect(writer.count).toBe(0);
  expect(thrown(() => stringify(value))).toMatchObject({ code, message });
  expect(thrown(() => stringify(value, { defaults: value }))).toMatchObject({ code, message });
});

test("errors inside containers written by hand have their path too", () => {
  const serializer = new Serializer(new StringWriter());
  const root = serializer.beginStruct();
  const list = root.beginTupleField("list");
  list.fieldPrefix();
  expect(thrown(() => serializer.multilineString("a\rb"))).toMatchObject({
    code: "InnerCarriageReturn",
    path: ["list", 0],
  });
  expect(thrown(() => serializer.codePoint(0xd800))).toMatchObject({ code: "InvalidCodepoint" });
  expect(thrown(() => list.fieldMaxDepth([[1]], {}, 2))).toMatchObject({
    code: "ExceededMaxDepth",
    path: ["list", 1, 0, 0],
  });
  expect(() => root.end()).toThrow("inner container");
});

test("a value used twice is no cycle, and any depth is possible on request", () => {
  const shared = [1];
  expect(stringify([shared, shared])).toBe(".{ .{1}, .{1} }");
  let deep = [];
  for (let level = 1; level < 100_000; level++) deep = [deep];
  expect(thrown(() => stringify(deep))).toMatchObject({ code: "ExceededMaxDepth" });
  expect(written((serializer) => serializer.valueArbitraryDepth(deep))).toHaveLength(300_000);
});

test("counting first gives the exact size of a buffer, through any number of writers", () => {
  const write = (writer) => new Serializer(writer, { keepUnicode: true }).value({ name: "é😀" });
  const counter = new CountingWriter();
  write(counter);
  const exact = new FixedBufferWriter(new Uint8Array(counter.count));
  write(new CountingWriter(new CountingWriter(exact)));
  expect(Buffer.from(exact.written).toString()).toBe('.{ .name = "é😀" }');
  expect(() => write(new FixedBufferWriter(new Uint8Array(counter.count - 1)))).toThrow(NoSpaceLeftError);
});

test("a writer's own error reaches the caller unchanged", () => {
  const failure = new Error("disk full");
  const failing = {
    write() {
      throw failure;
    },
  };
  expect(thrown(() => new Serializer(new CountingWriter(failing)).value([1]))).toBe(failure);
});

test("the type checker refuses what it can", () => {
  const args = [
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "--types",
    "node",
    "test/zon/refusals.mts",
  ];
  expect(execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...args], { encoding: "utf8" })).toBe("");
});
