// Projects that grow in one dimension each, and what every command and request takes on them.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { commandLine } from "../test/support/command.mjs";
import { LspClient } from "../test/support/lsp-client.mjs";
import { timed } from "./timing.mjs";

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const lines = (count, make) => times(count, make).join("\n");
export const many = (count, make) => Object.fromEntries(times(count, make).flat());
export const hashOf = (index) => `p${index}-1.0.0-${"A".repeat(44)}`;
export const manifest = (dependencies) =>
  `.{ .name = .demo, .version = "1.0.0", .fingerprint = 0xd642dfa000000005, .paths = .{""}, .dependencies = .{\n${dependencies}\n} }`;
export const dependency = (index) =>
  `.p${index} = .{ .url = "https://example.com/${index}.tar.gz", .hash = "${hashOf(index)}" },`;

const STD = 'const std = @import("std");\n';
const ITEM = "pub const Item = struct { id: u32, size: u32, weight: u32 = 0 };\n";
const READER = 'fn load(zon: Element) void { _ = .{ zon.get("id"), zon.get("size"), zon.get("weight") }; }';
const item = (more = "") => `.{ .id = 1, .size = 2, ${more} }\n`;
const TYPO = item(".wieght = 3");
const parsing = (type, path) =>
  `fn load${type}() void { _ = std.zon.parse.fromSlice(${type}, gpa, read(${path}), null, .{}); }`;
const typos = (count) => many(count, (index) => [[`f${index}.zon`, TYPO]]);

/** The files for a size. f0.zon is the one that is opened. */
export const DIMENSIONS = {
  "files without a type": (count) => ({
    "main.zig": READER,
    ...many(count, (index) => [
      [`f${index}.zon`, item(`.${index % 2 ? "weight" : "wieght"} = 3, .own_name_${index} = 1`)],
    ]),
  }),
  "files that name files": (count) => ({
    "main.zig": READER,
    ...many(count, (index) => [
      [`f${index}.zon`, item(`.picture = "game:p${index}${index % 20 ? "" : "x"}", .next = "f${(index + 1) % count}"`)],
      [`pictures/p${index}.png`, ""],
    ]),
  }),
  "files and Zig files": (count) =>
    many(count, (index) => [
      [`f${index}.zon`, item(`.${index % 2 ? "weight" : "wieght"} = 3, .name${index}x = 1`)],
      [`z${index}.zig`, `${READER}\nconst name${index}x = 1;`],
    ]),
  "names in one file": (count) => ({
    "main.zig": `const all = @import("f0.zon");\n${lines(count, (index) => `const c${index} = all.n${index}.size;`)}`,
    "f0.zon": `.{\n${lines(count, (index) => `.n${index} = .{ .size = 1, .m${index}x = 2 },`)}\n}`,
  }),
  "fields of a type": (count) => ({
    "main.zig": `const T = struct {\n${lines(count, (index) => `n${index}: u8,`)}\n};\nconst t: T = @import("f0.zon");`,
    "f0.zon": `.{\n${lines(count, (index) => `.n${index} = 1,`)}\n}`,
  }),
  tags: (count) => ({ "f0.zon": `.{\n${lines(count, (index) => `.a${index} = .{ .kind = .k${index}, .n = 1 },`)}\n}` }),
  "typed imports": (count) => ({
    "main.zig": ITEM + lines(count, (index) => `const c${index}: Item = @import("f${index}.zon");`),
    ...typos(count),
  }),
  "untyped imports": (count) => ({
    "main.zig": lines(
      count,
      (index) => `const c${index} = @import("f${index}.zon");\nconst w${index} = c${index}.weight;`,
    ),
    ...typos(count),
  }),
  types: (count) =>
    many(count, (index) => [
      [
        `z${index}.zig`,
        `${STD}const T = struct { id: u8, size: u8, n${index}: u8 };\n${parsing("T", index % 2 ? "path" : `"f${index}.zon"`)}`,
      ],
      [`f${index}.zon`, item(`.n${index} = 1`)],
    ]),
  "files with a lone name": (count) =>
    many(count, (index) => [
      [`z${index}.zig`, `${STD}const T = struct { size: u8, field${index}: u8 };\n${parsing("T", "path")}`],
      [`f${index}.zon`, `.{ .nothing${index} = 1 }`],
    ]),
  "undeclared dependencies": (count) => ({
    "build.zig.zon": manifest(lines(count, dependency)),
    "build.zig": `pub fn build(b: *std.Build) void {\n${lines(count, (index) => `_ = b.dependency("q${index}", .{});`)}\n}`,
    "f0.zon": TYPO,
  }),
  dependencies: (count) => ({
    "build.zig.zon": manifest(lines(count, dependency)),
    "build.zig": `pub fn build(b: *std.Build) void {\n${lines(count, (index) => `_ = b.dependency("p${index}", .{});`)}\n}`,
    ...many(count, (index) => [[`zig-pkg/${hashOf(index)}/build.zig`, `const n${index} = 1;`]]),
    ...typos(count),
  }),
  "files of a dependency": (count) => ({
    "build.zig.zon": manifest(dependency(0)),
    "main.zig": "",
    "f0.zon": TYPO,
    [`zig-pkg/${hashOf(0)}/build.zig`]: STD + ITEM + parsing("Item", '"f0.zon"'),
    ...many(count, (index) => [[`zig-pkg/${hashOf(0)}/src/z${index}.zig`, `${READER}\nconst n${index} = 1;`]]),
  }),
  packages: (count) => ({
    "f0.zon": TYPO,
    ...many(count, (index) => [
      [`p${index}/build.zig.zon`, manifest('.first = .{ .path = "../p0" },')],
      [`p${index}/build.zig`, STD + ITEM + parsing("Item", '"app.zon"')],
      [`p${index}/app.zon`, TYPO],
    ]),
  }),
  "build helpers": (count) => ({
    "build.zig": `pub fn build(b: *std.Build) void {\n${lines(count, (index) => `@import("h${index}.zig").add${index}(b);`)}\n}`,
    "main.zig": ITEM + lines(count, (index) => `const c${index}: Item = @import("m${index}");`),
    ...many(count, (index) => [
      [
        `h${index}.zig`,
        `pub fn add${index}(b: *std.Build) void { m.addAnonymousImport("m${index}", .{ .root_source_file = b.path("f${index}.zon") }); }`,
      ],
    ]),
    ...typos(count),
  }),
  "rows of a build table": (count) => ({
    "build.zig": `const rows = .{\n${lines(count, (index) => `.{ "m${index}", "f${index}.zon" },`)}\n};
      pub fn build(b: *std.Build) void { inline for (rows) |row| m.addAnonymousImport(row[0], .{ .root_source_file = b.path(row[1]) }); }`,
    "main.zig": ITEM + lines(count, (index) => `const c${index}: Item = @import("m${index}");`),
    ...typos(count),
  }),
  "depth of values": (count) => ({
    "main.zig": READER,
    "f0.zon": `${".{ .id = 1, .size = ".repeat(count / 10)}1${" }".repeat(count / 10)}`,
  }),
  "depth of folders": (count) => ({
    "main.zig": READER,
    ...many(count / 50, (index) => [[`${"d/".repeat(index)}f0.zon`, TYPO]]),
  }),
};

