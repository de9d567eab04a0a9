import { expect, test } from "vitest";
import { format, parse, stringify, ZonSyntaxError } from "../../server/src";
import { formatEdits } from "../../server/src/format/format";
import { minify } from "../../server/src/format/minify";
import { formatRangeEdits } from "../../server/src/format/range";
import { parseTree } from "../../server/src/zon/syntax/parser";
import { applyEdits } from "../../server/src/zon/text/edits";
import { Random } from "../support/random";

test.each([
  ["preserve", ".{1,2,3}", ".{ 1, 2, 3 }\n"],
  ["auto", ".{1,2,3}", ".{\n    1,\n    2,\n    3,\n}\n"],
  ["auto", ".{1,2,}", ".{\n    1,\n    2,\n}\n"],
  ["auto", ".{1,20,\n300,4}", ".{\n    1,   20,\n    300, 4,\n}\n"],
  ["auto", ".{.a=\\\\x\n}", ".{\n    .a =\n    \\\\x\n    ,\n}\n"],
  ["fields", ".{1,2,}", ".{ 1, 2 }\n"],
  ["fields", ".{1,20,\n300,}", ".{\n    1,\n    20,\n    300,\n}\n"],
  ["fields", ".{1 // c\n}", ".{\n    1, // c\n}\n"],
  ["always", ".{.a=.{1},.b=.{}}", ".{\n    .a = .{\n        1,\n    },\n    .b = .{},\n}\n"],
  ["always", "// zig fmt: off\n.{1,  2}", "// zig fmt: off\n.{1,  2}"],
  ["auto", `.{0xFF,"\\x41"}`, `.{ 0xFF, "\\x41" }\n`],
  ["fit", ".{.r=1,.g=2,.b=3}", ".{ .r = 1, .g = 2, .b = 3 }\n"],
  ["fit", ".{.{1,},.{2}}", ".{\n    .{\n        1,\n    },\n    .{2},\n}\n"],
  ["fit", ".{\n.a=1,.b=2}", ".{\n    .a = 1,\n    .b = 2,\n}\n"],
  ["fit", ".{.m=.{.{0,1},.{1,0}}}", ".{\n    .m = .{\n        .{ 0, 1 },\n        .{ 1, 0 },\n    },\n}\n"],
  ["fit", ".{1,20,\n300,4}", ".{\n    1,   20,\n    300, 4,\n}\n"],
])("%s lays out %j", (wrap, text, expected) => {
  expect(format(text, { wrap })).toBe(expected);
});

test.each([
  [".{ .abc = .{ 1, 2, 3 } }", 24, ".{ .abc = .{ 1, 2, 3 } }\n"],
  [
    ".{ .abc = .{ 1, 2, 3 } }",
    23,
    ".{\n    .abc = .{ 1, 2, 3 },\n}\n".replace(".{ 1, 2, 3 }", ".{\n        1, 2, 3,\n    }"),
  ],
  [".{ 1, 200, 3, 40, 5, 6, 7000, 8, 9 }", 20, ".{\n    1,    200, 3,\n    40,   5,   6,\n    7000, 8,   9,\n}\n"],
  ['.{ "one", "two", "three",\n"four" }', 20, '.{\n    "one",\n    "two",\n    "three",\n    "four",\n}\n'],
])("fit lays out %j in %i columns", (text, width, expected) => {
  expect(format(text, { wrap: "fit", width })).toBe(expected);
});

test("brace padding can be turned off, also in columns", () => {
  expect(format(".{ .{ .a = 1 }, .{ 1, 2 },\n.{ 3, 4 }, 5, }", { bracePadding: false })).toBe(
    ".{\n    .{.a = 1}, .{1, 2},\n    .{3, 4},   5,\n}\n",
  );
});

test("fields is the Serializer's layout", () => {
  const random = new Random();
  const make = (depth) => {
    const items = random.times(random.below(5), () =>
      depth > 0 && random.chance(0.6) ? make(depth - 1) : random.below(99),
    );
    return random.chance(0.5) ? items : Object.fromEntries(items.map((item, index) => [`f${index}`, item]));
  };
  for (const value of random.times(300, () => make(3))) {
    const wrapped = format(stringify(value), { wrap: "always" });
    expect(format(wrapped, { wrap: "fields" })).toBe(`${stringify(value)}\n`);
  }
});

