import { basename } from "node:path";
import { expect, test } from "vitest";
import { definition } from "../../server/src/features/definition";
import { hover } from "../../server/src/features/hover";
import { manifestLinks } from "../../server/src/features/links";
import { HASH, manifest } from "../support/manifests";
import { snippet, snippetIn } from "../support/snippet";

const FILES = { "build.zig": "", "src/a.zig": "", "libs/x/build.zig.zon": "", [`zig-pkg/${HASH}/build.zig.zon`]: "" };
const inPackage = (marked) => snippetIn(FILES, "build.zig.zon", marked);
const dependency = (fields) => ({ dependencies: `.{ .d = .{ ${fields} } }` });
const OLD_HASH = `.url = "https://example.com/u", .hash = "1220${"a".repeat(64)}"`;

const fetched = (url, hash = HASH) => dependency(`.url = "${url}", .hash = "${hash}"`);
const OLD = { name: '"my-lib"', fingerprint: undefined };

async function codesOf(text, files = FILES, name = "build.zig.zon") {
  const problems = (await snippetIn(files, name, text)).problems();
  return problems.map(({ code }) => code).join(" ");
}

test.each([
  [{}, ""],
  [{ name: '"demo"' }, "manifest-name"],
  [{ name: ".other" }, "manifest-fingerprint"],
  [{ version: undefined, paths: undefined }, "missing-field missing-field"],
  [{ paths: ".{}" }, "manifest-paths"],
  [dependency(""), "dependency-location"],
  [dependency(`.url = "https://example.com/u", .path = "libs/x", .hash = "${HASH}"`), "dependency-location"],
  [dependency('.url = "https://example.com/u", .hash = "x"'), "dependency-hash"],
  [dependency(OLD_HASH), "old-hash"],
  [{ minimum_zig_version: '"0.16.0"', ...dependency(OLD_HASH) }, "dependency-hash"],
  [
    { paths: String.raw`.{ "", "src\\a.zig" }`, ...dependency(String.raw`.path = "libs\\x"`) },
    "backslash-in-path backslash-in-path",
  ],
  [fetched("git+https://example.com/a/b?ref=v1"), "moving-url"],
  [fetched("https://example.com/a/b"), ""],
  [fetched("https://example.com/a/b/tree/a.tar.gz"), ""],
  [fetched("https://git.sr.ht/~a/b/refs/download/v1/b.tar.gz"), ""],
  [fetched("https://gitlab.com/a/b/-/releases/v1/downloads/b.tar.gz"), ""],
  [fetched("https://github.com/a/b/blob/v1/b.tar.gz?raw=true"), ""],
  [fetched("https://github.com/a/b/tree/main/folder"), "url-not-archive"],
  [dependency(`.url = "https://example.com/a/b/archive/\${COMMIT}.tar.gz"`), "url-not-archive"],
  [dependency(`.url = "https://example.com/u", .hash = "a-1-${"!".repeat(44)}"`), "unusual-hash"],
  [dependency('.url = "https://example.com/u"'), "missing-hash"],
  [dependency(`.url = "https://example.com/a/b/archive/main.tar.gz", .hash = "${HASH}"`), "moving-url"],
  [dependency(`.url = "https://example.com/a/b/archive/refs/heads/x.zip", .hash = "${HASH}"`), "moving-url"],
  [dependency(`.url = "git+https://example.com/a/b#master", .hash = "${HASH}"`), "moving-url"],
  [dependency(`.url = "git+https://example.com/a/b?ref=main#0123abc", .hash = "${HASH}"`), ""],
  [dependency(`.url = "https://example.com/main/archive/refs/tags/v1.tar.gz", .hash = "${HASH}"`), ""],
  [dependency('.path = "https://example.com/a.tar.gz"'), "url-in-path"],
  [dependency('.path = "libs/nope"'), "path-not-found"],
  [dependency('.path = "libs/x", .lazy = 1'), "wrong-kind"],
  [{ paths: '.{ "./build.zig", "build.zig.zon", "nope" }' }, "path-not-found"],
  [{ paths: '.{ "src" }' }, "build-script-left-out manifest-left-out"],
  [{ dependancies: ".{}" }, "misspelled-field"],
  [{ description: '"x"', mach_zig_version: '"x"', license: "1" }, ""],
  [{ minimum_zig_version: '"0.13.0"', name: '"my-lib"', fingerprint: undefined, ...dependency(OLD_HASH) }, ""],
  [{ minimum_zig_version: '"0.15.2"', ...dependency(OLD_HASH) }, "old-hash"],
  [{ minimum_zig_version: '"0.13.0"', fingerprint: undefined }, "manifest-fingerprint"],
  [{ ...OLD, paths: undefined, ...dependency(OLD_HASH) }, "manifest-name"],
  [{ fingerprint: "9".repeat(20_000_000) }, "manifest-fingerprint"],
  [dependency(`.path = "libs/x", .hash = "${HASH}"`), "dependency-hash"],
  [dependency('.path = "/opt/x"'), "dependency-path"],
  [dependency('.path = "src/a.zig"'), "dependency-path"],
  [dependency('.path = "libs/nope", .lazy = true'), ""],
  [fetched("git@example.com:a/b.git"), "dependency-url"],
  [fetched("../dep"), "dependency-url"],
  [fetched(""), "dependency-url"],
  [fetched("git+ssh://git@example.com/a/b#0123abc"), "unsupported-url"],
  [fetched("file:///tmp/a.tar.gz"), ""],
  [fetched("https://example.com/a/b/releases/latest/download/a.tar.gz"), "moving-url"],
  [fetched("https://example.com/a/b/raw/refs/heads/main/a-1.0.0.tar.gz"), ""],
  [fetched("https://example.com/a/b/archive/refs/heads/0.15.x.tar.gz"), "moving-url"],
  [fetched("https://example.com/a/archive/refs/tags/v2.0.0.tar.gz"), ""],

  [
    {
      dependencies: `.{ .a = .{ .url = "https://example.com/a", .hash = "${HASH}" }, .b = .{ .url = "https://example.com/b", .hash = "${HASH}" } }`,
    },
    "stale-hash",
  ],
  [{ paths: '.{ "build.zig", "build.zig.zon" }', ...dependency('.path = "libs/x"') }, "dependency-left-out"],
  [{ paths: '.{ "build.zig", "build.zig.zon", "libs/" }', ...dependency('.path = "./libs/x"') }, ""],
  [{ paths: '.{ "", "../x", "/etc" }' }, "path-outside-package path-outside-package"],
  [{ minimum_zig_version: '"0.14.0"', fingerprint: undefined }, "manifest-fingerprint"],
])("manifest %# gives its codes", async (changes, codes) => {
  expect(await codesOf(manifest(changes))).toBe(codes);
});

