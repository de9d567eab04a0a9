// What CI and scripts rely on.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { zon } from "../support/cli";
import { manifest } from "../support/manifests";
import { tempFolder } from "../support/temp";

const NO_HASH = manifest({ dependencies: '.{ .a = .{ .url = "https://example.com/a.tar.gz" } }' });
const level = (code, name) => `.{ .diagnostics = .{ .@"${code}" = ${name} } }`;

test.each([
  ["check", {}, 0],
  ["check --error-on-warnings", {}, 1],
  ["check", { ".zonfmt.zon": level("missing-hash", '.@"error"') }, 1],
  ["check --error-on-warnings", { ".zonfmt.zon": level("missing-hash", ".off") }, 0],
  [
    "check",
    { ".zonfmt.zon": level("missing-hash", '.@"error"'), "pkg/.zonfmt.zon": level("missing-hash", ".warning") },
    0,
  ],
  ["check --error-on-warnings a.zon", { "a.zon": "1\r\n" }, 0],
  ["check a.zon", { "a.zon": "1 2", ".zonfmt.zon": level("trailing-content", ".warning") }, 1],
])("zon %s with %j exits with %i", (args, files, status) => {
  expect(zon(args, { cwd: tempFolder({ "pkg/build.zig.zon": NO_HASH, ...files }) }).status).toBe(status);
});

test("annotations name files from GITHUB_WORKSPACE, and notes from the current folder", () => {
  const top = tempFolder({
    "game/a.zon": "// zon-type: t.zig T\n.{ .a = true }",
    "game/t.zig": "const T = struct { a: u8 };",
  });
  const output = (args, workspace) =>
    zon(args, { cwd: join(top, "game"), env: { ...process.env, GITHUB_WORKSPACE: workspace } }).out;
  expect(output("check --format github", top)).toMatch(/^::error file=game\/a\.zon,/);
  expect(output("check --format github", "")).toMatch(/^::error file=a\.zon,/);
  expect(output("check", top)).toMatch(/^t\.zig:1:20: note: /m);
});

test.each([
  ["set .a[] 3", ".{ .a = .{ 1, 2 } }", ".{ .a = .{ 1, 2, 3 } }"],
  ["set .a[] 1", ".{ .a = .{} }", ".{ .a = .{\n    1,\n} }"],
  ["set .a[-1] -1", ".{ .a = .{ 1, 2 } }", ".{ .a = .{ 1, -1 } }"],
  ["unset [-2]", ".{ 1, 2, 3 }", ".{ 1, 3 }"],
  ["get [-1].a", ".{ .{ .a = 1 }, .{ .a = 2 } }", "2\n"],
  ["set --parents .b.c 1", ".{ .a = 1 }", ".{ .a = 1, .b = .{ .c = 1 } }"],
  [
    "set .b[].c 1 --parents",
    ".{\n    .a = 1,\n}",
    ".{\n    .a = 1,\n    .b = .{\n        .{\n            .c = 1,\n        },\n    },\n}",
  ],
])("zon %s on %j", (args, input, out) => {
  expect(zon(`${args} -`, { input })).toMatchObject({ status: 0, out, err: "" });
});

test.each([
  ["set .b.c 1", 1, /`\.b` does not exist/],
  ["set --parents .a[0].c 1", 1, /is not a struct/],
  ["set --parents .b[1] 1", 1, /does not exist/],
  ["set .a[-2] 1", 1, /has a length of 1/],
  ["set [] 1", 1, /is not a tuple/],
  ["get .a[]", 2, /only `zon set`/],
])("zon %s is refused", (args, status, cause) => {
  expect(zon(`${args} -`, { input: ".{ .a = .{1} }" })).toMatchObject({
    status,
    out: "",
    err: expect.stringMatching(cause),
  });
});

test.each([
  [[".version", "1.2", "build.zig.zon"], /^build\.zig\.zon:3:16: warning: `\.version` must be a string/],
  [[".port", "99999", "a.zon"], /holds only 0 to 65535/],
  [[".prot", "1", "a.zon"], /Did you mean `\.port`/],
  [[".port", "1", "a.zon"], /^$/],
  [["--parents", ".dependencies.a.url", '"https://example.com/a.tar.gz"', "build.zig.zon"], /^$/],
])("zon set %j writes the value, and says if it misfits", (args, said) => {
  const cwd = tempFolder({
    "build.zig.zon": manifest(),
    "t.zig": 'const t: struct { port: u16 = 1, other: u8 } = @import("a.zon");',
    "a.zon": ".{ .other = true }",
  });
  expect(zon(["set", ...args], { cwd })).toMatchObject({ status: 0, err: expect.stringMatching(said) });
  expect(readFileSync(join(cwd, args.at(-1)), "utf8")).toContain(`= ${args.at(-2)}`);
});

test("neither a bunfig.toml nor a .env in the current folder is read", () => {
  const cwd = tempFolder({
    "bunfig.toml": 'preload = ["./preload.js"]\n',
    "preload.js": 'console.log("preloaded");',
    ".env": "GITHUB_WORKSPACE=..\n",
    "a.zon": "1 2",
  });
  const { GITHUB_WORKSPACE: _, ...env } = process.env;
  expect(zon("check --format github", { cwd, env }).out).toMatch(/^::error file=a\.zon,[^\n]*\n$/);
});

test("the licences of what is bundled come with the command", () => {
  const { out } = zon("--licenses");
  expect(out).toMatch(/picomatch.*semver/s);
  expect(out.includes("JavaScriptCore")).toBe(process.env.ZON_EXECUTABLE !== undefined);
});
