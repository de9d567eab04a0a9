import { expect, test } from "vitest";
import { zon } from "../support/cli";
import { batches, CASES } from "../support/random";
import { tempFolder } from "../support/temp";
import { filesOf, typedCase } from "../support/types";
import { zig } from "../support/zig";
import { ZIG_MINOR } from "../support/zig-path.mjs";

function expectSameVerdicts(cases, folder, refused) {
  const flagged = new Set(JSON.parse(zon("check --json", { cwd: folder }).out).map(({ path }) => path));
  expect(cases.filter((_, index) => refused.has(`c${index}.zon`) !== flagged.has(`c${index}.zon`))).toEqual([]);
  expect(refused.size).toBeGreaterThan(cases.length / 10);
  expect(refused.size).toBeLessThan(cases.length * 0.9);
}

/** Where `@import` and `std.zon.parse` part ways, and their neighbours where they do not. */
const FINE_PRINT = [
  ["union { a: void, b: u8 }", ".a"],
  ["union(enum) { a, b: u8 }", ".a"],
  ["struct { comptime a: u8 = 1, b: u8 = 0 }", ".{ .a = 1 }"],
  ["struct { comptime a: u8 = 1, b: u8 = 0 }", ".{ .b = 1 }"],
  ["[:0]const u8", '"a"'],
  ["[:1]const u8", '"a"'],
  ["[1]u8", '"a"'],
  ["struct { a: u8 }", ".{ .a = 1, .b = 2 }"],
  ["struct { a: struct { b: u8, c: u8 } }", ".{ .a = .{ .b = 1 } }"],
  ["struct { a: []const struct { b: u8, c: u8 } }", ".{ .a = .{ .{ .b = 1 } } }"],
  ["union(enum) { a: u8 }", ".{ .b = 1 }"],
].map(([type, value]) => ({ library: "", type, value }));

test("our verdict on a typed import equals the compiler's", async () => {
  for (const generated of batches(typedCase)) {
    const cases = [...FINE_PRINT, ...generated];
    const all = cases.map((_, index) => `comptime { _ = @import("c${index}.zig"); }\n`).join("");
    const folder = tempFolder(
      Object.assign({ "build.zig": "", "all.zig": all }, ...cases.map((one, index) => filesOf(one, index))),
    );
    const { stderr } = await zig(["build-obj", "-fno-emit-bin", "all.zig"], { cwd: folder });
    expect(stderr).not.toMatch(/\.zig:\d+:\d+: error/);
    expectSameVerdicts(
      cases,
      folder,
      new Set(Array.from(stderr.matchAll(/^(c\d+\.zon):\d+:\d+: error/gm), (match) => match[1])),
    );
  }
});

/** A function that tells whether `std.zon.parse` reads the file, in this release's spelling. */
function reader(index, how) {
  const source = `@embedFile("c${index}.zon")`;
  const option = `.ignore_unknown_fields = ${how === "lenient"}`;
  const options = `.{ .gpa = gpa, .arena = gpa, .source = ${source}, .diagnostics = &diagnostics, ${option} }`;
  const call =
    ZIG_MINOR < 17
      ? `_ = std.zon.parse.${ZIG_MINOR < 16 ? "fromSlice" : "fromSliceAlloc"}(T, gpa, ${source}, null, .{ .free_on_error = false, ${option} })`
      : `var diagnostics: std.zon.parse.Diagnostics = undefined; ${
          how === "update"
            ? `var value: T = undefined; std.zon.parse.updateFromSlice(T, &value, ${options})`
            : `_ = std.zon.parse.fromSlice(T, ${options})`
        }`;
  return `const std = @import("std");\npub fn reads(gpa: std.mem.Allocator) bool { ${call} catch return false; return true; }`;
}

test("our verdict on a file that std.zon.parse reads equals the program's", async () => {
  const mutable = ['"a"', ".{1}"].map((value) => ({ library: "", type: "[]u8", value }));
  const updated = FINE_PRINT.slice(-4, -1).map((one) => ({ ...one, how: "update" }));
  const [all] = batches((random) => ({ ...typedCase(random), how: random.pick(["strict", "lenient"]) }), CASES / 2);
  // `std.zon.parse` does not compile or link for these, or takes a tuple's `u0` for a comptime field.
  const unsupported =
    { 14: /[iu](?:200|65|0)|f80/, 15: /[iu](?:200|0)/, 16: /[iu]200/ }[ZIG_MINOR] ?? /[iu]200|undefined/;
  const generated = all.filter(({ library, type }) => !unsupported.test(library + type));
  const cases = [
    ...FINE_PRINT,
    ...mutable,
    ...FINE_PRINT.map((one) => ({ ...one, how: "lenient" })),
    ...(ZIG_MINOR >= 17 ? updated : []),
    ...generated,
  ];
  const checks = cases.map(
    (_, index) => `if (!@import("c${index}.zig").reads(arena.allocator())) std.debug.print("c${index}.zon\\n", .{});`,
  );
  const main = `const std = @import("std");\npub fn main() void {\nvar arena = std.heap.ArenaAllocator.init(std.heap.page_allocator);\n${checks.join("\n")}\n}`;
  const folder = tempFolder(
    Object.assign(
      { "build.zig": "", "main.zig": main },
      ...cases.map((one, index) => filesOf(one, index, reader(index, one.how))),
    ),
  );
  const { ok, stderr } = await zig(["run", "main.zig"], { cwd: folder });
  expect(ok, stderr).toBe(true);
  expectSameVerdicts(cases, folder, new Set(stderr.trim().split("\n")));
});
