// Zig judges F2: after the certain edits alone, a project full of namesakes compiles and has the same values.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CASES, Random } from "../support/random";
import { applyCertain, editsOf, positionIn, WITH_PREVIEW } from "../support/rename.mjs";
import { startServer } from "../support/server";
import { tempFolder, writeFiles } from "../support/temp";
import { zig } from "../support/zig";

const NAMES = ["size", "mode", "next"];

/** Ways to read `field` of `value`, which has the struct type `type`. Each is a function body that returns it. */
const READS = [
  (_, value, field) => `return ${value}.${field};`,
  (_, value, field) => `const p = &${value}; return p.${field};`,
  (_, value, field) => `return @field(${value}, "${field}");`,
  (type, value, field) => `const o: ?${type} = ${value}; if (o) |v| return v.${field}; unreachable;`,
  (type, value, field) => `const all = [_]${type}{${value}}; for (&all) |*v| return v.${field}; unreachable;`,
  (type, value, field) => `var v: ${type} = ${value}; v = .{ .${field} = v.${field} }; return v.copy().${field};`,
  (type, value, field) =>
    `const u: union(enum) { a: ${type}, b } = .{ .a = ${value} }; return switch (u) { .a => |v| v.${field}, .b => unreachable };`,
  (type, value, field) => `const v = @as(?${type}, null) orelse ${value}; return v.${field};`,
];

/** Structs, an enum and a union that all have the same names. Every number in the data is another one. */
function generate(random) {
  const structs = random.times(2 + random.below(2), (index) => `S${index}`);
  const fields = NAMES.map((name) => `${name}: u32 = 0,`).join(" ");
  const types = `pub const Tag = enum { ${NAMES} };
pub const Choice = union(${random.pick(["Tag", "enum"])}) { ${NAMES.map((name) => `${name}: u32`)} };
${structs.map((name) => `pub const ${name} = struct { ${fields} pub fn copy(self: @This()) ${name} { return self; } };`).join("\n")}
pub const Root = struct { ${structs.map((name) => `in${name}: ${name},`).join(" ")} tags: []const Tag, choices: []const Choice };\n`;
  let number = 100;
  const values = () => NAMES.map((name) => `.${name} = ${++number}`);
  const data = `.{ ${structs.map((name) => `.in${name} = .{ ${values()} },`).join(" ")}
.tags = .{ ${NAMES.map((name) => `.${name}`)} }, .choices = .{ ${values().map((one) => `.{ ${one} }`)} } }\n`;
  const bodies = structs.flatMap((type) =>
    NAMES.flatMap((name) => [
      ...random.times(2, () => random.pick(READS)(`t.${type}`, `${random.pick(["data", "copy"])}.in${type}`, name)),
      `return @import("copy.zon").in${type}.${name};`,
    ]),
  );
  for (const [index, name] of NAMES.entries()) {
    bodies.push(`return if (data.tags[${index}] == .${name} and copy.tags[${index}] == t.Tag.${name}) 1 else 0;`);
    bodies.push(
      `return switch (data.choices[${index}]) { .${name} => |n| n + copy.choices[${index}].${name}, else => 0 };`,
    );
  }
  const main = `const t = @import("types.zig");
const data: t.Root = @import("data.zon");
const copy: t.Root = @import("copy.zon");
${bodies.map((body, index) => `fn read${index}() u32 { ${body} }`).join("\n")}
pub fn values() [${bodies.length}]u32 { return .{ ${bodies.map((_, index) => `read${index}()`)} }; }\n`;
  return { "types.zig": types, "main.zig": main, "data.zon": data, "copy.zon": data };
}

test.each(Array.from({ length: Math.ceil(CASES / 250) }, (_, seed) => seed))(
  "each member of project %i can be renamed",
  async (seed) => {
    const random = new Random(seed);
    const files = generate(random);
    const { client, folder, uriOf } = await startServer({ files, capabilities: WITH_PREVIEW });
    const text = files["data.zon"];
    await client.open(uriOf("data.zon"), text);
    const all = tempFolder();
    const keep = (name) => {
      for (const file of Object.keys(files)) writeFiles(all, { [`${name}/${file}`]: readFileSync(join(folder, file)) });
    };
    keep("before");
    const places = [...text.matchAll(/\.\w+/g)];
    for (const [index, place] of places.entries()) {
      const position = positionIn(`${text.slice(0, place.index)}§`, "§");
      const edit = await client.request("rename", uriOf("data.zon"), {
        position,
        newName: random.pick(["fresh", "two words", "while"]),
      });
      expect(editsOf(edit).flatMap(([, edits]) => edits.filter(({ annotationId }) => annotationId))).toEqual([]);
      applyCertain(edit);
      expect(readFileSync(join(folder, "copy.zon"), "utf8")).not.toBe(text);
      keep(`after${index}`);
      writeFiles(folder, files);
    }
    const checks = places.map(
      (_, index) =>
        `for (@import("before/main.zig").values(), @import("after${index}/main.zig").values()) |a, b| if (a != b or a == 0) @compileError("after${index}");`,
    );
    writeFiles(all, { "all.zig": `comptime { @setEvalBranchQuota(1_000_000); ${checks.join("\n")} }` });
    expect(await zig(["build-obj", "-fno-emit-bin", "all.zig"], { cwd: all })).toMatchObject({ ok: true, stderr: "" });
  },
);
