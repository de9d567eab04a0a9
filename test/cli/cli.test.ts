import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { zon } from "../support/cli";
import { commandLine } from "../support/command.mjs";
import { testOnUnix } from "../support/platforms";
import { tempFolder } from "../support/temp";

test.each(["--help", "fmt --help", "lsp -h"])("zon %s explains itself", (args) => {
  expect(zon(args)).toMatchObject({ status: 0, out: expect.stringContaining("zon from-json [file]") });
});

test.each([
  "",
  "frobnicate",
  "fmt --nope",
  "fmt --wrap sometimes",
  "fmt --indent 0",
  "fmt missing.zon",
  "check missing",
  "to-json a b",
  "fmt --width 0",
  "check --format xml",
  "from-json --type nope",
  "get",
  "get .a..b",
  "set .a 1",
  "set .a 1 missing.zon",
  "unset . a.zon",
  "to-zig missing.zon",
  "from-json .",
])("zon %s is wrong usage or an I/O failure", (args) => {
  const { status, out, err } = zon(args);
  expect([status, out]).toEqual([2, ""]);
  expect(err).toMatch(/^(?:zon|\S+: error): [^\n]+\n(?:Run .*\n)?$/);
});

test("fmt walks folders, skips caches, goes on after a bad file and leaves tidy ones alone", () => {
  const skipped = Object.fromEntries(
    [".git", ".zig-cache", "zig-out", "zig-pkg", "node_modules"].map((name) => [`${name}/a.zon`, ".{1,2}"]),
  );
  const cwd = tempFolder({
    ...skipped,
    "a.zon": ".{1 2}",
    "b/c.zon": ".{1,2}",
    "tidy.zon": "1\n",
    "other.txt": ".{1,2}",
  });
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  const before = statSync(join(cwd, "tidy.zon"));
  expect(zon("fmt --check b", { cwd })).toMatchObject({ status: 1, out: "b/c.zon\n" });
  expect(read("b/c.zon")).toBe(".{1,2}");
  expect(zon("fmt .", { cwd })).toMatchObject({
    status: 1,
    out: "b/c.zon\n",
    err: expect.stringMatching(/^a\.zon:1:3: error: .* \[missing-comma\]\n/),
  });
  expect(["a.zon", "b/c.zon", "other.txt", ...Object.keys(skipped)].map(read)).toEqual([
    ".{1 2}",
    ".{ 1, 2 }\n",
    ...Array(6).fill(".{1,2}"),
  ]);
  expect(statSync(join(cwd, "tidy.zon"))).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs });
  expect(zon("fmt --check b tidy.zon", { cwd })).toMatchObject({ status: 0, out: "" });
});

testOnUnix("fmt keeps modes, symlinks and bytes that are not UTF-8", () => {
  const cwd = tempFolder({ "real.zon": Buffer.from('.{"\xe9"} // \xff', "latin1") });
  chmodSync(join(cwd, "real.zon"), 0o751);
  symlinkSync("real.zon", join(cwd, "link.zon"));
  expect(zon("fmt link.zon", { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, "real.zon"), "latin1")).toBe('.{"\xe9"} // \xff\n');
  expect(statSync(join(cwd, "real.zon")).mode & 0o777).toBe(0o751);
  expect(lstatSync(join(cwd, "link.zon")).isSymbolicLink()).toBe(true);
  expect(readdirSync(cwd).sort()).toEqual(["link.zon", "real.zon"]);
});

test("flags win over the style file, and a faulty one stops formatting", () => {
  const cwd = tempFolder({
    ".zonfmt.zon": ".{ .wrap = .always, .indent = .tab }",
    "bad/.zonfmt.zon": ".{ .indnt = 2 }",
    "bad/a.zon": ".{1,2}",
  });
  expect(zon("fmt --stdin", { cwd, input: ".{1}" }).out).toBe(".{\n\t1,\n}\n");
  expect(zon("fmt --stdin --indent 1", { cwd, input: ".{1}" }).out).toBe(".{\n 1,\n}\n");
  expect(zon("fmt bad/a.zon", { cwd })).toMatchObject({
    status: 2,
    err: expect.stringMatching(/\.zonfmt\.zon:1:4: error: Unknown option/),
  });
  expect(readFileSync(join(cwd, "bad/a.zon"), "utf8")).toBe(".{1,2}");
});

