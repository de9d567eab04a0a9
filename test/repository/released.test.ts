// What programs and files of the releases a4eecc5, 6845a28, 497eea8, 2048bc5 and 2bb5e11 rely on. Add to these lists with each release; never take from them.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { readSettings } from "../../server/src/lsp/startup/settings";
import { CODES } from "../../server/src/zon/codes";
import { spawnServer, zon } from "../support/cli";
import { manifest } from "../support/manifests";
import { startServer } from "../support/server";
import { tempFolder } from "../support/temp";

const words = (text) => text.trim().split(/\s+/);
const library = createRequire(import.meta.url)("../../dist/index.js");
const { contributes } = JSON.parse(readFileSync("package.json", "utf8"));

test("the library's exports", () => {
  const released = words(`
    BoolValue CharValue CountingWriter CycleError EnumValue ExceededMaxDepthError FixedBufferWriter FloatValue
    InfValue InnerCarriageReturnError IntValue InvalidCodepointError InvalidValue NanValue NoSpaceLeftError
    NullValue SerializeError Serializer StringValue StringWriter StructValue TupleValue UnserializableError
    ZonSyntaxError char encodeText enumLiteral format fromJson parse stringify taggedUnion toJson
    decode setValue unsetValue`);
  expect(released.filter((name) => typeof library[name] !== "function")).toEqual([]);
});

test("the command ids", () => {
  const released = words(`
    zon.convertJsonToZon zon.convertZonToJson zon.pasteJsonAsZon zon.copyAsJson zon.copyPath zon.minify
    zon.restartServer zon.showOutput zon.generateZigType zon.linkToZigType zon.chooseFormatStyle zon.checkDependencies`);
  expect(contributes.commands.map(({ command }) => command)).toEqual(expect.arrayContaining(released));
});

test.each(
  Object.entries({
    error: words(`
    empty-document unexpected-token missing-value missing-comma malformed-field unclosed-brace
    trailing-content mixed-items duplicate-field invalid-name invalid-number negative-zero
    unterminated-literal invalid-escape invalid-code-point invalid-char-literal control-character
    carriage-return unsupported-encoding doc-comment foreign-comment not-zon bare-identifier json-syntax
    too-large too-deep invalid-json not-convertible wrong-kind unknown-field missing-field out-of-range
    unknown-tag wrong-length manifest-name manifest-version manifest-fingerprint manifest-paths
    dependency-location dependency-hash invalid-style
    merge-conflict missing-path dependency-path dependency-url`),
    warning: words(`
    undefined-float surrogate-char stray-carriage-return invalid-utf8 duplicate-key unresolved-type
    unusual-hash missing-hash moving-url url-in-path path-not-found build-script-left-out misspelled-field
    unsupported-url old-hash stale-hash manifest-left-out dependency-left-out path-outside-package
    undeclared-dependency unknown-code
    source-left-out backslash-in-path url-not-archive lazy-dependency`),
    hint: ["unread-field"],
    information: words(`
    crlf-line-endings too-many-problems`),
  }),
)("the codes of severity %s", (severity, codes) => {
  expect(codes.filter((code) => CODES[code].severity !== severity)).toEqual([]);
});

test.each([
  ["format.wrap", ["auto", "preserve", "fields", "always", "fit", "detect"]],
  ["format.indent", [1, 16, "tab", "editor", "detect"]],
  ["format.width", [1, 100, 10000]],
  ["format.bracePadding", [true, false, "detect"]],
  ["diagnostics.workspace", [true, false]],
  ["diagnostics.crlf", [true, false]],
  ["zigPath", ["", "/opt/zig"]],
  ["types", [{ "*.zon": "a.zig T" }]],
])("the setting zon.%s", (name, values) => {
  expect(contributes.configuration.properties).toHaveProperty([`zon.${name}`]);
  for (const value of values) readSettings([{ [name]: value }], expect.fail);
});

