import { basename } from "node:path";
import { expect, test } from "vitest";
import { definition } from "../../server/src/features/definition";
import { hover } from "../../server/src/features/hover";
import { pathLinks } from "../../server/src/features/links";
import { nodeFiles } from "../../server/src/files/node-files";
import { checkPackageFiles } from "../../server/src/manifest/package-files";
import { HASH, manifest } from "../support/manifests";
import { snippet, snippetIn } from "../support/snippet";

const FILES = { "build.zig": "", "src/a.zig": "", "libs/x/build.zig.zon": "", [`zig-pkg/${HASH}/build.zig.zon`]: "" };
const inPackage = (marked) => snippetIn(FILES, "build.zig.zon", marked);
const dependency = (fields) => ({ dependencies: `.{ .d = .{ ${fields} } }` });
const OLD_HASH = `.url = "u", .hash = "1220${"a".repeat(64)}"`;

async function codesOf(text) {
  const site = await inPackage(text);
  const problems = [...site.problems(), ...(await checkPackageFiles(site.document.tree, site.document.uri, nodeFiles))];
  return problems.map(({ code }) => code).join(" ");
}

test.each([
  [{}, ""],
  [{ name: '"demo"' }, "manifest-name"],
  [{ name: ".other" }, "manifest-fingerprint"],
  [{ version: undefined, paths: undefined }, "missing-field missing-field"],
  [{ paths: ".{}" }, "manifest-paths"],
  [dependency(""), "dependency-location"],
  [dependency(`.url = "u", .path = "libs/x", .hash = "${HASH}"`), "dependency-location"],
  [dependency('.url = "u", .hash = "x"'), "dependency-hash"],
  [dependency(OLD_HASH), "dependency-hash"],
  [dependency(`.url = "u", .hash = "a-1-${"!".repeat(44)}"`), "unusual-hash"],
  [dependency('.url = "u"'), "missing-hash"],
  [dependency(`.url = "https://example.com/a/b/archive/main.tar.gz", .hash = "${HASH}"`), "moving-url"],
  [dependency(`.url = "https://example.com/a/b/archive/refs/heads/x.zip", .hash = "${HASH}"`), "moving-url"],
  [dependency(`.url = "git+https://example.com/a/b#master", .hash = "${HASH}"`), "moving-url"],
  [dependency(`.url = "git+https://example.com/a/b?ref=main#0123abc", .hash = "${HASH}"`), ""],
  [dependency(`.url = "https://example.com/main/archive/refs/tags/v1.tar.gz", .hash = "${HASH}"`), ""],
  [dependency('.path = "https://example.com/a.tar.gz"'), "url-in-path"],
  [dependency('.path = "libs/nope"'), "path-not-found"],
  [dependency('.path = "libs/x", .lazy = 1'), "wrong-kind"],
  [{ paths: '.{ "./build.zig", "nope" }' }, "path-not-found"],
  [{ paths: '.{ "src" }' }, "build-script-left-out"],
  [{ dependancies: ".{}" }, "misspelled-field"],
  [{ description: '"x"', mach_zig_version: '"x"', license: "1" }, ""],
  [{ minimum_zig_version: '"0.13.0"', name: '"my-lib"', fingerprint: undefined, ...dependency(OLD_HASH) }, ""],
  [{ minimum_zig_version: '"0.15.2"', ...dependency(OLD_HASH) }, ""],
  [{ minimum_zig_version: '"0.14.0"', fingerprint: undefined }, "manifest-fingerprint"],
])("%j gives %j", async (changes, codes) => {
  expect(await codesOf(manifest(changes))).toBe(codes);
});

test.each([
  [{ name: '|"demo"' }, ".name = .demo,"],
  [{ name: '|"my-lib"' }, ".name = .my_lib,"],
  [{ version: '|"1.0"' }, '.version = "1.0.0",'],
  [{ version: '|"v1.0.0"' }, '.version = "1.0.0",'],
  [{ "dependanc|ies": ".{}" }, ".dependencies = .{},"],
])("%j is fixed", async (changes, line) => {
  expect(Object.values((await inPackage(manifest(changes))).actions("quickfix"))).toEqual([
    expect.stringContaining(line),
  ]);
});

test.each([manifest({ fingerprint: "|0x1" }), `|${manifest({ fingerprint: undefined })}`])(
  "a fingerprint is generated on request only",
  async (marked) => {
    const site = await inPackage(marked);
    const [[title, fixed]] = Object.entries(site.actions("quickfix"));
    expect(title).toContain("new package identity");
    expect(await codesOf(fixed)).toBe("");
    expect(site.actions("source.fixAll")).toEqual({});
  },
);

test.each([
  [".{ .name = .a, .paths = .{}, .| }", ".version .fingerprint .minimum_zig_version .dependencies"],
  ['.{ .dependencies = .{ .a = .{ .url = "", .| } } }', ".hash .path .lazy"],
  [".{ .dependencies = .{ .| } }", "dependency from a URL dependency from a path"],
  ['.{ .paths = .{ "build.zig", "|" } }', "build.zig.zon libs src"],
  ['.{ .dependencies = .{ .a = .{ .path = "libs/|" } } }', "x"],
  ['.{ .version = "|" }', ""],
])("%j offers %s", async (marked, labels) => {
  expect((await (await inPackage(marked)).complete()).map(({ label }) => label).join(" ")).toBe(labels);
});

test("the snippet for a new manifest is valid as it is", async () => {
  const site = await inPackage("|");
  const [{ textEdit }] = await site.complete();
  const text = textEdit.newText.replace(/\$\{\d:([^}]*)\}|\$0/g, "$1");
  expect(text).toContain(`.name = .${basename(site.folder).replaceAll("-", "_")},`);
  expect(await codesOf(text)).toBe("");
});

test("fields have docs on hover", () => {
  const { document, position, meaning } = snippet(".{ .finger|print = 1 }", "memory:/build.zig.zon");
  expect(hover(document, position, meaning).contents.value).toContain("identity");
});

test.each([
  ['.pa|th = "libs/x"', /libs\/x\/build\.zig\.zon$/],
  [`.u|rl = "u", .hash = "${HASH}"`, /zig-pkg\/.*\/build\.zig\.zon$/],
])("the dependency with %s leads to its manifest", async (fields, target) => {
  const { document, position, meaning } = await inPackage(manifest(dependency(fields)));
  expect((await definition(document, position, meaning, nodeFiles)).uri).toMatch(target);
});

test("paths that exist are links", async () => {
  const { document, textOf } = await inPackage(
    manifest({ paths: '.{ "build.zig", "nope" }', ...dependency('.path = "libs/x"') }),
  );
  expect(
    (await pathLinks(document, nodeFiles)).map(({ range, target }) => `${textOf(range)} ${basename(target)}`),
  ).toEqual(["build.zig build.zig", "libs/x build.zig.zon"]);
});
