// Random things that happen to a project on disk, each with the events that VS Code's watcher gives for it.
import { existsSync, readdirSync, renameSync, rmSync, statSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { manifest } from "./manifests";
import { writeFiles } from "./temp";

const [CREATED, CHANGED, DELETED] = [1, 2, 3];
const FOLDERS = ["src", "data", "lib", "data/deep", "http.zig"];

const unit = (random) =>
  `pub const Unit = struct { ${random.pick(["hp", "health"])}: ${random.pick(["u8", "u16", "bool"])}, name: []const u8 };`;
const CONTENTS = {
  "types.zig": unit,
  "main.zig": (random) =>
    `const std = @import("std"); const Unit = @import("${random.pick(["types.zig", "../lib/types.zig", "lib"])}").Unit;\n${random.pick(
      [
        'const a: Unit = @import("a.zon");',
        'const a: Unit = @import("../data/a.zon"); const b: Unit = @import("settings");',
        'fn f() void { _ = std.zon.parse.fromSlice(Unit, gpa, read("b.zon"), null, .{}); }',
        'const a = @import("a.zon"); const x = a.health + a.name.len;',
      ],
    )}`,
  "a.zon": (random) => `.{ .${random.pick(["hp", "health", "helth"])} = ${random.pick([1, 300])}, .name = "a" }`,
  "b.zon": (random) =>
    random.pick(['.{ .hp = 300, .name = "b" }', ".{ .hp = true, .other = 1 }", "// zon-type: types.zig Unit\n.{}"]),
  "notes.txt": () => "",
};
const AT_TOP = {
  "build.zig": (random) => `pub fn build(b: *std.Build) void {
    m.addAnonymousImport("lib", .{ .root_source_file = b.path("${random.pick(FOLDERS)}/types.zig") });
    m.addAnonymousImport("settings", .{ .root_source_file = b.path("${random.pick(FOLDERS)}/b.zon") }); }`,
  ".zonfmt.zon": (random) =>
    random.pick([
      ".{}",
      '.{ .exclude = .{ "data", "!a.zon" } }',
      '.{ .types = .{ .@"data/**" = "src/types.zig Unit" } }',
      '.{ .diagnostics = .{ .@"out-of-range" = .off } }',
    ]),
};

export const MANIFEST = manifest({
  paths: '.{ "build.zig", "build.zig.zon", "src", "data/notes.txt", "lib/types.zig" }',
});

/** Takes one step, and gives `[name, type]` for each event. A folder gets one of its own, or one for each file in it. */
export function takeStep(root, random) {
  const at = (name) => join(root, name);
  const filesIn = (name) =>
    statSync(at(name)).isFile()
      ? [name]
      : readdirSync(at(name), { recursive: true })
          .map((inner) => join(name, inner))
          .filter((inner) => statSync(at(inner), { throwIfNoEntry: false })?.isFile());
  const told = (name, type, byFile) => (byFile ? filesIn(name) : [name]).map((one) => [one, type]);
  const isLinked = (name) =>
    readdirSync(root, { withFileTypes: true }).some((entry) => entry.isSymbolicLink() && name.startsWith(entry.name));
  const write = (name, content) => {
    const type = existsSync(at(name)) ? CHANGED : CREATED;
    writeFiles(root, { [name]: content });
    return [[name, type]];
  };
  const [folder, other, file] = [random.pick(FOLDERS), random.pick(FOLDERS), random.pick(Object.keys(CONTENTS))];
  const [name, byFile] = [join(folder, file), random.chance(0.5)];
  if (isLinked(folder) || isLinked(other)) {
    rmSync(at("http.zig"));
    writeFiles(root, {
      "http.zig/main.zig": CONTENTS["main.zig"](random),
      "http.zig/types.zig": unit(random),
      "http.zig/a.zon": CONTENTS["a.zon"](random),
    });
    return [["http.zig", CHANGED]];
  }
  const move = (from, to) => {
    if (!existsSync(at(from)) || existsSync(at(to)) || !existsSync(dirname(at(to))) || to.startsWith(from)) return [];
    const gone = told(from, DELETED, byFile);
    renameSync(at(from), at(to));
    return gone.length > 0
      ? [...gone, ...told(to, CREATED, byFile)]
      : [
          [from, DELETED],
          [to, CREATED],
        ];
  };
  switch (random.below(12)) {
    case 0:
    case 1: {
      const top = random.pick(Object.keys(AT_TOP));
      return write(top, AT_TOP[top](random));
    }
    case 2:
    case 3: {
      const doomed = random.pick([name, name, folder, ...Object.keys(AT_TOP)]);
      const events = existsSync(at(doomed)) ? told(doomed, DELETED, byFile) : [];
      rmSync(at(doomed), { recursive: true, force: true });
      return events.length > 0 ? events : [[doomed, DELETED]];
    }
    case 4:
      return move(name, join(other, file.endsWith(".zon") ? random.pick(["a.zon", "b.zon"]) : file));
    case 5:
    case 6:
      return move(folder, other);
    case 7:
      // On Windows, making a link takes a privilege.
      if (process.platform === "win32" || existsSync(at("http.zig"))) return [];
      symlinkSync("src", at("http.zig"));
      return [["http.zig", CREATED]];
    default:
      return write(name, CONTENTS[file](random));
  }
}
