import { expect, test } from "vitest";
import { parse, stringify, ZonSyntaxError } from "../../server/src";
import { MAX_SIZE } from "../../server/src/zon/limits";

const codes = (source) => parse(source).problems.map(({ code }) => code);

test.each([
  ["340282366920938463463374607431768211456", { kind: "int", value: 2n ** 128n }],
  ["- 0x1_0", { kind: "int", value: -16n }],
  ["0x1.8p1", { kind: "float", literal: "0x1.8p1", value: 3 }],
  ["-inf", { kind: "inf", negative: true }],
  ["nan", { kind: "nan" }],
  ["'😀'", { kind: "char", codePoint: 0x1f600 }],
  ['.@"a\\x20b"', { kind: "enum", name: "a b" }],
  ['"\\xff\\u{e9}"', { kind: "string", bytes: Uint8Array.of(0xff, 0xc3, 0xa9) }],
  ["\\\\a\r\n// between\r\n\\\\b\r\n", { kind: "string", text: "a\nb" }],
  [".{}", { kind: "struct", fields: [] }],
  [" .{ true, null }", { kind: "tuple", span: { start: 1, end: 16 }, items: [{ value: true }, { kind: "null" }] }],
])("%s has its value", (text, value) => {
  expect(parse(text).value).toMatchObject(value);
});

test("comments come with their spans", () => {
  expect(parse("// a\n1 // b").comments).toEqual([
    { start: 0, end: 4, text: "// a" },
    { start: 7, end: 11, text: "// b" },
  ]);
});

test("a fault leaves a hole, and the rest can be read", () => {
  const result = parse(".{ .a = 0x, .b = 2 }");
  expect(result.value.get("a").kind).toBe("invalid");
  expect(result.value.get("b").value).toBe(2n);
  expect(() => result.valueOrThrow()).toThrow(/^line 1, column 9: Invalid number/);
  expect(() => stringify(result)).toThrow(ZonSyntaxError);
});

test.each(["-#\n1", "-/**/1"])("a foreign comment inside the number %j leaves a hole", (text) => {
  expect(parse(text).value.kind).toBe("invalid");
});

test("a duplicate is linked to the other field, in a struct of any size", () => {
  const fields = Array.from({ length: 5000 }, (_, index) => `.f${index} = 0`);
  const [found, ...others] = parse(`.{ ${fields}, .@"f\\x30" = 1 }`).problems;
  expect(found).toMatchObject({ code: "duplicate-field", related: { start: 3, end: 6 } });
  expect(others).toEqual([]);
});

test("1,000 levels are read and 1,001 refused", () => {
  const nested = (depth) => ".{".repeat(depth) + "}".repeat(depth);
  expect(codes(nested(1000))).toEqual([]);
  expect(codes(nested(1001))).toEqual(["too-deep"]);
  expect(codes(new Uint8Array(MAX_SIZE + 1))).toEqual(["too-large"]);
});

test.each([
  "-",
  "(",
  "[",
  "{",
  ".{",
  "&",
  "&.",
  ".",
  ",",
  '"',
  "'",
  "\\",
  "/*",
  "#\n",
  "A{",
  ".a=",
  "1_",
  "\r",
  "\udce9",
  "}",
  "@",
  ".a-",
])("a million %j get a short answer", (piece) => {
  for (const text of [piece.repeat(1e6), `.{${piece.repeat(1e6)}}`, `.{ .a = "${piece.repeat(1e6)}\\q`]) {
    const { problems } = parse(text);
    expect(problems.length).toBeLessThanOrEqual(202);
    expect(Math.max(0, ...problems.map(({ message }) => message.length))).toBeLessThan(400);
  }
});

test("warnings cannot crowd out an error", () => {
  const result = parse(`.{${"1,\r".repeat(500)} 0x }`);
  expect(result.ok).toBe(false);
  expect(result.problems.filter(({ code }) => code !== "stray-carriage-return").map(({ code }) => code)).toEqual([
    "too-many-problems",
    "invalid-number",
  ]);
  expect(parse(`${"\\\\\udce9\n".repeat(500)}\\\\\t`).ok).toBe(false);
});
