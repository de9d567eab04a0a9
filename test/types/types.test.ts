import { expect, test } from "vitest";
import { definition } from "../../server/src/features/definition";
import { hover } from "../../server/src/features/hover";
import { snippetIn } from "../support/snippet";

const FILES = {
  "src/main.zig":
    'const cfg = @import("config.zig");\npub fn main() void {\n    const c: cfg.Config = @import("../config.zon");\n}',
  "src/config.zig": `const std = @import("std");
const net = @import("net/net.zig");
pub const Config = struct {
    /// The [port](command:x) to listen on.
    port: u16 = 8080,
    name: []const u8,
    mode: ?Mode = null,
    peers: []const net.Peer = &.{},
    size: [net.dimensions]f32 = .{ 0, 0 },
    action: union(enum) { stop, wait: u8 } = .stop,
    any: std.ArrayList(u8) = .empty,
    next: ?*const @This() = null,
    const Mode = enum {
        /// No checks.
        fast,
        safe,
    };
};`,
  "src/net/net.zig": 'pub const dimensions = 2;\npub const Peer = @import("Peer.zig");',
  "src/net/Peer.zig": 'id: u8,\nowner: ?*const @import("../config.zig").Config = null,',
};
const config = (marked) => snippetIn(FILES, "config.zon", marked);
const codesOf = (site) => site.problems().map(({ code }) => code);

test.each([
  ['.{ .name = "a", .any = .{ 1, "x" }, .mode = .fast, .next = .{ .name = "b" } }', undefined],
  ['.{ .name = "a", .prot = 1 }', "unknown-field: `.prot` is not a field of `Config`. Did you mean `.port`?"],
  ['.{ .nmae = "a" }', "unknown-field: `.nmae` is not a field of `Config`. Did you mean `.name`?"],
  [".{}", "missing-field: The top-level value is missing the field `.name`."],
  [".{ .name = 1 }", "wrong-kind: `.name` must be a string (`[]const u8`), not `1`."],
  [
    '.{ .name = "", .peers = .{ .{ .id = 256 } } }',
    "out-of-range: `.peers[0].id` is `256`, but `u8` holds only 0 to 255.",
  ],
  [
    '.{ .name = "", .mode = .slow_motion }',
    "unknown-tag: `.slow_motion` is not a tag of `Mode`. It has `.fast`, `.safe`.",
  ],
  ['.{ .name = "", .size = .{1} }', "wrong-length: `.size` has 1 item, but must have exactly 2."],
  [
    '.{ .name = "", .action = .wait }',
    "wrong-kind: The case `.wait` carries an integer (`u8`). Write `.{ .wait = 0 }`.",
  ],
])("%s gives %s", async (text, expected) => {
  const problems = (await config(text)).problems();
  expect(problems.map(({ code, message }) => `${code}: ${message}`)).toEqual(expected ? [expected] : []);
  for (const { related } of problems) expect(related.file.uri).toMatch(/\.zig$/);
});

test("a half-typed file gets type errors only for what is there", async () => {
  expect(codesOf(await config(".{ .port = -1, .mode = . "))).toEqual([
    "unclosed-brace",
    "out-of-range",
    "unexpected-token",
  ]);
});

test.each([
  ['.{ .name = "", .pr|ot = 1 }', '.{ .name = "", .port = 1 }'],
  ["|.{}", '.{\n    .name = "",\n}'],
  ["|.{ .port = 1 }", '.{ .port = 1, .name = "" }'],
  ["|.{\n  .port = 1 // c\n}", '.{\n  .port = 1, // c\n  .name = "",\n}'],
  ["|.{\n    // c\n}", '.{\n    // c\n    .name = "",\n}'],
  ['.{ .name = "", .port = "8|0" }', '.{ .name = "", .port = 80 }'],
])("the fix for %j", async (marked, expected) => {
  expect(Object.values(await (await config(marked)).actions("quickfix"))).toEqual([expected]);
});

test.each([
  [".{ .peers = .{ .{ .| } } }", ".id .owner"],
  [".{ .port = 1, .mode = null, .any = 1, .next = null, .| }", ".name .peers .size .action"],
  [".{ .mode = | }", ".fast .safe null"],
  [".{ .action = .| }", ".stop .wait"],
  [".{ .action = .{ .| } }", ".wait"],
])("%j offers %s", async (marked, labels) => {
  expect((await (await config(marked)).complete()).map(({ label }) => label).join(" ")).toBe(labels);
});

