// Many files without a type, as a modder meets them.
import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { block, GAME } from "../../support/game.mjs";
import { applyCertain, editsOf, positionIn, WITH_PREVIEW } from "../../support/rename.mjs";
import { startServer } from "../../support/server";
import { snippetIn } from "../../support/snippet";

const NEW = "assets/game/blocks/new.zon";
const STONE = "assets/game/blocks/stone.zon";

async function warningsOf(text, more = {}, name = NEW) {
  const { allProblems } = await snippetIn({ ...GAME, ...more }, name, text);
  return allProblems.flatMap(({ code, severity, fixes }) =>
    severity === "warning" ? `${code} ${fixes?.[0]?.edits[0].text ?? ""}`.trim() : [],
  );
}

describe("warnings", () => {
  test.each([
    ['.texture = "game:marbel"', 'broken-reference "game:marble"'],
    ['.texture = "gmae:marble"', 'broken-reference "game:marble"'],
    ['.texture = "game:unheard_of"', "broken-reference"],
    ['.texture2 = "game:Stone"', 'broken-reference "game:stone"'],
    ['.drops = .{.{ .item = "2 game:clay" }}', 'broken-reference "2 game:soft/clay"'],
    ['.health = "15"', "wrong-kind 15"],
    ['.health = "high"', "wrong-kind"],
    [".tags = .{.minable}", "unknown-tag .mineable"],
  ])("%s", async (field, warning) => expect(await warningsOf(`.{ ${field} }`)).toEqual([warning]));

  test.each([
    ["a word of the code", '.texture = "none"'],
    ["a suffix", '.texture = "game:stone:0b11"'],
    ["an extension", '.texture = "game:stone.png"'],
    ["a pattern", '.texture = "game:{kind}_ore"'],
    ["an empty string", '.texture = ""'],
    ["a mod that is not here", '.texture = "other:ruby"'],
    ["a record of another folder", '.drops = .{.{ .item = "game:apple" }}'],
    ["a new tag", ".tags = .{.wooden}"],
  ])("none for %s", async (_, field) => expect(await warningsOf(`.{ ${field} }`)).toEqual([]));

  test("none for a tag that the code or another file has", async () => {
    for (const more of [{ "a.zig": "const a = .minable;" }, { "a.zon": ".{.minable}" }])
      expect(await warningsOf(".{ .tags = .{.minable} }", more)).toEqual([]);
  });

  test("none where the field takes strings too, or where many strings name nothing", async () => {
    const others = Object.fromEntries(
      ["one", "two", "three"].map((name) => [
        `assets/game/blocks/${name}.zon`,
        `.{ .health = "${name}", .texture = "game:${name}" }`,
      ]),
    );
    expect(await warningsOf('.{ .health = "15", .texture = "game:marbel" }', others)).toEqual([]);
  });

  test("none in a file that is too large to be compared", async () => {
    const padded = (size) => warningsOf(`.{ .health = "15" }\n//${"x".repeat(size)}`);
    expect([await padded(255 * 1024), await padded(256 * 1024)]).toEqual([["wrong-kind 15"], []]);
  });

  test("none in a table of old names", async () => {
    const names = "stone dirt sand gravel marble granite copper silver amber glass rock".split(" ");
    const rows = (from, to) =>
      `.{ ${names.map((name) => `.{ .${from} = "was_${name}", .${to} = "${name}" },`).join("")} .{ .${from} = "rock", .${to} = "stone" } }`;
    expect(await warningsOf(rows("old", "new"), {}, "table.zon")).toEqual([]);
    expect(await warningsOf(rows("from", "to"), {}, "table.zon")).toEqual([]);
    expect(await warningsOf(rows("from", "to").replace('.to = "rock"', '.to = "ruck"'), {}, "table.zon")).toHaveLength(
      1,
    );
  });

  test("a mod is checked against its own folder, by what the game's files do", async () => {
    const mod = { "assets/mod/blocks/textures/ruby.png": "" };
    const inMod = (texture) =>
      warningsOf(`.{ .health = 1, .texture = "${texture}" }`, mod, "assets/mod/blocks/ruby.zon");
    expect([await inMod("mod:ruby"), await inMod("game:stone")]).toEqual([[], []]);
    expect(await inMod("mod:rubby")).toEqual(['broken-reference "mod:ruby"']);
  });
});

async function game(more = {}, name = STONE) {
  const files = { ...GAME, ...more };
  const server = await startServer({ files, capabilities: WITH_PREVIEW });
  const { client, uriOf, folder } = server;
  await client.open(uriOf(name), files[name]);
  const ask = (method, word, params) =>
    client.request(method, uriOf(name), { position: positionIn(files[name], word), ...params });
  const pathOf = (uri) => uri.slice(uriOf("a").length - 1);
  return { ...server, ask, pathOf, read: (file) => readFileSync(join(folder, file), "utf8") };
}

