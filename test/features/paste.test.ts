import { expect, test } from "vitest";
import { pasteIntoString } from "../../server/src/features/paste";
import { parseTree } from "../../server/src/zon/syntax/parser";
import { applyEdits } from "../../server/src/zon/text/edits";

/** How the other way to paste is offered, and what it gives. `|` marks each cursor. */
function pasted(marked, clipboard) {
  const text = marked.replaceAll("|", "");
  const spans = Array.from(marked.matchAll(/\|/g), ({ index }, count) => ({
    start: index - count,
    end: index - count,
  }));
  const paste = pasteIntoString(parseTree(text), spans, clipboard);
  if (!paste) return "plain";
  const edits = [...spans.map((span) => ({ ...span, text: paste.text })), ...paste.edits].sort(
    (one, other) => one.start - other.start || one.end - other.end,
  );
  return `${paste.isNeeded ? "first" : "in the menu"}: ${applyEdits(text, edits)}`;
}

test.each([
  ['.{ .a = "|" }', 'said "hi"', 'first: .{ .a = "said \\"hi\\"" }'],
  ['"|"', "one\r\ntwo\té", 'first: "one\\ntwo\\té"'],
  ['"|"', "C:\\Users", 'first: "C:\\\\Users"'],
  ['"|"', "C:\\new\\temp", 'in the menu: "C:\\\\new\\\\temp"'],
  ['.{"|"}', 'a", "b', 'in the menu: .{"a\\", \\"b"}'],
  ['.{ .@"|x" = 1 }', '"', 'first: .{ .@"\\"x" = 1 }'],
  ['.{ "|", "|" }', '"', 'first: .{ "\\"", "\\"" }'],
  ['.{ "|", "|" }', 'a"\nb', "plain"],
  ['.{\n    .a = "|",\n}', '    .b = "x",\n', 'in the menu: .{\n    .a = "    .b = \\"x\\",\\n",\n}'],
  [".{\n    \\\\|\n}", "one\ntwo", "first: .{\n    \\\\one\n    \\\\two\n}"],
  [".{\n    \\\\|\n}", "one\n\\\\two", "in the menu: .{\n    \\\\one\n    \\\\\\\\two\n}"],
  [".{\n    \\\\a\n    \\\\b|c\n}", "\t", 'first: .{\n    "a\\nb\\tc"\n}'],
  [".{\n    \\\\|\n}", 'said "hi"', "plain"],
  [".{ | }", '"hi"', "plain"],
  ['.{ "a"| }', '"', "plain"],
  ['.{ // "|"\n}', '"', "plain"],
])("in %j, %j", (marked, clipboard, expected) => {
  expect(pasted(marked, clipboard)).toBe(expected);
});
