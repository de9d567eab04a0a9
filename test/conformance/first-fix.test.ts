// People take the first fix without reading the others. For every code that has one, Zig must accept the result.
import { expect, test } from "vitest";
import { encodeText } from "../../server/src";
import { fixesFor } from "../../server/src/analysis/fixes";
import { newFingerprint } from "../../server/src/manifest/fingerprint";
import { CODES } from "../../server/src/zon/codes";
import { applyEdits } from "../../server/src/zon/text/edits";
import { HASH, manifest, zigFetches } from "../support/manifests";
import { snippetIn } from "../support/snippet";
import { writeFiles } from "../support/temp";
import { zig, zigAccepts } from "../support/zig";

const MAIN = `const Config = struct {
    verify: bool = false, level: ?enum { info, memory } = null, speed: u8 = 1, name: []const u8 = "", max_size: u8 = 0,
    door: union(enum) { open, shut: u8 } = .open, size: struct { width: u8 } = .{ .width = 0 }, comptime id: u8 = 1,
};
const config: Config = @import("typed.zon");
comptime { _ = config; _ = @import("read.zon").width; }
`;
const BUILD = `pub fn build(b: *@import("std").Build) void { _ = b.dependency("lib", .{}); }`;
const dependency = (fields) => manifest({ dependencies: `.{ .lib = .{ ${fields} } }` });
const url = (text) => dependency(`.url = "${text}", .hash = "${HASH}"`);

/** By file: the code, the text, and a part of the result. */
const CASES = {
  "plain.zon": [
    ["empty-document", "// c\n", ".{}"],
    ["unexpected-token", ".{ 1,, 2 }", "1, 2"],
    ["missing-comma", ".{ .a = 1 .b = 2 }", "1, .b"],
    ["malformed-field", ".{ .a: 1 }", ".a = 1"],
    ["unclosed-brace", ".{\n    1, // c\n", "// c\n}"],
    ["trailing-content", ".{};", ".{}"],
    ["duplicate-field", ".{\n    .a = 1,\n    .a = 2,\n}", ".{\n    .a = 1,\n}"],
    ["invalid-name", ".{ .my-key = 1 }", '.@"my-key"'],
    ["invalid-number", "0XFF", "0xFF"],
    ["negative-zero", "-0", "0"],
    ["unterminated-literal", '.{\n    "a,\n}', '"a",'],
    ["invalid-escape", '"\\u00e9"', "\\u{e9}"],
    ["invalid-code-point", '"\\u{d83d}\\u{de00}"', "\\u{1f600}"],
    ["invalid-char-literal", "'ab'", '"ab"'],
    ["control-character", '"a\tb"', "a\\tb"],
    ["carriage-return", ".{\n    // was:\r.a = 1,\n}", "// was: .a = 1,"],
    ["carriage-return", ".{} // one\rtwo\n", "// one two"],
    ["carriage-return", ".{\r    // c\r    .a = 1,\r}\r", "// c\n    .a = 1,"],
    ["stray-carriage-return", ".{\r1}", ".{\n1}"],
    ["invalid-utf8", '"\udce9"', "\\xe9"],
    ["doc-comment", "/// c\n1", "// c"],
    ["foreign-comment", "# c\n1", "// c"],
    ["not-zon", "&.{}", ".{}"],
    ["bare-identifier", "fast", ".fast"],
    ["json-syntax", '{"a": 1}', ".a = 1"],
    ["unknown-code", "// zon-ignore: moving-ur\n1", "moving-url"],
  ],
  "typed.zon": [
    ["bare-identifier", ".{ .verify = ture }", "= true"],
    ["bare-identifier", ".{ .level = inof }", "= .info"],
    ["bare-identifier", ".{ .level = nul }", "= null"],
    ["bare-identifier", ".{ .name = fast }", '= "fast"'],
    ["invalid-name", ".{ .max-size = 1 }", ".max_size"],
    ["wrong-kind", '.{ .level = "memroy" }', "= .memory"],
    ["wrong-kind", ".{ .verify = .ture }", "= true"],
    ["wrong-kind", '.{ .speed = "80" }', "= 80"],
    ["wrong-kind", ".{ .door = .shut }", ".shut = 0"],
    ["unknown-field", ".{ .hp = 3, .verify = true }", ".{ .verify = true }"],
    ["unknown-field", ".{ .sped = 3 }", ".speed = 3"],
    ["unknown-field", ".{ .size = .{ .breadth = 3 } }", ".width = 3"],
    ["unknown-tag", ".{ .level = .inof }", ".info"],
    ["missing-field", ".{ .size = .{} }", ".width = 0"],
    ["out-of-range", ".{ .id = 2 }", ".id = 1"],
  ],
  "read.zon": [["misspelled-field", ".{ .widht = 1 }", ".width"]],
  "units/new.zon": [
    ["broken-reference", '.{ .picture = "unit_a.pgn" }', '"unit_a.png"'],
    ["wrong-kind", '.{ .picture = "unit_a.png", .cost = "3" }', ".cost = 3"],
    ["unknown-tag", '.{ .picture = "unit_a.png", .side = .freind }', ".friend"],
  ],
  "build.zig.zon": [
    ["invalid-name", manifest({ name: ".de-mo", fingerprint: newFingerprint("de_mo") }), ".de_mo"],
    ["manifest-name", manifest({ name: '"demo"' }), ".name = .demo"],
    ["manifest-version", manifest({ version: '"v1.0"' }), '"1.0.0"'],
    ["manifest-fingerprint", manifest({ fingerprint: "1" }), "0xd642dfa0"],
    ["manifest-paths", manifest({ paths: ".{}" }), '"build.zig"'],
    ["path-not-found", manifest({ paths: '.{ "", "scr" }' }), '"src"'],
    ["path-not-found", manifest({ paths: '.{ "", "gone" }' }), '.{""}'],
    ["backslash-in-path", manifest({ paths: '.{ "", "src\\\\a.zig" }' }), "src/a.zig"],
    ["build-script-left-out", manifest({ paths: '.{"build.zig.zon"}' }), '"build.zig"'],
    ["manifest-left-out", manifest({ paths: '.{"build.zig"}' }), '"build.zig.zon"'],
    [
      "dependency-left-out",
      manifest({ paths: '.{"src"}', dependencies: '.{ .lib = .{ .path = "lib" } }' }),
      '"src", "lib"',
    ],
    ["source-left-out", manifest({ paths: '.{"build.zig"}' }), '"src"'],
    ["dependency-hash", dependency(`.path = "lib", .hash = "${HASH}"`), '.{ .path = "lib" }'],
    ["dependency-path", dependency('.path = "lib/build.zig"'), '"lib"'],
    ["dependency-url", url("git@example.com:a/b.git"), "https://example.com/a/b"],
    ["unsupported-url", url("git+ssh://git@example.com/a/b#v1"), "git+https"],
    ["moving-url", url("git+https://example.com/a/b?ref=v1"), "#v1"],
    ["url-not-archive", url("https://example.com/a/b.git"), "git+https"],
    ["url-in-path", dependency('.path = "https://example.com/a.tar.gz"'), ".url ="],
    ["lazy-dependency", dependency('.path = "lib", .lazy = true'), '.{ .path = "lib" }'],
    ["undeclared-dependency", manifest({ dependencies: '.{ .lbi = .{ .path = "lib" } }' }), ".lib ="],
  ],
};

