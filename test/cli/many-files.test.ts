// `get`, `set` and `unset` on several files, and with `[*]`.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { zon } from "../support/cli";
import { tempFolder } from "../support/temp";

const FILES = {
  "d/a.zon": '.{ .n = "x", .drops = .{\n    .{ .chance = 1 }, // rare\n    .{ .item = 2 },\n} }\n',
  "d/b.zon": ".{ .n = 18446744073709551617 }\n",
  "d/c.zon": ".{ .drops = .{} }\n",
  "d/.zonfmt.zon": ".{}\n",
};

function run(args, more = {}) {
  const cwd = tempFolder({ ...FILES, ...more });
  const result = zon(args, { cwd });
  const texts = Object.entries({ ...FILES, ...more }).map(([name, text]) => [
    name,
    readFileSync(join(cwd, name), "utf8"),
    text,
  ]);
  return { ...result, changed: Object.fromEntries(texts.filter(([, now, before]) => now !== before)) };
}

test.each([
  ["get .n d", "d/a.zon: x\nd/b.zon: 18446744073709551617\n", 0],
  ["get .n d/a.zon d/c.zon", "d/a.zon: x\n", 0],
  ["get .drops d/a.zon d/c.zon", "d/a.zon: .{ .{ .chance = 1 }, .{ .item = 2 } }\nd/c.zon: .{}\n", 0],
  ["get .n d --json", '{\n  "d/a.zon": "x",\n  "d/b.zon": 18446744073709551617\n}\n', 0],
  ["get .drops[*].chance d --json", '{\n  "d/a.zon": [\n    1\n  ]\n}\n', 0],
  ["get .drops[*][*] d/a.zon", "1\n2\n", 0],
  ["get .drops[*] d/c.zon --json", "[]\n", 0],
  ["get .gone d", "", 1],
  ["get .drops[*] d/b.zon", "", 1],
])("zon %s", (args, out, status) => expect(run(args)).toMatchObject({ out, status }));

test.each([
  [
    "set .drops[*].chance 5 d",
    { "d/a.zon": FILES["d/a.zon"].replace("= 1", "= 5").replace("= 2", "= 2, .chance = 5") },
  ],
  ["set --existing .drops[*].chance 5 d", { "d/a.zon": FILES["d/a.zon"].replace("= 1", "= 5") }],
  ["set .n -1 d/b.zon d/c.zon", { "d/b.zon": ".{ .n = -1 }\n", "d/c.zon": ".{ .drops = .{}, .n = -1 }\n" }],
  ["unset .drops[*].item d", { "d/a.zon": FILES["d/a.zon"].replace(".{ .item = 2 }", ".{}") }],
  ["unset .drops[*] d", { "d/a.zon": '.{ .n = "x", .drops = .{} }\n' }],
])("zon %s", (args, changed) => {
  const result = run(args);
  expect([result.status, result.out, result.changed]).toEqual([0, "", changed]);
  const shown = run(`${args} --diff`);
  expect([shown.out.match(/(?<=^\+\+\+ ).*/gm), shown.changed]).toEqual([Object.keys(changed), {}]);
});

test("emptying a list keeps the comments on lines of their own", () => {
  const input = ".{\n    // first\n    1, // one\n    // .{ 2 },\n    3,\n}\n";
  expect(zon("unset [*] -", { input }).out).toBe(".{\n    // first\n    // .{ 2 },\n}\n");
});

test("a faulty file is named and the others go on, without the manifest and the style file", () => {
  const { status, err, changed } = run("set .z 1 d", { "d/aa.zon": ".{ 1 2 }", "d/build.zig.zon": ".{}" });
  expect([status, Object.keys(changed)]).toEqual([1, ["d/a.zon", "d/b.zon", "d/c.zon"]]);
  expect(err).toContain("d/aa.zon:1:");
});

test("a value that does not fit a file's type is written, with a warning", () => {
  const { err, changed } = run("set .n true d", { "d/t.zig": "n: u8,", "d/t.zon": "// zon-type: t.zig\n.{ .n = 1 }" });
  expect([err.match(/^\S+: warning/gm), changed["d/t.zon"]]).toEqual([
    ["d/t.zon:2:9: warning"],
    expect.stringContaining("true"),
  ]);
});

test.each([
  ["unset .gone d", 1],
  ["set --existing .gone 1 d", 1],
  ["set --existing .gone 1 d/a.zon", 1],
  ["set .n 1 d --exsiting", 2],
  ["set --existing --parents .n 1 d", 2],
])("zon %s changes nothing, and exits with %i", (args, status) => {
  const result = run(args);
  expect([result.status, result.changed]).toEqual([status, {}]);
});
