import { execFileSync } from "node:child_process";
import { chmodSync, chownSync, copyFileSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { zon } from "../support/cli";
import { testOnUnix } from "../support/platforms";
import { tempFolder } from "../support/temp";

const MESSY = ".{1,2}";

testOnUnix("a walk passes over what is hidden and over links, and takes them when they are named", () => {
  const hidden = [".zig-global-cache/p/x/build.zig.zon", ".direnv/x.zon", "in/._a.zon"];
  const cwd = tempFolder(
    Object.fromEntries([...hidden, "in/a.zon", "out/o.txt", "out/b.zon"].map((name) => [name, MESSY])),
  );
  symlinkSync("../out/o.txt", join(cwd, "in/l.zon"));
  symlinkSync("../out", join(cwd, "in/k.zon"));
  symlinkSync("user@host.123", join(cwd, "in/.#a.zon"));
  expect(zon("fmt in", { cwd })).toMatchObject({ status: 0, out: "in/a.zon\n", err: "" });
  expect(zon("fmt --check", { cwd }).out).toBe("out/b.zon\n");
  expect(zon("fmt in/l.zon in/k.zon .direnv", { cwd }).out).toBe("in/l.zon\nin/k.zon/b.zon\n.direnv/x.zon\n");
});

testOnUnix.each(["fmt pipe.zon", "check --fix pipe.zon", "set . 1 pipe.zon"])(
  "zon %s never replaces a FIFO",
  (args) => {
    const cwd = tempFolder();
    execFileSync("mkfifo", [join(cwd, "pipe.zon")]);
    expect(zon(args, { cwd })).toMatchObject({ status: 2, err: expect.stringContaining("not a regular file") });
    expect(zon("fmt", { cwd }).status).toBe(0);
    expect(statSync(join(cwd, "pipe.zon")).isFIFO()).toBe(true);
  },
);

testOnUnix("a file of another owner keeps its group", ({ skip }) => {
  skip(process.getuid?.() !== 0, "Only root can make a file of another owner.");
  const cwd = tempFolder({
    "a.zon": MESSY,
    "as-member.js": "process.setgroups([4242]); process.setgid(4001); process.setuid(4001);",
  });
  copyFileSync("dist/commands.js", join(cwd, "cli.js"));
  chmodSync(cwd, 0o777);
  chmodSync(join(cwd, "a.zon"), 0o664);
  chownSync(join(cwd, "a.zon"), 4000, 4242);
  execFileSync(process.execPath, ["-r", "./as-member.js", "cli.js", "fmt", "a.zon"], { cwd });
  expect([readFileSync(join(cwd, "a.zon"), "utf8"), statSync(join(cwd, "a.zon")).gid]).toEqual([".{ 1, 2 }\n", 4242]);
});

test("excludes hold for walks, for named files and for standard input", () => {
  const cwd = tempFolder({
    ".zonfmt.zon": '.{ .exclude = .{"vendor/**"} }\n',
    "vendor/.zonfmt.zon": ".{}",
    "vendor/a.zon": "1 2",
    "gen/a.zon": MESSY,
    "b.g.zon": MESSY,
    "c.zon": MESSY,
  });
  expect(zon("fmt --check --exclude gen/ --exclude *.g.zon", { cwd }).out).toBe("c.zon\n");
  expect(zon("check vendor/a.zon", { cwd })).toMatchObject({ status: 0, out: "" });
  expect(zon("fmt --stdin vendor/a.zon", { cwd, input: MESSY }).out).toBe(MESSY);
});
