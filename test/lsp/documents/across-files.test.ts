import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CAPABILITIES } from "../../support/lsp-client.mjs";
import { applied, codesOf, range, startServer } from "../../support/server";
import { writeFiles } from "../../support/temp";

const zig = (
  field,
) => `const Kind = enum { orc, elf }; const Unit = struct { ${field}: u8, kind: Kind, tags: []const Kind = &.{} };
const a: Unit = @import("a.zon"); const b: []const Unit = @import("b.zon");`;
const FILES = {
  "main.zig": zig("hp"),
  "a.zon": ".{ .hp = 1, .kind = .orc }",
  "b.zon": ".{\n.{ .hp = 2, .kind = .elf },\n.{ .hp = 3, .kind = .orc, .tags = .{} } }",
  "untyped.zon": ".{ .hp = 1, .kind = .orc, oops }",
};
const published = (client, uri, count) =>
  client.next("textDocument/publishDiagnostics", (params) => params.uri === uri && params.diagnostics.length === count);

test("closed files that no longer fit appear and disappear, with no document open", async () => {
  const { client, uriOf, folder } = await startServer({ files: FILES });
  writeFiles(folder, { "main.zig": zig("hp: u8, speed") });
  const [a] = await Promise.all([published(client, uriOf("a.zon"), 1), published(client, uriOf("b.zon"), 2)]);
  expect(codesOf(a.diagnostics)).toEqual(["missing-field"]);
  await client.open(uriOf("a.zon"), ".{ .hp = 1, .speed = 1, .kind = .orc }", ({ length }) => length === 0);
  client.close(uriOf("a.zon"));
  await published(client, uriOf("a.zon"), 1);
  rmSync(join(folder, "b.zon"));
  await published(client, uriOf("b.zon"), 0);
  client.settings = { diagnostics: { workspace: false } };
  client.notify("workspace/didChangeConfiguration", { settings: null });
  await published(client, uriOf("a.zon"), 0);
  expect(client.notifications.filter(({ params }) => params.uri === uriOf("untyped.zon"))).toEqual([]);
});

test("a long check shows its progress", async () => {
  const { client } = await startServer({
    files: FILES,
    capabilities: { ...CAPABILITIES, window: { workDoneProgress: true } },
  });
  // A slow answer makes the check take longer than the server waits before it shows progress.
  client.configuration = () => new Promise((resolve) => setTimeout(resolve, 700, null));
  const kinds = [];
  await new Promise((done) => {
    client.connection.onRequest("window/workDoneProgress/create", () => null);
    client.connection.onUnhandledProgress(({ value: { kind } }) => kinds.push(kind) && kind === "end" && done());
  });
  expect([kinds[0], kinds.at(-1)]).toEqual(["begin", "end"]);
});

test.each([
  [4, true, ["main.zig:0", "a.zon:0", "b.zon:1", "b.zon:2", "untyped.zon:0"]],
  [22, false, ["a.zon:0", "b.zon:2", "untyped.zon:0"]],
])("the references at column %i are in every file of the type", async (character, includeDeclaration, places) => {
  const { client, uriOf } = await startServer({ files: FILES });
  await client.open(uriOf("a.zon"), FILES["a.zon"]);
  const found = await client.request("references", uriOf("a.zon"), {
    position: { line: 0, character },
    context: { includeDeclaration },
  });
  expect(found.map(({ uri, range: { start } }) => `${uri.split("/").at(-1)}:${start.line}`)).toEqual(places);
});

test("after a rename in Zig, one fix fixes all files", async () => {
  const { client, uriOf } = await startServer({ files: { ...FILES, "main.zig": zig("health") } });
  await client.open(uriOf("a.zon"), FILES["a.zon"]);
  const actions = await client.request("codeAction", uriOf("a.zon"), {
    range: range(0, 4, 0, 4),
    context: { diagnostics: [] },
  });
  const { changes } = actions.find(({ title }) => title === "Change `.hp` to `.health` in all 2 files").edit;
  for (const name of ["a.zon", "b.zon"])
    expect(applied(FILES[name], changes[uriOf(name)])).toBe(FILES[name].replaceAll(".hp", ".health"));
});

test("conversions follow the type and the style", async () => {
  const { client, uriOf } = await startServer({ files: FILES, settings: { format: { wrap: "preserve" } } });
  const uri = uriOf("b.zon");
  await client.open(uri, FILES["b.zon"]);
  const convert = async (method, text, place) =>
    (await client.connection.sendRequest(method, { uri, text, range: place, indentation: place && "" })).text;
  expect(await convert("zon/fromJson", '{"hp": 1, "kind": "elf", "tags": ["orc"]}', range(1, 0, 1, 26))).toBe(
    ".{ .hp = 1, .kind = .elf, .tags = .{.orc} }",
  );
  expect(await convert("zon/fromJson", '"orc"', range(1, 20, 1, 24))).toBe(".orc");
  expect(await convert("zon/fromJson", '"kind": "elf", "x": "elf"', range(1, 12, 1, 24))).toBe(
    '.kind = .elf, .x = "elf"',
  );
  expect(await convert("zon/fromJson", '"hp": 1, // one\n"tags": [[1, 2], [3, 4]]', range(1, 3, 1, 24))).toBe(
    ".hp = 1, // one\n.tags = .{\n    .{ 1, 2 },\n    .{ 3, 4 },\n}",
  );
  expect(JSON.parse(await convert("zon/toJson", FILES["b.zon"]))[1].tags).toEqual([]);
});
