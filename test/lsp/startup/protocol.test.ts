import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { spawnServer } from "../../support/cli";
import { applied, codesOf, range, startServer } from "../../support/server";
import { tempFolder } from "../../support/temp";

const some = (diagnostics) => diagnostics.length > 0;
const TYPES = { types: { "data/*.zon": "t.zig T" } };
const FILES = { "t.zig": "const T = bool;" };

test("requests out of turn get the specified errors", async () => {
  const client = spawnServer();
  const hover = () => client.request("hover", "untitled:1", { position: { line: 0, character: 0 } });
  await expect(hover()).rejects.toMatchObject({ code: -32002 });
  await client.initialize();
  await expect(client.initialize()).rejects.toMatchObject({ code: -32600 });
  expect(await hover()).toBeNull();
  await client.connection.sendRequest("shutdown");
  await expect(hover()).rejects.toMatchObject({ code: -32600 });
});

test("a client that can apply no edit is offered none", async () => {
  const { client } = await startServer({ capabilities: {} });
  await client.open("untitled:1", "0XF");
  expect(
    await client.request("codeAction", "untitled:1", { range: range(0, 1, 0, 1), context: { diagnostics: [] } }),
  ).toEqual([]);
});

test("a client that can only apply edits gets flat symbols, plain text and commands", async () => {
  const { client } = await startServer({ capabilities: { workspace: { applyEdit: true } } });
  const text = ".{ .a = .{ .b = 0XF } }";
  await client.open("untitled:1", text);
  expect(await client.request("documentSymbol", "untitled:1")).toMatchObject([
    { name: "a", kind: 8, location: {} },
    { name: "b", containerName: "a" },
  ]);
  expect((await client.request("hover", "untitled:1", { position: { line: 0, character: 4 } })).contents.kind).toBe(
    "plaintext",
  );
  const [action] = await client.request("codeAction", "untitled:1", {
    range: range(0, 17, 0, 17),
    context: { diagnostics: [] },
  });
  expect(Object.keys(action)).toEqual(["title", "command", "arguments"]);
  let result = "";
  client.connection.onRequest("workspace/applyEdit", ({ edit }) => {
    result = applied(text, edit.changes["untitled:1"]);
    return { applied: true };
  });
  await client.connection.sendRequest("workspace/executeCommand", action);
  expect(result).toBe(".{ .a = .{ .b = 0xF } }");
});

test("a late answer about the settings is applied", async () => {
  const { client, uriOf } = await startServer({ files: FILES });
  let answer = (_) => {};
  const late = new Promise((resolve) => {
    answer = resolve;
  });
  client.configuration = () => late;
  await client.open(uriOf("data/a.zon"), "1");
  // Formatting returns once the server has stopped waiting.
  await client.format(uriOf("data/a.zon"));
  answer(TYPES);
  expect(codesOf(await client.diagnostics(uriOf("data/a.zon"), some))).toEqual(["wrong-kind"]);
});

test.each([
  ["no workspace folders beside a rootUri", () => ({ workspaceFolders: [], initializationOptions: { zon: TYPES } })],
  ["only a rootPath", (folder) => ({ rootUri: null, rootPath: folder, initializationOptions: TYPES })],
  ["settings inside the options", () => ({ initializationOptions: { settings: { zon: TYPES } } })],
])("the root and the settings are found with %s", async (_, paramsFor) => {
  const folder = tempFolder(FILES);
  const client = spawnServer();
  await client.initialize({ root: folder, ...paramsFor(folder) });
  expect(codesOf(await client.open(pathToFileURL(`${folder}/data/a.zon`).href, "1", some))).toEqual(["wrong-kind"]);
});

test("a git view of a file is checked for syntax only", async () => {
  const { client, folder } = await startServer({ initializationOptions: { fileAccess: true, status: true } });
  const text = "// zon-type: t.zig T\n.{1,2}";
  // As VS Code does, whatever the path.
  client.connection.onRequest("zon/stat", () => ({ size: text.length, stamp: "" }));
  client.connection.onRequest("zon/read", () => btoa(text));
  const uri = `git:${folder}/a.zon?${encodeURIComponent(JSON.stringify({ path: `${folder}/a.zon`, ref: "~" }))}`;
  const linked = client.next("zon/status", ({ link }) => link);
  await client.open(uri, text);
  await linked;
  expect(applied(text, await client.format(uri))).toContain(".{ 1, 2 }");
  expect(client.notifications.flatMap(({ params }) => params.diagnostics ?? [])).toEqual([]);
});

test.each([
  [{}, [undefined, undefined, undefined]],
  [{ relatedInformation: true, isPreferredSupport: true, documentChanges: true }, [1, true, 1]],
])("related information, preferred fixes and versions go to a client with %j as %j", async (has, expected) => {
  const codeAction = { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } }, ...has };
  const capabilities = { workspace: { workspaceEdit: has }, textDocument: { publishDiagnostics: has, codeAction } };
  const { client, uriOf } = await startServer({ capabilities });
  const [duplicate] = await client.open(uriOf("a.zon"), ".{ .a = 1, .a = 2 }");
  await client.open(uriOf("b.zon"), "0XF");
  const [fix] = await client.request("codeAction", uriOf("b.zon"), {
    range: range(0, 0, 0, 3),
    context: { diagnostics: [] },
  });
  expect([
    duplicate.relatedInformation?.length,
    fix.isPreferred,
    fix.edit.documentChanges?.[0].textDocument.version,
  ]).toEqual(expected);
});
