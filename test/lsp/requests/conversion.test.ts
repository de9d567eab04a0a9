import { expect, test } from "vitest";
import { applied, range, startServer } from "../../support/server";

const files = { "t.zig": "const T = struct { mode: enum { fast } = .fast, name: []const u8 = &.{}, id: u8 = 0 };" };
const LINK = "// zon-type: t.zig T\n";
const MEMBERS = '"mode": "fast", "name": "fast"';

test.each([
  [".{\n    |\n    .id = 1,\n}", MEMBERS, '.{\n    .mode = .fast,\n    .name = "fast",\n    .id = 1,\n}'],
  [".{ .id = 1, | }", MEMBERS, '.{ .id = 1, .mode = .fast, .name = "fast" }'],
  [".{ .mode = | }", '"fast"', ".{ .mode = .fast }"],
  [".{ .mode = | }", '"slow"', ".{ .mode = .slow }"],
])("pasting into %j follows the type and the layout around it", async (marked, json, expected) => {
  const { client, uriOf } = await startServer({ files });
  const lines = (LINK + marked).split("\n");
  const line = lines.findIndex((each) => each.includes("|"));
  const column = lines[line].indexOf("|");
  const cursor = range(line, column, line, column);
  const text = LINK + marked.replace("|", "");
  const uri = uriOf("a.zon");
  await client.open(uri, text);
  const params = { uri, text: json, range: cursor, indentation: /^ */.exec(lines[line])[0] };
  const converted = await client.connection.sendRequest("zon/fromJson", params);
  expect(applied(text, [{ range: cursor, newText: converted.text }])).toBe(LINK + expected);
});