export function writeProject(root, files) {
  for (const [name, text] of Object.entries({ ".git/HEAD": "", ...files })) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  return { root, data: Object.keys(files).filter((name) => /(?:f\d+|app)\.zon$/.test(name)) };
}

/** The time of each command, in ms. */
export async function commandTimes({ root, data }) {
  const commands = {
    check: ["check"],
    "fmt --check": ["fmt", "--check", "--wrap", "preserve"],
    types: ["types"],
    set: ["set", "--diff", ".size", "3", "."],
    "to-zig": ["to-zig", ...data],
    "to-json": ["to-json", "f0.zon"],
  };
  const result = {};
  for (const [name, args] of Object.entries(commands)) {
    result[name] = await timed(() => {
      const { status, stderr } = spawnSync(...commandLine(args), { cwd: root, stdio: ["ignore", "ignore", "pipe"] });
      if (status !== 0 && status !== 1) throw new Error(`zon ${name} failed in ${root}: ${stderr}`);
    });
  }
  return result;
}

/** The time of each request to one server, in ms. The first includes the search for the file's type. */
export async function requestTimes({ root }) {
  const client = new LspClient();
  const text = readFileSync(join(root, "f0.zon"), "utf8");
  const uri = pathToFileURL(join(root, "f0.zon")).href;
  const before = text
    .slice(0, text.search(text.includes("wieght") ? /\.wieght/ : /\.(?:size|n\d|kind)/) + 1)
    .split("\n");
  const position = { line: before.length - 1, character: before.at(-1).length };
  const params = { position, range: { start: position, end: position }, context: { diagnostics: [] } };
  client.settings = { diagnostics: { workspace: false } };
  await client.initialize({ root });
  const result = { open: await timed(() => client.open(uri, text).then(() => client.request("hover", uri, params))) };
  for (const name of ["completion", "definition", "references", "codeAction"])
    result[name] = await timed(() => client.request(name, uri, params));
  result["type list"] = await timed(() => client.connection.sendRequest("zon/typeChoices", { textDocument: { uri } }));
  await client.stop();
  return result;
}
