// Small projects, and the type that each gives `config.zon`.

import { expect, test } from "vitest";
import { nodeFiles } from "../../../server/src/files/node-files";
import { parseTree } from "../../../server/src/zon/syntax/parser";
import { linkIn, projectOf, snippetIn } from "../../support/snippet";
import { writeFiles } from "../../support/temp";

const TYPE =
  'const std = @import("std");\npub const Config = struct { host: []const u8, port: u16, retries: u8 = 3, verbose: bool = false };\n';
const GOOD = '.{ .host = "a", .port = 80, .retries = 1 }';
const TYPO = '.{ .host = "a", .prot = 80, .retries = 1 }';
const IMPORT = '@import("config.zon")';
const PARSE = "std.zon.parse.fromSliceAlloc(Config, gpa, text, null, .{})";
const parses = (name, call = PARSE) => `${TYPE}fn load() !Config { const text = read("${name}"); return ${call}; }`;

async function outcome(files, text = TYPO, name = "config.zon") {
  const site = await snippetIn(files, name, text);
  const { how = "none", type } = site.context.link;
  return [
    how,
    type?.name,
    ...site
      .problems()
      .filter(({ severity }) => severity !== "hint")
      .map(({ severity, code }) => `${severity} ${code}`),
  ]
    .filter(Boolean)
    .join(", ");
}

test.each([
  `fn f() !Config { return ${IMPORT}; }`,
  `fn use(_: u8, c: *const Config) void {} fn f() void { use(1, &${IMPORT}); }`,
  `fn use(comptime T: type, c: T) void {} fn f() void { use(Config, ${IMPORT}); }`,
  `const App = struct { fn use(self: *App, c: Config) void {} }; fn f() void { var app = App{}; app.use(${IMPORT}); }`,
  `const App = struct { fn init(c: Config) App {} }; const app: App = .init(${IMPORT});`,
  `var c: Config = undefined; fn f() void { c = ${IMPORT}; }`,
  `var c: Config = undefined; const d: @TypeOf(c) = ${IMPORT};`,
  `const c = Config{}; const d: @TypeOf(c) = ${IMPORT};`,
  `const App = struct { c: ?Config, fn f(self: *@This()) void { self.*.c = ${IMPORT}; } };`,
  `fn f(o: ?*Config) void { if (o) |p| p.* = ${IMPORT}; }`,
  `fn f() bool { return ready and !use(${IMPORT}); } fn use(c: Config) bool {}`,
  `const App = struct { c: Config }; const app = App{ .c = ${IMPORT} };`,
  `const App = struct { all: []const Config }; fn f() App { return .{ .all = &.{${IMPORT}} }; }`,
  `const c: Config = comptime (${IMPORT});`,
  `const c: Config = if (debug) .{} else switch (x) { else => load() catch ${IMPORT} };`,
  `const c: Config = found: { if (x) break :found ${IMPORT}; break :found .{}; };`,
])("an import has its type in %s", async (code) => {
  expect(await outcome({ "main.zig": TYPE + code })).toMatch(/^import, \??Config, error unknown-field$/);
});

const build = (body) => `pub fn build(b: *std.Build) void { ${body} }`;
const root = (path) => `.{ .root_source_file = b.path("${path}") }`;
const USES_LIB = { "src/main.zig": 'const c: @import("lib").Config = @import("../config.zon");' };