test.each([
  ["fmt --stdin", ".{1,2,3}", ".{\n    1,\n    2,\n    3,\n}\n"],
  ["fmt --stdin --wrap preserve", ".{1,2,3}", ".{ 1, 2, 3 }\n"],
  ["fmt --stdin --wrap fields", ".{1,2,}", ".{ 1, 2 }\n"],
  ["fmt --stdin --wrap always --indent tab", ".{1}", ".{\n\t1,\n}\n"],
  ["fmt --check --stdin a.zon", ".{1 }", "a.zon\n"],
  ["check --stdin --json", "1", "[]\n"],
  ["from-json", "[[1,2],[1,2,3]]", ".{ .{ 1, 2 }, .{\n    1,\n    2,\n    3,\n} }\n"],
  ["to-json", ".{.{}}", "[\n  {}\n]\n"],
  ["fmt --stdin --wrap fit --width 12", ".{.a=1,.b=2}", ".{\n    .a = 1,\n    .b = 2,\n}\n"],
  ["fmt --diff --stdin a.zon", "1 \n", "--- a.zon\n+++ a.zon\n@@ -1,1 +1,1 @@\n-1 \n+1\n"],
  ["fmt --exclude a.zon --stdin a.zon", "1 ", "1 "],
  ["check --fix --stdin", ".{ .a: 1 .b = 2 }", ".{ .a = 1, .b = 2 }"],
  [
    "check --format github --stdin a.zon",
    "",
    expect.stringMatching(/^::error file=.*a\.zon,line=1,endLine=1,col=1,endColumn=1,title=empty-document::/),
  ],
  ["check --format json --stdin", "1", "[]\n"],
  ["types --stdin a.zon", "// zon-type: off\n1", "a.zon: no type (its link is turned off)\n"],
  ["init", "", "Wrote .zonfmt.zon: auto, 4 spaces.\n"],
  ["get .a[0] --json", '.{ .a = .{"x"} }', '"x"\n'],
  ["set .a 2 -", ".{ .a = 1 }", ".{ .a = 2 }"],
  ["unset .a -", ".{ .a = 1, .b = 2 }", ".{ .b = 2 }"],
  ["set --parents .a.b 2 -", ".{ .z = 1 }", ".{ .z = 1, .a = .{ .b = 2 } }"],
  ["set .a[] 3 -", ".{ .a = .{ 1, 2 } }", ".{ .a = .{ 1, 2, 3 } }"],
  ["get .a[-1]", ".{ .a = .{ 1, 2 } }", "2\n"],
  ["fmt --exclude *.zon --exclude !a.zon --stdin a.zon", "1 ", "1\n"],
  ["--licenses", "", expect.stringContaining("MIT")],
  ["to-zig --name T", ".{ .a = 1 }", "pub const T = struct {\n    a: u32,\n};\n"],
])("zon %s", (args, input, out) => {
  expect(zon(args, { input }).out).toEqual(out);
});

test("the server's command ids", async () => {
  const { capabilities } = await spawnServer().initialize();
  expect(capabilities.executeCommandProvider.commands).toEqual(
    expect.arrayContaining(words("zon.deps.hash zon.deps.advance zon.deps.update zon.deps.outdated zon.deps.fetch")),
  );
});

test.each([
  ["deps list", 0],
  ["deps list --json", 0],
  ["deps outdated --json", 0],
  ["deps outdated --exit-code", 0],
  ["deps hash", 0],
  ["deps update", 0],
  ["check", 0],
  ["check --error-on-warnings", 1],
])("zon %s exits with %i beside a warning and no URL", (args, status) => {
  const cwd = tempFolder({ "build.zig.zon": manifest({}), "build.zig": "", "a.zon": "'\\u{d800}'" });
  expect(zon(args, { cwd })).toMatchObject({ status });
});

test("the library's default bytes", () => {
  expect(library.stringify({ a: "é", b: [1, 2, 3] })).toBe(
    '.{ .a = "\\xc3\\xa9", .b = .{\n    1,\n    2,\n    3,\n} }',
  );
  expect(library.setValue(".{ .z = 1 }", ".a.b", "2", {}, { parents: true })).toBe(".{ .z = 1, .a = .{ .b = 2 } }");
  expect(library.format(".{1,2,3}")).toBe(library.fromJson("[1,2,3]").text);
});

test.each([
  [".{}", ".{\n    1,\n}\n", ".{\n    1,\n    2,\n    3,\n}\n"],
  ["// c\n.{ .wrap = .preserve, .indent = .tab }", ".{\n\t1,\n}\n", ".{\n\t1,\n\t2,\n\t3,\n}\n"],
  [".{ .wrap = .fields, .indent = 0x1 }", ".{1}\n", ".{\n 1,\n 2,\n 3,\n}\n"],
])("the style file %j, format version 1", (config, formatted, converted) => {
  const cwd = tempFolder({ ".zonfmt.zon": config });
  expect([zon("fmt --stdin", { cwd, input: ".{1,}" }).out, zon("from-json", { cwd, input: "[1,2,3]" }).out]).toEqual([
    formatted,
    converted,
  ]);
});