test.each([
  [{ name: '|"demo"' }, ".name = .demo,"],
  [{ name: '|"my-lib"' }, ".name = .my_lib,"],
  [dependency(`.path = "libs/x", .|hash = "${HASH}"`), '.d = .{ .path = "libs/x" }'],
  [dependency('.path = |"libs/x/build.zig.zon"'), '.path = "libs/x"'],
  [dependency('.url = |"git@example.com:a/b.git"'), '"git+https://example.com/a/b.git"'],
  [dependency('.url = |"git+ssh://git@example.com/a/b#1"'), '"git+https://example.com/a/b#1"'],
  [dependency(`.url = |"../dep", .hash = "${HASH}"`), '.d = .{ .path = "../dep" }'],
  [{ "pa|ths": '.{ "build.zig" }', paths: undefined }, '.paths = .{ "build.zig", "build.zig.zon" }'],
  [dependency(String.raw`.path = |"libs\\x"`), '.path = "libs/x"'],
  ...[
    ["https://github.com/a/b/", "git+https://github.com/a/b"],
    ["https://example.com/a/b.git#v1", "git+https://example.com/a/b.git#v1"],
    ["https://codeberg.org/a/b/src/tag/v1", "https://codeberg.org/a/b/archive/v1.tar.gz"],
    ["https://github.com/a/b/tree/v1", "https://github.com/a/b/archive/v1.tar.gz"],
    ["https://github.com/a/b/releases/tag/v1", "https://github.com/a/b/archive/refs/tags/v1.tar.gz"],
    ["https://example.com/g/a/b/-/tree/v1?ref_type=tags", "https://example.com/g/a/b/-/archive/v1/b-v1.tar.gz"],
    ["git+https://example.com/a/b?ref=v1", "git+https://example.com/a/b?ref=v1#v1"],
  ].map(([url, fix]) => [fetched(`|${url}`), `"${fix}"`]),
  [{ version: '|"1.0"' }, '.version = "1.0.0",'],
  [{ version: '|"v1.0.0"' }, '.version = "1.0.0",'],
  [{ "dependanc|ies": ".{}" }, ".dependencies = .{},"],
])("%j is fixed", async (changes, line) => {
  expect(Object.values(await (await inPackage(manifest(changes))).actions("quickfix"))).toEqual([
    expect.stringContaining(line),
  ]);
});

