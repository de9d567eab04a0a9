import { readFileSync, symlinkSync, truncateSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { CAPABILITIES } from "../../support/lsp-client.mjs";
import { testOnUnix } from "../../support/platforms";
import { applyCertain, editsOf, positionIn, WITH_PREVIEW } from "../../support/rename.mjs";
import { applied, range, startServer } from "../../support/server";

const CONFIG = `pub const Mode = enum { tiled, floating };
pub const Window = struct { size: u8 = 0, mode: Mode = .floating, pub fn area(self: Window) u8 { return self.mode.x; } };
pub const Font = struct { size: u8 = 0, mode: enum { tiled, plain } = .plain };
pub const Config = struct { window: Window = .{}, font: Font = .{}, more: []const Window = &.{} };
`;
const DATA = ".{ .window = .{ .size = 1, .mode = .tiled }, .font = .{ .size = 2, .mode = .tiled } }";
const HEAD = `const std = @import("std"); const c = @import("config.zig"); const Window = c.Window; const Font = c.Font;
const config: c.Config = @import("a.zon");
`;

async function project(files = {}, { name = "a.zon", capabilities = WITH_PREVIEW, prepare } = {}) {
  const all = { "build.zig": "", "config.zig": CONFIG, "main.zig": HEAD, "a.zon": DATA, ...files };
  const server = await startServer({ files: all, capabilities });
  const { client, uriOf, folder } = server;
  prepare?.((file) => join(folder, file));
  await client.open(uriOf(name), all[name]);
  const ask = (method, word, params) =>
    client.request(method, uriOf(name), { position: positionIn(all[name], word), ...params });
  const read = (file) => readFileSync(join(folder, file), "utf8");
  return { ...server, ask, read, rename: (word, newName) => ask("rename", word, { newName }) };
}

/** In the code, `YES` is a certain use, `ASK` a doubtful one and `NOT` a namesake. */
async function expectPlaces(name, code) {
  const text = HEAD + code.replace(/YES|ASK|NOT/g, name);
  const { rename, uriOf } = await project({ "main.zig": text });
  const edits = new Map(editsOf(await rename(`.${name}`, "YES"))).get(uriOf("main.zig")) ?? [];
  const marked = edits.map((edit) =>
    edit.annotationId ? { ...edit, newText: edit.newText.replace("YES", "ASK") } : edit,
  );
  expect(applied(text, marked)).toBe(HEAD + code.replaceAll("NOT", name));
}

describe("the uses of a field in Zig", () => {
  test.each([
    "const a = config.window.YES + config.font.NOT;",
    'const a = "NOT .NOT"; // config.window.NOT\nconst b =\n\\\\config.window.NOT\n;',
    "const w: Window = .{ .YES = 1 }; const f = Font{ .NOT = 1 }; const all: c.Config = .{ .more = &.{.{ .YES = 1 }} };",
    "fn f(w: *const Window, o: ?*Font) u8 { return w.YES + o.?.NOT + w.*.YES; }",
    "fn get() !Window { return .{ .YES = 1 }; } fn f() void { const w = get() catch return; _ = w.YES + (try get()).YES; }",
    "fn f(o: ?Window) void { if (o) |*w| w.YES +%= 1; _ = (o orelse config.window).YES; }",
    "fn f(fonts: []Font) void { for (config.more, fonts, 0..) |w, *g, i| g.NOT = w.YES + config.more[i..w.YES][0].YES; }",
    "const It = struct { fn next(_: *It) ?Window {} }; fn f(it: *It) void { while (it.next()) |w| : (_ = w.YES) _ = ~w.YES; }",
    "const U = union(enum) { w: Window, f: Font }; fn f(u: U) u8 { return switch (u) { .w => |x| x.YES, .f => |x| x.NOT }; }",
    'const a = .{ @field(config.window, "YES"), @hasField(Window, "YES"), @hasField(Font, "NOT"), @offsetOf(Window, "YES") };',
    'fn f(p: *u8) void { const w: *Window = @fieldParentPtr("YES", p); _ = w; }',
    'const raw = @import("a.zon"); const a = raw.window.YES + raw.font.NOT; const w = raw.window; const b = w.YES;',
    "fn f(list: std.ArrayList(Window)) void { list.append(gpa, .{ .YES = list.items[0].YES }); for (list.items) |w| _ = w.YES; }",
    "fn f(map: std.StringHashMap(Window)) void { var it = map.iterator(); while (it.next()) |e| _ = e.value_ptr.YES + map.get(k).?.YES + map.NOT; }",
    "fn f(gpa: std.mem.Allocator) void { const w = try gpa.create(Window); w.* = .{ .YES = 1 }; }",
    "fn f() void { const all = try std.zon.parse.fromSlice(c.Config, gpa, text, null, .{}); _ = all.window.YES; }",
    "fn f(file: std.fs.File) void { _ = (try file.stat()).NOT; _ = @typeInfo(T).pointer.NOT; file.set(.{ .NOT = 1 }); }",
    "fn f(b: *std.Build) void { b.add(.{ .all = &.{.{ .NOT = 1 }} }); inline for (std.meta.fields(Window)) |x| _ = x.NOT; }",
    "const lower = Window; fn f() void { _ = (try std.zon.parse.fromSlice(lower, gpa, text, null, .{})).YES; }",
    "const x = @cImport({}); fn f(s: x.struct_stat) u8 { return s.NOT; }",
    "fn f(x: anytype) void { _ = x.NOT(); const own = .{ .NOT = 1 }; _ = own.NOT; _ = error.NOT; }",
    "const Ns = struct { const NOT = 1; var w: Window = .{}; }; const a = Ns.NOT + Ns.w.YES;",
    "fn Box(comptime T: type) type { return struct { inner: T, fn get(b: @This()) T {} }; } fn f(b: Box(Window)) u8 { return b.inner.YES + b.get().YES; }",
    "fn f(b: bool) u8 { const w = blk: { break :blk if (b) config.window else Window{}; }; return w.YES; }",
    "fn f(x: anytype) u8 { return x.NOT; } const a = f(.{ .NOT = 1 });",
    "fn f(x: anytype) u8 { return x.ASK; } const a = f(.{ .ASK = 1 }) + f(config.window);",
    "fn f(x: anytype) u8 { return x.ASK; } const a = f(config.font) + f(config.window);",
    "fn f(x: anytype) u8 { return x.ASK; } const a = f(config.window); const g = .{f};",
    "fn f(x: anytype) u8 { return (if (b) config.window else x).ASK; }",
    "fn f(io: std.Io) u8 { return io.async(load, .{}).await(io).ASK; } fn load() Window {}",
    "fn f() void { _ = std.Thread.spawn(.{}, g, .{.{ .ASK = 1 }}); } fn g(_: Window) void {}",
    'const a = std.meta.fieldIndex(Window, "ASK").? + std.meta.fieldIndex(Font, "NOT").?;',
    'const a = "the NOT is {d}. NOT matters"; const b = ".{ .ASK = 1 }";',
    'fn find(v: anytype, comptime p: anytype) u8 {} const a = find(config, &.{ "window", "ASK" }) + find(config.font, .{"NOT"});',
    'fn label(_: []const u8, _: Window) void {} const a = .{ label("NOT", config.window), std.debug.print("NOT", .{config}) };',
    'const skip = .{"ASK"}; fn f() void { inline for (std.meta.fields(Window)) |x| if (std.mem.eql(u8, x.name, skip[0])) {}; }',
    'const docs = .{ .ASK = "", .a = 1, .b = 2 }; fn f() void { inline for (std.meta.fieldNames(Window)) |n| _ = @field(docs, n); }',
    "const Docs = struct { const ASK = 1; }; fn f() void { inline for (std.meta.fields(Window)) |x| _ = @hasDecl(Docs, x.name); }",
    'const a = ".{ .@\\"ASK\\" = 1 }"; const b = "const n = window.ASK;"; const sql = "ORDER BY w.NOT;";',
    "const W = std.meta.Elem(@TypeOf(config.more)); fn f(w: W, v: std.meta.FieldType(c.Config, .window)) u8 { return w.YES + v.YES; }",
    "fn f() void { @prefetch(p, .{ .NOT = 1 }); _ = @src().NOT; }",
    'const other = @import("missing"); const a = other.get().ASK;',
    "fn f(list: std.MultiArrayList(Window)) void { _ = list.items(.YES); }",
    "const a = config\n    .window\n    . // why\n    YES;",
  ])("%s", (code) => expectPlaces("size", code));
});

describe("the uses of a tag in Zig", () => {
  test.each([
    "fn f() void { switch (config.window.mode) { .YES => {}, else => {} } switch (config.font.mode) { .plain, .NOT => {} } }",
    "const a = config.window.mode == .YES or .NOT != config.font.mode; const b = c.Mode.YES;",
    "fn f(m: c.Mode) c.Mode { _ = f(.YES); return switch (m) { else => if (x) .YES else .floating }; }",
    "fn f(m: c.Mode) void { state: switch (m) { .floating => continue :state .YES, else => {} } }",
    "const Layout = union(c.Mode) { YES: u8, floating }; fn f(l: Layout) Layout { return .{ .YES = l.YES }; }",
    "test { try std.testing.expectEqual(.YES, config.window.mode); std.log.scoped(.NOT).info(); }",
    "fn f(names: std.EnumArray(c.Mode, u8)) void { names.set(.YES, names.get(.YES)); }",
    "const later = .ASK;",
    "const Run = struct { fn ASK() void { ASK(); } }; fn f(comptime m: c.Mode) void { @field(Run, @tagName(m))(); Run.ASK(); }",
    'const map = std.StaticStringMap(u8).initComptime(.{.{ "ASK", 1 }}); const a = map.get(@tagName(config.window.mode));',
    "const Old = enum { ASK }; fn f(old: Old) c.Mode { return std.enums.nameCast(c.Mode, old); }",
    'const a = std.json.parseFromSlice(Window, gpa, "{\\"mode\\": \\"ASK\\"}", .{}); const b =\n\\\\.mode = .ASK // why\n;',
    "const own = .YES; const m: c.Mode = own;",
    "fn f(m: std.EnumMap(enum { NOT }, c.Mode)) void { m.putUninitialized(.NOT).* = .YES; m.other(.ASK); }",
  ])("%s", (code) => expectPlaces("tiled", code));
});

test("the declaration and every file of the type are renamed, open or closed, and no namesake", async () => {
  const lenient = `${HEAD}fn f() void { _ = std.zon.parse.fromSlice(Window, gpa, @embedFile("w.zon"), null, .{ .ignore_unknown_fields = true }); }`;
  const { rename, read } = await project({
    "main.zig": lenient,
    "w.zon": ".{ .size = 3, .unknown = .{ .size = 4 } } // .size",
    "f.zon": "// zon-type: config.zig Font\n.{ .size = 5 }",
  });
  applyCertain(await rename(".size", "extent"));
  expect(["config.zig", "a.zon", "w.zon", "f.zon"].map(read)).toEqual([
    CONFIG.replace("size", "extent"),
    DATA.replace("size", "extent"),
    ".{ .extent = 3, .unknown = .{ .size = 4 } } // .size",
    "// zon-type: config.zig Font\n.{ .size = 5 }",
  ]);
});

test.each([
  ["max size", '@"max size"'],
  ["error", '@"error"'],
  ['.@"a\\"b"', '@"a\\"b"'],
  [".wide", "wide"],
])("the new name %s is written %s, and can be renamed back", async (typed, written) => {
  const main = `${HEAD}const a = config.window.size;`;
  const { rename, read } = await project({ "main.zig": main });
  applyCertain(await rename(".size", typed));
  const files = Object.fromEntries(["config.zig", "a.zon", "main.zig"].map((name) => [name, read(name)]));
  expect(Object.values(files)).toEqual([CONFIG, DATA, main].map((text) => text.replace("size", written)));
  const again = await project(files);
  applyCertain(await again.rename(`.${written}`, "size"));
  expect(Object.keys(files).map(again.read)).toEqual([CONFIG, DATA, main]);
});

test("a part whose type comptime code builds is renamed, and the code that reads it is doubtful", async () => {
  const { rename, read, uriOf } = await project({
    "b.zig":
      'const Window = @import("config.zig").Window; fn Partial(comptime T: type) type { return @Type(of(T)); }\nconst b: struct { w: ?Partial(Window) } = @import("b.zon"); const s = b.w.?.size;',
    "b.zon": ".{ .w = .{ .size = 1, .mode = .tiled } }",
  });
  const edit = await rename(".size", "extent");
  expect(new Map(editsOf(edit)).get(uriOf("b.zig"))).toMatchObject([{ annotationId: "doubtful" }]);
  expect(edit.changeAnnotations.doubtful.needsConfirmation).toBe(true);
  applyCertain(edit);
  expect(read("b.zon")).toContain(".extent");
});

const WINDOW = "// zon-type: config.zig Window\n";
test.each([
  ["a field that the type has", {}, ".size", "mode", /`Window` already has the name `mode`/],
  ["a declaration that the type has", {}, ".size", "area", /already has the name `area`/],
  ["an empty name", {}, ".size", " ", /cannot be empty/],
  ["a value", {}, "= 1,", "x", /Only the name of a field or a tag/],
  [
    "a file of an unknown type",
    { "main.zig": 'const a: @import("gone").T = @import("a.zon");' },
    ".size",
    "x",
    /no Zig type/,
  ],
  ["an unknown field", { "a.zon": ".{ .nope = 1 }" }, ".nope", "x", /`Config` does not declare it/],
  ["a syntax error", { "b.zon": `${WINDOW}.{ .size = 2 km }` }, ".size", "x", /b\.zon has a syntax error/],
  [
    "a use that a syntax error hides",
    { "b.zon": `${WINDOW}.{ .mode = "a, .size = 2 }` },
    ".size",
    "x",
    /b\.zon has a syntax error/,
  ],
  [
    "a file that has both names",
    { "b.zon": `${WINDOW}.{ .size = 2, .x = 1 }` },
    ".size",
    "x",
    /b\.zon already has `\.x`/,
  ],
  [
    "mixed line endings in Zig",
    { "main.zig": `${HEAD}\r\nconst a = config.window.size;` },
    ".size",
    "x",
    /main\.zig has mixed line endings/,
  ],
  [
    "a second type of a file",
    { "b.zon": `${WINDOW}.{ .size = 2 }`, "b.zig": 'const f: @import("config.zig").Font = @import("b.zon");' },
    ".size",
    "x",
    /b\.zon is also loaded as `Font` \(config\.zig:3\)/,
  ],
  [
    "a type of a dependency",
    {
      "build.zig.zon": '.{ .dependencies = .{ .lib = .{ .path = "lib" } } }',
      "lib/build.zig": "",
      "lib/c.zig": CONFIG,
      "a.zon": `// zon-type: lib/c.zig Config\n${DATA}`,
    },
    ".size",
    "x",
    /belongs to the dependency `lib`/,
  ],
  [
    "a type in a tool",
    { "node_modules/c.zig": CONFIG, "a.zon": `// zon-type: node_modules/c.zig Config\n${DATA}` },
    ".size",
    "x",
    /outside this project/,
  ],
])("%s is refused", async (_, files, word, to, reason) => {
  await expect((await project(files)).rename(word, to)).rejects.toThrow(reason);
});

test("F2 selects the name without its dot, and is refused at once in a manifest", async () => {
  expect(await (await project()).ask("prepareRename", ".size")).toEqual({
    range: range(0, 17, 0, 21),
    placeholder: "size",
  });
  const { ask } = await project({ "build.zig.zon": '.{ .version = "1.0.0" }' }, { name: "build.zig.zon" });
  await expect(ask("prepareRename", ".version")).rejects.toThrow(/build\.zig\.zon/);
});

test("a file of the same name in another program keeps its fields", async () => {
  const program =
    'const std = @import("std"); const C = struct { size: u8, on: bool };\nfn f() void { _ = std.zon.parse.fromSlice(C, gpa, read("c.zon"), null, .{}); }';
  const data = ".{ .size = 1, .on = true }";
  const files = { "one/m.zig": program, "one/c.zon": data, "two/m.zig": program, "two/c.zon": data };
  const { rename, uriOf } = await project(files, { name: "one/c.zon" });
  expect(editsOf(await rename(".size", "x")).map(([uri]) => uri)).toEqual([uriOf("one/c.zon"), uriOf("one/m.zig")]);
});

test("unsaved Zig counts as the editor has it, and its edit has its version", async () => {
  const { client, rename, uriOf } = await project();
  const text = `// é😀\n\n${CONFIG}const w = Window{ .size = 1 };`;
  client.notify("textDocument/didOpen", {
    textDocument: { uri: uriOf("config.zig"), languageId: "zig", version: 7, text },
  });
  const { textDocument, edits } = (await rename(".size", "x")).documentChanges.find(
    (one) => one.textDocument.uri === uriOf("config.zig"),
  );
  expect([textDocument.version, applied(text, edits)]).toEqual([
    7,
    text.replace("size", "x").replace(".size = 1", ".x = 1"),
  ]);
});

testOnUnix("a Zig file with two names is edited once", async () => {
  const { rename } = await project({}, { prepare: (at) => symlinkSync(at("config.zig"), at("alias.zig")) });
  expect(editsOf(await rename(".size", "x")).map(([uri]) => basename(uri))).toEqual(["a.zon", "config.zig"]);
});

test("a client without annotations gets the certain places, and a message with the others", async () => {
  const main = `${HEAD}const a = config.window.size;\nfn f(x: anytype) u8 { return x.size; }`;
  const { client, rename, read } = await project(
    { "main.zig": main, "broken.zig": "{ a.size" },
    { capabilities: CAPABILITIES },
  );
  const shown = client.next("window/showMessage");
  applyCertain(await rename(".size", "x"));
  expect(read("main.zig")).toBe(main.replace("size", "x"));
  expect((await shown).message).toMatch(/^Not renamed.*: broken\.zig:1:5; main\.zig:4:32\.$/);
});

test("Find References lists the places of a rename", async () => {
  const { ask, rename } = await project({
    "main.zig": `${HEAD}fn f(x: anytype) u8 { return x.size + config.window.size + config.font.size; }`,
  });
  const ends = (places) =>
    places.map(({ uri, range }) => `${basename(uri)} ${range.end.line}:${range.end.character}`).sort();
  const renamed = editsOf(await rename(".size", "x")).flatMap(([uri, edits]) =>
    edits.map(({ range }) => ({ uri, range })),
  );
  expect(renamed).toHaveLength(4);
  expect(ends(await ask("references", ".size", { context: { includeDeclaration: true } }))).toEqual(ends(renamed));
});

test("a second rename waits until the first has reached a Zig file that the editor does not send", async () => {
  const { client, uriOf, rename } = await project();
  const first = await rename(".window", "frame");
  // An edit that was declined holds nothing up.
  await rename(".window", "frame");
  const edited = applied(DATA, editsOf(first).find(([uri]) => uri === uriOf("a.zon"))[1]);
  client.change(uriOf("a.zon"), edited);
  const second = () =>
    client.request("rename", uriOf("a.zon"), { position: positionIn(edited, ".font"), newName: "f" });
  await expect(second()).rejects.toThrow(/config\.zig has an earlier edit that is not saved/);
  applyCertain(first);
  expect(editsOf(await second())).toHaveLength(2);
});

/** The places of a rename of `.size`, as `file` for a certain one and `file?` for a doubtful one. */
async function placesOf(files, options, word = ".size") {
  const edit = await (await project(files, options)).rename(word, "x");
  return editsOf(edit)
    .flatMap(([uri, edits]) => edits.map(({ annotationId }) => basename(uri) + (annotationId ? "?" : "")))
    .sort();
}

const LIB = {
  "build.zig.zon": '.{ .dependencies = .{ .lib = .{ .path = "absent" } } }',
  "build.zig": `pub fn build(b: *Build) void { m.addImport("c", b.addTranslateC(.{}).createModule()); m.addOptions("options", b.addOptions()); }`,
};

test.each([
  ["a file that is too small for a guess", { "blue.zon": ".{ .size = 1 }" }, ["blue.zon?"]],
  ["no file of other names", { "other.zon": ".{ .size = 1, .x = 1, .y = 1 }" }, []],
  [
    "an untyped import",
    { "b.zon": ".{ .size = 1 }", "b.zig": 'const n = @import("b.zon").size;' },
    ["b.zig?", "b.zon?"],
  ],
  [
    "a hidden file",
    { ".b.zon": ".{ .size = 1 }", "b.zig": 'const w: @import("config.zig").Window = @import(".b.zon");' },
    [".b.zon"],
  ],
  [
    "a hidden file that a link names",
    { ".b.zon": ".{ .size = 1 }", ".zonfmt.zon": '.{ .types = .{ .@".b.zon" = "config.zig Window" } }' },
    [".b.zon"],
  ],
  [
    "hidden Zig",
    {
      ".gen/b.zig": 'const w = @import("../config.zig").Window{ .size = 1 };',
      "c.zig": 'const b = @import(".gen/b.zig");',
    },
    ["b.zig"],
  ],
  [
    "the hidden files that a glob names",
    {
      ".data/deep/b.zon": ".{ .size = 1 }",
      ".other/c.zon": ".{ .size = 1 }",
      ".zonfmt.zon": '.{ .types = .{ .@".data/**/*.zon" = "config.zig Window" } }',
    },
    ["b.zon"],
  ],
  [
    "what hidden Zig imports",
    {
      "c.zig": 'const b = @import(".gen/b.zig");',
      ".gen/b.zig": 'const d = @import("d.zig");',
      ".gen/d.zig": 'const b = @import("b.zig"); const w: @import("../config.zig").Window = @import("d.zon");',
      ".gen/d.zon": ".{ .size = 1 }",
    },
    ["d.zon"],
  ],
  ["a large Zig file", { "b.zig": `${HEAD}${"// filler\n".repeat(300_000)}const a = config.window.size;` }, ["b.zig"]],
  [
    "a value from an absent dependency",
    { ...LIB, "b.zig": `${HEAD}const l = @import("lib"); const a = l.first(config.more).size + l.stat().size;` },
    ["b.zig?"],
  ],
  [
    "no generated module",
    { ...LIB, "b.zig": `${HEAD}const a = @import("c").f(config).size + @import("options").size;` },
    [],
  ],
])("a rename reaches %s", async (_, files, more) => {
  expect(await placesOf(files)).toEqual(["a.zon", "config.zig", ...more].sort());
});

test("a tag is renamed where a type of std or of comptime code takes its names from the enum", async () => {
  const files = {
    "b.zig": `${HEAD}fn Each(comptime E: type, comptime T: type) type { for (@typeInfo(E).@"enum".fields) |f| all[0] = .{ .name = f.name, .type = T }; return @Type(.{ .@"struct" = .{ .fields = all } }); }
      const b: struct { deny: std.meta.Tag(union(c.Mode) { floating }), all: std.enums.EnumFieldStruct(c.Mode, u8, 0), own: Each(c.Mode, c.Mode) } = @import("b.zon");`,
    "b.zon": ".{ .deny = .tiled, .all = .{ .tiled = 1 }, .own = .{ .tiled = .tiled } }",
  };
  const places = ["a.zon", "b.zon", "b.zon", "b.zon", "b.zon", "config.zig"];
  expect(await placesOf(files, {}, ".tiled")).toEqual(places);
  for (const word of [".tiled = 1", ".tiled = .", ".tiled } }"])
    expect(await placesOf(files, { name: "b.zon" }, word), word).toEqual(places);
});

testOnUnix("a type that is reached through a link to a folder is renamed, once", async () => {
  const files = {
    "shared/t.zig": "pub const T = struct { size: u8 };",
    "b.zig":
      'const t: @import("linked/t.zig").T = @import("b.zon"); const u = @import("shared/t.zig").T{ .size = t.size };',
    "b.zon": ".{ .size = 1 }",
  };
  const options = { name: "b.zon", prepare: (at) => symlinkSync(at("shared"), at("linked")) };
  expect(await placesOf(files, options)).toEqual(["b.zig", "b.zig", "b.zon", "t.zig"]);
});

test("a file that cannot be read is named", async () => {
  const { client, rename } = await project(
    { "gen/huge.zig": "" },
    { prepare: (at) => truncateSync(at("gen/huge.zig"), 40e6) },
  );
  const shown = client.next("window/showMessage");
  await rename(".size", "x");
  expect((await shown).message).toBe("The rename may be incomplete: gen/huge.zig cannot be read.");
});

test.each(["size: u8 = 0, mode: Mode", "tiled, floating"])(
  "Find References at %s in Zig lists the places in ZON",
  async (word) => {
    const { client, uriOf } = await project();
    const uri = uriOf("config.zig");
    client.notify("textDocument/didOpen", { textDocument: { uri, languageId: "zig", version: 1, text: CONFIG } });
    const found = await client.request("references", uri, { position: positionIn(CONFIG, word), context: {} });
    const start = DATA.indexOf(`.${/\w+/.exec(word)[0]}`);
    expect(found).toMatchObject([{ uri: uriOf("a.zon"), range: { start: { character: start } } }]);
  },
);
