import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { zon } from "../support/cli";
import { tempFolder } from "../support/temp";

const FILES = { "a.zon": "1", "vendor/ours.zon": "1", "vendor/deep/theirs.zon": "1" };
const read = (cwd, name) => readFileSync(join(cwd, name), "utf8");
const config = (globs) => ({
  ".zonfmt.zon": `.{ .wrap = .preserve, .exclude = .{ ${globs.map((glob) => `"${glob}"`).join(", ")}, "x" } }\n`,
});

test.each([
  [["vendor/**", "!vendor/ours.zon"], "a.zon vendor/ours.zon"],
  [["vendor", "!theirs.zon"], "a.zon vendor/deep/theirs.zon"],
  [["!vendor/ours.zon", "vendor/**"], "a.zon"],
  [["!vendor/ours.zon"], "a.zon vendor/deep/theirs.zon vendor/ours.zon"],
  [["!(a).zon", "!", "!!a.zon"], "a.zon vendor/deep/theirs.zon vendor/ours.zon"],
  [["*.zon", "!vendor/", "deep"], "vendor/ours.zon"],
])("the globs %j leave %s", (globs, left) => {
  const listed = (args, files) =>
    zon(["fmt", "--check", ...args], { cwd: tempFolder(files) })
      .out.trim()
      .split("\n")
      .join(" ");
  expect(listed([], { ...FILES, ...config(globs) })).toBe(left);
  expect(
    listed(
      globs.flatMap((glob) => ["--exclude", glob]),
      FILES,
    ),
  ).toBe(left);
});

test("a flag takes back what the style file excludes", () => {
  const cwd = tempFolder({ ...FILES, ...config(["vendor"]) });
  expect(zon("fmt --check --exclude !ours.zon", { cwd }).out).toBe("a.zon\nvendor/ours.zon\n");
});

test.each([
  ["check vendor", true],
  ["fmt vendor/ours.zon", true],
  ["types --exclude a.zon", true],
  ["check --stdin vendor/ours.zon", true],
  ["check a.zon vendor", false],
])("zon %s says that it skipped everything: %s", (args, says) => {
  const { status, err } = zon(args, { cwd: tempFolder({ ...FILES, ...config(["vendor"]) }) });
  expect([status, err.includes("every file was skipped")]).toEqual([0, says]);
});

test.each(["check --fix", "fmt", "set .a 2 vendor/b.zon", "unset .a vendor/b.zon"])(
  "zon %s writes nothing below a faulty style file, not even below a sound one",
  (args) => {
    const files = {
      ".zonfmt.zon": '.{ .exclude = .{"vendor/**"} .wrap = .fit }',
      "vendor/.zonfmt.zon": ".{}\n",
      "vendor/a.zon": "0XF",
      "vendor/b.zon": ".{.a=1}",
    };
    const cwd = tempFolder(files);
    expect(zon(args, { cwd })).toMatchObject({ status: 2, err: expect.stringContaining("missing-comma") });
    for (const [name, text] of Object.entries(files)) expect(read(cwd, name)).toBe(text);
  },
);

test("a style file can be fixed with unset", () => {
  const cwd = tempFolder({ ".zonfmt.zon": ".{ .wrp = .fit }" });
  expect([zon("unset .wrp .zonfmt.zon", { cwd }).status, read(cwd, ".zonfmt.zon")]).toEqual([0, ".{}"]);
});

test("patch -p0 takes the diff of a name with a space", () => {
  const cwd = tempFolder({ "my levels/a b.zon": ".{1,2}", "c.zon": ".{1,2}" });
  const { out } = zon("fmt --diff", { cwd });
  expect(out).toContain("--- c.zon\n+++ c.zon\n");
  execFileSync("git", ["apply", "-p0", "--check"], { cwd, input: out });
  expect(out).toContain("--- my levels/a b.zon\t\n+++ my levels/a b.zon\t\n");
});
