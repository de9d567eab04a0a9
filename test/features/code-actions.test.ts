import { expect, test } from "vitest";
import { applyEdits } from "../../server/src/zon/text/edits";
import { snippet } from "../support/snippet";

test.each([
  ["-|0", ["0", "-0.0"]],
  ["07|55", ["755", "0o755"]],
  ["08|9", ["89"]],
  ["fa|st", [".fast", '"fast"']],
  ['"\\|d"', ['"\\\\d"']],
  ['|{"a": [1, 2], // c\n"b": null}', [".{\n    .a = .{ 1, 2 }, // c\n    .b = null,\n}\n"]],
  [".{ .a = |[.x, .y] }", [".{ .a = .{ .x, .y } }"]],
  [".{\n    .a =\n    \\\\x|\ty\n    \\\\z\n    ,\n}", ['.{\n    .a = "x\\ty\\nz",\n}']],
  [".{\n    \\\\x|\n    1,\n}", [".{\n    \\\\x\n    ,1,\n}"]],
  ["|.{\n    1,\n", [".{\n    1,\n}\n"]],
  ["|/* a\n b */ 1", ["// a\n// b\n 1"]],
])("the quick fixes for %j", async (marked, results) => {
  expect(Object.values(await snippet(marked).actions("quickfix"))).toEqual(results);
});

test("a lone CR in a comment has two remedies", () => {
  const text = "1 // a\rb";
  const [{ fixes }] = snippet(text).problems();
  expect(fixes.map(({ edits }) => applyEdits(text, edits))).toEqual(["1 // a b", "1 // a\nb"]);
});

test.each([
  [".{\n<<<<<<< HEAD\n    .a = 1,\n=======\n    .a = 2,\n>>>>>>> theirs\n}\n", [1]],
  [
    ".{\r\n<<<<<<< HEAD\r\n1,\r\n||||||| base\r\n=======\r\n>>>>>>> b\r\n2,\r\n<<<<<<< HEAD\r\n=======\r\n>>>>>>> b\r\n}",
    [1, 7],
  ],
  [".{\n1,\n=======\n2,\n>>>>>>> theirs\n}", [2]],
  [".{\n\\\\<<<<<<< HEAD\n// =======\n}", []],
])("each merge conflict in %j is named once, and nothing else is", (text, lines) => {
  const site = snippet(`|${text}`, lines.length > 0 ? "memory:/build.zig.zon" : undefined);
  expect(site.problems().map(({ code, start }) => [code, site.document.lineOf(start)])).toEqual(
    lines.map((line) => ["merge-conflict", line]),
  );
});

test("a tab in a comment is named", () => {
  expect(snippet("1 // a\tb").problems()[0].message).toMatch(/^A tab /);
});

test("JSON in a ZON file is one error", () => {
  expect(
    snippet('/* c */\n{\n "a": [1, 2],\n "b": {"c": "\\u00e9"}\n}')
      .problems()
      .map(({ code }) => code),
  ).toEqual(["json-syntax"]);
});

test("fix all goes on past the cap on diagnostics, and leaves choices alone", async () => {
  const [fixed] = Object.values(await snippet(`.{ ${"0XA, ".repeat(250)}-0, 0755 }`).actions("source.fixAll"));
  expect(fixed).toBe(`.{ ${"0xA, ".repeat(250)}-0, 0755 }`);
});

test.each([
  ["Wrap", ".{\n    .a = .{ 1|, 2 },\n}", ".{\n    .a = .{\n        1,\n        2,\n    },\n}"],
  ["Unwrap", ".|{\n    .a = .{\n        1,\n    },\n    .b = 2,\n}", ".{ .a = .{1}, .b = 2 }"],
  ["Unwrap", ".|{\n    1, // c\n}", undefined],
  ["Convert to a multiline", '.{\n    .a = "x|\\ny", // c\n}', ".{\n    .a =\n    \\\\x\n    \\\\y\n    , // c\n}"],
  ["Convert to a multiline", '"x|\\ty\\n"', undefined],
  ["Convert to a multiline", '"x|\\r\\n"', undefined],
  ["Convert to a multiline", '"x|\\xff\\n"', undefined],
  ["Convert to a quoted", ".{\n    \\\\a|\n    // c\n    \\\\b\n    ,\n}", '.{\n    // c\n    "a\\nb",\n}'],
  ["Convert to hex", ".{ -25|5, .oops = }", ".{ -0xff, .oops = }"],
  ["Convert to binary", "0x|5", "0b101"],
  ["Convert to decimal", "'|a'", "97"],
  ["Convert to a char", "1|0", "'\\n'"],
  ["Convert to a char", "0xd8|00", undefined],
  ["Sort", ".|{ .b = 1, .a = 2 }", ".{ .a = 2, .b = 1 }"],
  ["Sort", ".|{ .a = 1, .b = 2 }", undefined],
  [
    "Sort",
    ".|{ // head\n    // on b\n    .b = 1, // after b\n    // on a\n    .a = 2\n    // foot\n}",
    ".{ // head\n    // on a\n    .a = 2,\n    // on b\n    .b = 1, // after b\n    // foot\n}",
  ],
])("%s on %j", async (title, marked, expected) => {
  const found = Object.entries(await snippet(marked).actions("refactor")).find(([offered]) =>
    offered.startsWith(title),
  );
  expect(found?.[1]).toBe(expected);
});

test.each([
  [".{|\n.d = 1,\n.c = 1,\n\n.b = 1,\n.a = 1,\n}", ".{\n.c = 1,\n.d = 1,\n\n.a = 1,\n.b = 1,\n}"],
  [
    ".{|\n// Window\n.d = 1,\n// of c\n.c = 1,\n\n// Audio\n// zon-ignore: unread-field\n.b = 1,\n.a = 1,\n}",
    ".{\n// Window\n// of c\n.c = 1,\n.d = 1,\n\n// Audio\n.a = 1,\n// zon-ignore: unread-field\n.b = 1,\n}",
  ],
  [
    ".{|\n.z = 1,\n// #region\n.d = 1,\n.c = 1,\n// #endregion\n.b = 1,\n.a = 1,\n}",
    ".{\n.z = 1,\n// #region\n.c = 1,\n.d = 1,\n// #endregion\n.a = 1,\n.b = 1,\n}",
  ],
  [
    ".{|\n// --- All ---\n// of b\n.b = 1,\n// of a\n.a = 1,\n}",
    ".{\n// --- All ---\n// of a\n.a = 1,\n// of b\n.b = 1,\n}",
  ],
  [
    ".{|\n// --- Video ---\n.z = 1,\n.y = 1,\n// --- Audio ---\n.b = 1,\n.a = 1,\n}",
    ".{\n// --- Video ---\n.y = 1,\n.z = 1,\n// --- Audio ---\n.a = 1,\n.b = 1,\n}",
  ],
])("the fields of %j are sorted within their groups", async (marked, sorted) => {
  expect((await snippet(marked).actions("refactor"))["Sort fields"]).toBe(sorted);
});
