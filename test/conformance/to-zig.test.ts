import { expect, test } from "vitest";
import { generateZigType } from "../../server/src/zig/generate";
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
