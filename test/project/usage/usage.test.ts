// Files without a type, judged by the names that the code reads.
import { expect, test } from "vitest";
import { isTypoOf } from "../../../server/src/types/typos";
import { zon } from "../../support/cli";
import { HASH, manifest } from "../../support/manifests";
import { applied, startServer } from "../../support/server";
import { snippetIn } from "../../support/snippet";
import { tempFolder } from "../../support/temp";

const READER = `// The .legacy field is gone.
fn load(zon: Element) void {
    _ = .{ zon.get("id"), zon.get("size"), zon.get("chance"), zon.get("texture") };
    _ = zon.get("size_variation");
}`;
const rock = (extra) => `.{ .id = 1, .size = 2, .chance = 3, ${extra} }`;
const GAME = { "src/rock.zig": READER, "rocks/a.zon": rock(".size_variation = 1") };

async function said(files, text, name = "rocks/b.zon") {
  return (await snippetIn(files, name, text))
    .problems()
    .map(({ severity, code }) => `${severity} ${code}`)
    .join(", ");
}

test.each([
  ["size_variance", "size_variation", true],
  ["leafRadiusVariation", "leafRadius_variation", true],
  ["widht", "width", true],
  ["hieght", "height", true],
  ["colour", "color", true],
  ["pos_y", "pos_x", false],
  ["layer2", "layer1", false],
  ["min_height", "max_height", false],
  ["particle_size", "particle_speed", false],
  ["background_color", "background_colors_dark", false],
  ["red", "rad", false],
])("%s is a typo of %s: %s", (typed, meant, expected) => {
  expect(isTypoOf(typed, meant)).toBe(expected);
});

test("a typo names the place that reads the right name, and has a fix that waits to be chosen", async () => {
  const site = await snippetIn(GAME, "rocks/b.zon", rock(".|size_variance = 1"));
  expect(site.problems()).toMatchObject([
    {
      severity: "warning",
      code: "misspelled-field",
      message: expect.stringContaining("`.size_variation`, which rock.zig:4 reads"),
    },
  ]);
  expect(Object.values(await site.actions("quickfix"))).toEqual([rock(".size_variation = 1")]);
  expect(await site.actions("source.fixAll")).toEqual({});
});

test.each([
  ["a name in a comment only", rock(".legacy = 1"), "hint unread-field"],
  ["a near name beside the right one", rock(".size_variation = 1, .size_variance = 1"), "hint unread-field"],
  ["a near name at another place", `.{ .texture = ${rock(".size_variance = 1")} }`, "hint unread-field"],
  ["a numbered name", rock(".texture12 = 1"), ""],
  ["a quoted key", rock('.@"game:ore" = 1'), ""],
  ["names that are data", ".{ .id = 1, .apple = 1, .pear = 2, .plum = 3 }", ""],
  ["the keys of a map", ".{ .id = .{ .size = 1 }, .chance = .{ .size = 1 }, .plum = .{ .size = 1 } }", ""],
  ["a file whose link is off", `// zon-type: off\n${rock(".size_variance = 1")}`, ""],
  ["an ignored name", `// zon-ignore: misspelled-field\n${rock(".size_variance = 1")}`, ""],
])("%s", async (_, text, expected) => {
  expect(await said(GAME, text)).toBe(expected);
});

test.each([
  ['_ = @import("engine").Registry(.{ .b = @import("b.zon") });', ""],
  ['const all: []const @import("engine").Rock = @import("b.zon");', ""],
  ['fn use(x: anytype) void {} const y = use(@import("b.zon"));', "hint unread-field"],
])("with %s, the reader may be elsewhere", async (code, expected) => {
  const text = code.includes("[]const") ? `.{${rock(".legacy = 1")}}` : rock(".legacy = 1");
  expect(await said({ ...GAME, "rocks/main.zig": code }, text)).toBe(expected);
});

test("the part of a typed file that comptime code builds goes by the names", async () => {
  const files = {
    ...GAME,
    "rocks/main.zig": 'const T = struct { all: []const @Struct(x) }; const t: T = @import("b.zon");',
  };
  expect(await said(files, `.{ .all = .{ ${rock(".size_variation = 1")}, ${rock(".size_variaton = 1")} } }`)).toBe(
    "warning misspelled-field",
  );
});

