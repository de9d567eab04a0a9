// Files whose type or reader lies in a dependency.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { nodeFiles } from "../../../server/src/files/node-files";
import { built, zon } from "../../support/cli";
import { CAPABILITIES } from "../../support/lsp-client.mjs";
import { HASH, manifest } from "../../support/manifests";
import { codesOf, startServer } from "../../support/server";
import { linkIn, projectOf } from "../../support/snippet";
import { tempFolder, writeFiles } from "../../support/temp";

const TYPE =
  'const std = @import("std");\npub const App = struct { id: u8, title: []const u8, width: u16 = 1, depth: u8 = 1 };\n';
const parsing = (path) =>
  `pub fn load(path: []const u8) void { _ = std.zon.parse.fromSlice(App, gpa, read(${path}), null, .{}); }`;
const OFFER =
  'pub fn build(b: *std.Build) void { _ = b.addModule("frame", .{ .root_source_file = b.path("src/root.zig") }); }';
const PROJECT = {
  ".zonfmt.zon": '.{ .diagnostics = .{ .@"unread-field" = .warning } }',
  "build.zig.zon": manifest({
    paths: '.{""}',
    dependencies: `.{ .frame = .{ .url = "https://example.com/f.tar.gz", .hash = "${HASH}" } }`,
  }),
  "build.zig": "",
  "src/names.zig": "const Window = struct { id: u8, title: u8, width: u8 };",
  "app.zon": '.{ .id = 1, .title = "a", .width = 2, .detph = 3 }',
};
const below = (folder, files) =>
  Object.fromEntries(
    Object.entries({ "build.zig": OFFER, ...files }).map(([name, text]) => [`${folder}/${name}`, text]),
  );
const fetched = (files) => below(`zig-pkg/${HASH}`, files);
const BY_NAME = { "src/root.zig": TYPE + parsing('"app.zon"') };

function said(files, env) {
  const options = { cwd: tempFolder({ ...PROJECT, ...files }), env: { ...process.env, ...env } };
  return {
    codes: JSON.parse(zon("check --json", options).out).map(({ severity, code }) => `${severity} ${code}`),
    link: zon("types app.zon", options).out,
  };
}

const handing = (code) => ({ "main.zig": `const frame = @import("frame");\npub fn main() void { ${code} }` });
const GAME = `${TYPE}pub const Game = struct { pub fn init() Game {} pub fn add(self: *Game, name: []const u8, data: anytype) void { take(data); } };
  fn take(data: anytype) void { const app: App = data; }`;
const IMPORT_HANDED = handing('var game = frame.Game.init(); game.add("a", @import("app.zon"));');
const PATH_HANDED = {
  "build.zig":
    'const frame = @import("frame");\npub fn build(b: *std.Build) void { const path = b.path("app.zon"); frame.add(b, .{ .path = path }); }',
};

test.each([
  ["the name that it parses", fetched(BY_NAME)],
  ["that name in capitals", fetched({ "src/root.zig": TYPE + parsing('"APP.ZON"') })],
  ["that name in UTF-16", fetched({ "src/root.zig": Buffer.from(`\ufeff${BY_NAME["src/root.zig"]}`, "utf16le") })],
  [
    "a path that it is given",
    { ...handing('frame.load("app.zon");'), ...fetched({ "src/root.zig": TYPE + parsing("path") }) },
  ],
  ["an import that it is handed", { ...IMPORT_HANDED, ...fetched({ "src/root.zig": GAME }) }],
  [
    "a module that its build code makes",
    {
      ...PATH_HANDED,
      ...fetched({
        "build.zig":
          'pub fn add(b: *std.Build, options: Options) void { m.addAnonymousImport("app", .{ .root_source_file = options.path }); }',
        "src/root.zig": `${TYPE}const app: App = @import("app");`,
      }),
    },
  ],
])("a dependency links a file by %s, as a guess", (_, files) => {
  expect(said(files)).toEqual({
    codes: ["warning unknown-field"],
    link: expect.stringMatching(/^app.zon: App .*the dependency `frame`/),
  });
});

test.each([
  [
    "a test block",
    { "src/root.zig": `${TYPE}test { _ = std.zon.parse.fromSlice(App, gpa, read("app.zon"), null, .{}); }` },
  ],
  ["an example", { "examples/a/main.zig": BY_NAME["src/root.zig"] }],
  ["another name", { "src/root.zig": TYPE + parsing('"other.zon"') }],
  [
    "a type that does not fit",
    { "src/root.zig": TYPE.replace("id: u8, title", "a: u8, b: u8, c") + parsing('"app.zon"') },
  ],
])("%s in a dependency makes no link", (_, files) => {
  expect(said(fetched(files)).link).toMatch(/^app.zon: no type/);
});

test.each([
  ["reads it by convention", {}, false],
  ["is given its path", PATH_HANDED, true],
  ["is handed its import", IMPORT_HANDED, true],
  ["reads what build.zig does not", { "build.zig": 'const id = @import("app.zon").id;' }, false],
])("there is no hint where an absent dependency %s, and it is named only on evidence", (_, files, isNamed) => {
  const { codes, link } = said(files);
  expect([codes, link.includes("the dependency `frame` is not fetched")]).toEqual([[], isNamed]);
});

