// Typos that the program swallows, types that are only a guess, and the reasons for none.
import { expect, test } from "vitest";
import { zon } from "../../support/cli";
import { manifest } from "../../support/manifests";
import { snippetIn } from "../../support/snippet";
import { tempFolder } from "../../support/temp";
import { zig } from "../../support/zig";

const parsing = (type, options = ".{}") =>
  `const std = @import("std"); fn load() void { _ = std.zon.parse.fromSliceAlloc(${type}, gpa, read("a.zon"), null, ${options}); }\n`;
const PREFS = `const Prefs = struct { name: []const u8, timeout: u32 = 30, height: u8 = 0, fps: u8 = 0, id: u8 = 0, window: struct { title: []const u8 = "" } = .{} };
${parsing("Prefs", ".{ .ignore_unknown_fields = true }")}`;

async function said(files, text) {
  const site = await snippetIn(files, "a.zon", text);
  return site
    .problems()
    .filter(({ severity }) => severity !== "hint")
    .map(({ severity, code }) => `${severity} ${code}`)
    .join(", ");
}
const typesOf = (files) =>
  zon("types a.zon", { cwd: tempFolder(files) })
    .out.trim()
    .slice("a.zon: ".length);

test("a typo under ignore_unknown_fields says that the value is ignored, and has a fix", async () => {
  const site = await snippetIn({ "main.zig": PREFS }, "a.zon", '.{ .name = "a", .|timeuot = 5 }');
  expect(site.problems()).toMatchObject([
    {
      severity: "warning",
      code: "misspelled-field",
      message: "`.timeuot` is not a field of `Prefs`, so its value is ignored. Did you mean `.timeout`?",
    },
  ]);
  expect(Object.values(await site.actions("quickfix"))).toEqual(['.{ .name = "a", .timeout = 5 }']);
});

test.each([
  [".fsp = 1", "", true],
  ['.window = .{ .titel = "x" }', "", true],
  [".weight = 1", "// weight", true],
  [".weight = 1", "const Body = struct { weight: u8 };", false],
  [".weight = 1", 'const w = get("weight");', false],
  [".added_in_v2 = 1", "", false],
  [".timeout = 1, .timeouts = 1", "", false],
  [".timeouts = .{ 1, 2 }", "", false],
  [".ip = 1", "", false],
])("the ignored %s, beside %j", async (fields, more, isTypo) => {
  for (const link of ["", "// zon-type: main.zig Prefs\n"])
    expect(await said({ "main.zig": PREFS + more }, `${link}.{ .name = "a", ${fields} }`)).toBe(
      isTypo ? "warning misspelled-field" : "",
    );
});

test("zon types says where most of a file is outside its type", () => {
  expect(typesOf({ "main.zig": PREFS, "a.zon": '.{ .name = "a", .other = .{ .x = 1, .y = 2 } }' })).toMatch(
    /most of the file is outside this type.*`\.other`\)$/,
  );
  expect(typesOf({ "main.zig": PREFS, "a.zon": '.{ .name = "a", .fps = 1, .other = 1 }' })).not.toMatch(/outside/);
});

const PARTIAL = {
  "main.zig": `const Settings = struct { volume: u8, fullscreen: bool, vsync: bool }; fn Partial(comptime T: type) type { return @Type(of(T)); }
const all: []const struct { settings: ?Partial(Settings) = null } = @import("a.zon");`,
};
const ENEMY = "const Enemy = struct { name: []const u8, health: u8, speed: u8 = 1 };\n";
const GOBLIN = '.{ .name = "g", .health = 1 }';
const REGISTER = `${ENEMY}fn register(comptime T: type, data: anytype) void {}\n`;