const APP = {
  "src/app.zig": 'pub const cfg = @import("app.zon");\nconst window = cfg.window;\nconst w: u16 = window.width;',
  "src/main.zig": 'const app = @import("app.zig");\nfn f() void { _ = app.cfg.window.width + app.cfg.title.len; }',
};

test.each([
  [
    '.{ .title = "", .window = .|{ .depth = 1 } }',
    "missing-field",
    '.{ .title = "", .window = .{ .depth = 1, .width = 0 } }',
  ],
  ['.{ .title = "", .window = .{ .|widht = 1 } }', "misspelled-field", '.{ .title = "", .window = .{ .width = 1 } }'],
  [".|{ .window = .{ .width = 1 } }", "missing-field", '.{ .window = .{ .width = 1 }, .title = "" }'],
  ['.|{ .title = "" }', "missing-field", '.{ .title = "", .window = .{ .width = 0 } }'],
])("what the code uses and %s lacks is one warning", async (marked, code, fixed) => {
  const site = await snippetIn(APP, "src/app.zon", marked);
  expect(site.problems().filter(({ severity }) => severity !== "hint")).toMatchObject([{ severity: "warning", code }]);
  expect(Object.values(await site.actions("quickfix"))).toEqual([fixed]);
});

test.each([
  ['if (@hasField(@TypeOf(cfg), "audio")) play(cfg.audio.file);', ""],
  ['if (!@hasField(@TypeOf(cfg), "audio")) return; play(cfg.audio);', ""],
  ['if (@hasField(@TypeOf(cfg), "audio")) play(cfg.volume);', ""],
  ['if (has("audio")) play(cfg.audio);', ""],
  ["if (cfg.loud) play(cfg.audio);", ""],
  ["_ = cfg.loud and cfg.audio;", ""],
  ["const typed: Inner = cfg.inner; _ = typed.defaulted;", ""],
  ["_ = cfg.list.len + cfg.list[0].a;", ""],
  ["_ = cfg.list[0].b;", "warning missing-field"],
  ['_ = @field(cfg, "audio");', "warning missing-field"],
  ['if (@hasField(@TypeOf(cfg), "inner")) play(cfg.inner.file);', "warning missing-field"],
  ["if (verbose) play(cfg.audio);", "warning missing-field"],
])("the use %s", async (code, expected) => {
  const files = {
    "main.zig": `const cfg = @import("a.zon"); const names = .{ loud, inner, list, a }; fn f() void { ${code} }`,
  };
  expect(await said(files, ".{ .loud = false, .inner = .{}, .list = .{.{ .a = 1 }} }", "a.zon")).toBe(expected);
});

test("completion offers what the code uses", async () => {
  const site = await snippetIn(APP, "src/app.zon", ".{ .window = .{ .| } }");
  expect(site.accept((await site.complete())[0])).toBe(".{ .window = .{ .width = 0 } }");
});

test.each([
  [{}, "warning missing-field"],
  [{ minimum_zig_version: '"0.16.0"' }, ""],
  [{ minimum_zig_verison: '"0.16.0"' }, "warning misspelled-field"],
  [{ minimum_zig_version: '"0.16.0"', version: undefined }, "error missing-field"],
])("build.zig reads its manifest with %j", async (changes, expected) => {
  const files = {
    "build.zig": 'const zon = @import("build.zig.zon"); const a = zon.version; const b = zon.minimum_zig_version;',
  };
  expect(await said(files, manifest(changes), "build.zig.zon")).toBe(expected);
});

test.each([
  [GAME, "rocks/a.zon", 5, ["rock.zig:2"], ["a.zon:0", "rock.zig:2"]],
  [
    { ...APP, "src/app.zon": '.{ .window = .{ .width = 1 }, .title = "" }' },
    "src/app.zon",
    18,
    ["app.zig:2", "main.zig:1"],
    ["app.zig:2", "app.zon:0", "main.zig:1"],
  ],
])(
  "definition and references lead to the code that reads a field, case %#",
  async (files, name, character, definitions, references) => {
    const { client, uriOf } = await startServer({ files });
    await client.open(uriOf(name), files[name]);
    const places = async (request) =>
      (await client.request(request, uriOf(name), { position: { line: 0, character }, context: {} }))
        .map(({ uri, range }) => `${uri.split("/").at(-1)}:${range.start.line}`)
        .sort();
    expect([await places("definition"), await places("references")]).toEqual([definitions, references]);
  },
);

