import { expect, test } from "vitest";
import { applied, codesOf, range, startServer } from "../../support/server";

const WRAPPED = ".{\n    1,\n    2,\n    3,\n}\n";

async function formatted(client, uri, text, options) {
  await client.open(uri, text);
  return applied(text, await client.format(uri, options));
}

test.each([
  [null, WRAPPED],
  [{ format: { wrap: "preserve" } }, ".{ 1, 2, 3 }\n"],
  [{ format: { indent: "tab" } }, WRAPPED.replaceAll("    ", "\t")],
  [{ format: { indent: "editor" } }, WRAPPED.replaceAll("    ", "   ")],
  [{ format: { wrap: 7, indent: 1e9 }, types: 3, diagnostics: [] }, WRAPPED],
  ["nonsense", WRAPPED],
])("with the settings %j", async (settings, expected) => {
  const { client } = await startServer({ settings });
  expect(await formatted(client, "untitled:1", ".{1,2,3}", { tabSize: 3, insertSpaces: true })).toBe(expected);
});

test.each([
  ["fails to answer", () => Promise.reject(new Error("no settings"))],
  ["never answers", () => new Promise(() => {})],
])("a client that %s gets the defaults", async (_, configuration) => {
  const { client } = await startServer();
  client.configuration = configuration;
  expect(await formatted(client, "untitled:1", ".{1,2,3}")).toBe(WRAPPED);
});

test("settings apply without a restart, per folder, and also when they are pushed", async () => {
  const { client, uriOf } = await startServer();
  expect(await formatted(client, uriOf("a/x.zon"), ".{1,}")).toBe(".{\n    1,\n}\n");
  client.configuration = ({ scopeUri }) => ({ format: { indent: scopeUri.includes("/a/") ? 1 : 2 } });
  await client.notify("workspace/didChangeConfiguration", { settings: null });
  expect(applied(".{1,}", await client.format(uriOf("a/x.zon")))).toBe(".{\n 1,\n}\n");
  expect(await formatted(client, uriOf("b/x.zon"), ".{1,}")).toBe(".{\n  1,\n}\n");

  const { client: pushing } = await startServer({ capabilities: {} });
  await pushing.notify("workspace/didChangeConfiguration", { settings: { zon: { format: { wrap: "always" } } } });
  expect(await formatted(pushing, "untitled:1", ".{1}")).toBe(".{\n    1,\n}\n");
});

test("the line ending stays, and a tidy document gets no edits", async () => {
  const { client } = await startServer();
  expect(await formatted(client, "untitled:1", '// 😀\r\n.{"😀",2,3}')).toBe(
    '// 😀\r\n.{\r\n    "😀",\r\n    2,\r\n    3,\r\n}\r\n',
  );
  await client.open("untitled:2", WRAPPED);
  expect(await client.format("untitled:2")).toEqual([]);
});

test("a syntax error skips formatting, which the status says until it is fixed, without a message", async () => {
  const { client } = await startServer({ initializationOptions: { status: true } });
  await client.open("untitled:1", ".{\n1 2}");
  const skipped = client.next("zon/status", ({ formatSkipped }) => formatSkipped);
  expect(await client.format("untitled:1")).toBeNull();
  expect((await skipped).formatSkipped).toContain("syntax error on line 2");
  client.change("untitled:1", ",", range(1, 1, 1, 1));
  expect(await client.next("zon/status", ({ formatSkipped }) => !formatSkipped)).toMatchObject({ uri: "untitled:1" });
  expect(client.notifications.map(({ method }) => method)).not.toContain("window/showMessage");
});

test("the nearest style file wins over the settings, where it says something", async () => {
  const files = { ".zonfmt.zon": ".{ .indent = 8 }", "game/.zonfmt.zon": ".{ .indent = .tab }" };
  const { client, uriOf } = await startServer({ files, settings: { format: { indent: 2, wrap: "always" } } });
  expect(await formatted(client, uriOf("game/deep/a.zon"), ".{1}")).toBe(".{\n\t1,\n}\n");
});

test("a fault in the style file is reported, and nothing is formatted", async () => {
  const style = ".{ .wrap = .sometimes }";
  const { client, uriOf } = await startServer({ files: { ".zonfmt.zon": style } });
  await client.open(uriOf("a.zon"), ".{1,2}");
  const shown = client.next("window/showMessage");
  expect(await client.format(uriOf("a.zon"))).toBeNull();
  expect((await shown).message).toMatch(/\.zonfmt\.zon, line 1, column 12: `\.wrap` must be/);
  expect(codesOf(await client.open(uriOf(".zonfmt.zon"), style))).toEqual(["invalid-style"]);
});

test("conversions fit the line they go into, and errors have their place in the document", async () => {
  const { client } = await startServer();
  const ask = (method, params) => client.connection.sendRequest(method, { uri: "untitled:1", ...params });
  expect((await ask("zon/fromJson", { text: "[1,2,3]", indentation: "  " })).text).toBe(
    ".{\n      1,\n      2,\n      3,\n  }",
  );
  expect((await ask("zon/fromJson", { text: '"a\\nb"', indentation: " " })).text).toBe("\\\\a\n \\\\b\n ");
  expect((await ask("zon/fromJson", { text: "[x]", start: { line: 4, character: 10 } })).error).toMatch(
    /^Line 5, column 12: /,
  );
  expect(await ask("zon/toJson", { text: ".a = 1, // c\n.b = .x," })).toMatchObject({
    text: '{\n  "a": 1,\n  "b": "x"\n}\n',
    droppedComments: 1,
  });
  expect((await ask("zon/toJson", { text: ".{1},\n" })).text).toBe("[\n  1\n]\n");
  expect((await ask("zon/toJson", { text: ".a = nan" })).error).toMatch(/^Line 1, column 6: /);
});
