import { expect, test } from "vitest";
import { built } from "../../support/cli";
import { manifest } from "../../support/manifests";
import { applied, codesOf, range, startServer } from "../../support/server";
import { writeFiles } from "../../support/temp";

const some = (diagnostics) => diagnostics.length > 0;
const none = (diagnostics) => diagnostics.length === 0;
const published = (client) =>
  client.notifications.filter(({ method }) => method === "textDocument/publishDiagnostics").map(({ params }) => params);

test("diagnostics follow the typing, with tight UTF-16 ranges and their fixes", async () => {
  const { client } = await startServer();
  const text = '.{ "😀\\u00e9", }';
  const diagnostics = await client.open("untitled:1", text);
  expect(diagnostics).toMatchObject([
    { code: "invalid-escape", severity: 1, source: "zon", range: range(0, 6, 0, 12) },
  ]);
  const [fix] = await client.request("codeAction", "untitled:1", {
    range: diagnostics[0].range,
    context: { diagnostics },
  });
  expect(applied(text, fix.edit.changes["untitled:1"])).toBe('.{ "😀\\u{e9}", }');
  client.change("untitled:1", "", range(0, 6, 0, 12));
  expect(await client.diagnostics("untitled:1")).toEqual([]);
});

test("CRLF gets one entry, which a setting turns off", async () => {
  const { client } = await startServer();
  expect(await client.open("untitled:1", ".{\r\n1,\r\n}\r\n")).toMatchObject([
    { code: "crlf-line-endings", severity: 3 },
  ]);
  client.settings = { diagnostics: { crlf: false } };
  client.notify("workspace/didChangeConfiguration", { settings: null });
  expect(await client.diagnostics("untitled:1")).toEqual([]);
});

test("what the editor hides is reported from the disk while the buffer is that file", async () => {
  const saved = Buffer.from('\xef\xbb\xbf.{\n"\xe2\x82 \xe9", "a\rb",\r0x }', "latin1");
  const buffer = '.{\n"\ufffd \ufffd", "a\nb",\n0x }';
  const { client, uriOf, folder } = await startServer({ files: { "a.zon": saved } });
  const uri = uriOf("a.zon");
  const diagnostics = await client.open(uri, buffer);
  expect(diagnostics).toMatchObject([
    { code: "invalid-utf8", range: range(1, 1, 1, 2), message: expect.stringContaining("saving will replace") },
    { code: "invalid-utf8", range: range(1, 3, 1, 4) },
    { code: "carriage-return", severity: 1, range: range(1, 9, 2, 0), message: expect.stringContaining("saving") },
    { code: "stray-carriage-return", severity: 2, range: range(2, 3, 3, 0) },
    { code: "invalid-number", range: range(3, 0, 3, 2) },
  ]);
  const [fixAll] = await client.request("codeAction", uri, {
    range: range(0, 0, 0, 0),
    context: { diagnostics, only: ["source.fixAll"] },
  });
  expect(applied(buffer, fixAll.edit.changes[uri])).toBe('.{\n"\\xe2\\x82 \\xe9", "a\\rb",\n0x }');

  client.change(uri, " ", range(0, 0, 0, 0));
  expect(codesOf(await client.diagnostics(uri))).not.toContain("carriage-return");
  client.change(uri, buffer);
  expect(codesOf(await client.diagnostics(uri))).toContain("carriage-return");
  writeFiles(folder, { "a.zon": buffer });
  client.notify("textDocument/didSave", { textDocument: { uri } });
  expect(codesOf(await client.diagnostics(uri))).not.toContain("carriage-return");
});

test("a manifest is checked at once, and again when a missing path appears", async () => {
  const { client, uriOf, folder } = await startServer();
  const uri = uriOf("build.zig.zon");
  expect(codesOf(await client.open(uri, manifest({ version: '"1"', paths: '.{"src"}' })))).toEqual([
    "manifest-version",
    "path-not-found",
  ]);
  writeFiles(folder, { "src/a.zig": "" });
  expect(codesOf(await client.diagnostics(uri))).toEqual(["manifest-version"]);
});