test("check shows the line and a caret, cuts long lines and keeps escapes out of the terminal", () => {
  expect(zon("check --stdin", { input: '.{\n\t"日本", 0XF }' })).toMatchObject({
    status: 1,
    out: '<stdin>:2:8: error: Invalid number `0XF`: the base prefix must be lower case. Write `0xF`. [invalid-number]\n "日本", 0XF }\n         ^~~\n',
  });
  const { out } = zon("check --stdin", { input: `.{${"1,".repeat(1e5)}"\x1b[2J"${",1".repeat(1e5)}}` });
  expect(out.length).toBeLessThan(400);
  expect(out).toContain("\\x1b[2J");
  expect(out).not.toContain("\x1b");
});

test("check --json lists type errors with their declaration; warnings alone pass", () => {
  const cwd = tempFolder({
    "src/a.zig": 'const x: struct { a: u8 } = @import("../data/a.zon");',
    "data/a.zon": ".{ .a = 256 }",
  });
  const { status, out } = zon("check --json data/a.zon", { cwd });
  expect(status).toBe(1);
  expect(JSON.parse(out)).toMatchObject([
    { path: "data/a.zon", line: 1, column: 9, endColumn: 12, code: "out-of-range", related: { line: 1, column: 19 } },
  ]);
  expect(zon("check --stdin", { input: "'\\u{d800}'" })).toMatchObject({
    status: 0,
    out: expect.stringContaining("warning"),
  });
});

const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["fmt --stdin", '// é\n.{ .a = "😀",\n.b =\n\\\\x\n\\\\y\n}\n'],
  ["to-json", '.{ .a = "😀",\n.b =\n\\\\x\n\\\\y\n}\n'],
  ["from-json", '// é\n{"a": "😀",\n"b": 1}\n'],
])("zon %s reads files as people save them", (args, text) => {
  const clean = zon(args, { input: text });
  expect(clean.status).toBe(0);
  for (const input of [
    `\ufeff${text}`,
    text.replaceAll("\n", "\r\n"),
    text.trimEnd(),
    utf16(`\ufeff${text}`),
    utf16(`\ufeff${text}`).swap16(),
  ]) {
    expect(zon(args, { input })).toEqual(clean);
  }
  expect(zon(args, { input: utf16(text) })).toMatchObject({
    status: 1,
    out: "",
    err: expect.stringContaining("UTF-16"),
  });
});

test.each(["fmt --stdin", "check --stdin", "to-json", "from-json"])(
  "zon %s refuses briefly past the limits",
  (args) => {
    for (const input of [
      Buffer.alloc(65 * 2 ** 20, " "),
      ".{".repeat(1e6),
      "-".repeat(1e6),
      "(".repeat(1e6),
      "[".repeat(1e6),
    ]) {
      const { status, out, err } = zon(args, { input });
      expect(status).toBe(1);
      expect(out + err).toMatch(/^<stdin>:1:\d+: error: /);
      expect((out + err).length).toBeLessThan(1000);
    }
  },
);

test("a closed pipe ends it quietly", async () => {
  const child = spawn(...commandLine(["fmt", "--stdin"]), { cwd: tempFolder() });
  let err = "";
  child.stderr.on("data", (chunk) => {
    err += chunk;
  });
  child.stdout.destroy();
  child.stdin.end(`.{${"1,".repeat(1e5)}}`);
  expect([(await once(child, "close"))[0], err]).toEqual([0, ""]);
});
