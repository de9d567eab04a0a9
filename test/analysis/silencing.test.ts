import { expect, test } from "vitest";
import { HASH, manifest } from "../support/manifests";
import { snippetIn } from "../support/snippet";

const TYPED = { "a.zig": 'const x: []const struct { a: u8, b: u8 = 0 } = @import("a.zon");' };
const codesOf = async (...args) =>
  (await snippetIn(...args))
    .problems()
    .map(({ code }) => code)
    .join(" ");

test.each([
  [".{\n// zon-ignore: out-of-range\n.{ .a = 300, .b = 300 },\n.{ .a = 300 } }", "out-of-range"],
  [".{ .{\n// zon-ignore: wrong-kind,out-of-range because it is old\n// More\n.a = 300, .b = true } }", "wrong-kind"],
  ["// zon-ignore: out-of-range\n.{ .{ .a = 300 }, .{ .a = 300 } }", ""],
  [".{ .{ .a = 1,\n// zon-ignore: out-of-range\n}, .{ .a = 300 } }", "out-of-range"],
  [".{\n// zon-ignore: surrogate-char, out-of-range\n.{ .a = '\\u{d800}' } }", ""],
  [".{\n// zon-ignore: invalid-number\n.{ .a = 0X1 } }", "unknown-code invalid-number"],
  [".{\n// zon-ignore: out-of-rang\n.{ .a = 300 } }", "unknown-code out-of-range"],
  [".{\n// zon-ignore:\n}", "unknown-code"],
])("%j gives %j", async (text, codes) => {
  expect(await codesOf(TYPED, "a.zon", text)).toBe(codes);
});

test.each([
  [".{\n    .{ .a = |300 },\n}", ".{\n    // zon-ignore: out-of-range\n    .{ .a = 300 },\n}"],
  [".{\r\n.{ .a = 1 }, .{ .a = |300 } }", "// zon-ignore: out-of-range\r\n.{\r\n.{ .a = 1 }, .{ .a = 300 } }"],
  [".{\n// zon-ignore: wrong-kind\n.{ .a = |300 } }", ".{\n// zon-ignore: out-of-range, wrong-kind\n.{ .a = 300 } }"],
])("the fix for %j writes the comment", async (marked, expected) => {
  expect(Object.values(await (await snippetIn(TYPED, "a.zon", marked)).actions("quickfix", true))).toEqual([expected]);
  expect(await codesOf(TYPED, "a.zon", expected)).not.toContain("out-of-range");
});

test("the config file turns warnings off, and no errors", async () => {
  const config = { ".zonfmt.zon": '.{ .diagnostics = .{ .@"moving-url" = .off, .@"out-of-range" = .off } }' };
  const moving = manifest({
    dependencies: `.{ .d = .{ .url = "git+https://example.com/a#main", .hash = "${HASH}" } }`,
  });
  expect([await codesOf({}, "build.zig.zon", moving), await codesOf(config, "p/build.zig.zon", moving)]).toEqual([
    "moving-url",
    "",
  ]);
  expect(await codesOf({ ...TYPED, ...config }, "a.zon", ".{ .{ .a = 300 } }")).toBe("out-of-range");
});

test.each([
  ['.wrap = .fit, .width = 80, .indent = .tab, .brace_padding = false, .exclude = .{"a/**"}, .types = .{}', ""],
  ['.diagnostics = .{ .@"moving-urls" = .off, .@"missing-comma" = .off }', "unknown-code unknown-code"],
  ['.diagnostics = .{ .@"moving-url" = false }', "invalid-style"],
  [
    '.width = 0, .brace_padding = "no", .exclude = "a", .types = .{ .a = 1 }',
    "invalid-style invalid-style invalid-style invalid-style",
  ],
])("a config file with %s gives %j", async (fields, codes) => {
  expect(await codesOf({}, ".zonfmt.zon", `.{ ${fields} }`)).toBe(codes);
});
