// Zig judges F2 in a project full of namesakes. The generator marks the true places of each member, and with just
// those renamed the project must run and give the same values. A rename must mention them all, and be certain of no other.
import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { CASES, Random } from "../support/random";
import { editsOf, WITH_PREVIEW } from "../support/rename.mjs";
import { FIELD_FORMS, TAG_FORMS } from "../support/rename-forms";
import { applied, startServer } from "../support/server";
import { tempFolder, writeFiles } from "../support/temp";
import { zig } from "../support/zig";
import { ZIG_MINOR } from "../support/zig-path.mjs";

const NAMES = ["size", "mode"];
const STRUCTS = ["S0", "S1"];
const MARK = /«(\w+) (\w+)»/g;

/** A place of a member. */
const at = (owner, name) => `«${owner} ${name}»`;

function generate(random) {
  const isShared = random.chance(0.5);
  const union = isShared ? "Tag" : "Choice";
  const each = (spell) => NAMES.map(spell).join(", ");
  const types = `pub const Tag = enum { ${each((name) => at("Tag", name))} };
pub const Choice = union(${isShared ? "Tag" : "enum"}) { ${each((name) => `${at(union, name)}: u32`)} };
${STRUCTS.map((type) => `pub const ${type} = struct { ${each((name) => `${at(type, name)}: u32 = 0`)}, pub fn copy(self: @This()) ${type} { return self; } };`).join("\n")}
pub const Root = struct { ${STRUCTS.map((type) => `in${type}: ${type},`).join(" ")} tags: []const Tag, choices: []const Choice };\n`;
  let number = 100;
  const data = `.{ ${STRUCTS.map((type) => `.in${type} = .{ ${each((name) => `.${at(type, name)} = ${++number}`)} },`).join(" ")}
.tags = .{ ${each((name) => `.${at("Tag", name)}`)} }, .choices = .{ ${each((name) => `.{ .${at(union, name)} = ${++number} }`)} } }\n`;
  const fill = (form, parts) => form.replace(/\b[TOEvfo]\b/g, (part) => parts[part]);
  // The forms that use `std` are written for the packaged Zig.
  const usable = (forms) => forms.filter((form) => ZIG_MINOR === 16 || !/std\.|gpa/.test(form));
  const bodies = [
    ...usable(FIELD_FORMS).map((form) => {
      const [name, [type, other]] = [random.pick(NAMES), random.pick([STRUCTS, STRUCTS.toReversed()])];
      const isOwn = /\.o = 1 \}; return v\.f \+ own|o: u8/.test(form);
      const v = `${random.pick(["data", "copy"])}.in${type}`;
      return fill(form, { T: `t.${type}`, O: `t.${other}`, v, f: at(type, name), o: isOwn ? name : at(other, name) });
    }),
    ...usable(TAG_FORMS).map((form) => {
      const index = random.below(NAMES.length);
      return fill(form, { E: "t.Tag", v: `data.tags[${index}]`, f: at("Tag", NAMES[index]), o: NAMES[index] });
    }),
    ...NAMES.map(
      (name, index) =>
        `return switch (data.choices[${index}]) { .${at(union, name)} => |n| n + copy.choices[${index}].${at(union, name)}, else => 0 };`,
    ),
    ...STRUCTS.map((type) => `return @import("copy.zon").in${type}.${at(type, NAMES[0])};`),
  ];
  const main = `const std = @import("std"); const t = @import("types.zig");
const gpa: std.mem.Allocator = std.heap.page_allocator; const gpa_is_set = true;
const data: t.Root = @import("data.zon"); const copy: t.Root = @import("copy.zon");
${bodies.map((body, index) => `fn read${index}() anyerror!u32 { ${body.replace(/^ask (.*)/, "$1 } // ask").replaceAll("§", index)}${body.startsWith("ask") ? "" : " }"}`).join("\n")}
pub fn values() ![${bodies.length}]u32 { return .{ ${bodies.map((_, index) => `try read${index}()`)} }; }\n`;
  return { "types.zig": types, "main.zig": main, "data.zon": data, "copy.zon": data };
}

const mapValues = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text, name)]));

test.each(Array.from({ length: Math.ceil(CASES / 250) }, (_, seed) => seed))(
  "each member of project %i can be renamed",
  async (seed) => {
    const random = new Random(seed);
    const marked = generate(random);
    const files = mapValues(marked, (text) => text.replace(MARK, "$2"));
    const { client, uriOf } = await startServer({ files, capabilities: WITH_PREVIEW });
    await client.open(uriOf("data.zon"), files["data.zon"]);
    const all = tempFolder();
    writeFiles(`${all}/before`, files);
    const members = [...new Set(marked["data.zon"].match(MARK))];
    for (const [index, member] of members.entries()) {
      /** Where each true place ends. */
      const endsIn = (text) =>
        text
          .split(member)
          .slice(0, -1)
          .map((_, count, parts) => (parts.slice(0, count + 1).join(member) + member).replace(MARK, "$2").length);
      const documents = mapValues(files, (text) => TextDocument.create("", "", 0, text));
      const position = documents["data.zon"].positionAt(endsIn(marked["data.zon"])[0]);
      const newName = random.pick(["fresh", "while"]);
      const edit = new Map(editsOf(await client.request("rename", uriOf("data.zon"), { position, newName })));
      const renamed = mapValues(files, (text, name) => {
        const [edits, ends] = [edit.get(uriOf(name)) ?? [], endsIn(marked[name])];
        const lineOf = ({ range }) => text.split("\n")[range.start.line];
        const covers = ({ range }, end) =>
          documents[name].offsetAt(range.start) < end && end <= documents[name].offsetAt(range.end);
        const isTrue = (one) => ends.some((end) => covers(one, end));
        expect(
          ends.filter((end) => !edits.some((one) => covers(one, end))).map((end) => text.slice(end - 80, end)),
          `${member} is missed`,
        ).toEqual([]);
        expect(edits.filter((one) => !one.annotationId && !isTrue(one)).map(lineOf), `${member} is wrong`).toEqual([]);
        expect(
          edits
            .filter((one) => one.annotationId)
            .map(lineOf)
            .filter((line) => !line.endsWith("// ask")),
          `${member} is doubted`,
        ).toEqual([]);
        return applied(text, edits.filter(isTrue));
      });
      writeFiles(`${all}/after${index}`, renamed);
    }
    const checks = members.map(
      (_, index) =>
        `for (try @import("before/main.zig").values(), try @import("after${index}/main.zig").values()) |a, b| if (a != b or a == 0) return error.After${index};`,
    );
    writeFiles(all, { "all.zig": `pub fn main() !void { ${checks.join("\n")} }` });
    expect(await zig(["run", "all.zig"], { cwd: all })).toMatchObject({ ok: true, stderr: "" });
  },
);
