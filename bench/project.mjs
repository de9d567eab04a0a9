// A generated project of many small files, and measurements on it.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import zon from "../dist/index.js";
import { CAPABILITIES, LspClient } from "../test/support/lsp-client.mjs";
import { editsOf, positionIn, WITH_PREVIEW } from "../test/support/rename.mjs";
import { SHAPES } from "./shapes.mjs";

export const REPORTING = ["-r", resolve("bench/usage.cjs")];
const FILES = Array.from({ length: 10 }, (_, index) => `item${index}.zon`);
const SETTLING_TIME = 400;

const typesOf = (area, id = "u32") => `pub const Record = struct {
    id: ${id},
    name: []const u8,
    kind: enum { alpha, bravo, charlie, delta, echo, foxtrot, golf, hotel, india, juliet, kilo, lima },
    active: bool = false,
    score: f32,
    position: struct { x: i32, y: i32 },
    tags: []const []const u8,
};

pub const Area = struct { area${area}: u32, first: Record, second: Record };
`;

const LOADERS = {
  import: FILES.map((name, index) => `pub const item${index}: types.Area = @import("${name}");`).join("\n"),
  parse: `pub fn load(gpa: std.mem.Allocator, source: [:0]const u8) !types.Area {
    return std.zon.parse.fromSliceAlloc(types.Area, gpa, source, null, .{});
}`,
  comment: "",
  none: "",
};

const LOGIC = Array.from(
  { length: 30 },
  (_, index) => `pub fn step${index}(values: []const u32) u32 {
    var sum: u32 = ${index};
    for (values) |value| sum +%= value * 3;
    return sum;
}
`,
).join("\n");

/** Each folder has ten ZON files and three Zig files. The folders take turns in how they are linked. */
export function generateProject(root, folders) {
  const write = (name, text) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
    return join(root, name);
  };
  write(".git/HEAD", "");
  const zonFiles = Array.from({ length: folders }, (_, area) => {
    const link = Object.keys(LOADERS)[area % 4];
    write(`area${area}/types.zig`, typesOf(area));
    write(
      `area${area}/load.zig`,
      `const std = @import("std");\nconst types = @import("types.zig");\n${LOADERS[link]}\n`,
    );
    write(`area${area}/logic.zig`, LOGIC);
    return FILES.map((name, index) => {
      const [first, second] = [0, 1].map((more) => SHAPES.records(area * 20 + index * 2 + more));
      const comment = link === "comment" ? "// zon-type: types.zig Area\n" : "";
      const fields =
        link === "none"
          ? `.zone = ${index}, .left = ${first} .right = ${second}`
          : `.area${area} = ${index}, .first = ${first} .second = ${second}`;
      return write(`area${area}/${name}`, zon.format(`${comment}.{ ${fields} }`));
    });
  });
  return { root, zonFiles };
}

/** Files that all have one type, and for every ten a Zig file that imports them and reads the field to be renamed. */
export function generateOneType(root, count) {
  mkdirSync(join(root, ".git"), { recursive: true });
  writeFileSync(join(root, "types.zig"), typesOf(""));
  const files = [];
  for (let area = 0; area < count / FILES.length; area++) {
    const folder = join(root, `area${area}`);
    mkdirSync(folder);
    const reads = "pub fn total(area: *const types.Area) f32 { return area.first.score + item0.second.score; }";
    writeFileSync(
      join(folder, "load.zig"),
      `const types = @import("../types.zig");\n${LOADERS.import}\n${reads}\n${LOGIC}`,
    );
    for (const name of FILES) {
      const [first, second] = [0, 1].map((more) => SHAPES.records(files.length * 2 + more));
      files.push(join(folder, name));
      writeFileSync(files.at(-1), zon.format(`.{ .area = 1, .first = ${first} .second = ${second} }`));
    }
  }
  return { root, files };
}

/** In ms, from the start of a server to the edit that F2 gets, as nothing is cached for `zon check` either. */
export async function timeRename({ root, files }) {
  const start = performance.now();
  const client = new LspClient();
  await client.initialize({ root, capabilities: WITH_PREVIEW });
  const [uri, text] = [pathToFileURL(files[0]).href, readFileSync(files[0], "utf8")];
  await client.open(uri, text);
  const edit = await client.request("rename", uri, { position: positionIn(text, ".score"), newName: "points" });
  const time = performance.now() - start;
  await client.stop();
  if (editsOf(edit).length !== files.length + files.length / FILES.length + 1)
    throw new Error("The rename missed files.");
  return time;
}

export async function usageOf(start) {
  rmSync(process.env.ZON_USAGE, { force: true });
  await start();
  while (!existsSync(process.env.ZON_USAGE)) await sleep(1);
  return JSON.parse(readFileSync(process.env.ZON_USAGE, "utf8"));
}

/** Opens the first ZON file of `count` folders, and gives a sampler of the CPU time that a change to the first one's type costs. */
export async function withChangingType({ root, zonFiles }, count) {
  const client = new LspClient({ nodeArgs: REPORTING });
  const workspace = { ...CAPABILITIES.workspace, didChangeWatchedFiles: { dynamicRegistration: true } };
  await client.initialize({ root, capabilities: { ...CAPABILITIES, workspace } });
  const opened = zonFiles.slice(0, count).map(([file]) => file);
  for (const file of opened) await client.open(pathToFileURL(file).href, readFileSync(file, "utf8"));
  const types = join(root, "area0/types.zig");
  const spent = async () => (await usageOf(() => client.process.kill("SIGUSR2"))).cpu;
  const change = async (id, problems) => {
    writeFileSync(types, typesOf(0, id));
    client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: pathToFileURL(types).href, type: 2 }] });
    await client.diagnostics(pathToFileURL(opened[0]).href, ({ length }) => length === problems);
    await sleep(SETTLING_TIME);
  };
  return {
    stop: () => client.stop(),
    async sample() {
      const before = await spent();
      await change("bool", 2);
      await change("u32", 0);
      return ((await spent()) - before) / 2;
    },
  };
}