test("a name is a link, leads to its file, and is completed from the folder", async () => {
  const { ask, pathOf } = await game();
  expect((await ask("documentLink", ".")).map(({ target }) => pathOf(target))).toEqual([
    "assets/game/blocks/textures/stone.png",
    "assets/game/blocks/dirt.zon",
    STONE,
  ]);
  expect(pathOf((await ask("definition", "game:stone")).uri)).toBe("assets/game/blocks/textures/stone.png");
  const site = await snippetIn(
    { ...GAME, "assets/game/blocks/textures/unused.png": "" },
    NEW,
    '.{ .texture = "game:u|" }',
  );
  const item = (await site.complete()).find(({ label }) => label.includes("unused"));
  expect(site.accept(item)).toBe('.{ .texture = "game:unused" }');
});

test("references are the field in similar files or the equal values, and the code", async () => {
  const { ask, pathOf } = await game();
  const filesFor = async (word) => (await ask("references", word, { context: {} })).map(({ uri }) => pathOf(uri));
  const health = await filesFor(".health");
  expect(health.filter((path) => path.includes("/blocks/"))).toHaveLength(12);
  expect(health.filter((path) => !path.includes("/blocks/"))).toEqual(["src/blocks.zig", "src/blocks.zig"]);
  expect(await filesFor("game:stone")).toEqual([STONE, STONE]);
  expect(await filesFor(".mineable")).toHaveLength(12);
});

test("a hover starts with the line that reads the field", async () => {
  const { contents } = await (await game()).ask("hover", ".health");
  expect(contents.value).toMatch(/^(?:```zig\n)?const strength = zon.get\(f32, "health"\) orelse 1;/);
});

test("F2 is certain in similar files and on an import, and doubtful in strings and lookalikes", async () => {
  const { ask, pathOf } = await game({
    "main.zig": `const stone = @import("${STONE}"); const a = stone.health;
      const Player = struct { health: u8, x: u8, y: u8 }; fn f(player: Player) u8 { return player.health; }`,
    "assets/game/items/pear.zon": '.{ .health = 1, .texture = "pear.png", .stack = 9, .food = true }',
  });
  const edits = editsOf(await ask("rename", ".health", { newName: "hp" }));
  const places = edits.flatMap(([uri, some]) =>
    some.map(({ annotationId }) => `${pathOf(uri)}${annotationId ? "?" : ""}`),
  );
  expect(places.filter((path) => /\/blocks\/.*zon$/.test(path))).toHaveLength(12);
  expect(places.filter((path) => !path.includes("/blocks/")).sort()).toEqual([
    "assets/game/items/pear.zon?",
    "main.zig",
    "src/blocks.zig?",
    "src/blocks.zig?",
  ]);
});

test("F2 tells two sorts of files in one folder apart, and refuses a name that one has already", async () => {
  const files = {
    "data/a.zon": ".{ .on = 1, .width = 1 }",
    "data/b.zon": ".{ .on = 1, .width = 2, .up = 1 }",
    "data/c.zon": ".{ .on = 1, .volume = 1 }",
  };
  const { ask, read } = await game(files, "data/a.zon");
  await expect(ask("rename", ".on", { newName: "up" })).rejects.toThrow("data/b.zon already has `.up`");
  applyCertain(await ask("rename", ".on", { newName: "shown" }));
  expect(Object.keys(files).map((name) => read(name).includes(".shown"))).toEqual([true, true, false]);
});

test("renaming a file offers to update the names of it, and no others", async () => {
  const { client, folder, uriOf, read } = await game({ "rare.zon": '.{ .ground = "game:dirt" }' });
  const [from, to] = ["dirt", "brown"].map((name) => `assets/game/blocks/textures/${name}.png`);
  renameSync(join(folder, from), join(folder, to));
  client.connection.onRequest("window/showMessageRequest", ({ actions }) => actions[0]);
  client.connection.onRequest("workspace/applyEdit", ({ edit }) => applyCertain(edit) ?? { applied: true });
  client.notify("workspace/didRenameFiles", { files: [{ oldUri: uriOf(from), newUri: uriOf(to) }] });
  await expect
    .poll(() => read("assets/game/blocks/dirt.zon"), { timeout: 30_000 })
    .toBe(block("dirt").replace("game:dirt", "game:brown"));
  expect(JSON.stringify(client.notifications)).toContain("in rare.zon may name a moved file");
});

test("workspace symbols are the records, by name or id", async () => {
  const { client, pathOf } = await game({ "list.zon": '.{ .{ .id = .red_ant }, .{ .id = 7, .name = "Wolf" } }' });
  const found = async (query) =>
    (await client.connection.sendRequest("workspace/symbol", { query })).map(
      ({ name, location }) => `${name} ${pathOf(location.uri)}`,
    );
  expect(await found("reda")).toEqual(["Red apple assets/game/items/apple.zon", "red_ant list.zon"]);
  expect(await found("7")).toEqual(["7 list.zon"]);
});