const reading = (more) => ({
  "main.zig": `const app = @import("app.zon"); const all = .{ app.id, app.title, app.width, ${more} };`,
});

test.each([
  ["the project reads it", reading(""), ["warning unread-field"]],
  ["a dependency has the name", { ...reading(""), ...fetched({ "a.zig": "const detph = 1;" }) }, []],
  [
    "a dependency has other names",
    { ...reading(""), ...fetched({ "a.zig": "const b = 1;" }) },
    ["warning unread-field"],
  ],
  [
    "a fetched dependency reads it",
    fetched({ "a.zig": 'const all = .{ open("app.zon"), id };' }),
    ["warning unread-field"],
  ],
  ...['"error_{s}"', '"{s}_disk"', '"error_" ++ kind'].map((code) => [
    `${code} gives the name`,
    { ...reading(code), "app.zon": PROJECT["app.zon"].replace("detph", "error_disk") },
    [],
  ]),
])("where %s, the hints are %j", (_, files, codes) => {
  expect(said(files).codes).toEqual(codes);
});

test.each([
  ['_ = b.addSystemCommand(&.{ "pack", "app.zon" });', []],
  ['const run = b.addSystemCommand(&.{"pack"}); run.addArgs(&.{ "--manifest", "app.zon" });', []],
  ['var run = b.addSystemCommand(&.{"pack"}); const path = b.path("app.zon"); run.addFileArg(path);', []],
  ['const run = b.addSystemCommand(&.{"pack"}); run.addArg("other.zon");', ["warning unread-field"]],
  ['const run = b.addRunArtifact(exe); run.addArg("app.zon");', ["warning unread-field"]],
])("another program may read a file, also without a dependency: %s", (body, codes) => {
  const build = `const std = @import("std");\npub fn build(b: *std.Build) void { ${body} }`;
  expect(said({ ...reading(""), "build.zig.zon": manifest({ paths: '.{""}' }), "build.zig": build }).codes).toEqual(
    codes,
  );
});

test.each([
  ["ZIG_GLOBAL_CACHE_DIR", "p"],
  ...(process.platform === "win32"
    ? [["LOCALAPPDATA", "zig/p"]]
    : [
        ["XDG_CACHE_HOME", "zig/p"],
        ["HOME", ".cache/zig/p"],
      ]),
])("a package is found in the global cache by %s", (variable, folder) => {
  const env = {
    ZIG_GLOBAL_CACHE_DIR: "",
    XDG_CACHE_HOME: "",
    [variable]: tempFolder(below(`${folder}/${HASH}`, BY_NAME)),
  };
  expect(said({}, env).codes).toEqual(["warning unknown-field"]);
});

test("nothing in a global cache inside the project is checked or rewritten", () => {
  const cwd = tempFolder({ "cache/p/x/a.zon": ".{ .a: 1 }", "cache/p/x/b.zon": "1 " });
  const env = { ...process.env, ZIG_GLOBAL_CACHE_DIR: join(cwd, "cache") };
  for (const args of ["check --fix", "fmt", "fmt cache/p/x/b.zon"])
    expect(zon(args, { cwd, env })).toMatchObject({ status: 0, out: "" });
  expect(readFileSync(join(cwd, "cache/p/x/a.zon"), "utf8")).toBe(".{ .a: 1 }");
});

