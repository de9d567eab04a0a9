// A game that reads its data by name, with no struct.
const BLOCKS = "stone dirt sand gravel marble granite copper silver amber glass clay snow".split(" ");

export const block = (name, more = "") =>
  `.{\n    .health = 2,\n    .tags = .{.mineable},\n    .texture = "game:${name}",\n    .drops = .{ .{ .item = "game:dirt", .chance = 1 }, .{ .item = "game:${name}", .chance = 2 } },\n${more}}\n`;

export const GAME = {
  "build.zig": "",
  "src/blocks.zig": `fn save(zon: Zon, block: Block) void {
    zon.put("health", block.strength);
}
fn load(zon: Zon) void {
    const strength = zon.get(f32, "health") orelse 1;
    if (eql(zon.get([]const u8, "texture"), "none")) return;
    _ = .{ zon.get("tags"), zon.get("drops"), zon.get("item"), zon.get("chance") };
}
`,
  "assets/game/items/apple.zon":
    '.{ .name = "Red apple", .health = 5, .texture = "apple.png", .stack = 9, .food = true }',
  "assets/game/items/textures/apple.png": "",
  ...Object.fromEntries(
    BLOCKS.flatMap((name, index) => [
      [
        `assets/game/blocks/${index < 10 ? "" : "soft/"}${name}.zon`,
        block(name).replace(/(item = "game:)(clay|snow)/, "$1soft/$2"),
      ],
      [`assets/game/blocks/textures/${name}.png`, ""],
    ]),
  ),
};