test.each([manifest({ fingerprint: "|0x1" }), `|${manifest({ fingerprint: undefined })}`])(
  "a fingerprint is generated on request only",
  async (marked) => {
    const site = await inPackage(marked);
    const [[title, fixed]] = Object.entries(await site.actions("quickfix"));
    expect(title).toContain("new package identity");
    expect(await codesOf(fixed)).toBe("");
    expect(await site.actions("source.fixAll")).toEqual({});
  },
);

test.each([
  [".{ .name = .a, .paths = .{}, .| }", ".version .fingerprint .minimum_zig_version .dependencies"],
  ['.{ .dependencies = .{ .a = .{ .url = "", .| } } }', ".hash .path .lazy"],
  [".{ .dependencies = .{ .| } }", "dependency from a URL dependency from a path"],
  ['.{ .paths = .{ "build.zig", "|" } }', "build.zig.zon libs src"],
  ['.{ .dependencies = .{ .a = .{ .path = "libs/|" } } }', "x"],
  ['.{ .version = "|" }', ""],
])("%j offers %s", async (marked, labels) => {
  expect((await (await inPackage(marked)).complete()).map(({ label }) => label).join(" ")).toBe(labels);
});

test("the snippet for a new manifest is valid as it is", async () => {
  const site = await inPackage("|");
  const text = site.accept((await site.complete())[0]);
  expect(text).toContain('.minimum_zig_version = "0.17.0"');
  expect(text).toContain(`.name = .${basename(site.folder).replaceAll("-", "_")},`);
  expect(await codesOf(text)).toBe("");
});

test("fields have docs on hover", () => {
  const { document, position, context } = snippet(".{ .finger|print = 1 }", "memory:/build.zig.zon");
  expect(hover(document, position, context).contents.value).toContain("identity");
});

test.each([
  ['.pa|th = "libs/x"', /libs\/x\/build\.zig\.zon$/],
  [`.u|rl = "https://example.com/u", .hash = "${HASH}"`, /zig-pkg\/.*\/build\.zig\.zon$/],
])("the dependency with %s leads to its manifest", async (fields, target) => {
  const { analysis, document, position, context } = await inPackage(manifest(dependency(fields)));
  expect((await definition(analysis, { document, context }, position)).uri).toMatch(target);
});

test("paths that exist are links", async () => {
  const { analysis, document, textOf } = await inPackage(
    manifest({ paths: '.{ "build.zig", "nope" }', ...dependency('.path = "libs/x"') }),
  );
  expect(
    (await manifestLinks(analysis, document)).map(({ range, target }) => `${textOf(range)} ${basename(target)}`),
  ).toEqual(["build.zig build.zig", "libs/x build.zig.zon"]);
});

test("an old manifest is migrated whole or declared old, and fix all does neither", async () => {
  const site = await inPackage(manifest({ ...OLD, name: '|"my-lib"' }));
  const [migrated, declared] = Object.values(await site.actions("quickfix"));
  expect(migrated).toMatch(/\.name = \.my_lib,\n {4}\.version = "1.0.0",\n {4}\.fingerprint = 0x\w{16},\n/);
  expect(declared).toContain('.minimum_zig_version = "0.13.0"');
  expect([await codesOf(migrated), await codesOf(declared)]).toEqual(["", ""]);
  expect(await site.actions("source.fixAll")).toEqual({});
});

