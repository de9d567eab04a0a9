import { expect, test } from "vitest";
import { colorPresentations, documentColors } from "../../server/src/features/colors";
import { snippet, snippetIn } from "../support/snippet";

const PICKED = { red: 1, green: 0.4, blue: 0, alpha: 0.6 };
const bytesOf = ({ color }) =>
  Object.values(color)
    .map((share) => Math.round(share * 255))
    .join(" ");

test.each([
  ['"#336699"', "51 102 153 255", '"#ff6600"'],
  ['"#AABBCC80"', "170 187 204 128", '"#FF660099"'],
  ['"#369"', "51 102 153 255", '"#f60"'],
  [".{ .r = 51, .g = 102, .b = 153 }", "51 102 153 255", ".{ .r = 255, .g = 102, .b = 0 }"],
  [
    ".{\n.a = 0xFF, // c\n.b = 0x99, .g = 0x66, .r = 0x33 }",
    "51 102 153 255",
    ".{\n.a = 0x99, // c\n.b = 0x00, .g = 0x66, .r = 0xff }",
  ],
  [".{ .r = 0.2, .g = 0.40, .b = 1, .a = 1.0 }", "51 102 255 255", ".{ .r = 1.0, .g = 0.40, .b = 0.0, .a = 0.6 }"],
  [".{ .fogColor = 0x33_66_99 }", "51 102 153 255", ".{ .fogColor = 0xff_66_00 }"],
  [".{ .colours = .{ .sky = 0x3366AA } }", "51 102 170 255", ".{ .colours = .{ .sky = 0xFF6600 } }"],
  [".{ .color_argb = 0x80336699 }", "51 102 153 128", ".{ .color_argb = 0x99ff6600 }"],
])("%j is a colour, and picking keeps its notation", (text, bytes, picked) => {
  const site = snippet(text);
  const [found, ...others] = documentColors(site);
  expect([bytesOf(found), others]).toEqual([bytes, []]);
  expect(
    site.apply(colorPresentations(site, { color: PICKED, range: found.range }).map(({ textEdit }) => textEdit)),
  ).toBe(picked);
});

test.each([
  '"#12345"',
  '"see #336699"',
  ".{ .mask = 0x336699 }",
  ".{ .color = 0x80336699 }",
  ".{ .color = 0xfff }",
  ".{ .color = 3368601 }",
  ".{ .r = 1, .g = 0, .b = 0 }",
  ".{ .r = 300, .g = 0, .b = 0 }",
  ".{ .r = 2.5, .g = 0.0, .b = 0.0 }",
  ".{ .r = 9, .g = 9, .b = 9, .x = 9 }",
])("%s is no colour, or an unsure one", (text) => {
  expect(documentColors(snippet(text))).toEqual([]);
});

test("the type settles whether 1 is full", async () => {
  const site = await snippetIn(
    { "a.zig": 'const x: struct { r: f32, g: f32, b: f32 } = @import("a.zon");' },
    "a.zon",
    ".{ .r = 1, .g = 0, .b = 0 }",
  );
  expect(documentColors(site).map(bytesOf)).toEqual(["255 0 0 255"]);
});
