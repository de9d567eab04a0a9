import { expect, test } from "vitest";
import { parse, setValue, stringify, unsetValue, ZonSyntaxError } from "../../server/src";
import { spellPath } from "../../server/src/zon/names";
import { afterComma } from "../../server/src/zon/syntax/trivia";
import { randomDocument } from "../support/documents";
import { batches } from "../support/random";

test.each([
  ['.{ .version  =  "1" } // c', ".version", '"2"', '.{ .version  =  "2" } // c'],
  [
    ".{\r\n\t.a = .{1, 2}, // c\r\n}",
    ".b",
    ".{.x=1,.y=.{2,},}",
    ".{\r\n\t.a = .{1, 2}, // c\r\n\t.b = .{\r\n\t\t.x = 1,\r\n\t\t.y = .{\r\n\t\t\t2,\r\n\t\t},\r\n\t},\r\n}",
  ],
  [".{.a = 1}", '.@"b c"', ".{ 1, 2, 3 }", '.{.a = 1, .@"b c" = .{1, 2, 3}}'],
  [".{ 1, 2 }", "[2]", "0xFF", ".{ 1, 2, 0xFF }"],
  ['.{ .paths = .{""} }', ".paths[1]", '"a"', '.{ .paths = .{ "", "a" } }'],
  ['.{.paths = .{""}}', ".paths[1]", '"a"', '.{.paths = .{"", "a"}}'],
  [".{\n  .a = .{},\n}", ".a[0]", "-1", ".{\n  .a = .{\n    -1,\n  },\n}"],
  [".{\n    .a =\n    \\\\x\n    ,\n}", "a", "1", ".{\n    .a = 1,\n}"],
  [".{\n    .a = 1,\n}", ".a", "\\\\x", ".{\n    .a =\n    \\\\x\n    ,\n}"],
  ["// c\n1\n", ".", "2", "// c\n2\n"],
  [".{\n    .b =\n    \\\\x\n}", ".c", '"q"', '.{\n    .b =\n    \\\\x\n    ,\n    .c = "q",\n}'],
  [".{\n    .b =\n    \\\\x\n    ,}", ".c", '"q"', '.{\n    .b =\n    \\\\x\n    ,\n    .c = "q",\n}'],
  [".{ .b =\r\n    \\\\x \r\n}", ".c", "1", ".{ .b =\r\n    \\\\x \r\n    ,\r\n    .c = 1,\r\n}"],
])("in %j, setting %s to %s", (text, path, value, expected) => {
  expect(setValue(text, path, value)).toBe(expected);
});

test.each([
  [".{ .a = 1, .b = 2 }", ".a", ".{ .b = 2 }"],
  [".{ .a = 1, .b = 2 }", ".b", ".{ .a = 1 }"],
  [".{ 1, 2 }", "[0]", ".{2}"],
  [".{ 1, 2 }", "[1]", ".{1}"],
  [".{\n    // above\n    .a = .{\n        1,\n    },\n    .b = 2,\n}", ".a", ".{\n    // above\n    .b = 2,\n}"],
  [".{\r\n    1, // c\r\n    2,\r\n    3,\r\n}", "[1]", ".{\r\n    1, // c\r\n    3,\r\n}"],
  [".{\n    1, // c\n    2,\n}", "[0]", ".{\n    2,\n}"],
  [".{\n    1, 2, // row\n}", "[1]", ".{\n    1, // row\n}"],
  [
    ".{\n    // why\n    // zon-ignore: moving-url\n    .a = .{\n    }, // safe to delete\n    .b = 2,\n}",
    ".a",
    ".{\n    // why\n    .b = 2,\n}",
  ],
  [
    ".{\n    .a = 1, // zon-ignore: moving-url\n    .b = 2,\n}",
    ".a",
    ".{\n    // zon-ignore: moving-url\n    .b = 2,\n}",
  ],
  [".{\n    .a = 1, // zon-ignore: moving-url\n    .b = 2,\n    .c = 3,\n}", ".b", ".{\n    .a = 1,\n    .c = 3,\n}"],
  [".{\n    1, // zig fmt: off\n    2,\n}", "[0]", ".{\n    // zig fmt: off\n    2,\n}"],
  [".{\n    .a = 1,\n}", ".a", ".{}"],
])("in %j, unsetting %s", (text, path, expected) => {
  expect(unsetValue(text, path)).toBe(expected);
});

test.each([
  [() => setValue(".{ .a = 1 }", ".b.c", "1"), /`\.b` does not exist: the top-level value has no such field/],
  [() => setValue(".{ .a = 1 }", ".a.c", "1"), /column 9: `\.a\.c` does not exist: `\.a` is not a struct/],
  [() => setValue(".{1}", "[2]", "1"), /has a length of 1/],
  [() => setValue(".{1}", ".a", "1"), /is not a struct/],
  [() => setValue(".{1}", "[0]", "1, 2"), /after the end of the value/],
  [() => setValue(".{1 2}", "[0]", "1"), /comma/],
  [() => unsetValue(".{ .a = 1 }", "[0]"), /is not a tuple/],
])("refusal %# names its cause", (edit, message) => {
  expect(edit).toThrow(ZonSyntaxError);
  expect(edit).toThrow(message);
});

const plain = (value) =>
  value.items?.map(plain) ?? value.fields?.map((field) => [field.name, plain(field.value)]) ?? stringify(value);

test("in generated documents, an edit changes that value alone and keeps the comments outside it", () => {
  for (const random of [...batches((random) => random)].flat()) {
    const text = randomDocument(random);
    const { value: root, comments } = parse(text);
    const items = root.items ?? root.fields;
    if (!items?.length) continue;
    const index = random.below(items.length);
    const path = spellPath([root.items ? index : items[index].name]);
    const { span } = root.items ? items[index] : items[index].value;
    const added = random.pick(["7", "\\\\x", ".{ 1, 2, }", "1 // new"]);
    const entry = (name) => (root.items ? plain(parse(added).value) : [name, plain(parse(added).value)]);
    const before = items[index - 1]?.span ?? items[index - 1]?.value.span;
    const start = (items[index].nameSpan ?? span).start;
    // What stands behind the item, or behind its comma, goes with it unless another item shares its line.
    const ends = before && !text.slice(before.end, start).includes("\n") ? [] : [span.end, afterComma(text, span.end)];
    const isBehind = (comment) =>
      !comment.text.includes("zig fmt: o") &&
      ends.some((end) => /^[ \t]*$/.test(text.slice(end, comment.start)) && end <= comment.start);
    for (const [result, expected, from, to, isRemoved] of [
      [setValue(text, path, added), plain(root).with(index, entry(items[index].name)), span.start, span.end],
      [setValue(text, root.items ? [items.length] : ["fresh"], added), [...plain(root), entry("fresh")], 0, 0],
      [unsetValue(text, path), plain(root).toSpliced(index, 1), start, span.end, isBehind],
    ]) {
      const label = `${JSON.stringify(text)} at ${path} became ${JSON.stringify(result)}`;
      expect(plain(parse(result).valueOrThrow()), label).toEqual(expected);
      expect(
        parse(result)
          .comments.map((one) => one.text)
          .filter((one) => !one.startsWith("// new")),
        label,
      ).toEqual(
        comments.filter((one) => (one.start < from || one.start >= to) && !isRemoved?.(one)).map((one) => one.text),
      );
    }
  }
});