test("completion and hover show type, default and docs, as plain text", async () => {
  const site = await config(".{ .po|rt = 1 }");
  const port = (await site.complete()).find(({ label }) => label === ".port");
  expect(port).toMatchObject({ detail: "u16 = 8080", documentation: "The [port](command:x) to listen on." });
  expect(hover(site.document, site.position, site.context).contents.value).toContain(
    "```zig\nport: u16 = 8080\n```\n\n---\n\nDoc:\n\n```text\nThe [port](command:x) to listen on.\n```",
  );
});

test.each([
  [".{ .po|rt = 1 }", "config.zig", 4, 4],
  [".{ .mode = .fa|st }", "config.zig", 14, 8],
  [".{ .peers = .{ .{ .i|d = 1 } } }", "Peer.zig", 0, 0],
])("%j is defined in %s", async (marked, file, line, character) => {
  const { analysis, document, position, context } = await config(marked);
  expect(await definition(analysis, { document, context }, position)).toMatchObject({
    uri: expect.stringContaining(file),
    range: { start: { line, character } },
  });
});

test.each([
  ["a.zon", "// zon-type: src/config.zig Config\n.{}", undefined, ["missing-field"]],
  ["a.zon", "// zon-type: src/config.zig Config.Mode\n.x", undefined, ["unknown-tag"]],
  ["a.zon", "// zon-type: src/net/Peer.zig\n.{}", undefined, ["missing-field"]],
  ["a.zon", "// zon-type: src/config.zig Nope\n.{}", undefined, ["unresolved-type"]],
  ["a.zon", "// zon-type: nope.zig Config\n.{}", undefined, ["unresolved-type"]],
  ["config.zon", "// zon-type: off\n.{}", undefined, []],
  ["data/x/a.zon", ".{}", { "data/**/*.zon": "src/config.zig Config" }, ["missing-field"]],
  ["other/a.zon", ".{}", { "data/**/*.zon": "src/config.zig Config" }, []],
  ["config.zon", ".{}", { "config.zon": "off" }, []],
])("%s holding %j, with the setting %j", async (name, text, globs, codes) => {
  expect(codesOf(await snippetIn(FILES, name, text, globs))).toEqual(codes);
});

const IMPORT = 'const x: T = @import("a.zon");';

test.each([
  ["a cast", 'const x = @as(struct { a: bool }, @import("a.zon"));', ["wrong-kind"]],
  ["an untyped import", 'const x = @import("a.zon");', []],
  ["an import in a comment", `const T = u8;\n// ${IMPORT}`, []],
  ["one field of an import", 'const x: u8 = @import("a.zon").a;', []],
  ["aliases in a circle", `const T = U; const U = T; ${IMPORT}`, []],
  ["imports in a circle", `const T = @import("a.zig").T; ${IMPORT}`, []],
  ["a generic", `fn G(comptime U: type) type { return struct { a: U }; } const T = G(bool); ${IMPORT}`, ["wrong-kind"]],
  ["a parameter", `const S = struct { const T = bool; }; fn f(comptime T: type) void { ${IMPORT} }`, []],
  ["a comptime choice", `const T = if (true) u8 else bool; ${IMPORT}`, []],
  [
    "the nearest of two names",
    `const A = struct { const T = u8; }; const B = struct { const T = struct { a: u8 }; ${IMPORT} };`,
    [],
  ],
  [
    "an error in a method",
    `const T = struct { a: bool, fn f() void { asm volatile ("" ::: .{ .memory = true }); } }; ${IMPORT}`,
    ["wrong-kind"],
  ],
  ["a field named async", `const T = struct { async: bool = true, a: bool }; ${IMPORT}`, ["wrong-kind"]],
  [
    "a half-typed statement in a method",
    `const T = struct { a: bool, fn f() void { const y = ; } }; ${IMPORT}`,
    ["wrong-kind"],
  ],
  ["a field without its comma", `const T = struct { b: u8 a: u8 }; ${IMPORT}`, []],
  ["a brace too many", `const T = struct { b: u8 }, a: u8 }; ${IMPORT}`, []],
  ["a half-typed field type", `const T = struct { a: bool x }; ${IMPORT}`, []],
  ["nesting past the parser's stack", `const T = ${"(".repeat(500_000)}bool${")".repeat(500_000)}; ${IMPORT}`, []],
  ["a 400 KB chain of members", `const a = @This(); const T = ${"a.".repeat(200_000)}U; const U = bool; ${IMPORT}`, []],
  [
    "a generic that never ends",
    `fn G(comptime U: type) type { return struct { a: ?*const G(?U), b: ?*const G([]U) = null }; } const T = G(u8); ${IMPORT}`,
    ["wrong-kind"],
  ],
  [
    "a generic with a choice",
    `fn G(comptime U: type) type { if (U == u8) return struct { a: U }; return bool; } const T = G(u8); ${IMPORT}`,
    [],
  ],
  ["a type inside a function", `fn f() void { const T = struct { a: bool }; ${IMPORT} }`, ["wrong-kind"]],
  ["a half-typed struct", `${IMPORT} const T = struct { b: u8, c: `, []],
  ["an empty struct", `const T = struct {}; ${IMPORT}`, ["unknown-field"]],
])("`.{ .a = 1 }` against %s", async (_, source, codes) => {
  expect(codesOf(await snippetIn({ "a.zig": source }, "a.zon", ".{ .a = 1 }"))).toEqual(codes);
});

