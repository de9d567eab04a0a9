import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { detectStyle, isMultiline } from "../../server/src/format/detect";
import { format } from "../../server/src/format/format";
import { parseTree } from "../../server/src/zon/syntax/parser";
import { FLAWS } from "../support/spoil";

const SOURCE = ".{\n.a = .{1, 2, 3},\n.b = .{.c = 1},\n.d = .{\n.e = .{.f = 1},\n},\n}";
const styleOf = (texts) => detectStyle(texts.map((text) => parseTree(text)).filter(isMultiline));

const generated = ["tab", 2, 4].flatMap((indent) =>
  [true, false].flatMap((bracePadding) =>
    ["auto", "preserve"].map((wrap) => {
      const style = { wrap, indent, bracePadding };
      return { name: JSON.stringify(style), texts: Array(3).fill(format(SOURCE, style)), style };
    }),
  ),
);

/** ZON_PROJECTS is a folder of real projects. */
const real = (process.env.ZON_PROJECTS ? readdirSync(process.env.ZON_PROJECTS) : []).map((name) => {
  const folder = join(process.env.ZON_PROJECTS, name);
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".zon"));
  const texts = files.slice(0, 100).map((file) => readFileSync(join(folder, file), "utf8"));
  return { name, texts, style: styleOf(texts) };
});

test.each([...generated, ...real])("the style of $name survives a flaw in one file, or in all", ({ texts, style }) => {
  expect(styleOf(texts)).toEqual(style);
  for (const [flaw, spoil] of Object.entries(FLAWS)) {
    expect(styleOf([spoil(texts[0]), ...texts.slice(1)]), flaw).toEqual(style);
    expect(styleOf(texts.map(spoil)), `${flaw} in all`).toEqual(style);
  }
});

test("files that show a padding once do not outvote those that show another throughout", () => {
  const [tidy, odd] = [".{\n\t.{1, 2},\n\t.{3, 4},\n\t.{5, 6},\n}", ".{\n\t.{ 1, 2 },\n}"];
  expect(styleOf([...Array(3).fill(tidy), ...Array(4).fill(odd)]).bracePadding).toBe(false);
});