test("a hint is faded in the editor, and the command shows it only when it is raised", async () => {
  const files = { ...GAME, "rocks/b.zon": rock(".legacy = 1") };
  const { client, uriOf } = await startServer({ files });
  expect(await client.open(uriOf("rocks/b.zon"), files["rocks/b.zon"], ({ length }) => length > 0)).toMatchObject([
    { severity: 4, tags: [1] },
  ]);
  const checked = (level) =>
    zon("check", {
      cwd: tempFolder({
        ...files,
        ".zonfmt.zon": `.{ .diagnostics = .{ ${level && `.@"unread-field" = ${level}`} } }`,
      }),
    });
  expect(checked("")).toMatchObject({ status: 0, out: "" });
  expect(checked(".warning")).toMatchObject({ status: 0, out: expect.stringContaining("warning: No Zig code") });
  expect(checked('.@"error"')).toMatchObject({ status: 1, out: expect.stringContaining("error: No Zig code") });
});

test.each([
  [
    "[]const engine.Menu",
    ".{.{}}",
    "[]const engine.Menu (imported by main.zig; unknown type, not checked: its items, because the dependency `engine` is not fetched)",
  ],
  [
    "engine.Menu",
    ".{}",
    "no type (main.zig imports it with an unknown type, because the dependency `engine` is not fetched)",
  ],
  ["struct { a: std.Uri, b: u8 }", ".{ .a = 1, .b = 1 }", "`.a`, because it comes from `std`)"],
  ["struct { a: @Int(.signed, 3) }", ".{ .a = 1 }", "`.a`, because comptime code builds it)"],
  ["struct { a: ?engine.Menu = null }", ".{}", "(imported by main.zig)"],
])("zon types says what is not checked of %s", (type, text, expected) => {
  const cwd = tempFolder({
    "build.zig.zon": manifest({
      dependencies: `.{ .engine = .{ .url = "https://example.com/e.tar.gz", .hash = "${HASH}" } }`,
    }),
    "main.zig": `const std = @import("std"); const engine = @import("engine"); const menus: ${type} = @import("menus.zon");`,
    "menus.zon": text,
  });
  expect(zon("types menus.zon", { cwd }).out).toContain(expected);
});

test("one fix fixes the same typo in all files", async () => {
  const typo = rock(".size_variance = 1");
  const { client, uriOf } = await startServer({ files: { ...GAME, "rocks/b.zon": typo, "rocks/c.zon": typo } });
  const [{ range }] = await client.open(uriOf("rocks/b.zon"), typo, ({ length }) => length > 0);
  const actions = await client.request("codeAction", uriOf("rocks/b.zon"), { range, context: { diagnostics: [] } });
  const { changes } = actions.find(({ title }) => title.endsWith("in all 2 files")).edit;
  expect(applied(typo, changes[uriOf("rocks/c.zon")])).toBe(rock(".size_variation = 1"));
});

const MISTYPED = rock(".size_variance = 1");
const MANY_NAMES = `.{ ${Array.from({ length: 2100 }, (_, index) => `.key${index} = 1`)} }`;

test.each([
  ["a saved file", { ...GAME, "rocks/b.zon": MISTYPED }],
  ["a project with thousands of names", { ...GAME, "a.zon": MANY_NAMES, "rocks/b.zon": MISTYPED }],
  [
    "a file that is not saved, by its own structs",
    { "src/rock.zig": READER },
    `.{ ${GAME["rocks/a.zon"]}, ${MISTYPED} }`,
  ],
])("the command, which looks for no hints, finds a typo in %s", (_, files, input) => {
  const { out } = zon(`check --json ${input ? "--stdin rocks/b.zon" : "."}`, { cwd: tempFolder(files), input });
  expect(JSON.parse(out).map(({ code }) => code)).toEqual(["misspelled-field"]);
});
