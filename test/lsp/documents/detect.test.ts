import { expect, test } from "vitest";
import { applied, startServer } from "../../support/server";
import { writeFiles } from "../../support/temp";

const settings = { format: { wrap: "detect", indent: "detect", bracePadding: "detect" } };
const PROBE = ".{.a=.{1,2,3},.b=.{.c=1},}";
const AUTO = ".{\n    .a = .{\n        1,\n        2,\n        3,\n    },\n    .b = .{ .c = 1 },\n}\n";
const RECORDS = ".{\n    .a = .{ 1, 2, 3 },\n    .b = .{ .c = 1 },\n}\n";
const TABS = ".{\n\t.a = .{1, 2, 3},\n\t.b = .{.c = 1},\n}\n";
const TWO = AUTO.replaceAll("    ", "  ");
const copies = (count, text, prefix = "f") =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${prefix}${index % 7}/${index}.zon`, text]));

async function saved({ client, uriOf }, name, text) {
  await client.open(uriOf(name), text);
  return applied(text, (await client.format(uriOf(name))) ?? []);
}

test.each([
  ["no files", {}, AUTO],
  ["only one-line files", copies(5, ".{ 1, 2, 3 }\n"), AUTO],
  ["files that both modes leave alone", copies(2, AUTO), AUTO],
  ["one-line records", { ...copies(5, AUTO), "r.zon": RECORDS }, RECORDS],
  ["many files with tabs", { ...copies(950, TABS), "build.zig.zon": RECORDS }, TABS],
  ["three files with two spaces, with CRLF", copies(3, TWO.replaceAll("\n", "\r\n")), TWO],
  ["only two files with tabs", copies(2, TABS), AUTO],
  ["a tie", { ...copies(3, TABS), ...copies(3, TWO, "g") }, AUTO],
  ["tabs only where it is excluded", { ...copies(3, TABS), ".zonfmt.zon": '.{ .exclude = .{"f*"} }' }, AUTO],
  ["tabs and a style file that says a part", { ...copies(3, TABS), ".zonfmt.zon": ".{ .indent = 4 }" }, AUTO],
])("a new file in a project with %s", async (_, files, expected) => {
  expect(await saved(await startServer({ files, settings }), "new.zon", PROBE)).toBe(expected);
});

test("a file that passes zig fmt keeps its layout, also while it is edited", async () => {
  const of17 = ".{\n    .{ 1, 2, 3 },\n\n    2, // two\n}\n";
  const server = await startServer({
    files: { ...copies(4, TABS), "r.zon": RECORDS, "s.zon": of17 },
    settings,
    initializationOptions: { status: true },
  });
  const status = server.client.next("zon/status", ({ style }) => style);
  expect(await saved(server, "r.zon", RECORDS)).toBe(RECORDS);
  expect((await status).style).toEqual({ name: "preserve, 4 spaces", source: "kept, as this file passes zig fmt" });
  server.client.change(server.uriOf("r.zon"), PROBE);
  expect(applied(PROBE, await server.client.format(server.uriOf("r.zon")))).toBe(RECORDS);
  expect([await saved(server, "s.zon", of17), await saved(server, "pasted.zon", RECORDS)]).toEqual([of17, RECORDS]);
});

test("the style does not flip while someone edits", async () => {
  const server = await startServer({ files: { "a.zon": PROBE }, settings });
  const { client, uriOf, folder } = server;
  writeFiles(folder, { "a.zon": await saved(server, "a.zon", PROBE), ...copies(5, TABS) });
  client.notify("textDocument/didSave", { textDocument: { uri: uriOf("a.zon") } });
  client.change(uriOf("a.zon"), PROBE);
  expect(applied(PROBE, await client.format(uriOf("a.zon")))).toBe(AUTO);
});

test("a server without settings detects nothing, and an excluded file is not formatted", async () => {
  const server = await startServer({ files: { ...copies(4, TABS), ".zonfmt.zon": '.{ .exclude = .{"vendor/**"} }' } });
  expect([await saved(server, "a.zon", RECORDS), await saved(server, "vendor/a.zon", PROBE)]).toEqual([AUTO, PROBE]);
});

test("choosing a style previews each mode and keeps the rest of the style file", async () => {
  const config = '// Ours\n.{\n    .wrap = .always, // why\n    .exclude = .{"x"},\n}\n';
  const { client, uriOf } = await startServer({ files: { ".zonfmt.zon": config } });
  await client.open(uriOf("a/b.zon"), PROBE);
  const { uri, choices } = await client.connection.sendRequest("zon/styleChoices", {
    textDocument: { uri: uriOf("a/b.zon") },
  });
  expect([uri, choices[0].label]).toEqual([uriOf(".zonfmt.zon"), "always"]);
  expect(choices.find(({ label }) => label === "fit")).toMatchObject({
    preview: RECORDS,
    config: '// Ours\n.{\n    .wrap = .fit, // why\n    .exclude = .{"x"},\n    .indent = 4,\n}\n',
  });
});

test("a detected style keeps the quotes that Zig 0.14 needs", async () => {
  const server = await startServer({ settings });
  expect(await saved(server, "a.zon", '.{.@"async"=.@"b"}')).toBe('.{ .@"async" = .b }\n');
});
