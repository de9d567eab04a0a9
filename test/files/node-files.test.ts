import { join } from "node:path";
import { expect, test } from "vitest";
import { nodeFiles, uriOfPath } from "../../server/src/files/node-files";
import { tempFolder } from "../support/temp";

const lacks = (text) => nodeFiles.lacks(uriOfPath(join(tempFolder({ "a.zig": text }), "a.zig")), ["absent", "word"]);

test("a word is found wherever it stands, also across the pieces in which a file is read", async () => {
  for (const edge of [16, 64 * 1024, 128 * 1024]) {
    for (let before = edge - 16; before < edge + 2; before++) {
      const padding = " ".repeat(before);
      expect([await lacks(`${padding}word`), await lacks(`${padding}wor`)], `after ${before}`).toEqual([false, true]);
    }
  }
});

test("what cannot be searched is not said to lack a word", async () => {
  expect(await lacks(Buffer.from("\ufeffword", "utf16le"))).toBe(false);
  expect(await nodeFiles.lacks(uriOfPath(join(tempFolder(), "gone.zig")), ["word"])).toBeUndefined();
});