test.each([
  [
    "an anonymous import",
    {
      "build.zig": build(`m.addAnonymousImport("cfg", ${root("config.zon")});`),
      "src/a.zig": `${TYPE}const c: Config = @import("cfg");`,
    },
  ],
  [
    "a path that is joined from constants",
    {
      "build.zig": `const here = "src" ++ "/..";\n${build('_ = b.addModule("cfg", .{ .root_source_file = b.path(here ++ "/config.zon") });')}`,
      "src/a.zig": `${TYPE}const c: Config = @import("cfg");`,
    },
  ],
  [
    "a created module",
    {
      ...USES_LIB,
      "lib/t.zig": TYPE,
      "build.zig": build(`const m = b.createModule(${root("lib/t.zig")}); exe.addImport("lib", m);`),
    },
  ],
  [
    "a list of imports",
    {
      ...USES_LIB,
      "t.zig": TYPE,
      "build.zig": build(`_ = .{ .imports = &.{.{ .name = "lib", .module = b.addModule("x", ${root("t.zig")}) }} };`),
    },
  ],
  ...[
    ["a path dependency", '.path = "deps/d"', "deps/d"],
    ["a dependency in zig-pkg", '.hash = "d-1.0.0-AAAA"', "zig-pkg/d-1.0.0-AAAA"],
  ].map(([title, field, folder]) => [
    title,
    {
      ...USES_LIB,
      "build.zig": build('if (b.lazyDependency("d", .{})) |d| exe.addImport("lib", d.module("core"));'),
      "build.zig.zon": `.{ .dependencies = .{ .d = .{ ${field} } } }`,
      [`${folder}/build.zig`]: build(`_ = b.addModule("core", ${root("t.zig")});`),
      [`${folder}/t.zig`]: TYPE,
    },
  ]),
])("a type is found through %s", async (_, files) => {
  expect(await outcome(files)).toBe("import, Config, error unknown-field");
});

test("`root` is the root of the only executable", async () => {
  const files = { "main.zig": TYPE, "a.zig": `const c: @import("root").Config = ${IMPORT};` };
  const exe = (module) => `_ = b.addExecutable(.{ .root_module = ${module} });`;
  const main = exe(`b.createModule(${root("main.zig")})`);
  expect(await outcome({ ...files, "build.zig": build(main) })).toBe("import, Config, error unknown-field");
  expect(await outcome({ ...files, "build.zig": build(main + exe("other()")) })).toBe("none");
  expect(await outcome({ ...files, "build.zig": build(`_ = b.addModule("root", ${root("main.zig")});`) })).toBe("none");
});

test("the condition of an `if` is not its value", async () => {
  const code = `fn f(o: ?Config) void { var x = if (o) |_| a else b; x = ${IMPORT}; }`;
  expect(await outcome({ "main.zig": TYPE + code })).toBe("none");
});

test("a path that is joined from itself gives no type", async () => {
  const script = `const p = p ++ p;\n${build('_ = b.addModule("lib", .{ .root_source_file = b.path(p) });')}`;
  expect(await outcome({ ...USES_LIB, "build.zig": script })).toBe("none");
});

test("a module name that may mean two files, or generated code, gives no type", async () => {
  const files = { ...USES_LIB, "a.zig": TYPE, "b.zig": TYPE };
  expect(
    await outcome({
      ...files,
      "build.zig": build(
        `x.addAnonymousImport("lib", ${root("a.zig")}); y.addAnonymousImport("lib", ${root("b.zig")});`,
      ),
    }),
  ).toBe("none");
  expect(await outcome({ ...files, "build.zig": build('x.addOptions("lib", options);') })).toBe("none");
});

