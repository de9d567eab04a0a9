import { expect, test } from "vitest";
import { generateZigType } from "../../server/src/zig/generate/generate";
import { randomDocument } from "../support/documents";
import { expectCompilerAccepts } from "../support/generated-types";
import { batches } from "../support/random";
import { typedCase } from "../support/types";

test("a type is merged over items and files, with the comments as docs", () => {
  const level = `// A level.
.{
    // Shown in the menu.
    .name = "a",
    .enemies = .{ .{ .kind = .orc, .hp = 3 }, .{ .kind = .@"error", .hp = -1, .speed = 1.5 } }, // In order.
    .steps = .{ .stop, .{ .wait = 1 } },
    .spawn = .{ "x", 1 },
}`;
  const json = '{"name": null, "enemies": [], "steps": [], "spawn": ["y", 2], "my-tags": []}';
  expect(
    generateZigType([
      { name: "levels/boss_room.zon", source: level },
      { name: "b", source: json },
    ]),
  ).toBe(`/// A level.
pub const BossRoom = struct {
    /// Shown in the menu.
    name: ?[]const u8,
    /// In order.
    enemies: []const Enemy,
    steps: []const Step,
    spawn: struct { []const u8, u32 },
    @"my-tags": ?[]const []const u8 = null,
};

pub const Enemy = struct {
    kind: Kind,
    hp: i32,
    speed: ?f64 = null,
};

pub const Kind = enum {
    orc,
    @"error",
};

pub const Step = union(enum) {
    stop,
    wait: u32,
};
`);
});

test("what no type can hold gets a message at its place, also in JSON", () => {
  const documents = [".{ .a = 1 }", '{\n "a": "x"}'].map((source) => ({ name: "a", source }));
  expect(() => generateZigType(documents)).toThrow(
    'line 2, column 7: At .a: no one Zig type holds both the string `"x"` and `1`',
  );
});

test.each([
  ["careless documents", (random) => [randomDocument(random)]],
  // In a field, because Zig 0.16 and 0.17 crash when a whole file is the `null` of an optional enum.
  ["pairs of values", (random) => random.times(2, () => `.{ .v = ${typedCase(random).value} }`)],
])("the types of %s pass zig fmt, and the compiler accepts each input", async (_, make) => {
  for (const groups of batches(make)) expect(await expectCompilerAccepts(groups)).toBeGreaterThan(groups.length / 10);
});

const typeOf = (source) =>
  generateZigType([{ name: "data.zon", source }])
    .replace(/\s+/g, " ")
    .replaceAll("pub const ", "")
    .trim();

const SHARED = [
  [
    ".{ .orc = .{ .kind = .melee, .hp = 1 }, .elf = .{ .kind = .ranged, .hp = -1 }, .imp = .{ .kind = .magic, .hp = 2, .flies = true } }",
    "Data = struct { orc: DataItem, elf: DataItem, imp: DataItem, }; DataItem = struct { kind: Kind, hp: i32, flies: ?bool = null, }; Kind = enum { melee, ranged, magic, };",
  ],
  [
    ".{ .text_color = .{ .r = 1 }, .n = 1, .back_color = .{ .r = 0.5 } }",
    "Data = struct { text_color: Color, n: u32, back_color: Color, }; Color = struct { r: f64, };",
  ],
  [
    ".{ .keys = .{ .w = .up, .s = .down, .q = .quit } }",
    "Data = struct { keys: Keys, }; Keys = struct { w: Key, s: Key, q: Key, }; Key = enum { up, down, quit, };",
  ],
  [
    ".{ .mode = .fast, .color = .red }",
    "Data = struct { mode: Mode, color: Color, }; Mode = enum { fast, }; Color = enum { red, };",
  ],
  [
    '.{ .a = .{ .x = 1 }, .b = .{ .x = "s" } }',
    "Data = struct { a: A, b: B, }; A = struct { x: u32, }; B = struct { x: []const u8, };",
  ],
  [
    '.{ .name = "a", .children = .{ .{ .name = "b", .children = .{ .{ .name = "c", .children = .{} }, .{ .name = "d" } } } } }',
    "Data = struct { name: []const u8, children: ?[]const Data = null, };",
  ],
  [
    ".{ .value = 1, .left = .{ .value = 2, .left = .{ .value = 3 } }, .right = .{ .value = 4 } }",
    "Data = struct { value: u32, left: ?*const Data = null, right: ?*const Data = null, };",
  ],
  [
    '.{ .name = "a", .deps = .{ .{ .name = "b" } } }',
    "Data = struct { name: []const u8, deps: []const Dep, }; Dep = struct { name: []const u8, };",
  ],
  [
    '.{\n// Old.\n// .a = .{\n//   1,\n// },\n// The size, in .px, say.\n.b = 1, // .b = 2,\n// "x",\n.c = 1 }',
    "Data = struct { /// The size, in .px, say. b: u32, c: u32, };",
  ],
];

test.each(SHARED)("%s gets the types that a person would write", (source, expected) => {
  expect(typeOf(source)).toBe(expected);
});

test("the compiler accepts each of those", async () => {
  expect(await expectCompilerAccepts(SHARED.map(([source]) => [source]))).toBe(SHARED.length);
});

test.each([
  [(value) => `.{ .id = 1, .score = ${value} }`, 0, "At [0].score"],
  [(value) => `.{ 1, ${value} }`, 150, "At [150][1]"],
  [(value) => value, 199, "At [199]"],
])("one odd value among 200 rows gets the message, case %#", (row, odd, place) => {
  const rows = Array.from({ length: 200 }, (_, index) => row(index === odd ? '"n/a"' : "2"));
  expect(() => typeOf(`.{ ${rows.join(", ")} }`)).toThrow(`${place}: no one Zig type holds both the string`);
});