const WITHOUT_FIX = `missing-value mixed-items undefined-float surrogate-char crlf-line-endings unsupported-encoding
  merge-conflict too-large too-deep too-many-problems invalid-json duplicate-key not-convertible missing-path wrong-length
  deprecated unresolved-type dependency-location old-hash stale-hash unusual-hash missing-hash path-outside-package unread-field
  invalid-style`.split(/\s+/);

const ALL = Object.entries(CASES).flatMap(([name, cases]) => cases.map((one) => [...one, name]));

test("every code has a case here, or no fix", () => {
  expect(new Set([...ALL.map(([code]) => code), ...WITHOUT_FIX])).toEqual(new Set(Object.keys(CODES)));
});

test.each(ALL)("the first fix of %s in %j", async (code, text, part, name) => {
  const files = {
    "main.zig": MAIN,
    "typed.zon": ".{}",
    "read.zon": ".{ .width = 1 }",
    "build.zig": `${BUILD}\nconst helper = @import("src/a.zig");`,
    "src/a.zig": "",
    "lib/build.zig": "",
  };
  for (const letter of name.startsWith("units/") ? "abcdefghi" : "") {
    files[`units/${letter}.zon`] = `.{ .picture = "unit_${letter}.png", .cost = 1, .side = .friend }`;
    files[`pictures/unit_${letter}.png`] = "";
  }
  const { document, context, folder, allProblems } = await snippetIn(files, name, text);
  const found = allProblems.find((one) => one.code === code);
  const [{ edits }] = fixesFor(document.tree, found, context, {});
  const result = applyEdits(text, edits);
  expect(result).toContain(part);
  writeFiles(folder, { [name]: encodeText(result) });
  if (name === "plain.zon" || name.startsWith("units/")) expect(await zigAccepts(encodeText(result))).toBe(true);
  else if (name === "build.zig.zon") expect(await zigFetches(folder, result)).toBe(true);
  else expect((await zig(["build-obj", "-fno-emit-bin", "main.zig"], { cwd: folder })).stderr).toBe("");
});

test("a field that is like no other is removed first, and may still be renamed", async () => {
  const site = await snippetIn({ "main.zig": MAIN }, "typed.zon", ".{ .h|p = 3 }");
  expect(Object.keys(await site.actions("quickfix")).slice(0, 2)).toEqual(["Remove `.hp`", "Change to `.speed`"]);
});

test("either of two duplicates can be removed, and JSON is converted from anywhere in it", async () => {
  const results = async (marked) => Object.values(await (await snippetIn({}, "a.zon", marked)).actions("quickfix"));
  expect(await results(".{ .a = 1, .|a = 2 }")).toEqual([".{ .a = 1 }", ".{ .a = 2 }"]);
  expect(await results('.{ .a = {"b": [1, |2]} }')).toEqual([".{ .a = .{ .b = .{ 1, 2 } } }"]);
});