test.each([
  ["a plain call", parses("config.zon")],
  ["a path in another folder", parses("/etc/app/config.zon")],
  ["a format string", parses("{s}/config.zon")],
  [
    "an alias of the namespace",
    `${parses("config.zon", "zon.parse.fromSlice(Config, gpa, text, null, .{})")} const zon = std.zon;`,
  ],
  [
    "an alias of the function",
    `${parses("config.zon", "decode(Config, gpa, text, null, .{})")} const decode = std.zon.parse.fromSlice;`,
  ],
  ["Zig 0.17's spelling", parses("config.zon", "std.zon.parse.fromSlice(Config, .{ .gpa = gpa, .source = text })")],
  [
    "a generic function",
    `${parses("config.zon", "loadAs(Config, text)")} fn loadAs(comptime T: type, s: []u8) !T { return ${PARSE.replace("Config", "T")}; }`,
  ],
  [
    "a type made from a generic function's",
    `${parses("config.zon", "loadAs(Config, text)")} fn loadAs(comptime T: type, s: []u8) !T { const R = T; return ${PARSE.replace("Config", "R")}; }`,
  ],
  ...["@TypeOf(app.config)", "@TypeOf(app.*.config)", '@FieldType(App, "config")'].map((type) => [
    type,
    `${parses("config.zon", PARSE.replace("Config", type))} const App = struct { config: Config }; var app: *App = undefined;`,
  ]),
  ...["a or !ok(CALL)", "CALL.port == 1", "b: { errdefer _ = CALL; }", "b: { const x, const y = pair(CALL); }"].map(
    (code) => [code, parses("config.zon", code.replace("CALL", PARSE))],
  ),
])("%s links by name", async (_, source) => {
  expect(await outcome({ "src/main.zig": source })).toBe("name, Config, warning unknown-field");
  expect(await outcome({ "src/main.zig": source }, GOOD)).toBe("name, Config");
});

const NAMED = { "main.zig": parses("config.zon") };
const UNNAMED = { "main.zig": parses("") };
const WRITES = { "main.zig": `${parses("config.zon")} fn save() void { write("state.zon"); }` };
const LENIENT = PARSE.replace(".{}", ".{ .ignore_unknown_fields = true }");
const PARTIAL = 'const std = @import("std"); const Port = struct { port: u16 };';

test.each([
  ["a copy", NAMED, TYPO, "docs/config.example.zon", "name, Config, warning unknown-field"],
  ["a copy with a prefix", NAMED, TYPO, "default_config.zon", "name, Config, warning unknown-field"],
  ["a file that is still empty", NAMED, ".{}", "config.zon", "name, Config, warning missing-field"],
  [
    "a lone misspelled field",
    NAMED,
    ".{ .prot = 1 }",
    "config.zon",
    "name, Config, warning missing-field, warning unknown-field",
  ],
  [
    "an unrelated file of that name",
    NAMED,
    '.{ .host = "a", .theme = .dark, .font = "x" }',
    "other/config.zon",
    "none",
  ],
  ["a name that only ends alike", NAMED, ".{}", "myconfig.zon", "none"],
  [
    "an embedded file",
    { "main.zig": parses("", PARSE.replace("text", '@embedFile("config.zon")')) },
    TYPO,
    "config.zon",
    "embed, Config, error unknown-field",
  ],
  [
    "a lenient reader",
    { "main.zig": parses("config.zon", LENIENT) },
    '.{ .host = "", .port = 1, .a = 1, .b = 2, .c = 3 }',
    "config.zon",
    "name, Config",
  ],
  [
    "an update",
    { "main.zig": parses("config.zon", "std.zon.parse.updateFromSlice(Config, &c, .{ .source = text })") },
    ".{ .port = 1 }",
    "config.zon",
    "name, Config",
  ],
  ["a file that is only written", WRITES, ".{ .pid = 4, .port = 1 }", "state.zon", "none"],
  ["a second name that the content bears out", WRITES, TYPO, "state.zon", "name, Config, warning unknown-field"],
  [
    "a namesake that is imported without a type",
    { ...NAMED, "y/b.zig": `const x = ${IMPORT};` },
    '.{ .host = "a", .port = 1, .user = "u" }',
    "y/config.zon",
    "none",
  ],
  [
    "a file that is both parsed and imported without a type",
    { ...NAMED, "b.zig": `const x = ${IMPORT};` },
    TYPO,
    "config.zon",
    "name, Config, warning unknown-field",
  ],
  ["a likeness to what is read of the manifest", { "build.zig": parses("build.zig.zon") }, TYPO, "a.zon", "none"],
  [
    "a name in a generic function of another file",
    {
      "io.zig": `const std = @import("std"); pub fn load(comptime T: type) !T { _ = "config.zon"; return ${PARSE.replace("Config", "T")}; }`,
      "main.zig": `${TYPE}const io = @import("io.zig"); fn f() void { _ = io.load(Config); }`,
    },
    ".{}",
    "config.zon",
    "name, Config, warning missing-field",
  ],
  ["a likeness", UNNAMED, GOOD, "a.zon", "fit, Config"],
  ["a likeness with a typo", UNNAMED, TYPO, "a.zon", "fit, Config, warning unknown-field"],
  [
    "a likeness with a wrong value",
    UNNAMED,
    '.{ .host = "a", .port = "80" }',
    "a.zon",
    "fit, Config, warning wrong-kind",
  ],
  [
    "a likeness below a misspelled lone field",
    { "main.zig": `${parses("", PARSE.replace("Config", "App"))} const App = struct { server: Config };` },
    `.{ .sever = ${GOOD} }`,
    "a.zon",
    "fit, App, warning unknown-field",
  ],
  ["a passing likeness", UNNAMED, '.{ .host = "a", .port = 1, .user = "u", .password = "p" }', "a.zon", "none"],
  [
    "a likeness in a named folder",
    { "main.zig": parses("servers/{s}.zon") },
    '.{ .host = "a", .number = 1, .retries = 1 }',
    "servers/a.zon",
    "fit, Config, warning unknown-field",
  ],
  [
    "a file that is imported without a type",
    { ...UNNAMED, "b.zig": 'const x = @import("a.zon");' },
    TYPO,
    "a.zon",
    "none",
  ],
  [
    "a type that only a test parses from a literal",
    { "main.zig": parses("", PARSE.replace("text", '".{}"')) },
    GOOD,
    "a.zon",
    "none",
  ],
  [
    "the fullest of two",
    { ...UNNAMED, "b.zig": `${PARTIAL} fn f() void { _ = "a.zon"; _ = ${LENIENT.replace("Config", "Port")}; }` },
    GOOD,
    "a.zon",
    "fit, Config",
  ],
  [
    "the one of two in a file",
    {
      "main.zig": `${parses("config.zon")} const Keys = struct { up: u8, down: u8 }; fn keys() void { _ = "keys.zon"; _ = ${PARSE.replace("Config", "Keys")}; }`,
    },
    ".{}",
    "keys.zon",
    "name, Keys, warning missing-field",
  ],
])("%s", async (_, files, text, name, expected) => {
  expect(await outcome(files, text, name)).toBe(expected);
});

