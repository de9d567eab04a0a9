import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { zon } from "../support/cli";
import { CLI } from "../support/command.mjs";
import { manifest } from "../support/manifests";
import { tempFolder } from "../support/temp";

const read = (cwd, name) => readFileSync(join(cwd, name), "utf8");
const RECORDS = ".{\n    .{ 1, 2, 3 },\n}\n";
const TYPED = {
  "t.zig":
    'pub const T = struct { mode: enum { fast, safe }, list: []const u8, rest: struct {} }; const x: T = @import("a.zon");',
  "a.zon": ".{ .mode = .fast, .list = .{}, .rest = .{} }",
};

test.each([
  ["a few changes", ".{\r\n1,\n    2,\n}"],
  ["thousands", `.{\n${"1,\n".repeat(5000)}}`],
])("fmt --diff changes nothing, and git applies a diff with %s", (_, text) => {
  const cwd = tempFolder({ "a.zon": text, "b.zon": "1\n" });
  const { status, bytes } = zon("fmt --diff", { cwd });
  expect([status, read(cwd, "a.zon")]).toEqual([1, text]);
  execFileSync("git", ["apply", "-p0", "--whitespace=nowarn"], { cwd, input: bytes });
  expect(zon("fmt --diff", { cwd })).toMatchObject({ status: 0, out: "" });
});

test("fmt hints at init once, and init writes the style and overwrites nothing", () => {
  const cwd = tempFolder({ "a.zon": RECORDS, "b.zon": RECORDS });
  expect(zon("fmt --check", { cwd }).err.match(/zon init/g)).toHaveLength(1);
  expect(zon("fmt --check --wrap auto", { cwd }).err).toBe("");
  expect(zon("fmt -", { cwd, input: ".{1,2,3}" })).toMatchObject({ out: ".{\n    1,\n    2,\n    3,\n}\n", err: "" });
  expect(zon("init", { cwd }).status).toBe(0);
  expect(read(cwd, ".zonfmt.zon")).toBe(".{\n    .wrap = .preserve,\n    .indent = 4,\n}\n");
  expect(zon("fmt --check", { cwd })).toMatchObject({ status: 0, err: "" });
  const other = tempFolder({ ".zonfmt.zon": "// mine" });
  expect([zon("init", { cwd: other }).status, read(other, ".zonfmt.zon")]).toEqual([2, "// mine"]);
});

test("check --fix fixes what is safeFixes, keeps the encoding and reports the rest", () => {
  const cwd = tempFolder({
    "a.zon": "\ufeff.{ 0XF, 0755 }\r\n",
    "build.zig": "",
    "build.zig.zon": manifest({ paths: '.{\n        "a.zon",\n    }' }),
  });
  expect(zon("check --fix --format json", { cwd })).toMatchObject({ status: 1, out: expect.stringContaining("0755") });
  expect(read(cwd, "a.zon")).toBe("\ufeff.{ 0xF, 0755 }\r\n");
  expect(read(cwd, "build.zig.zon")).toContain('        "build.zig",\n        "build.zig.zon",\n');
  expect(zon("check --fix -", { input: ".{ .a: 1 }" })).toMatchObject({ status: 0, out: ".{ .a = 1 }" });
});

test("nothing in a path or a message ends a GitHub annotation", () => {
  const cwd = tempFolder({ "a,b::c\n.zon": "%0A" });
  expect(zon("check --format github", { cwd }).out).toMatch(
    /^::error file=a%2Cb%3A%3Ac%0A\.zon,line=1,endLine=1,col=1,endColumn=2,title=[\w-]+::[^\n]*`%25`[^\n]*\n$/,
  );
});

test("colour and the closing count are for a terminal only", () => {
  const cwd = tempFolder({ "a.zon": "0XF", "tty.js": "process.stdout.isTTY = process.stderr.isTTY = true;" });
  const onTerminal = (env) =>
    spawnSync(process.execPath, ["-r", "./tty.js", CLI, "check"], { cwd, env, encoding: "utf8" });
  expect(onTerminal({})).toMatchObject({
    stdout: expect.stringContaining("\x1b[31merror:"),
    stderr: expect.stringContaining("1 error and 0 warnings in 1 file."),
  });
  expect(onTerminal({ NO_COLOR: "1" }).output.join("")).not.toContain("\x1b");
  expect(zon("check", { cwd })).toMatchObject({ out: expect.not.stringContaining("\x1b"), err: "" });
});

test("types says how each file was linked, or why not", () => {
  expect(zon("types", { cwd: tempFolder({ ...TYPED, "b.zon": "1", "build.zig.zon": "" }) }).out).toBe(
    "a.zon: T (imported by t.zig)\nb.zon: no type (no Zig file imports it or parses ZON into a known type)\nbuild.zig.zon: manifest (built in)\n",
  );
});

test("conversions follow the type", () => {
  const cwd = tempFolder(TYPED);
  expect(
    zon(["from-json", "--wrap", "fit", "--type", "t.zig []const T"], {
      cwd,
      input: '[{"mode": "fast", "list": "fast"}]',
    }).out,
  ).toBe('.{.{ .mode = .fast, .list = "fast" }}\n');
  expect(JSON.parse(zon("to-json a.zon", { cwd }).out)).toEqual({ mode: "fast", list: [], rest: {} });
  expect(zon("get .list a.zon --json", { cwd }).out).toBe("[]\n");
  expect(zon("to-zig --name Mode -", { input: ".{ .a, .b }" }).out).toContain("pub const Mode = []const ModeItem;");
});

test("get, set and unset work on a file in place, and write nothing when they fail", () => {
  const text = '\ufeff.{\r\n\t.version = "1\\t0", // c\r\n\t.a = .{\r\n\t\t0xFF,\r\n\t},\r\n}';
  const cwd = tempFolder({ "a.zon": text });
  expect([".version", ".a", ".a[0]"].map((path) => zon(`get ${path} a.zon`, { cwd }).out)).toEqual([
    "1\t0\n",
    ".{\n\t0xFF,\n}\n",
    "0xFF\n",
  ]);
  for (const [args, cause] of [
    ["get .b a.zon", "a.zon:1:1: error: `.b` does not exist"],
    ["set .b.c 1 a.zon", "`.b` does not exist"],
    ["set .version 1.2.3 a.zon", "<value>:1:1: error"],
    ["unset .a[1] a.zon", "has a length of 1"],
  ]) {
    expect(zon(args, { cwd })).toMatchObject({ status: 1, out: "", err: expect.stringContaining(cause) });
  }
  expect(read(cwd, "a.zon")).toBe(text);
  for (const args of ['set .version "2" a.zon', "set .n -1 a.zon", "unset .a a.zon"])
    expect(zon(args, { cwd }).status).toBe(0);
  expect(read(cwd, "a.zon")).toBe('\ufeff.{\r\n\t.version = "2", // c\r\n\t.n = -1,\r\n}');
});

test("to-zig declares a type for each level of the deepest chain, which is no tree", () => {
  const { out } = zon(["to-zig"], { input: `${".{ .id = 1, .size = ".repeat(1000)}1${" }".repeat(1000)}` });
  expect(out.match(/^pub const/gm)).toHaveLength(1000);
});
