import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { zon } from "../support/cli";
import { tempFolder } from "../support/temp";

const FILES = {
  "main.zig": `const Config = struct { size: u8, mode: union(enum) { fast, slow: u8 } };
const a: Config = @import("data/a.zon");
const b: Config = @import(".b.zon");
fn f(x: anytype) u8 { return x.size + a.size; }
`,
  "data/a.zon": ".{ .size = 1, .mode = .fast }\n",
  ".b.zon": ".{ .size = 300, .mode = .{ .slow = 1 } }\n",
};

function run(args) {
  const cwd = tempFolder(FILES);
  return { ...zon(args, { cwd }), texts: Object.keys(FILES).map((name) => readFileSync(join(cwd, name), "utf8")) };
}

test("a field is renamed in all files, and doubtful places are listed and left", () => {
  expect(run("rename .size width data/a.zon")).toMatchObject({
    status: 0,
    out: "data/a.zon\n.b.zon\nmain.zig\n",
    err: expect.stringMatching(/^main\.zig:4:32: warning: not renamed[^\n]*\n$/),
    texts: Object.values(FILES).map((text) => text.replace(/(?<!x\.)size/g, "width")),
  });
});

test.each([
  ["data/a.zon", "fast"],
  [".b.zon", "slow"],
])("--tag renames the tag that %s holds", (name, tag) => {
  expect(run(`rename --tag .mode other ${name}`).texts).toEqual(
    Object.values(FILES).map((text) => text.replace(tag, "other")),
  );
});

test.each([
  ["--diff .size width data/a.zon", 0, /^--- data\/a\.zon\n.*\+\.\{ \.width = 1/s],
  [".size mode data/a.zon", 1, /already has the name/],
  [".nope x data/a.zon", 1, /does not exist/],
  [". x data/a.zon", 2, /must end in the field/],
])("zon rename %s changes nothing", (args, expected, said) => {
  const { status, out, err, texts } = run(`rename ${args}`);
  expect([status, out + err, texts]).toEqual([expected, expect.stringMatching(said), Object.values(FILES)]);
});

test("zon check takes a hidden file that the code names, and zon fmt does not", () => {
  expect(run("check").out).toMatch(/^\.b\.zon:1:12: error: .*out-of-range/);
  expect(run("fmt --check --wrap always").out).toBe("data/a.zon\n");
});