test("a guess says where it came from, and can be pinned or turned off", async () => {
  const files = {
    "src/main.zig": `const std = @import("std"); fn load() void { const Row = struct { host: u8, port: u8 };
    _ = std.zon.parse.fromSlice([]const Row, gpa, read("rows.zon"), null, .{ .ignore_unknown_fields = true }); }`,
  };
  const site = await snippetIn(files, "data/rows.zon", ".{ .{ .host = |300, .port = 1, .extra = 1 } }");
  expect(site.problems()[0].message).toContain("guessed by name: main.zig parses a file of this name");
  const [pinned, off] = Object.values(await site.actions("quickfix"));
  expect(pinned).toMatch(/^\/\/ zon-type: \.\.\/src\/main\.zig \[\]const load\.Row\n/);
  expect(await outcome(files, pinned, "data/rows.zon")).toBe("comment, []const load.Row, error out-of-range");
  expect(await outcome(files, off, "data/rows.zon")).toBe("none");
});

test.each([
  [{}, `// Licence\n\n// zon-type: t.zig ?[1]Config\n// More\n.{${TYPO}}`, "comment, ?[1]Config, error unknown-field"],
  [{}, `.{\n// zon-type: t.zig Config\n}`, "none"],
  [{}, "// zon-type: t.zig []const Nope\n.{}", "none, warning unresolved-type"],
  [{}, "// zon-type: t.zig []const\n.{}", "none, warning unresolved-type"],
  [{ "t.zig": "const Config = struct {" }, "// zon-type: t.zig Config\n.{}", "none"],
  [
    { ".zonfmt.zon": '.{ .types = .{ .@"*.zon" = "t.zig []const Config" } }' },
    `.{${TYPO}}`,
    "config, []const Config, error unknown-field",
  ],
  [{ ".zonfmt.zon": '.{ .types = .{ .@"config.zon" = "off" } }', ...NAMED }, TYPO, "none"],
])("explicit links: %j and %j", async (files, text, expected) => {
  expect(await outcome({ "t.zig": TYPE, ...files }, text)).toBe(expected);
});

