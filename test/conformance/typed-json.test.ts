// With a type, `std.json` and `std.zon` judge both directions of the conversion.

import { expect, test } from "vitest";
import { draftOf, layOutDraft } from "../../server/src/json/from-json";
import { treeToJson } from "../../server/src/json/to-json";
import { guideOf } from "../../server/src/types/walk";
import { parseText, parseTree } from "../../server/src/zon/syntax/parser";
import { zon } from "../support/cli";
import { batches, CASES } from "../support/random";
import { projectOf } from "../support/snippet";
import { tempFolder, writeFiles } from "../support/temp";
import { zig } from "../support/zig";

const LEAVES = [
  ["bool", "true", "false"],
  ["u8", "0", "255", "'a'"],
  ["i64", "-9223372036854775808", "0x10", "2.0"],
  ["u128", "340282366920938463463374607431768211455"],
  ["f16", "0.1", "65504"],
  ["f32", "0.1", "1e20", "16777216", "-0.0", "nan", "inf", "3"],
  ["f64", "0.1", "1e300", "-inf", "0x1p-3", "1e-300", "123456789012345678.0"],
  ["[]const u8", '""', '"é\\n\\"\\t"', '"\\xff\\x00"', ".{ 104, 105 }", '"12"', '"a\\nb"'],
  ["[:0]const u8", '"hi"'],
  ["[3]u8", ".{ 104, 105, 33 }", ".{ 255, 0, 1 }", ".{ 0xc3, 0xa9, 10 }"],
  ["[0]u8", ".{}"],
  ["@Vector(2, u8)", ".{ 65, 66 }"],
  ['enum { a, @"b c", @"1" }', ".a", '.@"b c"', '.@"1"'],
];

function generate(random, depth, mayBeOptional = true) {
  const inner = (optional) => generate(random, depth - 1, optional);
  const braced = (items) => `.{ ${items.join(", ")} }`;
  const [leaf, ...values] = random.pick(LEAVES);
  const [one, other] = depth > 0 ? [inner(false), inner()] : [];
  const forms = [
    () => (mayBeOptional ? { type: `?${one.type}`, value: () => (random.chance(0.3) ? "null" : one.value()) } : one),
    () => ({ type: `[]const ${other.type}`, value: () => braced(random.times(random.below(3), other.value)) }),
    () => ({ type: `[2]${other.type}`, value: () => braced(random.times(2, other.value)) }),
    () => ({ type: `struct { ${one.type}, ${other.type} }`, value: () => braced([one.value(), other.value()]) }),
    () => ({
      type: `struct { a: ${one.type}, @"b-c": ${other.type}, d: u8 = 1 }`,
      value: () => `.{ .a = ${one.value()}, .@"b-c" = ${other.value()} }`,
    }),
    () => ({
      type: `union(enum) { open, shut: ${other.type}, empty: struct { x: u8 = 1 } }`,
      value: () => random.pick([".open", ".open", `.{ .shut = ${other.value()} }`, ".{ .empty = .{} }"]),
    }),
  ];
  return depth > 0 && random.chance(0.8) ? random.pick(forms)() : { type: leaf, value: () => random.pick(values) };
}

const PRELUDE = `const std = @import("std");
const types = @import("types.zig");
const gpa = std.heap.page_allocator;
fn show(value: anytype) void { std.debug.print("{s}\\n", .{std.json.Stringify.valueAlloc(gpa, value, .{}) catch unreachable}); }
`;

async function typeIn(project, uriOf, index) {
  const tree = parseText(`// zon-type: types.zig T${index}\n.{}`);
  return (await project.analysis().contextForText(uriOf("linked.zon"), tree, {})).type;
}

