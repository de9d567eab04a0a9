import { expect, test } from "vitest";
import { callMention, hashOf, hasMention, importMention } from "../../../server/src/zig/syntax/mentions";
import { ZigParser } from "../../../server/src/zig/syntax/parser";
import { readAsset, snippetIn } from "../../support/snippet";

const scan = (source) => new ZigParser(readAsset).mentionsIn(Buffer.from(source));

test.each([
  ["const speed = 1; // unread", ["speed"], ["unread", "spee"]],
  ['get("cubyz:ore", "a\\nb", "größe") /// doc', ["cubyz:ore", "ore", "b", "größe"], ["nb", "doc"]],
  ['x = "// kept"; y = \'"\'; // "gone"', ["kept", "y"], ["gone"]],
  ["a = '\\''; b = '\\\\'; // gone", ["b"], ["gone"]],
  ['\\\\ text // kept "\nnext // gone', ["text", "kept", "next"], ["gone"]],
  ['.@"two words" = "open\nnext "\\', ["two words", "next"], []],
])("%j mentions %j, and not %j", async (source, present, absent) => {
  const { hashes } = await scan(source);
  expect([...present, ...absent].filter((name) => hasMention(hashes, hashOf(name)))).toEqual(present);
});

test("calls count where they pass a type, and imports by their string", async () => {
  const { hashes, paths } = await scan(
    'a(x, b(1), m.T); c([]u8); d(x[1]); const e = m.f; @import("m"); g("n", "x/A.ZON"); @import( "i.zon");',
  );
  expect([..."abcdefg"].filter((name) => hasMention(hashes, hashOf(callMention(name))))).toEqual(["a", "c", "f"]);
  expect(["m", "n"].map((name) => hasMention(hashes, hashOf(importMention(name))))).toEqual([true, false]);
  expect(paths).toEqual([
    { path: "x/A.ZON", isImported: false },
    { path: "i.zon", isImported: true },
  ]);
});

test("a file with a huge word and thousands of parse calls still gives its type", async () => {
  const calls = Array.from(
    { length: 1500 },
    (_, index) => `_ = std.zon.parse.fromSlice(T, a, read("f${index}.zon"), null, .{});`,
  );
  const main = `const std = @import("std"); const ${"ZoN".repeat(100_000)} = 1; const T = struct { a: u8 }; fn f() void { ${calls.join("\n")} }`;
  expect((await snippetIn({ "main.zig": main }, "f1400.zon", ".{ .a = 1 }")).context.link.how).toBe("name");
});

test("a loader is followed through a wrapper and an alias in other files", async () => {
  const files = {
    "a.zig":
      'const std = @import("std"); pub fn inner(comptime T: type, text: []u8) T { return std.zon.parse.fromSlice(T, a, text, null, .{}); }',
    "b.zig": 'pub fn outer(comptime T: type) T { return @import("a.zig").inner(T, text); }',
    "c.zig": 'const get = @import("b.zig").outer; const C = struct { host: u8, port: u8 }; fn f() void { _ = get(C); }',
  };
  expect((await snippetIn(files, "x.zon", ".{ .host = 1, .port = 2 }")).context.type?.name).toBe("C");
});
