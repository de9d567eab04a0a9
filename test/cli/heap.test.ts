import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { CLI } from "../support/cli";

const SIZE = 64 * 2 ** 20 - 16;
const filled = (before, piece, after) => before + piece.repeat(SIZE / piece.length) + after;

test.each([
  ["escapes", () => filled('"', "\\b", '"')],
  ["line breaks", () => filled('"', "\\n", '"')],
  ["comments", () => filled("", "/**/", "1")],
  ["lines of one comment", () => filled("/*", "a\n", "*/1")],
  ["repeated keys", () => filled("{", '"a":1,', "}")],
  ["different keys", () => `{${Array.from({ length: SIZE / 10 }, (_, index) => `"${index.toString(36)}":1`)}}`],
])("from-json converts 64 MB of %s within a 1 GB heap", async (_, make) => {
  const child = spawn(process.execPath, ["--max-old-space-size=1024", CLI, "from-json"], {
    stdio: ["pipe", "ignore", "ignore"],
  });
  child.stdin.end(make());
  expect(await once(child, "exit")).toEqual([0, null]);
});
