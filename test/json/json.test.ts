import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, fromJson, toJson } from "../../server/src";
import { randomDocument } from "../support/documents";
import { batches } from "../support/random";
import { zigFormat } from "../support/zig";

const CONVERSIONS = [
  ['{"b":1,"a":[1,2,3]}', ".{ .b = 1, .a = .{\n    1,\n    2,\n    3,\n} }\n"],
  ["[-0,1.10E+400]", ".{ -0.0, 1.10E+400 }\n"],
  ["123456789012345678901234567890", "123456789012345678901234567890\n"],
  ['{"2":{},"1":[],}', '.{ .@"2" = .{}, .@"1" = .{} }\n'],
  ['{"error":"\\u00e9\\ud83d\\ude00","__proto__":null}', '.{ .@"error" = "é😀", .__proto__ = null }\n'],
  ['{"a":"x\\ny"}', ".{\n    .a =\n    \\\\x\n    \\\\y\n    ,\n}\n"],
  ['["x\\r\\ny","x\\n\\ty"]', '.{ "x\\r\\ny", "x\\n\\ty" }\n'],
  ['"x \\ny"', '"x \\ny"\n'],
  [
    '// top\n{"a":1, // one\n/**\n * two\n */\n"b": /* 2 */ 2} // end',
    "// top\n.{\n    .a = 1, // one\n    // two\n    // 2\n    .b = 2,\n} // end\n",
  ],
  ["[1 /* a */, /* b */ 2]", ".{\n    1, // a\n    // b\n    2,\n}\n"],
  ["/// doc\tx\n// zig fmt: off\n[ 1 ]", "// / doc    x\n// (zig fmt: off)\n.{1}\n"],
  [
    '{"a":1,"b":2,"a":[/* x */3],"a":[/* y */4]}',
    ".{\n    .a = .{\n        // y\n        4,\n    },\n    .b = 2,\n    // x\n}\n",
  ],
  ["\ufeff[\r\n1 // c\r\n]", ".{\n    1, // c\n}\n"],
  ["[NaN, -Infinity]", ".{ nan, -inf }\n"],
  ['{"a":1}\r\n\n{"a":2}\n', ".{ .{ .a = 1 }, .{ .a = 2 } }\n"],
  ['"a": 1, "b": 2,', ".{ .a = 1, .b = 2 }\n"],
  ["```json\n[1]\n```", ".{1}\n"],
  ["Here it is:\n\n```\n[1]\n```\nEnjoy.", "// Here it is:\n.{1}\n// Enjoy.\n"],
];

test.each(CONVERSIONS)("%j becomes ZON", (json, zon) => {
  expect(fromJson(json).text).toBe(zon);
});

test("a repeated key gets a warning", () => {
  expect(fromJson('{"x":{"a":1,"a":2}}').warnings).toMatchObject([
    { code: "duplicate-key", start: 12, message: expect.stringContaining(".x.a") },
  ]);
});

test.each([
  ['{"a":[1,\n  nope]}', /^line 2, column 3: Invalid JSON at \.a\[1\]/],
  ['{"a":1 "b":2}', /^line 1, column 8: .*comma/],
  ["", /^line 1, column 1: .*a value is expected/],
  ["{a: 1}", /^line 1, column 2: .*double quotes/],
  ["{'a': None}", /^line 1, column 2: .*double quotes/],
  ["1\n2 3", /^line 2, column 3: /],
  ["```json\n[1,\n True]\n```", /^line 3, column 2: Invalid JSON at \[1\]/],
  ["[01]", /^line 1, column 3/],
  ['{"a":{"":1}}', /^line 1, column 7: At \.a: .*empty/],
  ['{"\\u0000":1}', /^line 1, column 2: .*NUL/],
  ['["ok","\\ud800"]', /^line 1, column 7: At \[1\]: .*U\+D800/],
  [Buffer.from('"caf\xe9"', "latin1"), /^line 1, column 5: .*Latin-1/],
  ["[".repeat(1e6), /^line 1, column 1001: .*1,000 levels/],
])("JSON case %# is refused with its place", (json, message) => {
  expect(() => fromJson(json)).toThrow(message);
});

