import { linkSync, readFileSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { CAPABILITIES } from "../../support/lsp-client.mjs";
import { testOnUnix } from "../../support/platforms";
import { applied, range, startServer } from "../../support/server";
import { writeFiles } from "../../support/temp";

const UNIT = ".{ .speed = 2 }";
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

/** A server with a.zon open, in which every ZON file has a type that calls `.speed` `.speed_max`. */
async function renaming(files, { prepare, exclude = "", name = "a.zon", ...params } = {}) {
  const server = await startServer({
    ...params,
    files: {
      "unit.zig": 'const Unit = struct { name: []const u8 = "", speed_max: u8 = 0 };',
      ".zonfmt.zon": `.{ .types = .{ .@"*.zon" = "unit.zig Unit" }, .exclude = .{${exclude}} }`,
      "a.zon": UNIT,
      ...files,
    },
  });
  const { client, uriOf, folder } = server;
  prepare?.((file) => join(folder, file));
  await client.open(uriOf(name), UNIT, ({ length }) => length > 0);
  const ask = (only) => client.request("codeAction", uriOf(name), { range: range(0, 4, 0, 4), context: { only } });
  return { ...server, ask, action: async () => (await ask()).find(({ title }) => / to `.speed_max` in /.test(title)) };
}

const namesIn = ({ edit }) => Object.keys(edit.changes).map((uri) => basename(uri));

test("a closed file is edited as it is on disk now", async () => {
  const { action, folder, uriOf } = await renaming({ "b.zon": UNIT });
  await action();
  const now = '.{ .name = "boss", .speed = 2 }';
  writeFiles(folder, { "b.zon": now });
  expect(applied(now, (await action()).edit.changes[uriOf("b.zon")])).toBe(now.replace(".speed", ".speed_max"));
});

testOnUnix.each([
  ["a link to a closed file", (at) => symlinkSync(at("b.zon"), at("current.zon")), "a.zon", ["a.zon", "b.zon"]],
  ["a hard link", (at) => linkSync(at("b.zon"), at("current.zon")), "a.zon", ["a.zon", "b.zon"]],
  ["an open link", (at) => symlinkSync(at("b.zon"), at("current.zon")), "current.zon", ["current.zon", "a.zon"]],
])("with %s, each file is edited once", async (_, prepare, name, edited) => {
  expect(namesIn(await (await renaming({ "b.zon": UNIT }, { prepare, name })).action())).toEqual(edited);
});

test.each([
  ["Latin-1", Buffer.from('.{ .name = "\xe9\xe9", .speed = 2 }', "latin1")],
  ["a lone CR", `//\n\r${UNIT}`],
  ["mixed line endings", `//\r\n${UNIT}\n`],
  ["UTF-16 BE", utf16(UNIT).swap16()],
  ["a syntax error in that item", ".{ .speed = 2 km }"],
])("a file with %s is left out, by name", async (_, content) => {
  const action = await (await renaming({ "b.zon": UNIT, "odd.zon": content })).action();
  expect([action.title, namesIn(action)]).toEqual([
    "Change `.speed` to `.speed_max` in 2 files, leaving out odd.zon",
    ["a.zon", "b.zon"],
  ]);
});

test("a byte order mark, UTF-16 LE and CRLF move no position", async () => {
  const { action } = await renaming({ "bom.zon": `\ufeff${UNIT}`, "crlf.zon": `${UNIT}\r\n`, "wide.zon": utf16(UNIT) });
  const ranges = Object.values((await action()).edit.changes).map(([edit]) => edit.range);
  expect(ranges).toEqual(Array(4).fill(range(0, 3, 0, 9)));
});

test("a file that VS Code's settings would decode otherwise is left out", async () => {
  const files = { "b.zon": UNIT, "c.zon": '.{ .name = "é", .speed = 2 }' };
  const { client, action } = await renaming(files, { initializationOptions: { status: true } });
  client.configuration = ({ section }) => (section === "files.encoding" ? "windows1252" : null);
  expect((await action()).title).toMatch(/leaving out c\.zon$/);
});

test("a client that resolves gets the edit when it is picked, and hears why files were left out", async () => {
  const codeAction = {
    ...CAPABILITIES.textDocument.codeAction,
    dataSupport: true,
    resolveSupport: { properties: ["edit"] },
  };
  const { client, action, folder, uriOf } = await renaming(
    { "b.zon": UNIT, "vendor/c.zon": UNIT },
    { exclude: '"vendor"', capabilities: { ...CAPABILITIES, textDocument: { codeAction } } },
  );
  const offered = await action();
  expect(offered.edit).toBeUndefined();
  writeFiles(folder, { "b.zon": `\n${UNIT}` });
  const shown = client.next("window/showMessage");
  const resolved = await client.connection.sendRequest("codeAction/resolve", offered);
  expect(namesIn(resolved)).toEqual(["a.zon", "b.zon"]);
  expect(resolved.edit.changes[uriOf("b.zon")][0].range).toEqual(range(1, 3, 1, 9));
  expect((await shown).message).toBe("Left unchanged: vendor/c.zon is excluded.");
  expect(readFileSync(join(folder, "vendor/c.zon"), "utf8")).toBe(UNIT);
});

test.each([
  [".{}", 1],
  ['.{ .exclude = .{"a.zon"} }', 0],
  ['.{ .exclude = .{"a.zon" }', 0],
])("below the style file %j, fix-all is offered %i times", async (config, count) => {
  const { client, uriOf } = await startServer({ files: { ".zonfmt.zon": config } });
  await client.open(uriOf("a.zon"), "0XF");
  const context = { diagnostics: [], only: ["source.fixAll"] };
  expect(await client.request("codeAction", uriOf("a.zon"), { range: range(0, 0, 0, 0), context })).toHaveLength(count);
});

test("a field under an ignore comment keeps its name", async () => {
  const ignored = ".{\n    // zon-ignore: unknown-field\n    .speed = 2,\n}";
  const action = await (await renaming({ "b.zon": UNIT, "c.zon": ignored })).action();
  expect([action.title, namesIn(action)]).toEqual([
    "Change `.speed` to `.speed_max` in all 2 files",
    ["a.zon", "b.zon"],
  ]);
});

test.each([
  ["an untyped import", 'const speed = @import("c.zon").speed;'],
  ["another type", 'const old: struct { speed: u8 } = @import("c.zon");'],
  ["a parser", 'fn f() void { _ = std.zon.parse.fromSlice(struct { speed: u8 }, gpa, read("c.zon"), null, .{}); }'],
])("a file that %s reads by the old name is left out, by name", async (_, code) => {
  const files = { "b.zon": UNIT, "c.zon": UNIT, "old.zig": `const std = @import("std");\n${code}` };
  const action = await (await renaming(files)).action();
  expect([action.title, namesIn(action)]).toEqual([expect.stringMatching(/leaving out c\.zon$/), ["a.zon", "b.zon"]]);
});

test("a file whose reader ignores unknown fields is left out, by name", async () => {
  const main = `const std = @import("std");
    const Unit = struct { speed_max: u8 = 0 };
    const units: [2]Unit = .{ @import("a.zon"), @import("b.zon") };
    fn f() void { _ = std.zon.parse.fromSlice(Unit, gpa, @embedFile("c.zon"), null, .{ .ignore_unknown_fields = true }); }`;
  const action = await (
    await renaming({ ".zonfmt.zon": ".{}", "main.zig": main, "b.zon": UNIT, "c.zon": UNIT })
  ).action();
  expect([action.title, namesIn(action)]).toEqual([expect.stringMatching(/leaving out c\.zon$/), ["a.zon", "b.zon"]]);
});

test.each([
  ["Remove `.speed` in all 2 files", "name: u8 = 0", 4, [".{}", ".{ .name = 1 }"]],
  [
    "Add `.on` in all 2 files",
    "speed: u8, name: u8 = 0, on: bool",
    0,
    [".{ .speed = 2, .on = false }", ".{ .name = 1, .speed = 3, .on = false }"],
  ],
])("after a change of the struct, %s", async (title, fields, column, expected) => {
  const files = {
    "unit.zig": `const Unit = struct { ${fields} };`,
    "a.zon": UNIT,
    "b.zon": ".{ .name = 1, .speed = 3 }",
  };
  const { client, uriOf } = await renaming(files);
  const actions = await client.request("codeAction", uriOf("a.zon"), {
    range: range(0, column, 0, column),
    context: {},
  });
  const first = actions.find((action) => / in all /.test(action.title));
  expect([
    first.title,
    ["a.zon", "b.zon"].map((name) => applied(files[name], first.edit.changes[uriOf(name)])),
  ]).toEqual([title, expected]);
});