test.each([
  ["watches files", { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } }],
  ["cannot watch files", {}],
])("a change to the Zig type re-checks the ZON file when the client %s", async (_, capabilities) => {
  const { client, uriOf, folder } = await startServer({
    capabilities: { ...capabilities, textDocument: { publishDiagnostics: { relatedInformation: true } } },
    initializationOptions: { status: true },
  });
  const uri = uriOf("a.zon");
  const save = (name, text, type) => {
    writeFiles(folder, { [name]: text });
    if (capabilities.workspace)
      client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: uriOf(name), type }] });
  };
  expect(await client.open(uri, ".{ .a = 300 }")).toEqual([]);
  save("src/t.zig", "pub const T = struct { a: u8 };", 1);
  save("src/main.zig", 'const x: @import("t.zig").T = @import("../a.zon");', 1);
  const [{ code, relatedInformation }] = await client.diagnostics(uri, some);
  expect([code, relatedInformation[0].location]).toEqual([
    "out-of-range",
    { uri: uriOf("src/t.zig"), range: range(0, 23, 0, 24) },
  ]);
  expect(client.notifications.findLast(({ method }) => method === "zon/status").params.type).toEqual({
    name: "T",
    via: "main.zig",
  });
  save("src/t.zig", "pub const T = struct { a: u16 };", 2);
  expect(await client.diagnostics(uri, none)).toEqual([]);
});

test("syntax comes first; the type follows the comment as it is typed", async () => {
  const { client, uriOf } = await startServer({ files: { "t.zig": "pub const T = struct { bool, u8 };" } });
  const uri = uriOf("a.zon");
  expect(codesOf(await client.open(uri, "// zon-type: t.zig T\n.{ 1, 0x }"))).toEqual(["invalid-number"]);
  expect(codesOf(await client.diagnostics(uri))).toEqual(["wrong-kind", "invalid-number"]);
  client.change(uri, "off", range(0, 13, 0, 20));
  expect(codesOf(await client.diagnostics(uri, ({ length }) => length === 1))).toEqual(["invalid-number"]);
});

test("a burst of keystrokes in a large file is published once, and closing clears it", async () => {
  const { client } = await startServer();
  await client.open("untitled:1", `.{\n${"    .{ .a = 1 },\n".repeat(300_000)}}`);
  for (let count = 0; count < 30; count++) client.change("untitled:1", "x", range(1, 0, 1, 0));
  expect(await client.diagnostics("untitled:1")).toHaveLength(1);
  client.close("untitled:1");
  await client.next("textDocument/publishDiagnostics");
  expect(published(client).map(({ version, diagnostics }) => [version, diagnostics.length])).toEqual([
    [1, 0],
    [31, 1],
    [undefined, 0],
  ]);
});

test("closed documents leave nothing behind", async () => {
  // The documents together would not fit in this heap.
  const { client } = await startServer(built("--max-old-space-size=96"));
  for (let count = 0; count < 30; count++) {
    expect(await client.open(`untitled:${count}`, `"${"a".repeat(6_000_000)}${count}"`)).toEqual([]);
    await client.close(`untitled:${count}`);
  }
  expect(await client.stop()).toBe(0);
});

test("no document and no stray request brings the server down", async () => {
  const { client } = await startServer(built("--max-old-space-size=1024"));
  const position = { line: 0, character: 1500 };
  const deep = ".{ .a = ".repeat(1000) + 1 + "}".repeat(1000);
  for (const text of [
    deep,
    ".{".repeat(1e6),
    "-".repeat(1e6),
    "[".repeat(1e6),
    `.{${"@,".repeat(1e6)}}`,
    " ".repeat(65 * 2 ** 20),
  ]) {
    expect((await client.open("untitled:1", text)).length).toBeLessThanOrEqual(101);
    const params = {
      position,
      positions: [position],
      range: { start: position, end: position },
      context: { diagnostics: [] },
      options: {},
    };
    for (const name of "formatting rangeFormatting documentSymbol foldingRange selectionRange documentLink hover completion definition codeAction".split(
      " ",
    )) {
      await client.request(name, "untitled:1", params);
      expect(await client.request(name, "untitled:never-opened", params)).toBeNull();
    }
  }
  expect(client.notifications.filter(({ params }) => params.type === 1)).toEqual([]);
  expect(await client.stop()).toBe(0);
});
