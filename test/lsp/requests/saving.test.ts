// What a save writes is what the command expects.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { formattingEdits } from "../../../server/src/features/formatting";
import { zon } from "../../support/cli";
import { applied, codesOf, startServer } from "../../support/server";
import { snippet } from "../../support/snippet";
import { tempFolder } from "../../support/temp";

const TIDY = ".{\n    .a = .{ 1, 2, 3 },\n}\n";
const TABS = Object.fromEntries(["a", "b", "c"].map((name) => [`${name}.zon`, ".{\n\t.a = .{1, 2, 3},\n}\n"]));

test.each([
  [
    "a style file with one option",
    { ".zonfmt.zon": ".{ .indent = .tab }\n", "x.zon": TIDY },
    "fmt",
    ".{\n\t.a = .{\n\t\t1,\n\t\t2,\n\t\t3,\n\t},\n}\n",
  ],
  [
    "a style file without layout",
    { ".zonfmt.zon": '.{ .exclude = .{"y"} }\n', "x.zon": TIDY },
    "fmt --detect-style",
    TIDY,
  ],
  [
    "a project with tabs",
    { ...TABS, "x.zon": ".{\n.b=.{ 1,2,3 },\n}" },
    "fmt --detect-style",
    ".{\n\t.b = .{1, 2, 3},\n}\n",
  ],
  ["a file that passes zig fmt among tabs", { ...TABS, "x.zon": TIDY }, "fmt --detect-style", TIDY],
])("the editor and the command agree on %s", async (_, files, command, expected) => {
  const { client, folder, uriOf } = await startServer({ files, flags: ["--detect-style"] });
  await client.open(uriOf("x.zon"), files["x.zon"]);
  expect(applied(files["x.zon"], await client.format(uriOf("x.zon")))).toBe(expected);
  zon(command, { cwd: folder });
  expect(readFileSync(join(folder, "x.zon"), "utf8")).toBe(expected);
});

test("--detect-style writes LF", () => {
  expect(zon("fmt --detect-style --stdin", { input: TIDY.replaceAll("\n", "\r\n") }).out).toBe(TIDY);
});

test.each([
  ["fmt --check", TABS, 1],
  ["fmt --diff", { "a.zon": TIDY, "b.zon": TIDY }, 1],
  ["fmt --check", { "a.zon": ".{1}" }, 0],
  ["fmt --check --indent 2", TABS, 0],
  ["fmt --check", { ...TABS, ".zonfmt.zon": ".{ .indent = 2 }\n" }, 0],
])("a failing zon %s names the flag only where the files have a style", (command, files, count) => {
  const { status, err } = zon(command, { cwd: tempFolder(files) });
  expect([status, err.match(/--detect-style.*zon init/g)?.length ?? 0]).toEqual([1, count]);
});

test("an untitled document has the project's style, and with a path also the type of that file", async () => {
  const files = { ".zonfmt.zon": ".{ .indent = 1 }", "main.zig": 'const x: bool = @import("new.zon");' };
  const { client, uriOf } = await startServer({ files });
  await client.open("untitled:Untitled-1", ".{1,}");
  expect(applied(".{1,}", await client.format("untitled:Untitled-1"))).toBe(".{\n 1,\n}\n");
  const found = await client.open(uriOf("new.zon").replace("file://", "untitled:"), "1", ({ length }) => length > 0);
  expect(codesOf(found)).toEqual(["wrong-kind"]);
});

test("the old side of a diff has no diagnostics", async () => {
  const { client } = await startServer();
  expect(await client.open("git:/a.zon?%7B%22ref%22%3A%22HEAD%22%7D", ".{ 1 2 }")).toEqual([]);
});

test.each([200, 20_000])("a format of %i lines gives its edits, and where the cursor lies after them", (lines) => {
  const { document, position, apply } = snippet(`.{\n${"  .{.a=1},\n".repeat(lines)}  .{.b=|2},\n}`);
  const { edits, after } = formattingEdits(document, {}, { keep: [position] });
  const text = `.{\n${"    .{ .a = 1 },\n".repeat(lines)}    .{ .b = 2 },\n}\n`;
  expect(apply(document.textEdits(edits))).toBe(text);
  expect(after).toEqual({ kept: [{ line: lines + 1, character: 12 }], length: text.length });
});
