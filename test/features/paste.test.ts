import { diffChars } from "diff";
import { expect, test } from "vitest";
import { toJson } from "../../server/src";
import { destinationAt, errorAfterReplacing } from "../../server/src/features/conversion";
import { pasteIntoString } from "../../server/src/features/paste";
import { jsonAsZon } from "../../server/src/json/fragments";
import { parseTree } from "../../server/src/zon/syntax/parser";
import { applyEdits } from "../../server/src/zon/text/edits";
import { CLIPBOARDS, PLACES, stringIn } from "../support/paste.mjs";
import { snippet } from "../support/snippet";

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
  ['.{\n    .a = "|",\n}', '    .b = "x",\n', "plain"],
  ['.{\n    "s|rc",\n}', '    "src",\n', "plain"],
  ['"a\\|nb"', '"', 'in the menu: "a\\n\\"b"'],
  ['"\\x4|1"', "\t", 'first: "\\x41\\t"'],
  [".{\n    \\\\|\n}", "a\n// b", "first: .{\n    \\\\a\n    \\\\// b\n}"],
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

/** VS Code narrows an edit down to the characters that it changes. */
function shortened(text, { start, end, text: added }) {
  let at = start;
  return diffChars(text.slice(start, end), added).flatMap(({ value, added: isNew, removed }) => {
    const from = at;
    if (!isNew) at += value.length;
    return isNew || removed ? { start: from, end: at, text: isNew ? value : "" } : [];
  });
}

test.each(CLIPBOARDS)("%j is put into the value at every place of every string", (clipboard) => {
  for (const { text, span, before, after } of PLACES) {
    const paste = pasteIntoString(parseTree(text), [span], clipboard) ?? { text: clipboard, edits: [] };
    const edits = [{ ...span, text: paste.text }, ...paste.edits.flatMap((edit) => shortened(text, edit))];
    const result = applyEdits(
      text,
      edits.sort((one, other) => one.start - other.start || one.end - other.end),
    );
    expect(stringIn(toJson(result)), JSON.stringify([text, span])).toBe(before + clipboard + after);
  }
});

/** What "Paste JSON as ZON" makes of a document, or its message. */
function pastedJson(marked, json) {
  const site = snippet(marked);
  const range = { start: site.position, end: site.position };
  try {
    const { text } = jsonAsZon(json, {}, { ...destinationAt(site, range), indentation: "" });
    return errorAfterReplacing(site.document, range, text)?.code ?? site.apply([{ range, newText: text }]);
  } catch (error) {
    return error.problems[0].code;
  }
}

test.each([
  [".{ 1, |2 }", '{"id": 2}', ".{ 1, .{ .id = 2 }, 2 }"],
  ["|", '{"id": 2},', ".{ .id = 2 }"],
  [".{ 1| }", "2", ".{ 1, 2 }"],
  [".{\n1,\n|\n2,\n}", '{"id": 2},', ".{\n1,\n.{ .id = 2 },\n2,\n}"],
  [".{ 1, |4 }", "2, 3,", ".{ 1, 2, 3, 4 }"],
  [".{ 1, |4 }", '"a": 1', ".{ 1, .{ .a = 1 }, 4 }"],
  [".{\n.a = |\n.b = 1,\n}", "[1]", ".{\n.a = .{1},\n.b = 1,\n}"],
  [".{ .a = 1, |.b = 2 }", '{"id": 2},', ".{ .a = 1, .id = 2, .b = 2 }"],
  [".{ .a = 1, |.b = 2 }", "[1]", "not-convertible"],
  [".{ .a = 1, |.b = 2 }", '{"a": 2}', "duplicate-field"],
])("in %j, the JSON %j", (marked, json, expected) => {
  expect(pastedJson(marked, json)).toBe(expected);
});

test("JSON pasted anywhere in a valid file gives a valid file, and between items it is not refused", () => {
  const text = '// c\n.{\n    .a = .{ 1, "s", .{} },\n    .b =\n    \\\\x\n    , // d\n    .c = .{ .d = .e }\n}\n';
  for (const json of ['{"id": 2},', '"k": "a\\nb"', '{"x": 1 // c\n}', "[1, 2]", "1, 2"]) {
    for (let at = 0; at <= text.length; at++) {
      const result = pastedJson(`${text.slice(0, at)}|${text.slice(at)}`, json);
      const isRefused = !result.includes("\n");
      expect(isRefused || !parseTree(result).hasErrors, result).toBe(true);
      if (/(?:\.\{ 1,?|"s",? ?)$/.test(text.slice(0, at))) expect(isRefused, `${json} at ${at}`).toBe(false);
    }
  }
});