test.each([
  ["// zon-type: T.zig", "wrong-kind"],
  ["// zon-type: T.zig T", "wrong-kind"],
  ['\ufeff\t//zon-type:  "my.zig dir/a b.zig" A.B \r', "wrong-kind"],
  ["// zon-type: my.zig dir\\a b.zig A.B", "wrong-kind"],
  ["// zon-type: off", undefined],
  ["// zon-type: none", undefined],
])("the comment %j, format version 1", (comment, code) => {
  const cwd = tempFolder({
    "T.zig": 'a: u8, const x: bool = @import("a.zon");',
    "my.zig dir/a b.zig": "const A = struct { const B = bool; };",
    "a.zon": `${comment}\n1`,
  });
  expect(JSON.parse(zon("check --json", { cwd }).out).find(({ severity }) => severity !== "information")?.code).toBe(
    code,
  );
});

test("the style file and the ignore comment, format version 2", () => {
  const cwd = tempFolder({
    ".zonfmt.zon": `.{ .wrap = .fit, .width = 20, .indent = 2, .brace_padding = false, .exclude = .{ "vendor/", "/*.gen.zon" },
      .types = .{ .@"data/*.zon" = "t.zig T", .@"free.zon" = "off" }, .diagnostics = .{ .@"surrogate-char" = .off } }`,
    "t.zig": "const T = struct { a: u8, b: u8, c: enum { x } };",
    "vendor/a.zon": "1 2",
    "a.gen.zon": "1 2",
    "data/a.zon": ".{\n// zon-ignore: wrong-kind, out-of-range because\n.a = 300,\n.b = 300,\n.c = .x }",
    "char.zon": "'\\u{d800}'",
  });
  expect(JSON.parse(zon("check --json", { cwd }).out).map(({ path, line }) => [path, line])).toEqual([
    ["data/a.zon", 4],
  ]);
  expect(zon("fmt --stdin", { cwd, input: ".{ .first = .{ 1, 2 }, .second = 2 }" }).out).toBe(
    ".{\n  .first = .{1, 2},\n  .second = 2,\n}\n",
  );
  expect(zon(["from-json", "--type", "t.zig T"], { cwd, input: '{"c": "x"}' }).out).toBe(".{.c = .x}\n");
});

test("the style file, format version 3", () => {
  const cwd = tempFolder({
    ".zonfmt.zon": `.{ .exclude = .{ "vendor", "!vendor/ours.zon" },
      .diagnostics = .{ .@"surrogate-char" = .@"error", .@"wrong-kind" = .warning } }`,
    "t.zig": "const T = u8;",
    "a.zon": "// zon-type: t.zig T\ntrue",
    "vendor/theirs.zon": "1 2",
    "vendor/ours.zon": "'\\u{d800}'",
  });
  expect(JSON.parse(zon("check --json", { cwd }).out).map(({ path, severity }) => [path, severity])).toEqual([
    ["a.zon", "warning"],
    ["vendor/ours.zon", "error"],
  ]);
});

test.each(["--verify", "--verify-step test"])("zon deps update %s", (flag) => {
  const cwd = tempFolder({ "build.zig.zon": manifest({}), "build.zig": "" });
  const { err } = zon(`deps update ${flag}`, { cwd, env: { ...process.env, ZIG: "./absent" } });
  expect(err).toContain("Running `zig build");
});

test("zon fmt --detect-style", () => {
  const text = ".{\n\t.a = .{ 1, 2, 3 },\n}\n";
  const cwd = tempFolder({ "build.zig": "", "a.zon": text, "c.zon": text, "d.zon": text });
  expect(zon("fmt --detect-style --stdin b.zon", { cwd, input: ".{1,}" }).out).toBe(".{\n\t1,\n}\n");
});

test.each([
  ["~/t.zig T", { "~/t.zig": "const T = bool;" }],
  ["t.zig partial", { "t.zig": "a: u8, const partial = bool;" }],
  ["app t.zig T", { "app t.zig": "const T = bool;", "app/t.zig": "const T = u8;" }],
])("the link %j means in format version 4 what it did before", (link, files) => {
  const cwd = tempFolder({ ...files, "a.zon": `// zon-type: ${link}\n1` });
  expect(zon("check", { cwd }).out).toContain("must be `true` or `false`");
});

test("zon to-json --type", () => {
  const cwd = tempFolder({ "t.zig": "const T = union(enum) { open, shut: u8 };" });
  expect(zon(["to-json", "--type", "t.zig T"], { cwd, input: ".open" }).out).toBe('{\n  "open": {}\n}\n');
});

test("zon lsp --detect-style", async () => {
  const { client, uriOf } = await startServer({
    files: { "a.zon": ".{\n    .a = .{ 1, 2, 3 },\n}\n" },
    flags: ["--detect-style"],
  });
  await client.open(uriOf("b.zon"), ".{ 1, 2, 3 }\n");
  expect(await client.format(uriOf("b.zon"))).toEqual([]);
});