test("discovery skips caches", async () => {
  const source = 'const x: bool = @import("../a.zon");';
  const files = { ".zig-cache/a.zig": source, "zig-pkg/a.zig": source, "node_modules/a.zig": source };
  expect(codesOf(await snippetIn(files, "a.zon", "1"))).toEqual([]);
  expect(codesOf(await snippetIn({ "src/a.zig": source }, "a.zon", "1"))).toEqual(["wrong-kind"]);
});

test.each([
  ["[2 * N + 1]u8", 7],
  ["[(1 << N) - @max(N, 2)]u8", 5],
  ["Row(N - 1)", 2],
  ["@Vector(@as(usize, 0x10) / 4, u8)", 4],
])("%s has %i items", async (type, length) => {
  const source = `const N = 3; fn Row(comptime n: usize) type { return [n]u8; } const T = ${type}; ${IMPORT}`;
  const [{ message }] = (await snippetIn({ "a.zig": source }, "a.zon", ".{1}")).problems();
  expect(message).toContain(`exactly ${length}.`);
});

const fields = (count, type) => Array.from({ length: count }, (_, index) => `f${index}: ${type}`).join(", ");

test.each([
  ["endless", `const T = struct { ${fields(30, "*const T")} };`],
  ["huge", `const T = struct { ${fields(2000, "[16][16][16][16][16]f32")} };`],
])("missing fields with %s values are reported, and get no fix", async (_, source) => {
  const site = await snippetIn({ "a.zig": `${source} ${IMPORT}` }, "a.zon", "|.{}");
  expect(codesOf(site)).toEqual(["missing-field"]);
  expect(await site.actions("quickfix")).toEqual({});
  site.position = { line: 0, character: 2 };
  expect((await site.complete()).length).toBeGreaterThanOrEqual(30);
});

test("what a fix writes fits the type, and is in the file's style", async () => {
  const files = {
    "a.zig": `const T = struct { key: [32]u8, u: union(enum) { again: *const T, size: struct { w: u8, h: u8 } },
      deep: struct { a: struct { b: struct { c: struct { d: struct { e: struct { f: bool } } } } } } }; ${IMPORT}`,
  };
  const site = await snippetIn(files, "a.zon", "|.{}");
  site.style = { wrap: "preserve", indent: "tab", bracePadding: false };
  const [fixed] = Object.values(await site.actions("quickfix"));
  expect(fixed).toContain("\n\t.u = .{.size = .{.w = 0, .h = 0}},\n");
  expect(codesOf(await snippetIn(files, "a.zon", fixed))).toEqual([]);
});

test("a backtick in a name cannot end the code span of a message", async () => {
  const site = await snippetIn(
    { "a.zig": `const T = struct { @"a\`b": bool }; ${IMPORT}` },
    "a.zon",
    '.{ .@"a`b" = "``" }',
  );
  expect(site.problems()[0].message).toBe('`` .@"a`b" `` must be `true` or `false`, not the string ``` "``" ```.');
});
