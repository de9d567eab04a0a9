import { mkdirSync, readFileSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { applyCertain, positionIn } from "../../support/rename.mjs";
import { startServer } from "../../support/server";

const FILES = {
  "build.zig": "",
  "assets/hero.png": "",
  "assets/maps/one.zon": ".{}",
  "data/notes.txt": "",
  "data/assets/own.png": "",
  LICENSE: "",
};

test.each([
  ["notes.txt", "data/notes.txt"],
  ["assets/hero.png", "assets/hero.png"],
  ["assets/own.png", "data/assets/own.png"],
  ["../assets/maps/", "assets/maps"],
  ["./assets", "data/assets"],
  ["LICENSE", "LICENSE"],
  ["assets", undefined],
  ["assets/gone.png", undefined],
  ["..", undefined],
  ["/", undefined],
  ["", undefined],
])("the string %j in data/a.zon is a link to %s", async (path, target) => {
  const { client, uriOf } = await startServer({ files: FILES });
  expect(await client.open(uriOf("data/a.zon"), `.{ .file = "${path}" }`)).toEqual([]);
  const links = await client.request("documentLink", uriOf("data/a.zon"));
  expect(links.map((link) => link.target)).toEqual(target ? [uriOf(target)] : []);
});

test.each([
  ["assets/maps/", ["one.zon"]],
  ["../assets/h", ["hero.png", "maps"]],
  ["either/", []],
])("completion after %j offers %j", async (typed, labels) => {
  const { client, uriOf } = await startServer({ files: FILES });
  const text = `.{ .file = "${typed}" }`;
  await client.open(uriOf("data/a.zon"), text);
  const { line, character } = positionIn(text, '" }');
  const items = await client.request("completion", uriOf("data/a.zon"), {
    position: { line, character: character - 1 },
  });
  expect(items.map(({ label }) => label).sort()).toEqual(labels);
});

/** Moves as an editor does, and gives the text of each file by its new path. */
async function move(files, from, to) {
  const { client, folder, uriOf } = await startServer({ files: { "build.zig": "", ...files } });
  const params = { files: [{ oldUri: uriOf(from), newUri: uriOf(to) }] };
  const edit = await client.connection.sendRequest("workspace/willRenameFiles", params);
  if (edit) applyCertain(edit);
  mkdirSync(dirname(join(folder, to)), { recursive: true });
  renameSync(join(folder, from), join(folder, to));
  return {
    client,
    edit,
    read: (name) => readFileSync(join(folder, name), "utf8"),
    tell: () => client.notify("workspace/didRenameFiles", params),
  };
}

test("the edit of a move that was called off holds up no other", async () => {
  const { client, uriOf } = await startServer({ files: { "m.zig": 'const a = @import("a.zon");', "a.zon": "1" } });
  const files = [{ oldUri: uriOf("a.zon"), newUri: uriOf("b.zon") }];
  const ask = () => client.connection.sendRequest("workspace/willRenameFiles", { files });
  const edit = { changes: { [uriOf("m.zig")]: [{ newText: '"b.zon"' }] } };
  expect([await ask(), await ask()]).toMatchObject([edit, edit]);
});

const OWNED = {
  "src/level.zig": "const Level = struct {};",
  "levels/a.zon": '// zon-type: ../src/level.zig []const Level\n.{"src/level.zig"}',
  ".zonfmt.zon":
    '.{ .types = .{ .@"levels/*.zon" = "src/level.zig Level", .@"*.zon" = "off" }, .exclude = .{ "!libs/", "libs/x/**" } }',
  "build.zig.zon": '.{ .paths = .{ "", "src", "./levels/" }, .dependencies = .{ .x = .{ .path = "libs/x" } } }',
  "libs/x/build.zig.zon": '.{ .paths = .{"build.zig.zon"}, .dependencies = .{ .up = .{ .path = "../.." } } }',
  "README.md": "",
};

test.each([
  [
    "src/level.zig",
    "src/game/stage.zig",
    {
      "levels/a.zon": ["../src/level.zig", "../src/game/stage.zig"],
      ".zonfmt.zon": ["src/level.zig", "src/game/stage.zig"],
    },
  ],
  [
    "src",
    "my code",
    {
      "levels/a.zon": ["../src", "../my code"],
      ".zonfmt.zon": ["src/", "my code/"],
      "build.zig.zon": ['"src"', '"my code"'],
    },
  ],
  ["levels/a.zon", "a.zon", { "levels/a.zon": ["../src", "src"] }],
  [
    "levels",
    "data/levels",
    {
      "levels/a.zon": ["../src", "../../src"],
      ".zonfmt.zon": ["levels/", "data/levels/"],
      "build.zig.zon": ["./levels/", "./data/levels/"],
    },
  ],
  [
    "libs/x",
    "x",
    { ".zonfmt.zon": ["libs/x/", "x/"], "build.zig.zon": ["libs/x", "x"], "libs/x/build.zig.zon": ["../..", ".."] },
  ],
])("paths follow the move of %s to %s", async (from, to, changes) => {
  const { read } = await move(OWNED, from, to);
  for (const [name, text] of Object.entries(OWNED))
    expect(read(name.startsWith(from) ? name.replace(from, to) : name)).toBe(
      changes[name] ? text.replace(...changes[name]) : text,
    );
});

test("a move that touches no path gets no edit", async () => {
  expect((await move(OWNED, "README.md", "docs/README.md")).edit).toBeNull();
});

test.each([
  ["assets", "art", "data/a.zon", '.{ "art/hero.png", "../art/hero.png", "assets", "assets/gone.png", "notes.txt" }'],
  [
    "data/a.zon",
    "a.zon",
    "a.zon",
    '.{ "assets/hero.png", "assets/hero.png", "assets", "assets/gone.png", "data/notes.txt" }',
  ],
])("after the move of %s to %s, strings in data are updated on request", async (from, to, name, expected) => {
  const files = {
    "assets/hero.png": "",
    "data/notes.txt": "",
    "data/a.zon": '.{ "assets/hero.png", "../assets/hero.png", "assets", "assets/gone.png", "notes.txt" }',
  };
  const { client, edit, read, tell } = await move(files, from, to);
  expect(edit).toBeNull();
  const questions = [];
  client.connection.onRequest(
    "window/showMessageRequest",
    ({ message, actions }) => questions.push(message) && actions[0],
  );
  client.connection.onRequest("workspace/applyEdit", (params) => applyCertain(params.edit) ?? { applied: true });
  tell();
  await expect.poll(() => read(name), { timeout: 30_000 }).toBe(expected);
  expect(questions).toEqual([expect.stringMatching(/2 paths in a\.zon/)]);
});

const LOADING = {
  "build.zig":
    'pub fn build(b: *Build) void { m.addAnonymousImport("c.zon", .{ .root_source_file = b.path("src/c.zon") }); b.addModule("m", .{ .root_source_file = b.path("src/main.zig") }); }',
  "src/main.zig": 'const a = @import("c.zon"); const b = @embedFile("./c.zon"); const z = @import("other.zig");',
  "src/c.zon": ".{}",
};

test.each([
  ["src/c.zon", "src/data/d.zon", "src/main.zig", ["src/data/d.zon", "data/d.zon", "./data/d.zon"]],
  ["src/main.zig", "src/app/main.zig", "src/app/main.zig", ["src/c.zon", "../c.zon", "../c.zon"]],
  ["src", "code", "code/main.zig", ["code/c.zon", "c.zon", "./c.zon"]],
])(
  "when %s moves to %s, the Zig that names a ZON file follows",
  async (from, to, main, [built, imported, embedded]) => {
    const { read } = await move(LOADING, from, to);
    expect(read("build.zig")).toBe(LOADING["build.zig"].replace("src/c.zon", built));
    expect(read(main)).toBe(
      LOADING["src/main.zig"].replace('"c.zon"', `"${imported}"`).replace('("./c.zon")', `("${embedded}")`),
    );
  },
);

test("a move says what it cannot keep working", async () => {
  const { client } = await move({ ...LOADING, "src/run.zig": 'const path = "src/c.zon";' }, "src/c.zon", "data/c.zon");
  expect(client.notifications.find(({ method }) => method === "window/showMessage").params.message).toMatch(
    /src\/main\.zig cannot reach `\.\.\/data\/c\.zon`.*src\/run\.zig:1:14 may name a moved file/,
  );
});

test("a link to a program's folder follows that folder, and an address stays", async () => {
  const files = {
    "app/c.zig": "const C = u8;",
    "a.zon": "// zon-type: app c.zig C\n1",
    "data/b.zon": "// zon-type: https://example.com/me/app c.zig C\n1",
  };
  expect((await move(files, "app", "lib/app")).read("a.zon")).toBe("// zon-type: lib/app c.zig C\n1");
  expect((await move(files, "data", "deep/data")).read("deep/data/b.zon")).toBe(files["data/b.zon"]);
});
