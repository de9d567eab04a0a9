import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeFilesSync } from "../../server/src/cli/write-file";
import { commandLine } from "../support/command.mjs";
import { testOnUnix } from "../support/platforms";
import { tempFolder } from "../support/temp";

const contentsOf = (cwd) =>
  Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), "utf8")]));

test("if one file no longer holds what was read, none is changed", () => {
  const cwd = tempFolder({ "a.zon": "1", "b.zon": "saved" });
  const write = (name) => ({ path: join(cwd, name), before: Buffer.from("1"), after: Buffer.from("2") });
  expect(() => writeFilesSync([write("a.zon"), write("b.zon")])).toThrow(/changed the file meanwhile/);
  expect(contentsOf(cwd)).toEqual({ "a.zon": "1", "b.zon": "saved" });
});

/** Loaded before the command, it saves the file at the last moment: while the new text is flushed. */
const SAVE = `const fs = require("node:fs"); const { fsyncSync } = fs;
fs.fsyncSync = (descriptor) => { fs.writeFileSync("a.zon", "saved"); fsyncSync(descriptor); };`;

test.each(["fmt", "check --fix", "set .a 2 a.zon", "unset .a a.zon"])(
  "zon %s leaves a save that lands meanwhile",
  (args) => {
    const cwd = tempFolder({ "a.zon": args.includes("fix") ? ".{ .a: 1 }" : ".{.a=1}" });
    const nodeArgs = ["--require", join(tempFolder({ "save.cjs": SAVE }), "save.cjs")];
    const { status, stderr } = spawnSync(...commandLine(args.split(" "), { nodeArgs, executable: "" }), { cwd });
    expect([status, contentsOf(cwd)]).toEqual([2, { "a.zon": "saved" }]);
    expect(String(stderr)).toContain("a.zon: error: another program changed the file");
  },
);

testOnUnix("zon init leaves nothing behind when it cannot write", () => {
  const cwd = tempFolder();
  const { status } = spawnSync(
    "sh",
    ["-c", 'trap "" XFSZ; ulimit -f 0; exec "$@"', "sh", ...commandLine(["init"]).flat()],
    { cwd },
  );
  expect([status, contentsOf(cwd)]).toEqual([2, {}]);
});