test.each([
  ["[!a].zon", "b.zon", true],
  ["[!a].zon", "a.zon", false],
  ["levels (old)/*.zon", "levels (old)/a.zon", true],
  ["(x|y)/*.zon", "x/a.zon", true],
  ["*.zon", "deep/down/a.zon", true],
])("the glob %s on %s", async (glob, name, matches) => {
  const site = await snippetIn({ "t.zig": TYPE }, name, GOOD, { [glob]: "t.zig Config" });
  expect(site.context.link.how).toBe(matches ? "setting" : undefined);
});

test("the types to choose from come best fit first, as lists where the file is one", async () => {
  const { project, uriOf } = projectOf({
    "a.zig": "const A = struct { x: u8 }; const B = struct { host: u8, y: u8 };",
    "t.zig": TYPE,
  });
  const choices = await project.analysis().typeChoices(uriOf("a.zon"), parseTree(`.{${GOOD}}`));
  expect(choices.map(({ reference }) => reference.expression)).toEqual(["[]const Config", "[]const B", "[]const A"]);
});

test("each file is read once, and a change invalidates only what depends on it", async () => {
  const reads = [];
  const counting = { ...nodeFiles, read: (uri) => reads.push(uri.split("/").at(-1)) && nodeFiles.read(uri) };
  const indexes = [0, 1, 2];
  const { project, folder, uriOf } = projectOf(
    Object.fromEntries(
      indexes.flatMap((index) => [
        [`d${index}/t${index}.zig`, `const x: u8 = @import("a${index}.zon");`],
        [`d${index}/a${index}.zon`, "1"],
      ]),
    ),
    counting,
  );
  const outdated = [];
  const link = async (index) =>
    (await project.analysis({ onStale: () => outdated.push(index) }).fileOf(uriOf(`d${index}/a${index}.zon`))).context;
  for (const index of [...indexes, ...indexes]) await link(index);
  // Once for the index, and once to be parsed.
  expect(reads.sort()).toEqual(indexes.flatMap((index) => [`a${index}.zon`, `t${index}.zig`, `t${index}.zig`]).sort());
  reads.length = 0;
  writeFiles(folder, { "d1/t1.zig": 'const x: bool = @import("a1.zon");' });
  await project.poll();
  expect([(await link(1)).type.name, outdated, new Set(reads)]).toEqual(["bool", [1, 1], new Set(["t1.zig"])]);
});

test("a guess by fit survives a rename in Zig, for as long as its document passes it on", async () => {
  const { project, folder, uriOf } = projectOf({ ...UNNAMED, "a.zon": GOOD });
  const link = (earlier) => linkIn(project, uriOf("a.zon"), { earlier });
  const first = await link();
  expect(first.how).toBe("fit");
  writeFiles(folder, { "main.zig": parses("").replace("host", "address") });
  await project.poll();
  expect([...(await link(first)).type.members.keys()]).toContain("address");
  expect((await link()).type).toBeUndefined();
});

const HELPER =
  "fn mod(b: *std.Build, path: []const u8) *Module { return b.createModule(.{ .root_source_file = b.path(path) }); }";
const building = (body, rest = "") => `${rest} pub fn build(b: *std.Build) void { ${body} }`;

