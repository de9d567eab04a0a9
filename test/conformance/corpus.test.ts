// Runs when ZON_CORPUS names a folder of real files.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { format, parse } from "../../server/src";
import { isError } from "../../server/src/zon/problems";
import { expectCompilerAccepts } from "../support/generated-types";
import { zigFetches } from "../support/manifests";
import { Random } from "../support/random";
import { snippet } from "../support/snippet";
import { tempFolder } from "../support/temp";
import { zigAccepts, zigFormat } from "../support/zig";

const folder = process.env.ZON_CORPUS;
const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".zon"));

function scrambled(text, random) {
  const blank = () => random.pick(["", " ", "\t", "  ", "\n", "\n\n  "]);
  const tokens = /(?:\/\/|\\\\).*\n?|@?"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(\s+)|([,={}])/g;
  return text.replace(tokens, (token, space, sign) => (space ? blank() : sign ? blank() + sign + blank() : token));
}

test.each(names)("%s gets Zig's verdict and Zig's layout", async (name) => {
  const text = readFileSync(join(folder, name), "utf8");
  const isValid = await zigAccepts(text);
  expect(parse(text).ok).toBe(isValid);
  if (!isValid) return;
  const random = new Random();
  const variants = [text, ...random.times(5, () => scrambled(text, random))];
  expect(variants.map((variant) => format(variant, { wrap: "preserve" }))).toEqual(await zigFormat(variants));
  if (name.endsWith("build.zig.zon") && snippet(text, "memory:/build.zig.zon").problems().some(isError)) {
    expect(await zigFetches(tempFolder(), text)).toBe(false);
  }
});

test("the compiler accepts each valid file as the type that is generated for it", async () => {
  const texts = names.map((name) => readFileSync(join(folder, name), "utf8")).filter((text) => parse(text).ok);
  expect(await expectCompilerAccepts(texts.map((text) => [text]))).toBe(texts.length);
});
