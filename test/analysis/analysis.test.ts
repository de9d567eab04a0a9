import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CancellationTokenSource } from "vscode-languageserver/node.js";
import { nodeFiles } from "../../server/src/files/node-files";
import { Cancelled } from "../../server/src/files/pacer";
import { zon } from "../support/cli";
import { GAME } from "../support/game.mjs";
import { CAPABILITIES } from "../support/lsp-client.mjs";
import { manifest } from "../support/manifests";
import { codesOf, range, startServer } from "../support/server";
import { projectOf, snippetIn } from "../support/snippet";
import { tempFolder } from "../support/temp";

const MAIN = 'const Config = struct { port: u8 };\nconst config: Config = @import("a.zon");\n';

test("one run of --fix fixes all that it can", () => {
  const cwd = tempFolder({ "build.zig": "", "src/a.zig": "", "build.zig.zon": manifest({ paths: ".{ 'src' }" }) });
  expect(zon("check --fix", { cwd })).toMatchObject({ status: 0, out: "" });
  expect(readFileSync(join(cwd, "build.zig.zon"), "utf8")).toContain('.{ "src", "build.zig", "build.zig.zon" }');
});

test("ignored syntax warnings do not hide a later one", async () => {
  const site = await snippetIn(
    {},
    "a.zon",
    `.{\n// zon-ignore: surrogate-char\n.{ ${Array(150).fill("'\\u{d800}'")} },\n'\\u{d801}' }`,
  );
  expect(site.problems().map(({ code }) => code)).toEqual(["surrogate-char"]);
});

test("a misfit with another import names it, and has no fix that would break the nearest", async () => {
  const other = 'const Old = struct { prot: u8 = 0 }; const x: Old = @import("../a.zon");';
  const site = await snippetIn({ "main.zig": MAIN, "old/old.zig": other }, "a.zon", ".{ .|port = 1 }");
  expect(site.problems()).toMatchObject([
    { severity: "warning", message: expect.stringContaining("old.zig also imports this file, as `Old`") },
  ]);
  expect(await site.actions("quickfix")).toEqual({});
});

test.each([
  ["the importing file", { "main.zig": `${MAIN}fn f() void {` }],
  [
    "the file of the type",
    { "main.zig": 'const c: @import("t.zig").T = @import("a.zon");', "t.zig": "pub const T = struct {" },
  ],
  ["the parsing file", { "main.zig": 'fn f() void { _ = std.zon.parse.fromSlice(T, a, read("a.zon"), null, .{});' }],
])("a brace left open in %s is named as the reason", (_, files) => {
  expect(zon("types", { cwd: tempFolder({ ...files, "a.zon": ".{ .port = 1 }" }) }).out).toMatch(
    /^a\.zon: no type \(.*syntax error/,
  );
});

test("open and closed files follow unsaved Zig, which gets no feature itself", async () => {
  const files = {
    "main.zig": `${MAIN}const other: Config = @import("b.zon");`,
    "a.zon": ".{ .port = 1 }",
    "b.zon": ".{ .port = 2 }",
  };
  const { client, uriOf } = await startServer({ files });
  const [uri, zig] = [uriOf("a.zon"), uriOf("main.zig")];
  const published = (name, length) =>
    client.next(
      "textDocument/publishDiagnostics",
      (params) => params.uri === uriOf(name) && params.diagnostics.length === length,
    );
  await client.open(uri, files["a.zon"]);
  client.notify("textDocument/didOpen", {
    textDocument: { uri: zig, languageId: "zig", version: 1, text: files["main.zig"] },
  });
  client.notify("textDocument/didChange", {
    textDocument: { uri: zig, version: 2 },
    contentChanges: [{ range: range(0, 30, 0, 32), text: "bool" }],
  });
  const both = await Promise.all([published("a.zon", 1), published("b.zon", 1)]);
  expect(both.map(({ diagnostics }) => codesOf(diagnostics))).toEqual([["wrong-kind"], ["wrong-kind"]]);
  expect([
    await client.format(zig),
    await client.request("hover", zig, { position: { line: 0, character: 8 } }),
  ]).toEqual([null, null]);
  client.close(zig);
  await Promise.all([published("a.zon", 0), published("b.zon", 0)]);
  expect(client.notifications.filter(({ params }) => params.uri === zig)).toEqual([]);
});

const MANY = {
  "t.zig": "const T = struct { speed_max: u8 };",
  ".zonfmt.zon": '.{ .types = .{ .@"*.zon" = "t.zig T" } }',
  ...Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`f${index}.zon`, ".{ .speed = 1 }"])),
};

test("saving a Zig file leaves the checks of names of files alone, unless its folder has changed too", async () => {
  const { project, folder, uriOf } = projectOf({ ...GAME, "other.zig": "" });
  const analysis = project.analysis({ onStale: () => {} });
  await analysis.diagnostics(uriOf("assets/game/blocks/stone.zon"));
  const save = async (text) => {
    writeFileSync(join(folder, "other.zig"), text);
    await project.filesChanged([{ uri: uriOf("other.zig"), cameOrWent: false }]);
    return analysis.isStale;
  };
  expect(await save("// one")).toBe(false);
  writeFileSync(join(folder, "new.png"), "");
  expect(await save("// two")).toBe(true);
});

test("a cancelled analysis reads no more", async () => {
  let reads = 0;
  const { project, uriOf } = projectOf(MANY, { ...nodeFiles, read: (uri) => ++reads && nodeFiles.read(uri) });
  const analysis = project.analysis({ isCancelled: () => reads >= 10 });
  const checkAll = async () => {
    for (const uri of await analysis.zonFilesAround([uriOf("f0.zon")])) await analysis.diagnostics(uri);
  };
  await expect(checkAll()).rejects.toThrow(Cancelled);
  expect(reads).toBe(10);
});

test("a cancelled request gets the protocol's error, and the list of actions has no edit of other files", async () => {
  const codeAction = {
    ...CAPABILITIES.textDocument.codeAction,
    dataSupport: true,
    resolveSupport: { properties: ["edit"] },
  };
  const { client, uriOf } = await startServer({ files: MANY, capabilities: { textDocument: { codeAction } } });
  const uri = uriOf("f0.zon");
  await client.open(uri, MANY["f0.zon"], ({ length }) => length > 0);
  const actions = await client.request("codeAction", uri, { range: range(0, 4, 0, 4), context: { diagnostics: [] } });
  const inAll = actions.find(({ data }) => data);
  expect(inAll).toMatchObject({ title: "Change `.speed` to `.speed_max` in all files" });
  expect(inAll.edit).toBeUndefined();
  const source = new CancellationTokenSource();
  const cancelled = client.connection.sendRequest("codeAction/resolve", inAll, source.token);
  source.cancel();
  await expect(cancelled).rejects.toMatchObject({ code: -32800 });
  expect(Object.keys((await client.connection.sendRequest("codeAction/resolve", inAll)).edit.changes)).toHaveLength(
    200,
  );
});
