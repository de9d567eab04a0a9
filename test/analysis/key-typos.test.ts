// No typo of one key makes fix-all lose, add or move an item. With ZON_TYPOS, also in each file below that folder.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "../../server/src";
import { judgeTypos } from "../support/key-typos";

const FILES = [
  '.{\n    .name = "demo",\n    .size = 16,\n    .rate = -0.5, // per 10\n    .mode = .fast,\n    .on = true,\n}\n',
  ".{\n    .c, .d, .f,\n    .g, .a,\n}\n",
  '.{\n    // size 10\n    16,\n    0x1f,\n    "a b",\n    .general,\n}\n',
  '.{ .{ .id = "a" }, .{ .r = 1, .s = .x }, .{ 0, 16 }, .{ .a, .b }, .{ "k", 1 }, .{} }\n',
  ".{\n    .text =\n    \\\\one 1\n    \\\\two\n    ,\n    .key = 'a',\n    .path = \"C:\\\\new\\n\",\n}\n",
  '.{\n\t.@"my-key" = .{ 1.5, 2.25, -3 },\n\t.rows = .{\n\t\t.{1,2},\n\t\t.{3,40}\n\t},\n}\n',
  ".{\n12,\n-3,\n1e-5,\n2e+7,\nnull\n}",
];

const folder = process.env.ZON_TYPOS;
const others = (folder ? readdirSync(folder, { recursive: true }) : [])
  .filter((name) => name.endsWith(".zon"))
  .map((name) => readFileSync(join(folder, name), "utf8"))
  .filter((text) => parse(text).ok);

test("no typo of one punctuation key costs an item", { timeout: 0 }, async () => {
  const verdicts = await Promise.all([...FILES, ...others].map(judgeTypos));
  const sum = (count) => verdicts.reduce((total, verdict) => total + verdict[count], 0);
  const broken = verdicts.flatMap((verdict) => verdict.broken);
  console.log(
    `${sum("made")} typos in ${verdicts.length} files: ${sum("restored")} restored, ${sum("comments")} read as comments, ${broken.length} broken`,
  );
  expect(broken).toEqual([]);
  expect(sum("restored")).toBeGreaterThan(600);
});
