// What editors other than VS Code need. test/editor/in-terminal.mjs tries the real ones.
import { expect, test, vi } from "vitest";
import { CAPABILITIES } from "../../support/lsp-client.mjs";
import { applied, range, startServer } from "../../support/server";

const TABS = ".{\n\t.a = 1,\n}\n";
const typed = (text) => `// zon-type: t.zig T\n${text}`;
const TYPE = { "t.zig": 'const T = struct { speed_max: u8 = 0, mode: enum { a, b } = .a, @"my-key": u8 = 0 };' };
const silence = () => vi.fn(() => new Promise(() => {}));

test.each([
  [["--detect-style"], null, "\t"],
  [["--detect-style"], { format: { indent: 2 } }, "  "],
  [[], null, "    "],
])("with the flags %j and the settings %j, a project of tabs is indented by %j", async (flags, settings, indent) => {
  const files = { "a.zon": TABS, "b.zon": TABS, "c.zon": TABS };
  const { client, uriOf } = await startServer({ files, flags, settings });
  await client.open(uriOf("a.zon"), TABS);
  expect(applied(TABS, await client.format(uriOf("a.zon")))).toBe(TABS.replace("\t", indent));
});

test.each([
  [".{}", range(0, 3, 1, 0)],
  [".{}  ", range(0, 3, 1, 0)],
  [".{}\n  ", range(1, 0, 2, 0)],
  [".{}\n\n", range(1, 0, 2, 0)],
])("the edit that ends %j in one newline reaches the line after the last", async (text, expected) => {
  const { client } = await startServer();
  await client.open("untitled:1", text);
  const edits = await client.format("untitled:1");
  expect([applied(text, edits), edits.at(-1).range.end]).toEqual([".{}\n", expected.end]);
});

test("once a document is open, no request asks the client anything", async () => {
  const codeAction = {
    ...CAPABILITIES.textDocument.codeAction,
    dataSupport: true,
    resolveSupport: { properties: ["edit"] },
  };
  const { client, uriOf } = await startServer({
    files: { ...TYPE, "b.zon": typed(".{ .speed = 2 } // é") },
    capabilities: { ...CAPABILITIES, textDocument: { codeAction } },
  });
  const uri = uriOf("a.zon");
  const closedFileIsChecked = client.next("textDocument/publishDiagnostics", (sent) => sent.uri === uriOf("b.zon"));
  await client.open(uri, typed(".{ .speed = 1 }"), ({ length }) => length > 0);
  await closedFileIsChecked;
  client.configuration = silence();
  const place = { range: range(1, 5, 1, 5), position: { line: 1, character: 5 }, context: {}, options: {} };
  for (const name of ["formatting", "rangeFormatting", "completion", "hover", "definition", "references"])
    await client.request(name, uri, place);
  const offered = (await client.request("codeAction", uri, place)).find(({ data }) => data);
  const { edit } = await client.connection.sendRequest("codeAction/resolve", offered);
  expect([Object.keys(edit.changes).length, client.configuration.mock.calls]).toEqual([2, []]);
});

test("a client that is silent about a new document's settings gets the last ones that it gave", async () => {
  const { client } = await startServer({ settings: { format: { indent: "tab" } } });
  await client.open("untitled:1", TABS);
  await client.format("untitled:1");
  client.configuration = silence();
  await client.open("untitled:2", TABS);
  expect(await client.format("untitled:2")).toEqual([]);
});

test.each([
  ["our extension", { status: true }, `\${1|.a,.b|}`, undefined],
  ["another client", undefined, `\${1:.a}`, true],
])("%s gets the snippets that it can use", async (_, initializationOptions, value, isIncomplete) => {
  const { client, uriOf } = await startServer({
    files: TYPE,
    initializationOptions,
    capabilities: { textDocument: { completion: { completionItem: { snippetSupport: true } } } },
  });
  await client.open(uriOf("a.zon"), typed(".{ .m }"));
  const list = await client.request("completion", uriOf("a.zon"), { position: { line: 1, character: 5 } });
  const item = (name) => (list.items ?? list).find(({ label }) => label.includes(name));
  expect([item("mode").textEdit.newText, item("my").filterText, list.isIncomplete]).toEqual([
    `.mode = ${value}`,
    ".my-key",
    isIncomplete,
  ]);
});
