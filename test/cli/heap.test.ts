import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { CLI } from "../support/command.mjs";

// A quarter of the promised 64 MB within 1 GB, because the whole takes minutes. ZON_HEAP_MB=1024 runs it.
const HEAP_MB = Number(process.env.ZON_HEAP_MB ?? 256);
const SIZE = (HEAP_MB / 16) * 2 ** 20 - 16;
const filled = (before, piece, after) => before + piece.repeat(SIZE / piece.length) + after;

test.each([
  ["escapes", () => filled('"', "\\b", '"')],
  ["line breaks", () => filled('"', "\\n", '"')],
  ["comments", () => filled("", "/**/", "1")],
  ["lines of one comment", () => filled("/*", "a\n", "*/1")],
  ["repeated keys", () => filled("{", '"a":1,', "}")],
  ["different keys", () => `{${Array.from({ length: SIZE / 10 }, (_, index) => `"${index.toString(36)}":1`)}}`],
])("from-json converts %s within a heap of 16 times their size", async (_, make) => {
  const child = spawn(process.execPath, [`--max-old-space-size=${HEAP_MB}`, CLI, "from-json"], {
    stdio: ["pipe", "ignore", "ignore"],
  });
  child.stdin.end(make());
  expect(await once(child, "exit")).toEqual([0, null]);
});