test.each([
  [
    "a helper",
    {
      "build.zig": building('m.addImport("lib", mod(b, "lib/t.zig")); m.addImport("other", mod(b, "o.zig"));', HELPER),
    },
  ],
  [
    "a context",
    {
      "build.zig":
        'fn add(ctx: Ctx) void { m.addImport("lib", ctx.b.createModule(.{ .root_source_file = ctx.b.path("lib/t.zig") })); }',
    },
  ],
  [
    "a method",
    {
      "build.zig": building(
        'const ctx: Ctx = .{ .owner = b }; ctx.add("lib", "t.zig"); ctx.add("other", "o.zig");',
        'const Ctx = struct { owner: *Build, fn add(self: Ctx, name: []const u8, file: []const u8) void { m.addAnonymousImport(name, .{ .root_source_file = self.owner.path(self.owner.pathJoin(&.{ "lib", file })) }); } };',
      ),
    },
  ],
  [
    "a helper in another file",
    {
      "build.zig": building('m.addImport("lib", util.mod(b, "lib/t.zig"));', 'const util = @import("build/util.zig");'),
      "build/util.zig": `pub ${HELPER}`,
    },
  ],
])("a module that build.zig makes in %s is followed", async (_, files) => {
  expect(await outcome({ ...USES_LIB, "lib/t.zig": TYPE, "o.zig": "", ...files })).toBe(
    "import, Config, error unknown-field",
  );
});

const WRAPPER = "fn WithDefaults(comptime T: type, comptime x: T) type { var fields = 1; return @Struct(fields); }";
const wrapped = (source) => `${TYPE}${WRAPPER} fn f() void { const W = WithDefaults(Config, x); ${source} }`;
const ownReader = (call, name = "config.zon") =>
  `${TYPE}const mini = @import("mini.zig"); fn f() void { const text = @embedFile("${name}"); _ = ${call}; }`;

test.each([
  [
    wrapped('_ = std.zon.parse.fromSlice(W, a, @embedFile("config.zon"), null, .{});'),
    TYPO,
    "name, Config, warning unknown-field",
  ],
  [wrapped('_ = std.zon.parse.fromSlice(W, a, read("config.zon"), null, .{});'), ".{ .port = null }", "name, Config"],
  [wrapped(`const c: W = ${IMPORT};`), ".{ .port = 99999, .retries = 1 }", "fit, Config, warning out-of-range"],
  [wrapped(`const c: W = ${IMPORT};`), ".{ .items = 1, .len = 2 }", "none"],
  [ownReader("mini.parseFromSlice(Config, a, text)"), TYPO, "name, Config, warning unknown-field"],
  [ownReader("mini.parseFromSlice(Config, a, text)"), '.{ .host = "a", .user = 1, .pass = 2 }', "none"],
  [ownReader("mini.parseFromSlice(Config, a, text)", "other.zon"), GOOD, "none"],
  [ownReader("std.json.parseFromSlice(Config, a, text)"), GOOD, "none"],
  [ownReader("gpa.create(Config)"), GOOD, "none"],
])("a wrapped type or a reader of the project's own, case %#", async (main, text, expected) => {
  expect(await outcome({ "main.zig": main }, text)).toBe(expected);
});

test("a renamed field is one message", async () => {
  const site = await snippetIn(
    { "main.zig": `${TYPE}const c: Config = ${IMPORT};` },
    "config.zon",
    '.{ .server = "a", .port = 1 }',
  );
  expect(site.problems().map(({ message }) => message)).toEqual([
    "`.server` is not a field of `Config`. The field `.host` is missing; was it renamed?",
  ]);
});

test("a package in a hidden folder of a repository is a project of its own", async () => {
  const files = {
    ".git/HEAD": "",
    ".config/app/build.zig": "",
    ".config/app/src/main.zig": 'const config: struct { port: u8 } = @import("config.zon");',
  };
  const { allProblems } = await snippetIn(files, ".config/app/src/config.zon", ".{ .port = 300 }");
  expect(allProblems.map(({ code }) => code)).toEqual(["out-of-range"]);
});
