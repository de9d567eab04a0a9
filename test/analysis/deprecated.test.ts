import { expect, test } from "vitest";
import { toDiagnostic } from "../../server/src/features/diagnostics";
import { hover } from "../../server/src/features/hover";
import { programFiles } from "../support/program.mjs";
import { snippetIn } from "../support/snippet";

const linked = (text) => snippetIn(programFiles(), "a.zon", `// zon-type: src/config.zig Config\n${text}`);

test("a deprecated field or tag is struck through, with its doc", async () => {
  const { document, allProblems, textOf } = await linked(".{ .border_width = 1, .border_color = 1, .layout = .tile }");
  const found = allProblems.map((one) => toDiagnostic(document, one));
  expect(
    found.map(({ range, code, severity, tags, message }) => [textOf(range), code, severity, tags, message]),
  ).toEqual([
    [".border_color", "deprecated", 2, [2], "`.border_color`: Deprecated, as borders now follow the theme."],
    [".tile", "deprecated", 2, [2], "`.tile`: Deprecated: use `.tiled`."],
  ]);
});

test("it comes last in completion", async () => {
  const items = await (await linked(".{ .layout = .| }")).complete();
  expect(items.map(({ label, tags }) => [label, tags])).toEqual([
    [".tiled", undefined],
    [".floating", undefined],
    [".tile", [1]],
  ]);
});

test("a hover parts signature, doc and value, and gives the default and the tags", async () => {
  const sectionsAt = async (text) => {
    const { document, position, context } = await linked(text);
    return hover(document, position, context).contents.value.split("\n\n---\n\n");
  };
  expect(await sectionsAt(".{ .border_wi|dth = 2 }")).toEqual([
    expect.stringContaining("border_width: u8 = 1"),
    expect.stringContaining("in pixels"),
    expect.stringContaining("0x2"),
  ]);
  expect((await sectionsAt(".{ .lay|out = .tiled }"))[0]).toContain("One of `.tiled`, `.floating`, `.tile`");
});