test.each([
  [
    "a wrapped field",
    PARTIAL,
    ".{ .{ .settings = .{ .volume = 1, .vsync = null } }, .{ .settings = .{ .fullscren = true } }, .{} }",
    "warning unknown-field",
  ],
  ["a wrapped field that does not fit", PARTIAL, ".{ .{ .settings = .{ .left = 1, .right = 2, .volume = 300 } } }", ""],
  [
    "a type beside anytype",
    { "main.zig": `${REGISTER}comptime { register(Enemy, @import("a.zon")); }` },
    '.{ .name = "g", .health = 1, .sped = 2 }',
    "warning unknown-field",
  ],
  [
    "the same through a constant, as a list",
    { "main.zig": `${REGISTER}const all = @import("a.zon"); comptime { register(Enemy, all); }` },
    `.{ ${GOBLIN}, .{ .name = "o", .health = 300 } }`,
    "warning out-of-range",
  ],
  [
    "the same where it does not fit",
    { "main.zig": `${REGISTER}comptime { register(Enemy, @import("a.zon")); }` },
    '.{ .name = "g", .x = 1, .y = 2 }',
    "",
  ],
  ["a list where a struct is parsed", { "main.zig": ENEMY + parsing("Enemy") }, `.{ ${GOBLIN} }`, "warning wrong-kind"],
  ["a struct where a list is parsed", { "main.zig": ENEMY + parsing("[]const Enemy") }, GOBLIN, "warning wrong-kind"],
  [
    "such a list with a typo",
    { "main.zig": ENEMY + parsing("Enemy") },
    `.{ ${GOBLIN.replace("health", "helth")} }`,
    "warning wrong-kind, warning unknown-field",
  ],
  ["a list of something else", { "main.zig": ENEMY + parsing("Enemy") }, ".{ .{ .x = 1, .y = 2 } }", ""],
  [
    "a list that the code does not name",
    { "main.zig": ENEMY + parsing("Enemy").replace("a.zon", "b.zon") },
    `.{ ${GOBLIN} }`,
    "",
  ],
])("%s", async (_, files, text, expected) => {
  expect(await said(files, text)).toBe(expected);
});

test("a comptime field takes just the values that Zig takes", async () => {
  const type = `const N = 2; const E = enum { x, y, const usual: E = .y; };
const T = struct { comptime v: u8 = 2, comptime n: u8 = N + 1, comptime s: []const u8 = "a", comptime e: E = .x, comptime d: E = .usual,
comptime f: f32 = 0.1, comptime l: [2]u8 = .{ 1, 2 }, comptime o: ?bool = null };\n`;
  const values =
    '.v = 2|.v = 3|.v = 0x2|.v = 2.0|.n = 3|.n = 2|.s = "a"|.s = "\\x61"|.s = "b"|.e = .x|.e = .y|.d = .y|.f = 0.10000000001|.f = 1|.l = .{ 1, 2 }|.l = .{ 1, 3 }|.o = null|.o = true'.split(
      "|",
    );
  const cwd = tempFolder({
    "main.zig": type + values.map((_, index) => `comptime { const x: T = @import("${index}.zon"); _ = x; }\n`).join(""),
    ...Object.fromEntries(values.map((value, index) => [`${index}.zon`, `.{ ${value} }`])),
  });
  const refused = ({ stderr = "", out = "" }) =>
    Array.from((stderr + out).matchAll(/^(\d+)\.zon:\d+:\d+: error/gm), ([, index]) => values[index]).sort();
  const byZig = refused(await zig(["build-obj", "-fno-emit-bin", "main.zig"], { cwd }));
  expect(byZig).toHaveLength(7);
  expect(refused(zon("check", { cwd }))).toEqual(byZig);
});

const ABSENT = {
  "build.zig.zon": manifest({
    dependencies: '.{ .engine = .{ .url = "https://example.com/a.tar.gz", .hash = "engine-1.0.0-x" } }',
  }),
};

test.each([
  [{ "main.zig": 'const x: struct { a: Gone } = @import("a.zon");' }, /`\.a`, because `Gone` was not found\)$/],
  [
    { "main.zig": 'const x: @import("t.zig").Gone = @import("a.zon");', "t.zig": "" },
    /^no type .*because `Gone` was not found\)$/,
  ],
  [
    { ...ABSENT, "main.zig": 'const text = read("a.zon");' },
    /^no type \(main\.zig names it, but does not parse it into a known type\)$/,
  ],
  [
    { ...ABSENT, "main.zig": ENEMY + parsing("Enemy") },
    /^no type \(main\.zig names it and parses `Enemy`, which its content does not fit\)$/,
  ],
  [{ ...ABSENT, "main.zig": "" }, /^no type \(no Zig file imports it or parses ZON into a known type\)$/],
  [
    { ...ABSENT, "main.zig": 'const engine = @import("engine"); fn f() void { engine.load("a.zon"); }' },
    /^no type \(the dependency `engine` is not fetched, and the project passes this file to it\)$/,
  ],
])("the reason beside %j", (files, reason) => {
  expect(typesOf({ ...files, "a.zon": ".{ .a = 1, .b = 2, .c = 3 }" })).toMatch(reason);
});

test("a type under node_modules works as an explicit link", async () => {
  const files = {
    "node_modules/@a/tool/src/root.zig": 'pub const App = struct { window: @import("w.zig").Window };',
    "node_modules/@a/tool/src/w.zig": "pub const Window = struct { width: u8 };",
  };
  expect(
    await said(files, "// zon-type: node_modules/@a/tool/src/root.zig App\n.{ .window = .{ .width = 300 } }"),
  ).toBe("error out-of-range");
});