const parent = (version, path) =>
  manifest({ minimum_zig_version: version && `"${version}"`, ...dependency(`.path = "${path}"`) });

test.each([
  ["its parent's", { "build.zig.zon": parent("0.13.0", "libs/old") }, []],
  [
    "a sibling's parent's",
    { "build.zig.zon": parent("0.13.0", "app"), "app/build.zig.zon": parent(undefined, "../libs/old") },
    [],
  ],
  [".zigversion's", { ".zigversion": "0.13.0\n" }, []],
  [
    "its parent's before .zigversion's",
    { "build.zig.zon": parent("0.16.0", "libs/old"), ".zigversion": "0.13.0" },
    ["error"],
  ],
  ["one that overlooks it in a dependency", { "build.zig.zon": parent("0.15.2", "libs/old") }, ["warning"]],
  ["any from 0.14 on, where nothing names one", { "build.zig.zon": parent(undefined, "libs/old") }, ["warning"]],
  ["not that of a package around it", { "build.zig.zon": parent("0.13.0", "other") }, ["error"]],
])("the Zig of a manifest that names none is %s", async (_, files, severities) => {
  const site = await snippetIn(files, "libs/old/build.zig.zon", manifest(OLD));
  expect(site.problems().map(({ severity }) => severity)).toEqual(severities);
});

test("a new manifest is for the project's Zig", async () => {
  const site = await snippetIn({ "build.zig.zon": parent("0.15.2", "other") }, "libs/new/build.zig.zon", "|");
  expect(site.accept((await site.complete())[0])).toContain('.minimum_zig_version = "0.15.2"');
});

test("a dependency that build.zig asks its own builder for must be there", async () => {
  const script = `pub fn build(b: *std.Build) void {
      const known = b.dependency("zlib", .{});
      _ = known.builder.dependency("theirs", .{});
      // b.dependency("commented", .{});
      helper(1, b);
  }
  fn helper(_: u8, own: *std.Build) void { _ = own.lazyDependency("sdl3", .{}); }
  pub fn forUsers(b: *std.Build) void { _ = b.dependency("demo", .{}); }`;
  const text = manifest({ dependencies: '.{ .zlib = .{ .path = "libs/x" }, .sdl = .{ .path = "libs/x" } }' });
  expect((await snippetIn({ ...FILES, "build.zig": script }, "build.zig.zon", text)).problems()).toMatchObject([
    {
      code: "undeclared-dependency",
      message: expect.stringMatching(/`sdl3`.*Is `\.sdl` meant/),
      related: { file: { range: { start: { line: 6 } } } },
    },
  ]);
});

test("hovering a hash shows the name and version in it", () => {
  const text = manifest(fetched("u", `|zlib-1.3.1-rc.1-${"A-".repeat(22)}`));
  const { document, position, context } = snippet(text, "memory:/build.zig.zon");
  expect(hover(document, position, context).contents.value).toContain("name    zlib\nversion 1.3.1-rc.1");
});

const offering = (body) => `pub fn build(b: *std.Build) void { ${body} }`;
const MODULE = 'b.addModule("a", .{ .root_source_file = b.path("src/a.zig") })';

test.each([
  [offering(`_ = ${MODULE};`), "source-left-out"],
  [offering(`_ = b.addTest(.{ .root_module = ${MODULE} });`), "source-left-out"],
  [offering(`_ = b.addExecutable(.{ .root_module = ${MODULE} });`), ""],
  [offering('_ = b.addTest(.{ .root_module = b.createModule(.{ .root_source_file = b.path("src/a.zig") }) });'), ""],
  [
    offering('_ = b.addModule("a", .{ .root_source_file = b.dependency("x", .{}).path("src/a.zig") });'),
    "undeclared-dependency",
  ],
  [`pub fn forUsers(b: *std.Build) void { _ = ${MODULE}; }`, ""],
])("with the build script %s, leaving out src gives %j", async (script, codes) => {
  expect(
    await codesOf(manifest({ paths: '.{ "build.zig", "build.zig.zon" }' }), { ...FILES, "build.zig": script }),
  ).toBe(codes);
});