test("an open file follows a fetch into the global cache, which then serves definition and hover", async () => {
  const cache = tempFolder();
  vi.stubEnv("ZIG_GLOBAL_CACHE_DIR", cache);
  onTestFinished(vi.unstubAllEnvs);
  const capabilities = { ...CAPABILITIES, workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  const { client, uriOf } = await startServer({
    ...built(),
    files: PROJECT,
    capabilities,
    initializationOptions: { status: true },
  });
  const waiting = client.next("zon/status", ({ link }) => link?.includes("no Zig file imports it"));
  await client.open(uriOf("app.zon"), PROJECT["app.zon"]);
  await waiting;
  writeFiles(cache, below(`p/${HASH}`, BY_NAME));
  expect(codesOf(await client.diagnostics(uriOf("app.zon"), ({ length }) => length > 0))).toEqual(["unknown-field"]);
  const text = PROJECT["build.zig.zon"];
  await client.open(uriOf("build.zig.zon"), text);
  const lines = text.slice(0, text.indexOf("frame")).split("\n");
  const ask = (name) =>
    client.request(name, uriOf("build.zig.zon"), {
      position: { line: lines.length - 1, character: lines.at(-1).length },
    });
  const { uri } = await ask("definition");
  expect([uri, (await ask("hover")).contents.value]).toEqual([
    expect.stringContaining(`/p/${HASH}/build.zig`),
    expect.stringContaining(basename(cache)),
  ]);
  expect(await client.open(`${uri}.zon`, ".{ 1 2 }")).toEqual([]);
});

test("a link follows a dependency whose Zig comes to name it", async () => {
  const files = { ...PROJECT, ".zonfmt.zon": ".{}", ...fetched({ "src/root.zig": TYPE }) };
  const { project, folder, uriOf } = projectOf(files);
  const how = async () => (await linkIn(project, uriOf("app.zon"))).how;
  expect(await how()).toBeUndefined();
  writeFiles(folder, fetched(BY_NAME));
  await project.poll();
  expect(await how()).toBe("name");
});

test("a dependency is not opened for a file with a type", async () => {
  const read = new Set();
  const noting = (seen, name) => (uri) => seen.add(uri.split(`${HASH}/`)[1]) && nodeFiles[name](uri);
  const inside = fetched({ "a.zig": TYPE, "b.zig": parsing('"other.zon"'), "examples/c.zig": parsing('"app.zon"') });
  const { project, uriOf } = projectOf(
    {
      ...PROJECT,
      ...inside,
      ".zonfmt.zon": ".{}",
      "main.zig": 'const a: u8 = @import("typed.zon");',
      "typed.zon": "1",
    },
    { ...nodeFiles, read: noting(read, "read") },
  );
  const openedFor = async (name) => {
    await linkIn(project, uriOf(name));
    return [...read].filter(Boolean).sort();
  };
  expect(await openedFor("typed.zon")).toEqual([]);
  expect(await openedFor("app.zon")).toContain("b.zig");
});

test("a dependency around the workspace links its file, and is not searched again after a save in the workspace", async () => {
  const dependencies = '.{ .frame = .{ .path = ".." } }';
  const own = { ...PROJECT, "build.zig.zon": manifest({ dependencies }), ".zonfmt.zon": ".{}" };
  let searches = 0;
  const { project, folder, uriOf } = projectOf(
    { ...below(".", BY_NAME), ...below("app", own) },
    { ...nodeFiles, read: (uri) => (uri.includes("/app/") || ++searches) && nodeFiles.read(uri) },
  );
  project.roots = [uriOf("app")];
  const link = async () => [(await linkIn(project, uriOf("app/app.zon"))).dependency, searches];
  const first = await link();
  expect(first[0]).toBe("frame");
  writeFiles(folder, { "app/src/names.zig": "const changed = 1;" });
  await project.poll();
  expect(await link()).toEqual(first);
});

const ADD = (name, path) => `m.addAnonymousImport(${name}, .{ .root_source_file = b.path(${path}) });`;
const script = (body, more = "") => `${more}\npub fn build(b: *std.Build) void { ${body} }`;

test.each([
  ["a name that ends in .zon", "pets.zon", script(ADD('"pets.zon"', '"data/pets.zon"'))],
  [
    "a loop over structs",
    "pets",
    script(
      `for (rows) |row| ${ADD("row.name", "row.path")}`,
      'const rows = [_]Row{ .{ .name = "a", .path = "a.zon" }, .{ .name = "pets", .path = "data/pets.zon" } };',
    ),
  ],
  [
    "a loop over tuples",
    "pets",
    script(`inline for (.{ .{ "a", "a.zon" }, .{ "pets", "data/pets.zon" } }) |row| { ${ADD("row[0]", "row[1]")} }`),
  ],
  [
    "a loop over two tables",
    "pets",
    script(`for (&.{ "a", "pets" }, &.{ "a.zon", "data/pets.zon" }, 0..) |name, *path, _| ${ADD("name", "path.*")}`),
  ],
  [
    "a loop over names",
    "pets",
    script(`for ([_][]const u8{ "a", "pets" }) |name| ${ADD("name", 'b.fmt("data/{s}.zon", .{name})')}`),
  ],
  [
    "a loop in a helper, whose rows a function makes",
    "pets",
    script(
      'add(b, &.{ row("a"), row("pets") });',
      `fn row(comptime name: []const u8) Row { return .{ .name = name, .path = "data/" ++ name ++ ".zon" }; }
      fn add(b: *std.Build, rows: []const Row) void { for (rows) |one| ${ADD("one.name", "one.path")} }`,
    ),
  ],
  [
    "a helper called as a declaration literal",
    "pets",
    script(
      'const assets: Assets = .load(b); m.addImport("pets", assets.pets);',
      `const Other = struct { fn load(b: *std.Build) Other {} };
      const Assets = struct { pets: *Module, fn load(b: *std.Build) Assets { return .{ .pets = b.createModule(.{ .root_source_file = b.path("data/pets.zon") }) }; } };`,
    ),
  ],
])("a module by %s has its type", (_, name, build) => {
  const cwd = tempFolder({
    "build.zig": build,
    "src/main.zig": `const pets: u8 = @import("${name}");`,
    "data/pets.zon": "1",
    "a.zon": "1",
  });
  expect(zon("types", { cwd }).out).toMatch(/^a.zon: no type.*\ndata.pets.zon: u8 \(imported/);
});