test.each([
  [".{ 0xFFFF_FFFF_FFFF_FFFF_F, -0o17, 1_000, 'a' }", "[295147905179352825855,-15,1000,97]"],
  [".{ 0x1.8p1, 0x1p-3, 1.e2, 1_0.0_1, -0.0 }", "[3.0,0.125,1.0e2,10.01,-0.0]"],
  ['.{ .@"a-b" = .tag, .c = .{}, .d = "\\xc3\\xa9" } // c', '{"a-b":"tag","c":{},"d":"é"}'],
])("%s becomes JSON", (zon, json) => {
  expect(toJson(zon).replace(/\s/g, "")).toBe(json);
});

test.each([
  [".{ .a = .{ 1,\n -inf } }", /^line 2, column 2: At \.a\[1\]: JSON has no `-inf`/],
  ["nan", /top level: JSON has no `nan`/],
  ['.{ .a = "\\xff" }', /At \.a: .*\\xff/],
  [".{ 1 2 }", /comma/],
])("%j is refused with its place", (zon, message) => {
  expect(() => toJson(zon)).toThrow(message);
});

test("any JSON comes back the same, and its ZON passes zig fmt --check", async () => {
  const text = fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: fc.constantFrom(..."a\n\t \\é") }));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.constantFrom(null, true),
      fc.array(tie("value"), { minLength: 1, maxLength: 4 }),
      fc.dictionary(
        text.filter((key) => key !== "" && !key.includes("\0")),
        tie("value"),
        { maxKeys: 4 },
      ),
    ),
  }));
  const documents = fc.sample(value, { numRuns: 500, seed: 1 }).map((one) => JSON.stringify(one, undefined, 2));
  const converted = documents.map((json) => fromJson(json).text);
  expect(converted.map((zon) => toJson(zon).trimEnd())).toEqual(documents);
  const all = [...converted, ...CONVERSIONS.map(([, zon]) => zon)];
  expect(await zigFormat(all)).toEqual(all);
});

test("JSON takes a wrap mode", () => {
  expect(fromJson('{"tiles": [[0,1,1,0],[1,0,0,1]], "at": {"x":1,"y":2,"z":3}}', { wrap: "fit" }).text).toBe(
    ".{\n    .tiles = .{\n        .{ 0, 1, 1, 0 },\n        .{ 1, 0, 0, 1 },\n    },\n    .at = .{ .x = 1, .y = 2, .z = 3 },\n}\n",
  );
});

test("decode gives plain values, with bigints, infinities and a field named __proto__", () => {
  const value = decode(
    ".{ .__proto__ = .{ .x = 1 }, .n = .{ 9007199254740991, 9007199254740993, -inf, nan, -0.0, 'a', .tag, .{} } }",
  );
  expect([Object.keys(value), Object.getPrototypeOf(value)]).toEqual([["__proto__", "n"], Object.prototype]);
  expect(value.n).toEqual([
    9007199254740991,
    9007199254740993n,
    Number.NEGATIVE_INFINITY,
    Number.NaN,
    -0,
    97,
    "tag",
    {},
  ]);
  expect(() => decode('.{ .a = "\\xff" }')).toThrow(/At \.a: .*\\xff/);
  expect(() => decode(".{ 1 2 }")).toThrow("comma");
});

test("decode maps generated documents as toJson does", () => {
  const narrowed = (_, value) => (typeof value === "bigint" ? Number(value) : value);
  for (const text of [...batches(randomDocument)].flat()) {
    const finite = text.replace(/inf|nan/g, "1").replaceAll("\\xff", "x");
    expect(JSON.stringify(decode(finite), narrowed), text).toBe(JSON.stringify(JSON.parse(toJson(finite))));
  }
});