test("indent takes spaces or tabs, and bad options and bad input are refused", () => {
  expect(format(".{1,}", { indent: 2 })).toBe(".{\n  1,\n}\n");
  expect(format(".{1,}", { indent: "tab" })).toBe(".{\n\t1,\n}\n");
  expect(() => format("1", { indent: -1 })).toThrow(RangeError);
  expect(() => format(".{ 1 2 }")).toThrow(ZonSyntaxError);
});

test("edits touch only the gaps that change", () => {
  expect(formatEdits(parseTree(".{\n    .a=1,\n    .b = 2,\n}\n"), {})).toEqual([
    { start: 9, end: 9, text: " " },
    { start: 10, end: 10, text: " " },
  ]);
});

test("a large messy document gets few edits, and a large tidy one only those it needs", () => {
  const lines = Array.from({ length: 50_000 }, (_, index) => `    .f${index} = "é",\n`);
  const tidy = `.{\n${lines.join("")}}\n`;
  const messy = tidy.replaceAll(" = ", "=");
  const edits = formatEdits(parseTree(messy), {});
  expect(edits.length).toBeLessThan(400);
  expect(applyEdits(messy, edits)).toBe(tidy);
  expect(formatEdits(parseTree(tidy.replace(".f4000 =", ".f4000=")), {})).toHaveLength(1);
});

test("a result past the limit is refused", () => {
  expect(() => format(`${".{".repeat(999)}${"1,".repeat(60_000)}${"}".repeat(999)}`, { wrap: "always" })).toThrow(
    "192 MB",
  );
});

test.each([
  [".{\n  .a=1,\n  «.b=.{1,2}»,\n  .c=3,\n}", ".{\n  .a=1,\n    .b = .{ 1, 2 },\n  .c=3,\n}"],
  [".{\n  .a=1,\n«.b=2,.c=3,\n»  .d=4,\n}", ".{\n  .a=1,\n    .b = 2,\n    .c = 3,\n  .d=4,\n}"],
  [".{ .a=1, .b«=»2, .c=3 }", ".{ .a=1, .b = 2, .c=3 }"],
  [".{\n    .a=.{\n«.x=1,»\n    },\n}", ".{\n    .a=.{\n        .x = 1,\n    },\n}"],
  [".{\n  «.a=1,\n  .b=0x,»\n  .c=\n}", ".{\n    .a = 1,\n  .b=0x,\n  .c=\n}"],
  [".{\n«    .a  = .{\n»      .x=1,\n    },\n}", ".{\n    .a = .{\n      .x=1,\n    },\n}"],
  [".{\n    .a=1,\n«// new\n»  .b=2,\n}", ".{\n    .a=1,\n    // new\n  .b=2,\n}"],
  [".{\n    .a=1,  \n\n\n«  .b=2,  \n»  .c=3,\n}", ".{\n    .a=1,  \n\n\n    .b = 2,\n  .c=3,\n}"],
  [".{\n    .a=.{\n  .x=1,\n«  },\n»}", ".{\n    .a=.{\n  .x=1,\n    },\n}"],
  ["«  // top\n».{\n  .a=1,\n}", "// top\n.{\n  .a=1,\n}"],
  [
    ".{\n«    .a=.{ 1,\n»2, 3 },\n  .b=1,\n}",
    ".{\n    .a = .{\n        1,\n        2,\n        3,\n    },\n  .b=1,\n}",
  ],
  [".{\n«    .a=.{\n»  .x=1\n  },\n  .b=1,\n}", ".{\n    .a = .{ .x = 1 },\n  .b=1,\n}"],
  [".{ «{1,2}» }", ".{ {1,2} }"],
  ["«.{.a=1}»", ".{ .a = 1 }\n"],
  [".{\n// zig fmt: off\n  «.a=1»,\n}", ".{\n// zig fmt: off\n  .a=1,\n}"],
])("the range in %j is formatted alone", (marked, expected) => {
  const text = marked.replace(/[«»]/g, "");
  const range = { start: marked.indexOf("«"), end: marked.indexOf("»") - 1 };
  expect(applyEdits(text, formatRangeEdits(parseTree(text), range, {}))).toBe(expected);
});

test("minify keeps the value and the spelling of literals", () => {
  const text = ".{ // c\n .@\"a\" = .{ 0xFF, - 1, 'x' },\n .b =\n \\\\é\n \\\\\n }";
  expect(minify(parseTree(text))).toBe(`.{.a=.{0xFF,-1,'x'},.b="é\\n"}`);
  expect(stringify(parse(minify(parseTree(text))))).toBe(stringify(parse(text)));
});
