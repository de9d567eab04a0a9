import { expect, test } from "vitest";
import { foldingRanges, MAX_FOLDS } from "../../server/src/features/folding";
import { hover } from "../../server/src/features/hover";
import { MAX_LINKS, urlLinks } from "../../server/src/features/links";
import { selectionRange } from "../../server/src/features/selection";
import { documentSymbols, MAX_SYMBOLS } from "../../server/src/features/symbols";
import { snippet } from "../support/snippet";

const outline = (symbols) =>
  symbols.map(({ name, detail, children }) => `${name}=${detail}${children ? `(${outline(children)})` : ""}`).join(" ");

test.each([
  ['.{ .a = "x", .b = .{ 1 } }', 'a="x" b=1 item(0=1)'],
  ['.{ .{ .name = "n" }, .{ .id = 7 }, .{ .name = " " } }', 'n=1 field(name="n") 7=1 field(id=7) 2=1 field(name=" ")'],
  ['.{ .a = , .@" " = .{ .c', 'a= " "=1 item(0=.c)'],
])("the outline of %s", (text, expected) => {
  expect(outline(documentSymbols(snippet(text).document))).toBe(expected);
});

test("containers, comment runs, multiline strings and regions fold", () => {
  const text = "// a\n// b\n.{\n// #region r\n.a =\n\\\\x\n\\\\y\n,\n// #endregion\n.b = .{\n1,\n},\n.c = .{ 1 },\n}";
  expect(foldingRanges(snippet(text).document)).toEqual([
    { startLine: 0, endLine: 1, kind: "comment" },
    { startLine: 2, endLine: 12 },
    { startLine: 3, endLine: 8, kind: "region" },
    { startLine: 5, endLine: 6 },
    { startLine: 9, endLine: 10 },
  ]);
});

test("the selection expands step by step", () => {
  const { document, position, textOf } = snippet('.{ .a = .{ "x|y", 2 } }');
  const steps = [];
  for (let step = selectionRange(document, position); step; step = step.parent) steps.push(textOf(step.range));
  expect(steps).toEqual(["xy", '"xy"', '"xy", 2', '.{ "xy", 2 }', '.a = .{ "xy", 2 }', document.text]);
});

test("web addresses are links, and nothing else is", () => {
  const { document, textOf } = snippet(
    '// (see https://example.com/a).\n.{ "git+https://example.com/r?ref=x#1", "command:x", "file:///etc" }',
  );
  expect(urlLinks(document).map(({ range, target }) => [textOf(range), target])).toEqual([
    ["https://example.com/a", "https://example.com/a"],
    ["git+https://example.com/r?ref=x#1", "https://example.com/r"],
  ]);
});

test("large results are capped, and the outline keeps its top level", () => {
  const { document } = snippet(`.{ .big = .{\n${'.{\n"https://example.com",\n},\n'.repeat(9000)}}, .last = 1 }`);
  const [big, last] = documentSymbols(document);
  expect([big.children.length, last.name]).toEqual([MAX_SYMBOLS - 2, "last"]);
  expect(foldingRanges(document)).toHaveLength(MAX_FOLDS);
  expect(urlLinks(document)).toHaveLength(MAX_LINKS);
});

const hoverText = (marked, markdown) => {
  const { document, position, context } = snippet(marked);
  return hover(document, position, context, markdown)?.contents.value;
};

test.each([
  ['.{ .dependencies = .{ .foo = .{ .u|rl = "é\\n" } } }', ".dependencies.foo.url\n\né\n\n\nString of 3 bytes"],
  [".{ 1, -0x|ff }", "[1]\n\ndecimal -255\nhex     -0xff\noctal   -0o377\nbinary  -0b11111111"],
  [".{ .c = '|é', .d = ", ".c\n\n'é'  U+00E9, decimal 233"],
  ["0x1|p-1", ".\n\ndecimal 0.5"],
  [".{ // a|\n}", undefined],
])("hover on %s", (marked, expected) => {
  expect(hoverText(marked, false)).toBe(expected);
});

test("file content cannot leave its code block", () => {
  expect(hoverText('"|```\\n[x](command:y)"', true)).toContain("````text\n```\n[x](command:y)\n````");
});