test("what std.json writes converts to the same value, and std.json reads back what we write", async () => {
  const [generated] = batches((random) => generate(random, 3), CASES / 8);
  const cases = [
    ...LEAVES.flatMap(([type, ...values]) => values.map((value) => ({ type, value }))),
    ...generated.map(({ type, value }) => ({ type, value: value() })),
  ];
  const { project, folder, uriOf } = projectOf({
    "types.zig": cases.map(({ type }, index) => `pub const T${index} = ${type};\n`).join(""),
    ...Object.fromEntries(cases.map(({ value }, index) => [`${index}.zon`, value])),
  });
  /** Each value as `std.json` writes it. */
  const shown = async (expression) => {
    writeFiles(folder, {
      "main.zig": `${PRELUDE}pub fn main() !void {\n${cases.map((_, index) => `show(${expression(index)});\n`).join("")}}`,
    });
    const { ok, stderr } = await zig(["run", "main.zig"], { cwd: folder });
    expect(ok, stderr.slice(0, 3000)).toBe(true);
    return stderr.trimEnd().split("\n");
  };

  const expected = await shown((index) => `@as(types.T${index}, @import("${index}.zon"))`);
  expect(expected).toHaveLength(cases.length);
  for (const [index, { value }] of cases.entries()) {
    const guide = guideOf(await typeIn(project, uriOf, index));
    writeFiles(folder, {
      [`${index}-back.zon`]: layOutDraft(
        draftOf(expected[index], () => guide),
        {},
      ),
      [`${index}.json`]: treeToJson(parseTree(value), { asStdJson: true }, guide),
    });
  }
  expect(await shown((index) => `@as(types.T${index}, @import("${index}-back.zon"))`)).toEqual(expected);
  expect(
    await shown((index) => `try std.json.parseFromSliceLeaky(types.T${index}, gpa, @embedFile("${index}.json"), .{})`),
  ).toEqual(expected);
});

test("the command writes std.json's form only with --type", () => {
  const cwd = tempFolder({
    "t.zig": 'const Door = union(enum) { open, shut: u8 }; const door: Door = @import("a.zon");',
    "a.zon": ".open",
  });
  expect(zon("to-json a.zon", { cwd }).out).toBe('"open"\n');
  expect(zon(["to-json", "--type", "t.zig Door", "a.zon"], { cwd }).out).toBe('{\n  "open": {}\n}\n');
  expect(zon(["from-json", "--type", "t.zig Door"], { cwd, input: '{"open": /* c */ {}}' }).out).toBe(".open // c\n");
  expect(zon(["from-json", "--type", "t.zig [3]u8"], { cwd, input: '"hi!"' }).out.replace(/\s/g, "")).toBe(
    ".{104,105,33,}",
  );
});

test("the other forms that std.json reads convert to the same value", async () => {
  const forms = {
    "enum(i8) { a = -1, b, c = 5, d }": ["-1", "0", '"6"', '"+5"'],
    'enum { a, b, @"0" }': ["0", "1", '"1"'],
    i32: ['"1e3"', "1e3", '"-0"', '"+7"', '"007"', '"1_000"', '"2.0"', '"1.5E1"'],
    f64: ['"Infinity"', '"-INF"', '"NaN"', '".5"', '"5."', '"+1E2"', '"0x1.8p1"', '"-0"'],
  };
  const cases = Object.entries(forms).flatMap(([type, texts], index) => texts.map((json) => ({ type, json, index })));
  const { project, folder, uriOf } = projectOf({
    "types.zig": Object.keys(forms)
      .map((type, index) => `pub const T${index} = ${type};\n`)
      .join(""),
  });
  const lines = [];
  for (const [number, { json, index }] of cases.entries()) {
    const guide = guideOf(await typeIn(project, uriOf, index));
    writeFiles(folder, {
      [`${number}.zon`]: layOutDraft(
        draftOf(json, () => guide),
        {},
      ),
    });
    lines.push(
      `std.debug.print("{any}\\n{any}\\n", .{ @as(types.T${index}, @import("${number}.zon")), try std.json.parseFromSliceLeaky(types.T${index}, gpa, ${JSON.stringify(json)}, .{}) });`,
    );
  }
  writeFiles(folder, { "main.zig": `${PRELUDE}pub fn main() !void {\n${lines.join("\n")}\n}` });
  const { ok, stderr } = await zig(["run", "main.zig"], { cwd: folder });
  expect(ok, stderr.slice(0, 3000)).toBe(true);
  const [ours, theirs] = [0, 1].map((side) =>
    stderr
      .trimEnd()
      .split("\n")
      .filter((_, line) => line % 2 === side),
  );
  expect([ours.length, ours]).toEqual([cases.length, theirs]);
});
